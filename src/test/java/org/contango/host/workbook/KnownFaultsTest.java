package org.contango.host.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Workbook;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Values;
import org.contango.host.formula.Formula;
import org.contango.host.table.InputFile;
import org.contango.host.table.Workbooks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Formulas on which POI's evaluator is wrong, fails or is slow. */
class KnownFaultsTest {
  private static final Catalog CATALOG = Catalog.standard();
  private static final Pattern CELL = Pattern.compile("\\[workbook: (\\S+?)(?: (\\S+))?]");
  private static final Map<String, List<RecalculatedCell>> BOOKS = new HashMap<>();

  private static List<RecalculatedCell> cells(String file) throws IOException {
    if (!BOOKS.containsKey(file)) {
      try (Workbook book =
          Workbooks.open(InputFile.of(Path.of("src/test/resources/faults", file)))) {
        BOOKS.put(file, Recalculation.of(book, CATALOG).cells());
      }
    }
    return BOOKS.get(file);
  }

  private static Object valueIn(String file, String address) throws IOException {
    return cells(file).stream()
        .filter(cell -> cell.address().formatAsString().equals(address))
        .findFirst()
        .orElseThrow()
        .value();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/faults/formulas.csv", numLinesToSkip = 1)
  void formulaHasExcelsValue(String formula, String expected, String kind) throws Exception {
    Matcher cell = CELL.matcher(kind);
    Object value =
        cell.find()
            ? valueIn(cell.group(1), Objects.requireNonNullElse(cell.group(2), "P!A1"))
            : Formula.parse(formula).evaluate(CATALOG);
    if (value instanceof Double number) {
      double wanted = Double.parseDouble(expected);
      assertThat(number).isCloseTo(wanted, within(1e-11 * Math.max(1, Math.abs(wanted))));
    } else {
      assertThat(Values.text(value)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({"slow-whole-columns.xlsx, B200, 64", "slow-wide-range.xlsx, C2, 62"})
  void sumOverAWholeColumnFeedsItsPrice(String file, String address, double future)
      throws Exception {
    String call = "BLACK76_OPTION(" + future + ",70,0.25,0.37,0.045,\"call\")";
    assertThat(valueIn(file, "Sheet!" + address)).isEqualTo(Formula.parse(call).evaluate(CATALOG));
  }
}
