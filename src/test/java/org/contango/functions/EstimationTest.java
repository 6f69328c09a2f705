package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.contango.functions.Fits.ESTIMATE;
import static org.contango.functions.Fits.beside;
import static org.contango.functions.Fits.figure;
import static org.contango.functions.Fits.figures;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.call;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.contango.estimation.FuturesHistory.FuturePrice;
import org.contango.estimation.MadeUpHistory;
import org.contango.sheet.CellError;
import org.contango.sheet.pricing.Caches;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimationTest {
  private static final String LIKELIHOOD = "# log-likelihood";
  private static final NavigableMap<LocalDate, List<FuturePrice>> CURVES =
      MadeUpHistory.weekly("2024-01-03", 105, 3).gasCurves(14, 0.05);
  private static final String NEARBYS =
      IntStream.rangeClosed(1, 14)
          .mapToObj("NG%02d"::formatted)
          .collect(Collectors.joining(" ", "date ", ""));

  private static NavigableMap<LocalDate, Double> prices() {
    return MadeUpHistory.daily("2023-01-02", 750, 1)
        .regimes(3, 60, new double[] {0.25, 0.8}, new double[] {4, 10})
        .prices();
  }

  private static Object[][] spot() {
    return MadeUpHistory.table("date price", prices());
  }

  @Test
  void oneRegimeOfGbmHasItsClosedForm() {
    NavigableMap<LocalDate, Double> prices =
        MadeUpHistory.weekly("2023-01-02", 201, 2).jumps(0, 0.3, 1, 0, 0.1, 0);
    double[] logs = prices.values().stream().mapToDouble(Math::log).toArray();
    double mean = (logs[200] - logs[0]) / 200;
    double variance =
        IntStream.range(0, 200).mapToDouble(t -> Math.pow(logs[t + 1] - logs[t] - mean, 2)).sum()
            / 200;
    Object[][] block = array(ESTIMATE, "GBM", MadeUpHistory.table("date price", prices), "rate=4%");
    double sigma = Math.sqrt(variance * 365 / 7);
    assertThat(figure(block, "sigma")).isCloseTo(sigma, within(1e-5));
    assertThat(figure(block, "# standard error, sigma")).isCloseTo(sigma / 20, within(1e-6));
    assertThat(figure(block, LIKELIHOOD))
        .isCloseTo(-100 * (Math.log(2 * Math.PI * variance) + 1), within(1e-7));
    assertThat(number("RS_FUTURE", block, 1, 1))
        .isCloseTo(Math.exp((mean + variance / 2) * 365 / 7), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "gbm, regimes=2",
    "schwartz1, ''",
    "schwartz1, regimes=2; separate=yes",
    "levy, ''",
    "model=levy, seasonal=TRUE"
  })
  void blockPricesAsItStandsAndIsTheSameEveryTime(String model, String options) {
    Object[][] block = array(ESTIMATE, model, spot(), options);
    assertThat(beside(block, "# converged")).isEqualTo("yes");
    assertThat((String) beside(block, "# drift")).contains("real world's", "today's curve");
    String curve = "rate=4%; curve_times=1; curve_prices=62; output=implied_vol";
    assertThat(number("MRFST_EUROPEAN", block, 60, 62, 0.1, "call", curve)).isBetween(0.2, 0.8);
    Caches.clear();
    assertThat(array(ESTIMATE, model, spot(), options)).isDeepEqualTo(block);
  }

  @Test
  void tableOfRegimesEndsOnTodaysProbability() {
    Object[][] table = array(ESTIMATE, "schwartz1", spot(), "regimes=2; output=regimes");
    assertThat(table[0])
        .containsExactly("date", "smoothed_1", "smoothed_2", "filtered_1", "filtered_2", "price");
    assertThat(table).hasNumberOfRows(751);
    assertThat(table[1][0]).isEqualTo(44928.0);
    double[] today =
        figures(array(ESTIMATE, "schwartz1", spot(), "regimes=2"), "regime_probability");
    assertThat(table[750]).containsSequence(today[0], today[1], today[0], today[1]);
    assertThat(array(ESTIMATE, "gbm", spot(), "output=regimes; date_system=1904")[1][0])
        .isEqualTo(44928.0 - 1462);
  }

  @Test
  void unusableRowsAreListedAndTheStepSpansThem() {
    Object[][] spoiled = spot();
    NavigableMap<LocalDate, Double> rest = prices();
    Object[] spoilers = {"", -36.98, 0, "NA", new CellError(CellError.Code.NOT_AVAILABLE, "")};
    for (int i = 0; i < spoilers.length; i++) {
      spoiled[10 + i][1] = spoilers[i];
      rest.remove(LocalDate.parse((String) spoiled[10 + i][0]));
    }
    Object[][] block = array(ESTIMATE, "gbm", spoiled);
    assertThat(figure(block, "# left out")).isEqualTo(5);
    assertThat(beside(block, "# left out, row 11")).isEqualTo("On 2023-01-13, price is blank.");
    assertThat((String) beside(block, "# left out, row 12")).contains("-36.98");
    assertThat(figure(block, LIKELIHOOD))
        .isEqualTo(
            figure(array(ESTIMATE, "gbm", MadeUpHistory.table("date price", rest)), LIKELIHOOD));
  }

  @ParameterizedTest
  @CsvSource({
    "1, #N/A Requesting Data..., Requesting",
    "1, about 60, row 11: price",
    "0, soon, row 11: date",
    "0, '', row 11: date",
    "0, 2023-01-12, two prices that differ"
  })
  void cellThatCannotBeReadIsAnError(int column, String cell, String cause) {
    Object[][] spoiled = spot();
    spoiled[10][column] = cell;
    assertThat(error(ESTIMATE, "gbm", spoiled)).contains(cause);
  }

  @Test
  void pastedTableWithTitlesOtherColumnsAndTheNewestFirstGivesTheSameModel() {
    List<Object[]> rows = new ArrayList<>();
    prices().forEach((date, price) -> rows.add(new Object[] {7, date.toEpochDay() + 25569, price}));
    rows.add(new Object[] {"Volume", "Trade Date", "WTI spot"});
    rows.add(new Object[] {"## Closes"});
    Collections.reverse(rows);
    rows.add(new Object[] {"", "Source: made up"});
    Object[][] pasted = rows.toArray(Object[][]::new);
    String window = "from=2023-02-01; to=45474";
    Object[][] block = array(ESTIMATE, "schwartz1", pasted, window + "; column=WTI spot");
    assertThat(block).isDeepEqualTo(array(ESTIMATE, "schwartz1", spot(), window));
    assertThat(beside(block, "# period")).isEqualTo("2023-02-01 to 2024-07-01");
    assertThat(error(ESTIMATE, "gbm", pasted)).contains("Volume, WTI spot", "option column");
  }

  @ParameterizedTest
  @CsvSource({"schwartz1, RS_FUTURE", "levy, MRFST_FORWARD"})
  void priceThatRunsAwayKeepsItsDriftInAModelThatPrices(String model, String function) {
    NavigableMap<LocalDate, Double> prices =
        MadeUpHistory.daily("2023-01-02", 750, 2).jumps(8, 0.15, 10, 0, 0.04, 0);
    prices.replaceAll(
        (date, price) -> price * Math.exp(Math.pow((date.toEpochDay() - 19359) / 600.0, 2)));
    Object[][] block = array(ESTIMATE, model, MadeUpHistory.table("date price", prices), "rate=0");
    assertThat((String) beside(block, "# caution")).contains("The history shows no");
    assertThat(Math.log(number(function, block, 10, 1) / 10)).isCloseTo(1.05, within(0.1));
  }

  @Test
  void regimesThatAreNotThereDoNotConvergeAndHaveNoErrors() {
    NavigableMap<LocalDate, Double> prices =
        MadeUpHistory.weekly("2023-01-02", 90, 2).jumps(0, 1, 1, 0, 0, 0);
    // Every move has one size, so a second volatility has nothing to explain.
    double[] log = {0};
    prices.replaceAll(
        (date, price) -> Math.exp(log[0] += (int) (price * 1e6) % 2 == 0 ? 0.02 : -0.02));
    Object[][] history = MadeUpHistory.table("date price", prices);
    Object[][] block = array(ESTIMATE, "schwartz1", history, "regimes=2");
    assertThat(block[0]).contains("# NOT CONVERGED");
    assertThat(beside(block, "# standard error, sigma")).isNull();
    assertThat((String) call(ESTIMATE, "schwartz1", history, "regimes=2; output=status"))
        .startsWith("The fit did not converge");
  }

  @Test
  void pricesThatMostlyRepeatGiveNoCollapsedRegime() {
    Object[][] stale = spot();
    for (int row = 2; row < stale.length; row++) {
      stale[row][1] = row % 5 == 0 ? stale[row][1] : stale[row - 1][1];
    }
    assertThat(error(ESTIMATE, "gbm", stale, "regimes=2")).contains("#NUM!", "fell to 0");
    assertThat(error(ESTIMATE, "levy", stale)).contains("#NUM!", "fell to 0");
  }

  @Test
  void bothFormsOfTwoFactorsGiveTheLastCurveBack() {
    double[] maturities = {1 / 12.0, 0.5, 1, 2};
    var prices = MadeUpHistory.weekly("2022-01-05", 150, 4).twoFactors(maturities);
    Object[][] history = MadeUpHistory.table("date A B C D", prices);
    String options = "maturities=1M 6M 1Y 2Y; rate=3%";
    Object[][] levy = array(ESTIMATE, "levy", history, options + "; factors=2");
    Object[][] schwartz = array(ESTIMATE, "schwartz2", history, options + "; column=A B C D");
    double spot = figure(levy, "# spot");
    for (int i = 0; i < maturities.length; i++) {
      double future = number("MRFST_FORWARD", levy, spot, maturities[i]);
      assertThat(future).isCloseTo(prices.lastEntry().getValue()[i], withinPercentage(1.5));
      assertThat(number("RS_FUTURE", schwartz, spot, maturities[i]))
          .isCloseTo(future, within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "crosby, seasonal=yes; contracts=13",
    "schwartz2, contracts=14; to=2024-12-31",
    "gbm, ''"
  })
  void longAndWideMarketsGiveOneModel(String model, String options) {
    List<Object[]> rows = Fits.table("trade_date contract settlement");
    CURVES.forEach(
        (date, curve) -> {
          curve.forEach(f -> rows.add(new Object[] {date + "", "NG " + f.delivery(), f.price()}));
          rows.add(new Object[] {date + "", "CLZ27", 70});
        });
    assertThat(array(ESTIMATE, model, rows.toArray(Object[][]::new), options + "; symbol=NG"))
        .isDeepEqualTo(array(ESTIMATE, model, MadeUpHistory.table(NEARBYS, CURVES), options));
  }

  @Test
  void tooManyDatesOrMaturitiesAreRefusedAtOnce() {
    Object[][] endless = new Object[50_002][];
    Arrays.setAll(endless, row -> new Object[] {20_000 + row, 50 + row % 7});
    endless[0] = new Object[] {"date", "price"};
    assertThat(error(ESTIMATE, "gbm", endless)).contains("at most 50000");
    Object[][] wide = new Object[2][42];
    Arrays.setAll(wide[0], column -> column == 0 ? "date" : "F" + column);
    Arrays.fill(wide[1], 45_000);
    String months =
        IntStream.rangeClosed(1, 41).mapToObj(n -> n + "M ").collect(Collectors.joining());
    assertThat(error(ESTIMATE, "schwartz2", wide, "maturities=" + months)).contains("from 1 to 40");
  }

  @Test
  void seasonalFactorMovesFebruaryAgainstAugust() {
    Object[][] block =
        array(ESTIMATE, "crosby", MadeUpHistory.table(NEARBYS, CURVES), "seasonal=yes; rate=0");
    double season = figures(block, "eta")[2];
    assertThat(season).isCloseTo(0.05, within(3 * figures(block, "# standard error, eta")[1]));
    // With the other factors off, the ratio of February 2027 to August 2026 is lognormal.
    String alone = "eta=0 0 %s; chi=0".formatted(season);
    double spread =
        number(
            "CROSBY_CALENDAR_SPREAD",
            block,
            4,
            4,
            0,
            "2026-07-01",
            "2027-01-27",
            "2026-07-29",
            "call",
            alone);
    double years = (20635 - CURVES.lastKey().toEpochDay()) / 365.0;
    assertThat(spread)
        .isCloseTo(number("BLACK76_OPTION", 4, 4, years, 2 * season, 0, "call"), within(1e-7));
  }

  @Test
  void negativeFutureAndBlankDayOfAMarketAreListed() {
    Object[][] wide = MadeUpHistory.table(NEARBYS, CURVES);
    wide[5][1] = -1;
    Arrays.fill(wide[9], 1, 15, "");
    Object[][] block = array(ESTIMATE, "crosby", wide, "column=NG01 NG02 NG03 NG04 NG05");
    assertThat((String) beside(block, "# left out, NGH24")).contains("2024-01-31", "-1");
    assertThat(beside(block, "# left out, row 10")).isEqualTo("On 2024-02-28 there is no price.");
    assertThat(figure(block, "# dates used")).isEqualTo(104);
    assertThat(beside(block, "# winter-summer volatility, model")).isNull();
    wide[20][7] = "#N/A Requesting Data...";
    assertThat(error(ESTIMATE, "crosby", wide)).contains("row 21: NG07", "Requesting");
  }

  @ParameterizedTest
  @CsvSource({
    "ou_vasicek, '', 'gbm, schwartz1, levy, schwartz2 or crosby'",
    "gbm, regimes=6, from 1 to 5",
    "gbm, regims=2, Did you mean \"regimes\"?",
    "gbm, seasonal=yes, seasonal is no option of gbm",
    "levy, regimes=2, regimes is no option of levy",
    "levy, factors=3, 1 or 2",
    "levy, output=regimes, model or status",
    "levy, seasonal=yes; to=2023-10-01, a year or more",
    "gbm, column=close2, no column \"close2\"",
    "gbm, from=2024-01-01; to=2023-01-01, after to",
    "gbm, to=2023-01-06, on 5 dates",
    "gbm, from=2030-01-01, on 0 dates",
    "schwartz2, '', Two factors need futures",
    "schwartz2, maturities=1M 5M, needs 2 columns",
    "schwartz2, maturities=1M, two or more maturities",
    "crosby, '', needs a header row"
  })
  void requestThatCannotBeMetIsRefusedWithTheCause(String model, String options, String cause) {
    assertThat(error(ESTIMATE, model, spot(), options)).contains(cause);
  }
}
