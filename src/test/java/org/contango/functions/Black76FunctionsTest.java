package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.column;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;

import java.io.IOException;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.contango.sheet.CellError;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class Black76FunctionsTest {
  private static final String OPTION = "BLACK76_OPTION";
  private static final String IMPLIED = "BLACK76_IMPLIED_VOL";

  @TestFactory
  List<DynamicTest> referenceValuesHold() throws IOException {
    return ReferenceLists.rowsOf("BLACK76_");
  }

  @Test
  void greeksAreTheDerivativesOfThePrice() {
    Object[] greeks =
        array(OPTION, 62, 70, 0.4, 0.37, 0.045, "put", "output=delta gamma vega theta rho")[0];
    double[] expected = {
      slope(h -> number(OPTION, 62 + h, 70, 0.4, 0.37, 0.045, "put")),
      slope(h -> number(OPTION, 62 + h, 70, 0.4, 0.37, 0.045, "put", "output=delta")),
      slope(h -> number(OPTION, 62, 70, 0.4, 0.37 + h, 0.045, "put")),
      slope(h -> number(OPTION, 62, 70, 0.4 - h, 0.37, 0.045, "put")),
      slope(h -> number(OPTION, 62, 70, 0.4, 0.37, 0.045 + h, "put"))
    };
    for (int i = 0; i < expected.length; i++) {
      assertThat((Double) greeks[i]).isCloseTo(expected[i], withinPercentage(1e-5));
    }
  }

  @Test
  void premiumOutsideItsBoundsIsRefusedWithTheBound() {
    assertThat(error(IMPLIED, 7, 70, 62, 1, 0, "call"))
        .isEqualTo("#NUM! price is 7, but must be at least the discounted intrinsic value, 8.");
    assertThat(error(IMPLIED, 62, 70, 62, 1, 0, "put"))
        .isEqualTo("#NUM! price is 62, but must be below the discounted strike, 62.");
    assertThat(error(IMPLIED, -1e-20, 70, 62, 1, 0, "put")).contains("intrinsic value, 0.");
  }

  @Test
  void badQuoteInAChainFailsAlone() {
    Object[][] chain = array(IMPLIED, column(9, 7, 10), 70, 62, 1, 0, "C");
    assertThat(chain[1][0]).isInstanceOf(CellError.class);
    assertThat((Double) chain[0][0]).isPositive().isLessThan((Double) chain[2][0]);
  }

  @Test
  void negativeFutureIsToldThatTheModelsNeedAPositivePrice() {
    assertThat(error(OPTION, -37.63, 20, 0.1, 0.9, 0, "put"))
        .startsWith("#NUM! future is -37.63, but these models need a positive price.")
        .contains("BACHELIER_OPTION");
  }

  @Test
  void expiryMayBeADate() {
    assertThat(number(OPTION, 62, 70, "2027-03-18", 0.37, 0, "c", "valuation_date=2027-01-04"))
        .isEqualTo(number(OPTION, 62, 70, "73D", 0.37, 0, "c"));
  }

  private static double slope(DoubleUnaryOperator moved) {
    return (moved.applyAsDouble(1e-5) - moved.applyAsDouble(-1e-5)) / 2e-5;
  }
}
