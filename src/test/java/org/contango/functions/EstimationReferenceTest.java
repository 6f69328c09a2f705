package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.functions.Fits.ESTIMATE;
import static org.contango.functions.Fits.beside;
import static org.contango.functions.Fits.figure;
import static org.contango.functions.Fits.figures;
import static org.contango.functions.Formulas.array;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Estimates from real prices, against those of an independent implementation. */
class EstimationReferenceTest {
  private static final String SPOT_YEARS = "from=2006-01-01; to=2020-12-31; ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          wti ~ gbm ~ regimes=1 ~ 7771.755293 ~ sigma .52107(.006)
          wti ~ gbm ~ regimes=2 ~ 8881.619565 ~ sigma .3191(.0055) 1.2850(.061); regime_probability .9977 .0023
          wti ~ gbm ~ regimes=3 ~ 9043.451432 ~ sigma .25377(.0066) .4859(.015) 1.6750(.09); regime_probability .9735 .0265 .0000
          wti ~ schwartz1 ~ regimes=1 ~ 7775.688607 ~ kappa 1.077(.38); alpha 4.187(.13); sigma .52164(.006)
          wti ~ schwartz1 ~ regimes=2; separate=yes ~ 8885.609254 ~ kappa .467(.3) 5.42(2.3); alpha 4.324(.2) 3.729(.19)
          wti ~ schwartz1 ~ regimes=3; separate=yes ~ 9049.958129 ~ kappa .622(.36) 1.537(.69) 7.35(3.9); regime_probability .9731 .0269 .0000
          henry-hub ~ gbm ~ regimes=1 ~ 6439.877358 ~ sigma .75059(.0086)
          henry-hub ~ gbm ~ regimes=2 ~ 7289.472966 ~ sigma .4466(.01) 1.4752(.065); regime_probability .9801 .0199
          henry-hub ~ gbm ~ regimes=3 ~ 7475.173691 ~ sigma .36801(.0083) .7069(.019) 2.390(.15); regime_probability .218 .778 .0042
          henry-hub ~ schwartz1 ~ regimes=1 ~ 6446.429290 ~ kappa 1.602(.44); alpha 1.250(.12)
          henry-hub ~ schwartz1 ~ regimes=2; separate=yes ~ 7294.709905 ~ kappa .516(.33) 4.88(1.9); alpha .906(.38) 1.356(.19)
          henry-hub ~ schwartz1 ~ regimes=3; separate=yes ~ 7481.092755 ~ sigma .36761(.0084) .7076(.018) 2.424(.16); regime_probability .2234 .7724 .0042
          henry-hub ~ levy ~ seasonal=yes ~ 7105.245689 ~ kappa .603(.34); level 3.064(.84); sigma .4460(.016); jump_rate 49.42(9.7); jump_mean .00039(.0035); jump_sigma .07829(.0074)
          """)
  void spotModels(String series, String model, String options, double likelihood, String keys)
      throws IOException {
    Object[][] block = estimate(model, series + "-spot-daily", SPOT_YEARS + options);
    assertReaches(block, likelihood, keys);
    assertThat(figure(block, "# left out")).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          wti ~ factors=2 ~ 67921.276696 ~ 99.55 ~ eta .22958(.0063) 0; chi 0 .21678(.006); decay 0 .9212(.014); correlation .2597(.037)
          wti ~ factors=3 ~ 77876.238862 ~ 99.91 ~ chi 0 .24653(.0069) .14068(.0039); decay 0 .6319(.01) 6.1391(.071); correlation 1 .1848 -.1595
          henry-hub ~ factors=1 ~ 47835.711342 ~ 90.09 ~ eta .08565(.0042); chi .3520(.01); decay 1.1956(.032)
          henry-hub ~ factors=2 ~ 54754.629338 ~ 96.72 ~ eta .14667(.0041) 0; chi 0 .4159(.011); decay 0 1.4978(.017)
          henry-hub ~ seasonal=yes ~ 55244.198870 ~ 97.25 ~ eta .14507(.004) 0 .02331(.00085); decay 0 1.4457(.017) 0
          """)
  void curveFactors(String series, String options, double likelihood, double explained, String keys)
      throws IOException {
    Object[][] block =
        estimate("crosby", series + "-futures-curves-weekly", "to=2019-12-31; " + options);
    assertReaches(block, likelihood, keys);
    assertThat(figure(block, "# returns explained, %")).isCloseTo(explained, within(0.006));
  }

  @Test
  void schwartzAndSmithsOil() throws IOException {
    Object[][] block =
        estimate(
            "levy",
            "wti-schwartz-smith-stitched-1990-1995",
            "factors=2; column=F1 F5 F9 F13 F17; maturities=1M 5M 9M 13M 17M");
    assertReaches(
        block,
        4027.805701,
        "kappa 1.5014(.041) 0; sigma .3202(.017) .16126(.0075); correlation .4306(.066);"
            + " drift -.124(.14) .00914(.002)");
    assertThat(figures(block, "# noise"))
        .containsExactly(new double[] {.04314, .00561, .003279, 0, .003924}, within(1e-5));
    assertThat(figure(block, "# spot")).isCloseTo(Math.exp(2.88752 + 0.01770), within(1e-3));
  }

  @Test
  void smootherSeesTheVolatileRegimeThatTheFilterHadLeft() throws IOException {
    Object[][] table =
        estimate(
            "schwartz1", "wti-spot-daily", SPOT_YEARS + "regimes=2; separate=yes; output=regimes");
    Object[] march15 =
        Arrays.stream(table).filter(row -> row[0].equals(42444.0)).findFirst().orElseThrow();
    assertThat((Double) march15[2]).isCloseTo(0.8155, within(1e-4));
    assertThat((Double) march15[4]).isCloseTo(0.0329, within(1e-4));
  }

  private static Object[][] estimate(String model, String file, String options) throws IOException {
    return array(ESTIMATE, model, Fits.cells("market-data/" + file + ".csv"), options);
  }

  /** Each value, and each error in brackets, must hold to a unit of its last digit. */
  private static void assertReaches(Object[][] block, double likelihood, String keys) {
    assertThat(beside(block, "# converged")).isEqualTo("yes");
    assertThat(figure(block, "# log-likelihood")).isBetween(likelihood - 1e-6, likelihood + 1e-4);
    for (String key : keys.split("; ")) {
      String[] words = key.split(" ");
      double[] errors = figures(block, "# standard error, " + words[0]);
      for (int i = 1, error = 0; i < words.length; i++) {
        String[] parts = words[i].split("[()]");
        assertHolds(key, figures(block, words[0])[i - 1], parts[0]);
        if (parts.length > 1) {
          assertHolds(key, errors[error++], parts[1]);
        }
      }
    }
  }

  private static void assertHolds(String key, double actual, String printed) {
    BigDecimal expected = new BigDecimal(printed);
    double unit = expected.scale() == 0 ? 0 : expected.ulp().doubleValue();
    assertThat(actual).as(key).isCloseTo(expected.doubleValue(), within(unit));
  }
}
