package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.contango.sheet.pricing.Caches;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrosbyFunctionsTest {
  private static final String PLAIN = "model=crosby; eta=0.3; rate=0.05";
  private static final String JUMPY =
      "model=crosby; eta=0.2 0; chi=0 0.3; decay=0 1; correlation=0.3; rate=0.05;"
          + " jump_rate=1 2; jump_size=0.3 -0.1; jump_decay=2";

  private static double option(String model, String options) {
    return number("CROSBY_OPTION", model, 95.0, 100.0, 0.5, 0.6, "call", options);
  }

  @TestFactory
  List<DynamicTest> referenceValuesHold() throws IOException {
    return ReferenceLists.rowsOf("CROSBY_");
  }

  @ParameterizedTest
  @CsvSource({"price", "delta", "gamma", "vega", "theta", "rho", "implied_vol", "intrinsic"})
  void oneConstantFactorHasEveryOutputOfBlack76(String output) {
    String options = "output=" + output;
    assertThat(number("CROSBY_OPTION", PLAIN, 95.0, 90.0, 0.5, 0.6, "call", options))
        .isCloseTo(
            number("BLACK76_OPTION", 95.0, 90.0, 0.5, 0.3, 0.05, "call", options),
            withinPercentage(1e-5));
  }

  @Test
  void aMarginedOptionNeedsNoRate() {
    assertThat(option("model=crosby; eta=0.3", "style=futures_style"))
        .isCloseTo(option(PLAIN, "rate=0"), within(1e-13));
    assertThat(error("CROSBY_OPTION", "model=crosby; eta=0.3", 95.0, 90.0, 0.5, 0.6, "call"))
        .contains("rate");
  }

  @Test
  void aZeroCurveDiscountsToTheExpiry() {
    assertThat(option(JUMPY, "rate_times=0.5 1; rate=0.02 0.08"))
        .isCloseTo(option(JUMPY, "rate=0.02"), within(1e-13));
  }

  @Test
  void scalesAreThoseOfTheFirstTimeAtOrAfterDeliveryElseTheLast() {
    double scaled = option(JUMPY, "eta=0.4 0; chi=0 0.6; jump_size=0.15 -0.3");
    for (String times : List.of("0.55 0.6", "0.1 0.7", "0.1 0.2")) {
      assertThat(option(JUMPY, "scale_times=" + times + "; vol_scale=1 2; jump_scale=1 0.5 | 1 3"))
          .isCloseTo(scaled, within(1e-11));
    }
    assertThat(option(JUMPY, "jump_scale=2"))
        .isCloseTo(option(JUMPY, "jump_size=0.6 -0.2"), within(1e-11));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "rate_sigma=0.01 @ rate_kappa",
        "jump_sigma=0.1 @ jump_decay",
        "jump_size=22 @ jump_size is 22",
        "jump_size=0.1 0.2 0.3 @ jump_rate has 2 values",
        "chi=0.1 0.2 0.3 @ chi has 3 values",
        "correlation=1 0 0 | 0 1 0 | 0 0 1 @ correlation has 3 rows",
        "eta=0.3; chi=0; decay=0 @ one factor",
        "vol_scale=1 2 @ scale_times",
        "scale_times=1 2 3; vol_scale=1 2 @ vol_scale has 2",
        "scale_times=1; jump_scale=1 | 2 | 3 @ jump_scale has 3 rows",
        "jump_scale=100 @ jump_scale",
        "style=american @ futures_style"
      })
  void aModelThatDoesNotFitTogetherIsRefusedWithItsCause(String options, String cause) {
    assertThat(error("CROSBY_OPTION", JUMPY, 95.0, 90.0, 0.5, 0.6, "call", options))
        .contains(cause);
  }

  @Test
  void anAverageTakesDatesWithPastFixingsAndDeltaMovesOnlyTheOthers() {
    String dates = "2027-02-26 2027-03-02 2027-04-01";
    String today = "valuation_date=2027-03-01; output=price delta";
    Object[] dated =
        array("CROSBY_ASIAN", JUMPY, "99 95 95", 10.0, dates, "2027-04-20", "call", today)[0];
    double discount = Math.exp(-0.05 * 31 / 365);
    assertThat((Double) dated[0]).isCloseTo(discount * (289.0 / 3 - 10), within(1e-11));
    assertThat((Double) dated[1]).isCloseTo(discount * 2 / 3, within(1e-9));
    assertThat(error("CROSBY_ASIAN", JUMPY, "99 95", 10.0, "0.1 0.2 0.3", 1.0, "call"))
        .contains("futures has 2 values", "fixings has 3");
    assertThat(error("CROSBY_ASIAN", JUMPY, 95.0, 10.0, "0.1 0.2 0.3", 0.25, "call"))
        .contains("future_maturities is 0.25");
  }

  @ParameterizedTest
  @CsvSource({"delta", "gamma", "vega", "theta", "rho", "d_jump_rate", "d_jump_size"})
  void anAverageOfOneInstantHasTheGreeksOfThePlainOption(String output) {
    String options = "output=" + output;
    assertThat(number("CROSBY_ASIAN", JUMPY, 95.0, 100.0, "0.4999999 0.5", 0.6, "call", options))
        .isCloseTo(option(JUMPY, options), withinPercentage(0.05));
  }

  @Test
  void aSpreadWithNoStrikeIsItsTwoDeltasTimesItsFutures() {
    String options = "output=price delta delta2 intrinsic";
    Object[] figures =
        array("CROSBY_CALENDAR_SPREAD", JUMPY, 95.0, 94.0, 0.0, 0.5, 0.6, 0.7, "call", options)[0];
    assertThat(95 * (Double) figures[1] + 94 * (Double) figures[2])
        .isCloseTo((Double) figures[0], within(1e-4));
    assertThat((Double) figures[3]).isCloseTo(Math.exp(-0.025), within(1e-13));
  }

  @Test
  void resultsAreTheSameBitsFromAColdCacheAsFromAWarmOne() {
    Supplier<List<Double>> prices =
        () ->
            List.of(
                option(JUMPY, ""),
                option(JUMPY, "method=mc; paths=1000"),
                number("CROSBY_ASIAN", JUMPY, 95.0, 96.0, "0.1 0.2 0.3", 1.0, "put"),
                number("CROSBY_CALENDAR_SPREAD", JUMPY, 95.0, 94.0, 1.0, 0.5, 0.6, 0.9, "put"));
    Caches.clear();
    List<Double> cold = prices.get();
    Caches.clear();
    number("CROSBY_OPTION", JUMPY, 70.0, 900.0, 0.5, 0.6, "put");
    assertThat(prices.get()).isEqualTo(cold);
  }
}
