package org.contango.functions;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.contango.functions.Fits.PRICE_ERROR;
import static org.contango.functions.Fits.VOLATILITY_ERROR;
import static org.contango.functions.Fits.beside;
import static org.contango.functions.Fits.figure;
import static org.contango.functions.Fits.fit;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.call;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;
import static org.contango.functions.MarketData.column;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.contango.sheet.CellError;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The product on exchange settlements. The figures go to target/real-data.txt. */
class RealDataTest {
  private static final String GAS_CURVE = "market-data/henry-hub-forward-curve-2020-05-12.csv";
  private static final String GAS_KEYS =
      "eta chi decay correlation jump_rate jump_size jump_decay vol_scale jump_scale";
  private static final Map<String, Object> FIGURES = new TreeMap<>();

  @AfterAll
  static void writeFigures() throws IOException {
    Files.write(
        Path.of("target", "real-data.txt"),
        FIGURES.entrySet().stream().map(e -> e.getKey() + ": " + e.getValue()).toList());
  }

  @Test
  void crosbyFitsTheHenryHubSurface() throws IOException {
    String header = "future strike expiry future_maturity type price";
    List<Object[]> quotes = Fits.table(header);
    for (Map<String, String> row : MarketData.rows("calibration/henry-hub-quotes.csv")) {
      quotes.add(Arrays.stream(header.split(" ")).map(row::get).toArray());
    }
    Object[][] fitted = fit(gasStart(), quotes, GAS_KEYS, "");
    assertThat(report("Henry Hub 2020-05-12", fitted, VOLATILITY_ERROR)).isLessThan(0.25);
    assertThat(figure(fitted, "# quotes used")).isEqualTo(1026);
  }

  @Test
  void schwartzTwoFactorFitsAWtiCurve() {
    String day = "2012-10-03";
    Map<String, String> curve =
        MarketData.rows("market-data/wti-futures-curves-weekly.csv", "date", day).get(0);
    List<String> deliveries =
        MarketData.rows("market-data/futures-last-trade-dates.csv", "symbol", "CL").stream()
            .map(row -> row.get("last_trade_date"))
            .filter(date -> date.compareTo(day) >= 0)
            .toList();
    List<Object[]> quotes = Fits.table("spot maturity price");
    for (int n = 1; n <= 36; n++) {
      quotes.add(
          new Object[] {
            curve.get("CL01"), deliveries.get(n - 1), curve.get("CL%02d".formatted(n))
          });
    }
    String start =
        "model=schwartz2; sigma=35%; kappa=1; alpha=0; eta=30%; rho=0.8; convenience_yield=0;"
            + " rate=0.5%; valuation_date="
            + day;
    Object[][] fitted = fit(start, quotes, "kappa alpha convenience_yield", "");
    assertThat(report("WTI curve " + day, fitted, PRICE_ERROR)).isLessThan(0.3);
    FIGURES.put("WTI curve, model", call("CONTANGO_MODEL", (Object) fitted));
  }

  @Test
  void twoRegimesFitTheWtiSmileFarBetterThanOne() {
    List<Object[]> quotes = Fits.table("spot strike expiry type price");
    for (Map<String, String> row : MarketData.rows("market-data/wti-options-2012-10-01.csv")) {
      double strike = Double.parseDouble(row.get("strike"));
      boolean outOfTheMoney = row.get("type").equals("C") == strike > 92.85;
      if (outOfTheMoney && Double.parseDouble(row.get("settlement")) >= 0.1) {
        quotes.add(new Object[] {92.85, strike, "43D", row.get("type"), row.get("settlement")});
      }
    }
    String flat = "model=gbm; rate=0; sigma=30%; curve_times=43D; curve_prices=92.85";
    double one = report("WTI smile, one regime", fit(flat, quotes, "sigma", ""), VOLATILITY_ERROR);
    Object[][] fitted =
        fit(flat, quotes, "sigma yield switch_rate", "sigma=20% 50%; yield=0 0; switch_rate=2 2");
    assertThat(report("WTI smile, two regimes", fitted, VOLATILITY_ERROR)).isLessThan(1.09);
    assertThat(one).isGreaterThan(4);
    FIGURES.put("WTI smile, model", call("CONTANGO_MODEL", (Object) fitted));
  }

  @Test
  void storageOnTheGasCurveBeatsItsIntrinsicValueAndIsHedgedByItsCurveDeltas() {
    String facility = "capacity=100; max_injection=2; max_withdrawal=4";
    Object[] row =
        array(
            "MRFST_STORAGE",
            gasModel(),
            1.72,
            1,
            365,
            facility,
            "output=price intrinsic d_curve_prices")[0];
    assertThat((Double) row[0]).isGreaterThan((Double) row[1]);
    double hedge = 0;
    for (int i = 2; i < row.length; i++) {
      hedge += (Double) row[i] * Double.parseDouble(gasYear().get(i - 2).get("futures_price"));
    }
    assertThat(hedge).isCloseTo((Double) row[0], withinPercentage(0.1));
    FIGURES.put("Storage: value, intrinsic, deltas times prices", List.of(row[0], row[1], hedge));
  }

  @Test
  void swingOnTheGasCurveLiesBetweenItsIntrinsicValueAndARightEveryDay() {
    Object[] row =
        array("MRFST_SWING", gasModel(), 1.72, 2.5, 1, 365, 0, 100, "output=price intrinsic")[0];
    double everyDay = number("MRFST_SWING", gasModel(), 1.72, 2.5, 1, 365, 0, 365);
    assertThat((Double) row[0]).isStrictlyBetween((Double) row[1], everyDay);
    FIGURES.put("Swing: value, intrinsic, a right every day", List.of(row[0], row[1], everyDay));
  }

  @Test
  void badRowsOfTheWtiChainFailOneByOne() {
    List<Map<String, String>> chain = MarketData.rows("market-data/wti-options-2009-04-21.csv");
    String today = "valuation_date=2009-04-21";
    // No settlement in this chain breaks its bounds, so three rows are spoiled.
    chain.get(10).put("settlement", "0.01");
    chain.get(1000).put("option_expiry", "2009-04-20");
    chain.get(2000).put("strike", "");
    Object[][] volatilities =
        array(
            "BLACK76_IMPLIED_VOL",
            column(chain, "settlement"),
            column(chain, "futures_price"),
            column(chain, "strike"),
            column(chain, "option_expiry"),
            0,
            column(chain, "type"),
            today);
    Map<Integer, String> errors = new TreeMap<>();
    int zeros = 0;
    for (int i = 0; i < chain.size(); i++) {
      Map<String, String> row = chain.get(i);
      if (volatilities[i][0] instanceof CellError error) {
        errors.put(i, error.getMessage());
        continue;
      }
      zeros += volatilities[i][0].equals(0.0) ? 1 : 0;
      assertThat(
              number(
                  "BLACK76_OPTION",
                  row.get("futures_price"),
                  row.get("strike"),
                  row.get("option_expiry"),
                  volatilities[i][0],
                  0,
                  row.get("type"),
                  today))
          .isCloseTo(Double.parseDouble(row.get("settlement")), withinPercentage(1e-10));
    }
    assertThat(errors).containsOnlyKeys(10, 1000, 2000);
    assertThat(errors.get(10)).contains("at least the discounted intrinsic value");
    FIGURES.put(
        "WTI 2009: rows, at intrinsic, refused", List.of(chain.size(), zeros, errors.size()));
  }

  @Test
  void negativeSettlementIsToldThatTheModelsNeedAPositivePrice() {
    String settlement =
        MarketData.rows("market-data/wti-futures-curves-april-2020.csv", "date", "2020-04-20")
            .get(0)
            .get("CL01");
    assertThat(error("RS_OPTION", "model=gbm; sigma=90%; rate=0", settlement, 20, "1M", "put"))
        .isEqualTo("#NUM! spot is -37.63, but these models need a positive price.");
  }

  private static double report(String name, Object[][] fitted, String error) {
    assertThat(beside(fitted, "# converged")).isEqualTo("yes");
    FIGURES.put(
        name + ": error, quotes, steps",
        List.of(figure(fitted, error), figure(fitted, "# quotes used"), figure(fitted, "# steps")));
    return figure(fitted, error);
  }

  private static String gasStart() throws IOException {
    return Files.readString(MarketData.file("calibration/henry-hub-start.txt"));
  }

  private static List<Map<String, String>> gasYear() {
    return MarketData.rows(GAS_CURVE).subList(0, 13);
  }

  /** Only the curve is real; the dynamics are typical figures for gas. */
  private static String gasModel() {
    return "model=levy; kappa=6; sigma=90%; level=1.72; rate=0; valuation_date=2020-05-12;"
        + " curve_interpolation=step; curve_times="
        + gasYear().stream().map(row -> row.get("last_trade_date")).collect(joining(" "))
        + "; curve_prices="
        + gasYear().stream().map(row -> row.get("futures_price")).collect(joining(" "));
  }
}
