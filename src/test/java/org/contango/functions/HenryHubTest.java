package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.contango.functions.Fits.CALIBRATE;
import static org.contango.functions.Fits.ESTIMATE;
import static org.contango.functions.Fits.VOLATILITY_ERROR;
import static org.contango.functions.Fits.beside;
import static org.contango.functions.Fits.figure;
import static org.contango.functions.Fits.figures;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.call;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.time.LocalDate;
import java.time.Period;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.Listings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Daily refits to Henry Hub options, and what they cannot do. With -DslowFits=true it prints the
 * figures that docs/calibration.md and docs/estimation.md state.
 */
class HenryHubTest {
  private static final String OPTIONS = "market-data/henry-hub-options-2020-05.csv";
  private static final YearMonth LEASE_START = YearMonth.of(2021, 4);
  private static final String START =
      "model=crosby; rate=0; eta=0.2 0; chi=0 0.3; decay=0 1; correlation=0; jump_rate=1 1;"
          + " jump_size=0.4 -0.3; jump_decay=2 2";
  private static final String KEYS =
      "eta chi decay correlation jump_rate jump_size jump_decay vol_scale jump_scale";

  private static Object[][] refit(Object model, int day, String free, String options)
      throws IOException {
    String liquid = "contracts=24; min_delta=10%; min_price=0.01; by_delivery=yes; ";
    return array(CALIBRATE, model, Fits.cells(OPTIONS), free, liquid + today(day) + "; " + options);
  }

  private static String today(int day) {
    return "valuation_date=2020-05-" + day;
  }

  @Test
  void anchoredRefitsStayCloseToTheQuotesAndToTheDayBefore() throws IOException {
    Object[][] yesterday = refit(START, 11, KEYS, "");
    assertThat(figure(yesterday, VOLATILITY_ERROR)).isLessThan(0.25);
    for (int day = 12; day <= 14; day++) {
      Object[][] fitted = refit(yesterday, day, KEYS, "anchor=1");
      assertThat(beside(fitted, "# converged")).isEqualTo("yes");
      assertThat(figure(fitted, "# quotes used")).isGreaterThan(1000);
      assertThat(figure(fitted, VOLATILITY_ERROR)).isLessThan(0.25);
      for (String key : List.of("jump_rate", "jump_decay", "decay")) {
        for (int i = 0; i < 2; i++) {
          assertThat(figures(fitted, key)[i])
              .as("%s on the %sth", key, day)
              .isCloseTo(figures(yesterday, key)[i], withinPercentage(25));
        }
      }
      yesterday = fitted;
    }
  }

  /** An option out of the money on two days running: what yesterday's fit said, and what came. */
  private record Day(
      double modelMiss, double stickyMiss, double modelHedgeError, double blackHedgeError) {}

  @Test
  @EnabledIfSystemProperty(named = "slowFits", matches = "true")
  void yesterdaysFitPredictsAndHedgesNoBetterThanBlack() throws IOException {
    Object[][] yesterday = refit(START, 11, KEYS, "");
    Object[][] loose = yesterday;
    show("11 May", yesterday);
    List<Day> all = new ArrayList<>();
    for (int day = 12; day <= 14; day++) {
      List<Day> options = nextDay(yesterday, day);
      System.out.printf(
          "%s May, %s options: yesterday's fit misses by %.2f points, its volatilities by %.2f%n",
          day,
          options.size(),
          100 * rms(options, Day::modelMiss),
          100 * rms(options, Day::stickyMiss));
      all.addAll(options);
      yesterday = refit(yesterday, day, KEYS, "anchor=1");
      loose = refit(loose, day, KEYS, "");
      show(day + " May, anchored", yesterday);
      show(day + " May, not anchored", loose);
    }
    double hedgeRatio = rms(all, Day::modelHedgeError) / rms(all, Day::blackHedgeError);
    System.out.printf("Delta-hedged error over Black's: %.3f%n", hedgeRatio);
    assertThat(rms(all, Day::modelMiss) / rms(all, Day::stickyMiss)).isBetween(0.8, 1.25);
    assertThat(hedgeRatio).isBetween(1.0, 1.2);
    for (Object[] row : refit(yesterday, 14, KEYS, "anchor=1; output=standard_errors")) {
      if (!row[0].toString().contains("scale")) {
        System.out.println(Arrays.toString(row));
      }
    }
  }

  /** Each option that yesterday's model was fitted to, and that is still quoted today. */
  private static List<Day> nextDay(Object[][] yesterday, int day) throws IOException {
    Map<String, Map<String, String>> before = chain(day - 1);
    Map<String, Map<String, String>> after = chain(day);
    Object model = call("CONTANGO_MODEL", (Object) yesterday);
    List<Day> days = new ArrayList<>();
    Object[][] fitted = refit(model, day - 1, KEYS, "anchor=1e12; output=residuals");
    for (Object[] quote : Arrays.copyOfRange(fitted, 1, fitted.length)) {
      double future = Double.parseDouble(before.get(quote[0]).get("futures_price"));
      String option = quote[0] + " " + quote[1] + ((Double) quote[1] >= future ? "C" : "P");
      if (before.containsKey(option) && after.containsKey(option)) {
        Mark was = new Mark(before.get(option), today(day - 1));
        Mark now = new Mark(after.get(option), today(day));
        double gain = now.number("settlement") - was.number("settlement");
        double move = now.number("futures_price") - future;
        days.add(
            new Day(
                now.crosby(model, "implied_vol") - now.volatility(),
                was.volatility() - now.volatility(),
                gain - was.crosby(model, "delta") * move,
                gain - was.blackDelta() * move));
      }
    }
    return days;
  }

  /** One row of the file. */
  private record Mark(Map<String, String> row, String today) {
    double number(String column) {
      return Double.parseDouble(row.get(column));
    }

    double volatility() {
      return Formulas.number(
          "BLACK76_IMPLIED_VOL",
          row.get("settlement"),
          row.get("futures_price"),
          row.get("strike"),
          row.get("option_expiry"),
          0,
          row.get("type"),
          today);
    }

    double blackDelta() {
      return Formulas.number(
          "BLACK76_OPTION",
          row.get("futures_price"),
          row.get("strike"),
          row.get("option_expiry"),
          volatility(),
          0,
          row.get("type"),
          today + "; output=delta");
    }

    double crosby(Object model, String output) {
      return Formulas.number(
          "CROSBY_OPTION",
          model,
          row.get("futures_price"),
          row.get("strike"),
          row.get("option_expiry"),
          lastTrade(row.get("contract")).toString(),
          row.get("type"),
          today + "; output=" + output);
    }
  }

  private static LocalDate lastTrade(String contract) {
    return Listings.STANDARD.lastTrade(ContractMonth.parse(contract));
  }

  /** The day's rows by option, as in "NGF21 3.0C", and one for each contract by its name. */
  private static Map<String, Map<String, String>> chain(int day) {
    Map<String, Map<String, String>> chain = new HashMap<>();
    for (Map<String, String> row : MarketData.rows(OPTIONS, "trade_date", "2020-05-" + day)) {
      chain.put(row.get("contract"), row);
      chain.put(
          row.get("contract") + " " + Double.parseDouble(row.get("strike")) + row.get("type"), row);
    }
    return chain;
  }

  private static double rms(List<Day> days, ToDoubleFunction<Day> error) {
    return Math.sqrt(days.stream().mapToDouble(error).map(e -> e * e).average().orElseThrow());
  }

  private static void show(String name, Object[][] fitted) {
    System.out.printf(
        "%s: %.0f quotes, error %.3f, jump_rate %s, jump_decay %s%n",
        name,
        figure(fitted, "# quotes used"),
        figure(fitted, VOLATILITY_ERROR),
        Arrays.toString(figures(fitted, "jump_rate")),
        Arrays.toString(figures(fitted, "jump_decay")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "vol_scale jump_scale jump_rate",
        "vol_scale jump_scale jump_rate jump_size jump_decay"
      })
  @EnabledIfSystemProperty(named = "slowFits", matches = "true")
  void historyAndOptionsGiveOneModelThatValuesAndHedgesALease(String free) throws IOException {
    Object[][] model =
        array(
            ESTIMATE,
            "crosby",
            Fits.cells("market-data/henry-hub-futures-curves-weekly.csv"),
            "seasonal=yes; to=2019-12-31; rate=0; " + today(12));
    double realised = figure(model, "# winter-summer volatility, realised");
    if (!free.isEmpty()) {
      model = refit(model, 12, free, "jump_rate=1 1; jump_size=0.4 -0.3; jump_decay=2 2");
      show("Fitting " + free, model);
    }
    System.out.printf(
        "Winter-summer volatility %.4f, realised %.4f%n", spreadVolatility(model), realised);
    double[] lease = lease(model);
    System.out.println("Value, intrinsic, error and deltas: " + Arrays.toString(lease));
    assertThat(lease[0]).isGreaterThan(lease[1]);
    double hedge = 0;
    for (int month = 0; month < 12; month++) {
      hedge += lease[3 + month] * leasePrices()[month];
    }
    // With no costs the value is in proportion to the curve, so the deltas add up to it.
    // docs/storage.md gives each month's a noise of 0.3% of the capacity.
    assertThat(hedge).isCloseTo(lease[0], within(3000 * Math.sqrt(12) * leasePrices()[0]));
  }

  /** The value, the intrinsic value, the error and each month's delta, from April 2021. */
  private static double[] lease(Object[][] model) {
    StringBuilder options = new StringBuilder("curve_interpolation=step; curve_times=");
    for (int month = 0; month < 12; month++) {
      options.append(" " + LEASE_START.plusMonths(month).atEndOfMonth());
    }
    options.append("; curve_prices=" + Doubles.join(" ", leasePrices()));
    Object[] row =
        array(
            "MRFST_STORAGE",
            model,
            leasePrices()[0],
            "2022-03-31",
            "2021-04-01..2022-03-31",
            "capacity=1000000; max_injection=7350; max_withdrawal=12000",
            options + "; tolerance=1%; output=price intrinsic error d_curve_prices")[0];
    return Arrays.stream(row).mapToDouble(Double.class::cast).toArray();
  }

  private static double[] leasePrices() {
    return MarketData.rows("market-data/henry-hub-forward-curve-2020-05-12.csv").stream()
        .dropWhile(row -> !row.get("delivery_month").equals(LEASE_START.toString()))
        .limit(12)
        .mapToDouble(row -> Double.parseDouble(row.get("futures_price")))
        .toArray();
  }

  /**
   * Of the mean return of November 2021 to March 2022 less that of April to October 2021, jumps
   * included, over the weeks until April's last trade.
   */
  private static double spreadVolatility(Object[][] model) {
    double[] eta = figures(model, "eta");
    double[] rates = figures(model, "jump_rate");
    LocalDate first = LocalDate.parse("2020-05-12");
    List<LocalDate> weeks = first.datesUntil(lastTrade("NGJ21"), Period.ofWeeks(1)).toList();
    double variance = 0;
    for (LocalDate week : weeks) {
      double[] loadings = new double[eta.length];
      double[] jumps = new double[rates.length];
      for (int month = 0; month < 12; month++) {
        double weight = month < 7 ? -1.0 / 7 : 1.0 / 5;
        LocalDate delivery = lastTrade("NG " + LEASE_START.plusMonths(month));
        double years = (delivery.toEpochDay() - week.toEpochDay()) / 365.0;
        // The scales start with June 2020.
        int column = 10 + month;
        for (int k = 0; k < eta.length; k++) {
          double decayed =
              entry(model, "chi", 0, k) * Math.exp(-entry(model, "decay", 0, k) * years);
          double scale =
              entry(model, "vol_scale", 0, column) * entry(model, "factor_scale", k, column);
          loadings[k] += weight * scale * (eta[k] + decayed);
        }
        for (int m = 0; m < rates.length; m++) {
          double size = entry(model, "jump_size", 0, m) * entry(model, "jump_scale", m, column);
          jumps[m] += weight * size * Math.exp(-entry(model, "jump_decay", 0, m) * years);
        }
      }
      for (int k = 0; k < eta.length * eta.length; k++) {
        int i = k / eta.length;
        int j = k % eta.length;
        variance += loadings[i] * entry(model, "correlation", i, j) * loadings[j];
      }
      for (int m = 0; m < rates.length; m++) {
        variance += rates[m] * jumps[m] * jumps[m];
      }
    }
    return Math.sqrt(variance / weeks.size());
  }

  /** A number under a key of a block, or 1 if it has no such key. */
  private static double entry(Object[][] block, String key, int row, int column) {
    int top = Arrays.stream(block).map(cells -> cells[0]).toList().indexOf(key);
    return top < 0 ? 1 : (Double) block[top + row][column + 1];
  }
}
