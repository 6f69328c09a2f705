package org.contango.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Workbook;
import org.contango.host.Outcome;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Invocation;
import org.contango.host.table.InputFile;
import org.contango.host.table.Workbooks;
import org.contango.host.workbook.RecalculatedCell;
import org.contango.host.workbook.Recalculation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The released samples, with the values that the release saved in them, as users hold them. */
class ReleasedWorkbooksTest {
  private static final Catalog CATALOG = Catalog.standard();
  private static final Path FOLDER = Path.of("src/test/resources/release/workbooks");

  /** Greeks and fitted numbers are stated to three digits, and so is whatever a sheet makes. */
  private static final double THREE_DIGITS = 1e-3;

  /**
   * Cells that have no three digits to keep, and how far each may move. They are a fit's count of
   * steps; a price less the paper's, which has the price's accuracy; and an average's estimate of
   * its own error, which follows its sample.
   */
  private static final Map<String, Double> BY_PRODUCTS =
      Map.of("Calibration!C40", 10.0, "Tables!G9", 1e-6 * 100, "'Average price'!D22", 1e-6);

  private static final Pattern NO_PRICE =
      Pattern.compile("delta|gamma|vega|theta|rho|d_|implied_vol");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "calibration",
        "desk",
        "early-exercise",
        "futures-options",
        "reconcile-monday",
        "regime-switching",
        "swing-and-storage"
      })
  void everyCellKeepsItsValueToTheStatedAccuracy(String name) throws IOException {
    try (Workbook workbook = Workbooks.open(InputFile.of(FOLDER.resolve(name + ".xlsx")))) {
      List<RecalculatedCell> cells = Recalculation.of(workbook, CATALOG).cells();
      assertThat(cells).anyMatch(cell -> !cell.source().invocations().isEmpty());
      assertThat(cells)
          .filteredOn(cell -> cell.source().skipped() != null || !holds(cell))
          .extracting(
              cell ->
                  "%s was %s, is %s"
                      .formatted(cell.address().formatAsString(), cell.saved(), cell.value()))
          .isEmpty();
    }
  }

  @Test
  void workbookWithBreaksStillHasExactlyThose() {
    Outcome outcome =
        Outcome.of(
            CATALOG, "reconcile", FOLDER.resolve("reconcile-tuesday.xlsx"), "--relative=1e-6");
    assertThat(outcome.out()).contains("3 breaks (stale 2, typed over 1)");
  }

  private static boolean holds(RecalculatedCell cell) {
    if (!(cell.saved() instanceof Double saved && cell.value() instanceof Double fresh)) {
      return cell.value().equals(cell.saved());
    }
    double allowed =
        cell.source().invocations().stream()
            .mapToDouble(call -> allowed(call, Math.abs(saved)))
            .max()
            .orElse(THREE_DIGITS * Math.abs(saved));
    return Math.abs(fresh - saved)
        <= BY_PRODUCTS.getOrDefault(cell.address().formatAsString(), allowed);
  }

  /** The accuracies of docs/options.md, of the underlying's price or of a larger value. */
  private static double allowed(Invocation call, double size) {
    String name = call.function().name();
    if (!call.isPricing()
        || NO_PRICE.matcher(Arrays.deepToString(new Object[] {options(call)})).find()) {
      return THREE_DIGITS * size;
    }
    double accuracy =
        switch (name) {
          case "BLACK76_OPTION", "BLACK76_IMPLIED_VOL" -> 1e-13;
          case "RS_CALL_FFT", "RS_PUT_FFT", "MRFST_SPREAD", "CROSBY_CALENDAR_SPREAD" -> 1e-8;
          case "MRFST_BERMUDAN", "MRFST_AMERICAN", "MRFST_BARRIER", "MRFST_SWING" -> 1e-6;
          case "MRFST_STORAGE", "CROSBY_ASIAN" -> 1e-5;
          case "MRFST_BOUNDARY" -> 3e-5;
          default -> 1e-9;
        };
    Object price = call.arguments().get(name.startsWith("BLACK76_OPTION") ? 0 : 1);
    return accuracy * Math.max(size, price instanceof Double underlying ? underlying : 0);
  }

  private static Object options(Invocation call) {
    List<?> given = call.arguments();
    return given.size() == call.function().arguments().size() ? given.get(given.size() - 1) : "";
  }
}
