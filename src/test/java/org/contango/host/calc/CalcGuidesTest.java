package org.contango.host.calc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.poi.ss.util.CellRangeAddress;
import org.contango.host.Transcript;
import org.contango.host.catalog.Values;
import org.contango.sheet.CellError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The guides' formulas, typed into a real LibreOffice. */
class CalcGuidesTest {
  private static final Pattern STEP =
      Pattern.compile("(?m)^\\| (?:`(\\w+)` )?[^|]*\\| `=(.+)` \\| (.+) \\|$");

  @Test
  void optionsTradersFormulasGiveWhatTheGuideShows() throws Exception {
    try (CalcDocument book = LibreOffice.shared().create()) {
      paste(book, "Marks", "oil-settlements.csv");
      paste(book, "Trades", "oil-trades.csv");
      follow(book, "options-trader.md", 5);
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "slowFits", matches = "true")
  void gasStructurersFormulasGiveWhatTheGuideShows() throws Exception {
    try (CalcDocument book =
        LibreOffice.shared().open(Path.of("sample-workbooks", "estimation.xlsx"))) {
      follow(book, "gas-structurer.md", 6);
    }
  }

  /** Calc makes numbers and dates of the fields, as it does when they are typed. */
  private static void paste(CalcDocument book, String name, String file) throws Exception {
    List<String> lines = Files.readAllLines(Path.of("sample-workbooks", file));
    int width = lines.get(1).split(",").length;
    String[][] cells = new String[lines.size()][width];
    for (int r = 0; r < cells.length; r++) {
      String[] fields = lines.get(r).split(",");
      Arrays.setAll(cells[r], c -> c < fields.length ? fields[c] : "");
    }
    String range =
        new CellRangeAddress(0, cells.length - 1, 0, width - 1).formatAsString(null, true);
    book.addSheet(name + "Sheet");
    book.enter(name + "Sheet!" + range, cells);
    book.define(name, "$" + name + "Sheet." + range);
  }

  /** Each formula gets a sheet, and a range of its result's own size. */
  private static void follow(CalcDocument book, String guide, int count) throws Exception {
    List<MatchResult> steps =
        STEP.matcher(Files.readString(Path.of("docs", guide))).results().toList();
    assertThat(steps).hasSize(count);
    for (int i = 0; i < steps.size(); i++) {
      MatchResult step = steps.get(i);
      String formula = step.group(2);
      String sheet = "Step_" + i;
      book.addSheet(sheet);
      book.enterArray(
          sheet + "!K1:K1", CalcDocument.fromExcel("IFERROR(ROWS(" + formula + "), 1)"));
      book.enterArray(
          sheet + "!L1:L1", CalcDocument.fromExcel("IFERROR(COLUMNS(" + formula + "), 1)"));
      int rows = ((Double) book.value(sheet + "!K1")).intValue();
      int columns = ((Double) book.value(sheet + "!L1")).intValue();
      String range =
          sheet + "!" + new CellRangeAddress(0, rows - 1, 0, columns - 1).formatAsString();
      book.enterArray(range, CalcDocument.fromExcel(formula));
      Object[][] cells = book.values(range);
      assertThat(Arrays.stream(cells).flatMap(Arrays::stream))
          .as(formula)
          .doesNotContain(CellError.Code.VALUE, CellError.Code.NUM, CellError.Code.NAME);
      Object last = cells[rows - 1][columns - 1];
      assertThat(last instanceof Double ? Values.text(last) : last.toString())
          .as("%s shows %s", formula, step.group(3))
          .matches(new Transcript(step.group(3))::matches);
      if (step.group(1) != null) {
        book.define(step.group(1), "$" + sheet + ".$A$1");
      }
    }
  }
}
