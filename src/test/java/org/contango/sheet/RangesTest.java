package org.contango.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.call;
import static org.contango.functions.Formulas.column;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;
import static org.contango.functions.Formulas.row;

import org.junit.jupiter.api.Test;

class RangesTest {
  private static final String BLACK = "BLACK76_OPTION";

  private static double price(double strike, double expiry) {
    return number(BLACK, 100, strike, expiry, 0.3, 0.05, "call");
  }

  private static Object[][] spread(Object strikes, Object expiries, String options) {
    return array(BLACK, 100, strikes, expiries, 0.3, 0.05, "call", options);
  }

  @Test
  void rowAndColumnGiveASurface() {
    assertThat(spread(row(90, 110), column(1, "6M"), ""))
        .isDeepEqualTo(
            new Object[][] {{price(90, 1), price(110, 1)}, {price(90, 0.5), price(110, 0.5)}});
  }

  @Test
  void blanksAtTheEndGiveBlanksAndOthersErrors() {
    Object[][] result =
        spread(column(90, null, 110, 120, "", null), column(1, 1, 1, "", "", ""), "");
    assertThat(result[0]).containsExactly(price(90, 1));
    assertThat((CellError) result[1][0]).hasMessage("strike is blank, but needs a value.");
    assertThat((CellError) result[3][0]).hasMessage("expiry is blank, but needs a value.");
    assertThat(new Object[] {result[4][0], result[5][0]}).containsExactly("", "");
  }

  @Test
  void blankEndOfASurfaceIsBlankBothWays() {
    assertThat(spread(row(90, ""), column(1, ""), ""))
        .isDeepEqualTo(new Object[][] {{price(90, 1), ""}, {"", ""}});
  }

  @Test
  void errorInOneElementPassesThroughToItsOwnCell() {
    Object[][] result = spread(row(90, new CellError(CellError.Code.NOT_AVAILABLE, "")), 1, "");
    assertThat(result[0][0]).isEqualTo(price(90, 1));
    assertThat(((CellError) result[0][1]).code()).isEqualTo(CellError.Code.NOT_AVAILABLE);
  }

  @Test
  void severalOutputsRunAcrossBesideAColumnAndDownUnderARow() {
    Object[][] across = spread(column(90, -1), 1, "output=price status");
    assertThat(across[0]).containsExactly(price(90, 1), "OK");
    assertThat(across[1][1]).asString().startsWith("strike is -1, but must be 0 or more.");
    assertThat(spread(row(90, 110, 120), 1, "output=Price, status")[1])
        .containsOnly("OK")
        .hasSize(3);
  }

  @Test
  void rangesThatDoNotFitAreRefused() {
    assertThat(error(BLACK, 100, column(1, 2, 3), column(1, 2), 0.3, 0, "c"))
        .startsWith("#VALUE! expiry has 2 rows, but an earlier range has 3.");
    assertThat(error(BLACK, 100, row(1, 2), column(1, 2), 0.3, 0, "c", "output=price delta"))
        .contains("Ask for one output");
    assertThat(error(BLACK, 100, new Object[1][2000], new Object[2000][1], 0.3, 0, "c"))
        .startsWith("#NUM! The result has 2000 rows and 2000 columns");
  }

  @Test
  void changingAnArrayAfterTheCallChangesNoLaterResult() {
    Object[][] strikes = row(91.0, 92.0);
    spread(strikes, 1, "")[0][0] = "spoiled";
    assertThat(spread(strikes, 1, "")[0][0]).isEqualTo(price(91, 1));
    strikes[0][0] = 93.0;
    assertThat(spread(strikes, 1, "")[0][0]).isEqualTo(price(93, 1));
  }

  @Test
  void statusGivesTheMessageAsTextWhateverFailed() {
    String endless = "1".repeat(Cells.MAX_TEXT + 1);
    assertThat((String) call(BLACK, endless, 90, 1, 0.3, 0, "c", "output=status"))
        .contains("future has 1000001 characters");
    assertThat((String) call("RS_FUTURE", endless, 90, 1, "output=status"))
        .contains("model has 1000001 characters");
    assertThat((String) call("CONTANGO_CALIBRATE", "", endless, "", "output=status"))
        .contains("quotes has 1000001 characters");
    assertThat(call(BLACK, 100, 90, 90, 0.3, 0, "c", "output=status"))
        .isEqualTo("expiry is 90, but times are in years, up to 50. For 90 days write \"90D\".");
    assertThat((String) call(BLACK, 100, 90, 1, 0.3, 0, "c", "what; Output = Status"))
        .contains("key=value");
    assertThat(call(BLACK, 100, 90, 1, 0.3, 0, "c", row("output", "status"))).isEqualTo("OK");
  }

  @Test
  void latestErrorsListTheFunctionAndTheMessage() {
    String message = error(BLACK, 100, 90, 1, 0.3, 0, "strangle");
    assertThat(array("CONTANGO_ERRORS")[1]).containsExactly(BLACK, message);
  }

  @Test
  void unknownOutputSuggestsTheNearest() {
    assertThat(error(BLACK, 100, 90, 1, 0.3, 0, "c", "output=detla")).contains("mean \"delta\"?");
    assertThat(error(BLACK, 100, 90, 1, 0.3, 0, "c", "output=delta2")).contains("no meaning");
  }
}
