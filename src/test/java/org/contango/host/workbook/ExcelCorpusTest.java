package org.contango.host.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Workbook;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Values;
import org.contango.host.formula.builtin.Builtins;
import org.contango.host.table.InputFile;
import org.contango.host.table.Workbooks;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Recalculates the test workbooks of IronCalc (MIT or Apache-2.0), whose saved values are Excel's.
 * They are not part of this project.
 */
class ExcelCorpusTest {
  private static final Catalog CATALOG = Catalog.standard();
  private static final Path FOLDER = Path.of("../shared/workbooks");
  private static final Pattern CLOCK = Pattern.compile("TODAY\\(|NOW\\(|RAND");

  /** A row of the manual's table: the file, and its cells. */
  private static final Pattern LISTED = Pattern.compile("(?m)^\\| `(\\S+\\.xlsx)` \\| ([^|]+) \\|");

  private static final List<String> DIFFERENT = new ArrayList<>();
  private static final List<String> BREAKS = new ArrayList<>();
  private static final Set<String> REASONS = new TreeSet<>();
  private static final Set<String> COMPARED = new TreeSet<>();
  private static int agreeing;

  @BeforeAll
  static void recalculateAll() throws IOException {
    assumeTrue(Files.isDirectory(FOLDER), FOLDER + " is absent");
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".xlsx")).toList()) {
        try (Workbook book = Workbooks.open(InputFile.of(file))) {
          compare(file.getFileName() + " ", book);
        }
      }
    }
  }

  /** A workbook that reads the clock is compared only as of when it was saved. */
  private static void compare(String file, Workbook book) {
    List<RecalculatedCell> audited = Audit.of(book, CATALOG).cells();
    boolean timed = audited.stream().anyMatch(cell -> CLOCK.matcher(cell.source().text()).find());
    audited.stream()
        .filter(cell -> !agrees(cell, 1e-9))
        .forEach(cell -> BREAKS.add(file + cell.address().formatAsString()));
    for (RecalculatedCell cell : timed ? audited : Recalculation.of(book, CATALOG).cells()) {
      String text = cell.source().text();
      if (cell.source().skipped() != null) {
        REASONS.add(cell.source().skipped());
      } else if (agrees(cell, text.contains("IRR(") || text.contains("RATE(") ? 1e-7 : 1e-9)) {
        agreeing++;
        COMPARED.addAll(FormulaText.functionNames(text.replaceAll("_xl(fn|ws)\\.", "")));
      } else {
        DIFFERENT.add(file + cell.address().formatAsString(false));
      }
    }
  }

  private static boolean agrees(RecalculatedCell cell, double tolerance) {
    return cell.value() instanceof Double ours && cell.saved() instanceof Double excels
        ? Math.abs(ours - excels) <= tolerance * Math.max(1, Math.abs(excels))
        : Values.text(cell.value()).equals(Values.text(cell.saved()));
  }

  @Test
  void everyCellThatDiffersFromExcelIsInTheManual() throws IOException {
    List<String> listed =
        LISTED
            .matcher(Files.readString(Path.of("docs/workbooks.md")))
            .results()
            .flatMap(row -> Stream.of(row.group(2).split(", ")).map(at -> row.group(1) + " " + at))
            .toList();
    assertThat(DIFFERENT).hasSizeLessThanOrEqualTo(10).containsExactlyInAnyOrderElementsOf(listed);
    assertThat(agreeing).isGreaterThan(11_000);
  }

  @Test
  void noCellThatExcelSavedLooksStale() {
    assertThat(BREAKS).isEmpty();
  }

  @Test
  void noFormulaFailsOrCannotBeRead() {
    assertThat(REASONS).noneMatch(why -> why.contains("fault") || why.contains("cannot be read"));
  }

  @Test
  void everyTrustedFunctionIsComparedHereOrInItsOwnCases() throws IOException {
    Set<String> shown = new TreeSet<>(COMPARED);
    for (String line : Files.readAllLines(Path.of("src/test/resources/excel-functions.txt"))) {
      shown.addAll(FormulaText.functionNames(line));
    }
    assertThat(
            Builtins.trusted().values().stream()
                .flatMap(List::stream)
                .filter(name -> !shown.contains(name)))
        .isEmpty();
  }
}
