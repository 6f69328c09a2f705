package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.functions.Fits.CALIBRATE;
import static org.contango.functions.Fits.VOLATILITY_ERROR;
import static org.contango.functions.Fits.beside;
import static org.contango.functions.Fits.figure;
import static org.contango.functions.Fits.figures;
import static org.contango.functions.Fits.fit;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calibration with a market as its quotes. */
class MarketCalibrationTest {
  private static final String TODAY = "2027-01-04";
  private static final String CROSBY = "model=crosby; rate=4%; eta=0.2; chi=0.3; decay=1.5";

  /** The contract, its price, its option's expiry and its last trade. */
  private static final Object[][] GAS = {
    {"NGH27", 3.9, "2027-02-23", "2027-02-24"},
    {"NGN27", 3.3, "2027-06-25", "2027-06-28"},
    {"NGF28", 4.4, "2027-12-28", "2027-12-29"}
  };

  /** The futures, and this model's premiums of calls about the money. */
  private static List<Object[]> market(String date, String model) {
    List<Object[]> market = Fits.table("date contract price strike type");
    for (Object[] gas : GAS) {
      market.add(new Object[] {date, gas[0], gas[1], "", ""});
      for (double strike : new double[] {3, 4, 5}) {
        String today = "valuation_date=" + date;
        double premium =
            number("CROSBY_OPTION", model, gas[1], strike, gas[2], gas[3], "call", today);
        market.add(new Object[] {date, gas[0], premium, strike, "C"});
      }
    }
    return market;
  }

  @Test
  void eachFutureDeliversOnItsLastTradeDate() {
    Object[][] fitted =
        fit(CROSBY, market(TODAY, CROSBY), "eta chi decay", "eta=0.4; chi=0.1; decay=4");
    assertThat(figure(fitted, "decay")).isCloseTo(1.5, within(1e-5));
    assertThat(figure(fitted, "chi")).isCloseTo(0.3, within(1e-6));
    assertThat(beside(fitted, "valuation_date")).isEqualTo(TODAY);
    assertThat(figure(fitted, "# quotes used")).isEqualTo(9);
  }

  @ParameterizedTest
  @CsvSource({
    "model=schwartz1; kappa=3; level=3; sigma=30%; rate=4%",
    "model=levy; kappa=3; level=3; sigma=30%; rate=4%"
  })
  void spotModelIsFittedOnTheMarketsCurve(String model) {
    // One reverting factor moves the futures as Crosby's chi and decay do.
    List<Object[]> market = market(TODAY, "model=crosby; rate=4%; eta=0; chi=0.7; decay=1.2");
    Object[][] fitted = fit(model, market, "kappa sigma", "");
    assertThat(figure(fitted, "kappa")).isCloseTo(1.2, within(1e-5));
    assertThat(figure(fitted, "sigma")).isCloseTo(0.7, within(1e-5));
    assertThat(figures(fitted, "curve_prices")).containsExactly(3.9, 3.3, 4.4);
  }

  @Test
  void marketsLatestDateOutranksTheModelsButNotTheOptions() {
    List<Object[]> market = market(TODAY, CROSBY);
    market.addAll(market("2027-01-05", CROSBY + "; vol_scale=1.1").subList(1, 13));
    String yesterday = CROSBY + "; valuation_date=" + TODAY;
    Object[][] fitted = fit(yesterday, market, "vol_scale", "");
    assertThat(figure(fitted, "vol_scale")).isCloseTo(1.1, within(1e-6));
    assertThat((String) beside(fitted, "# caution")).contains(TODAY);
    fitted = fit(CROSBY, market, "vol_scale", "vol_scale=2; valuation_date=" + TODAY);
    assertThat(figure(fitted, "vol_scale")).isCloseTo(1, within(1e-6));
  }

  @Test
  void scalesAreFittedByDelivery() {
    String truth = CROSBY + "; scale_times=2027-02-24 2027-06-28 2027-12-29; vol_scale=1.3 0.8 1.1";
    Object[][] fitted = fit(CROSBY, market(TODAY, truth), "vol_scale", "by_delivery=yes");
    assertThat(figures(fitted, "vol_scale"))
        .containsExactly(new double[] {1.3, 0.8, 1.1}, within(1e-6));
  }

  @Test
  void yesterdaysScalesServeAfterTheirFirstDeliveryHasPassed() {
    String scaled =
        CROSBY + "; scale_times=2026-12-29 2027-02-24 2027-06-28 2027-12-29; vol_scale=2 1 1 1";
    Object[][] fitted =
        fit(scaled, market(TODAY, CROSBY + "; vol_scale=1.2"), "vol_scale", "by_delivery=yes");
    assertThat(figure(fitted, VOLATILITY_ERROR)).isLessThan(1e-4);
  }

  @Test
  void scalesOfDeliveriesWithNoQuotesAreListedAsARun() {
    String model = CROSBY + "; scale_times=0.1 0.2 0.5 1 2 3 4 5";
    assertThat(
            beside(
                fit(model, market(TODAY, CROSBY), "vol_scale", "by_delivery=yes"),
                "# moves no quote"))
        .isEqualTo("vol_scale 1; vol_scale 5 to 8");
  }

  @Test
  void volatilitiesAtDeltasAndNormalOnesAreQuotesToo() {
    List<Object[]> market = Fits.table("contract price vol delta normal_vol");
    market.add(new Object[] {"CLZ27", 70, 0.3, "", ""});
    market.add(new Object[] {"CLZ27", "", 0.3, "25P", ""});
    market.add(new Object[] {"CLM27", 72, "", "", 21.6});
    market.add(new Object[] {"NGZ27", 4, 0.6, "", ""});
    String model = "model=crosby; rate=4%; eta=0.2; valuation_date=" + TODAY;
    Object[][] residuals = fit(model, market, "eta", "symbol=cl; output=residuals");
    assertThat(residuals).hasNumberOfRows(4);
    assertThat(residuals[1]).startsWith("CLM27", 72.0);
    // Black's volatility at the money is 21.6 / 72, times about 1 + volatility^2 T / 24.
    assertThat((Double) residuals[1][4]).isCloseTo(0.30041, within(1e-5));
    assertThat(error(CALIBRATE, model, market.toArray(Object[][]::new), "eta"))
        .contains("CL or NG");
  }

  @Test
  void filtersAndFaultsAreReported() {
    List<Object[]> market = market(TODAY, CROSBY);
    market.add(new Object[] {TODAY, "NGH27", 0.5, 2, "C"});
    market.add(new Object[] {TODAY, "NGM27", 0.5, 3, "C"});
    Object[][] fitted = fit(CROSBY, market, "eta", "contracts=3; min_delta=15%");
    assertThat(figure(fitted, "# quotes used")).isEqualTo(3);
    assertThat(figure(fitted, "# under min_delta or min_price")).isEqualTo(3);
    assertThat((String) beside(fitted, "# left out, NGH27")).contains("2 call", "intrinsic");
    assertThat((String) beside(fitted, "# left out, NGM27")).contains("no price");
    assertThat(error(CALIBRATE, CROSBY, market.subList(0, 2).toArray(Object[][]::new), "eta"))
        .contains("no volatility of NG");
  }

  @Test
  void tableWithAFunctionsColumnsIsNoMarketThoughItNamesContracts() {
    List<Object[]> quotes = Fits.table("contract future strike expiry future_maturity type price");
    quotes.add(new Object[] {"NGH27", 4, 4, 1, 1, "call", 0.4});
    assertThat(beside(fit(CROSBY, quotes, "eta", ""), "# columns not used"))
        .isEqualTo("\"contract\"");
  }
}
