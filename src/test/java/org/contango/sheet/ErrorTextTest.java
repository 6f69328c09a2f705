package org.contango.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.functions.Formulas.call;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A feed's error text starts with #, as a comment does, and must never pass for one. */
class ErrorTextTest {
  private static final String MODEL = "model,gbm / rate,0.05 / switch_rate,1 / sigma,0.2";

  /** A slash ends a row, and a comma a cell. */
  private static Object[][] block(String rows) {
    return Arrays.stream(rows.split(" / ")).map(row -> row.split(",")).toArray(Object[][]::new);
  }

  private static Object price(Object model, Object options) {
    return call("RS_OPTION", model, 100.0, 100.0, 1.0, "call", options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#N/A Invalid Security",
        "#N/A Requesting Data...",
        "#N/A N/A",
        "#NV",
        "#N/D",
        "#Н/Д",
        "#WERT!",
        "#¡VALOR!",
        "#SPILL!",
        "#GETTING_DATA",
        "#Error: no such ticker",
        "## No data for id=7",
        "########"
      })
  void errorTextWhereAValueCouldBeIsAnErrorThatQuotesIt(String text) {
    Object[] results = {
      price(block(MODEL + "," + text), null),
      price(block(MODEL + " / jump_rate," + text + ",1"), null),
      price(block("model,gbm / rate,0 / sigma,0.2 / generator,-1,1 / ,1,-1 / ," + text), null),
      price(block("sigma,model,rate,switch_rate / 0.2,gbm,0.05,1 / " + text), null),
      price(block("model,rate,switch_rate,sigma / gbm,0.05,1,0.2 / ,,," + text), null),
      price(block(MODEL), text),
      price(block(MODEL), block("output,price," + text)),
      call("RS_OPTION", block(MODEL), text, 100.0, 1.0, "call"),
      call("MRFST_BERMUDAN", block(MODEL), 100.0, 100.0, 1.0, "put", block("0.5," + text))
    };
    assertThat(results)
        .allSatisfy(result -> assertThat(((CellError) result).getMessage()).contains(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "## Title / " + MODEL,
        ",## Title / " + MODEL,
        "######## / " + MODEL + " / ## Jumps / ## jump_rate,1",
        MODEL + ",# from the broker,#N/A Invalid Security",
        MODEL + ",#1 choice / #NAV is struck daily / # N/A means none / #Note!",
        MODEL + ",,## apart from the values",
        MODEL + " / regime,1,## takes one value / ,## Jumps",
        "## Title / model,rate,switch_rate,sigma,## note / gbm,0.05,1,0.2,## note"
      })
  void commentsAndTitlesStayComments(String rows) {
    assertThat(price(block(rows), "## Title\noutput=price"))
        .isInstanceOf(Double.class)
        .isEqualTo(price(block(MODEL), null));
  }
}
