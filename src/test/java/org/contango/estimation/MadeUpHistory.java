package org.contango.estimation;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.contango.estimation.FuturesHistory.FuturePrice;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.Listings;
import org.contango.math.Draws;

/** Seeded simulations of known models, which share no code with the likelihoods. */
public final class MadeUpHistory {
  private final List<LocalDate> dates;
  private final Draws draws;

  /** A price path, and the regime on each date, counted from 0. */
  public record RegimePath(NavigableMap<LocalDate, Double> prices, List<Integer> regimes) {}

  private MadeUpHistory(List<LocalDate> dates, long seed) {
    this.dates = dates;
    this.draws = new Draws(seed);
  }

  /** So many weekdays from a date. */
  public static MadeUpHistory daily(String first, int count, long seed) {
    return new MadeUpHistory(
        Stream.iterate(LocalDate.parse(first), date -> date.plusDays(1))
            .filter(date -> date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
            .limit(count)
            .toList(),
        seed);
  }

  public static MadeUpHistory weekly(String first, int count, long seed) {
    return new MadeUpHistory(
        Stream.iterate(LocalDate.parse(first), date -> date.plusWeeks(1)).limit(count).toList(),
        seed);
  }

  /** The log price reverts to that of the level. A regime is left for a neighbour, at its rate. */
  public RegimePath regimes(double kappa, double level, double[] sigma, double[] leaving) {
    RegimePath path = new RegimePath(new TreeMap<>(), new ArrayList<>());
    double x = 0;
    int regime = 0;
    for (int t = 0; t < dates.size(); t++) {
      double left = years(t);
      while ((left -= draws.exponential() / leaving[regime]) > 0) {
        boolean up = regime == 0 || (regime < sigma.length - 1 && draws.uniform() < 0.5);
        regime += up ? 1 : -1;
      }
      x = reverted(x, kappa, sigma[regime], years(t), draws.normal());
      path.prices.put(dates.get(t), level * Math.exp(x));
      path.regimes.add(regime);
    }
    return path;
  }

  /** Normal jumps that decay from the instant they arrive, about a level of 3 times a season. */
  public NavigableMap<LocalDate, Double> jumps(
      double kappa, double sigma, double rate, double mean, double deviation, double season) {
    NavigableMap<LocalDate, Double> prices = new TreeMap<>();
    double x = 0;
    for (int t = 0; t < dates.size(); t++) {
      x = reverted(x, kappa, sigma, years(t), draws.normal());
      double left = years(t);
      while ((left -= draws.exponential() / rate) > 0) {
        x += (mean + deviation * draws.normal()) * Math.exp(-kappa * left);
      }
      double turn = 2 * Math.PI * dates.get(t).toEpochDay() / 365.25;
      prices.put(dates.get(t), 3 * Math.exp(x + season * Math.cos(turn)));
    }
    return prices;
  }

  /**
   * Schwartz and Smith's futures at fixed maturities, with kappa 1.5, volatilities of 30% and 15%,
   * correlation 0.3, lambda 0.1, drifts of 2% (real) and 1%, and noise of 0.5%.
   */
  public NavigableMap<LocalDate, double[]> twoFactors(double... maturities) {
    NavigableMap<LocalDate, double[]> prices = new TreeMap<>();
    double chi = 0;
    double xi = Math.log(60);
    for (int t = 0; t < dates.size(); t++) {
      double shock = draws.normal();
      chi = reverted(chi, 1.5, 0.3, years(t), shock);
      double other = 0.3 * shock + Math.sqrt(1 - 0.09) * draws.normal();
      xi += 0.02 * years(t) + 0.15 * Math.sqrt(years(t)) * other;
      double[] row = new double[maturities.length];
      for (int i = 0; i < row.length; i++) {
        double time = maturities[i];
        double kept = Math.exp(-1.5 * time);
        double variance = 0.09 * (1 - kept * kept) / 3 + 0.0225 * time + 0.027 * (1 - kept) / 1.5;
        double mean = xi + chi * kept + 0.01 * time - 0.1 * (1 - kept) / 1.5;
        row[i] = Math.exp(mean + variance / 2 + 0.005 * draws.normal());
      }
      prices.put(dates.get(t), row);
    }
    return prices;
  }

  /**
   * Gas futures on the exchange's calendar, dearer in winter, with eta 15%, chi 40% decaying at
   * 1.5, correlation 0.3, noise of 2%, and a winter-summer factor of this volatility.
   */
  public NavigableMap<LocalDate, List<FuturePrice>> gasCurves(int contracts, double season) {
    NavigableMap<LocalDate, List<FuturePrice>> curves = new TreeMap<>();
    Map<YearMonth, Double> prices = new HashMap<>();
    ToDoubleFunction<YearMonth> winter = m -> Math.cos(Math.PI * (m.getMonthValue() - 2) / 6);
    double level = 3;
    for (int t = 0; t < dates.size(); t++) {
      LocalDate date = dates.get(t);
      double[] shocks = {draws.normal(), draws.normal(), draws.normal()};
      double fast = 0.3 * shocks[0] + Math.sqrt(1 - 0.09) * shocks[1];
      level *= Math.exp(0.15 * shocks[0] * Math.sqrt(years(t)));
      YearMonth front = Listings.STANDARD.front("NG", date).orElseThrow().month();
      List<FuturePrice> curve = new ArrayList<>();
      for (int n = 0; n < contracts; n++) {
        YearMonth month = front.plusMonths(n);
        LocalDate lastTrade = Listings.STANDARD.lastTrade(new ContractMonth("NG", month));
        double time = (lastTrade.toEpochDay() - date.toEpochDay()) / 365.0 + years(t) / 2;
        double move =
            0.15 * shocks[0]
                + 0.4 * Math.exp(-1.5 * time) * fast
                + season * winter.applyAsDouble(month) * shocks[2]
                + 0.02 * draws.normal();
        double price =
            prices.containsKey(month)
                ? prices.get(month) * Math.exp(move * Math.sqrt(years(t)))
                : level * Math.exp(0.12 * winter.applyAsDouble(month));
        prices.put(month, price);
        curve.add(new FuturePrice(month, lastTrade, price));
      }
      curves.put(date, curve);
    }
    return curves;
  }

  /** The cells of a table with this header, and a row for each date. */
  public static Object[][] table(String header, Map<LocalDate, ?> prices) {
    List<Object[]> rows = new ArrayList<>();
    rows.add(Stream.of(header.split(" ")).toArray());
    prices.forEach(
        (date, row) -> rows.add(Stream.concat(Stream.of(date.toString()), cells(row)).toArray()));
    return rows.toArray(Object[][]::new);
  }

  private static Stream<?> cells(Object row) {
    if (row instanceof List<?> curve) {
      return curve.stream().map(future -> ((FuturePrice) future).price());
    }
    return row instanceof double[] prices ? Arrays.stream(prices).boxed() : Stream.of(row);
  }

  private double years(int t) {
    return t == 0 ? 0 : (dates.get(t).toEpochDay() - dates.get(t - 1).toEpochDay()) / 365.0;
  }

  private static double reverted(double x, double kappa, double sigma, double years, double shock) {
    double kept = Math.exp(-kappa * years);
    return x * kept
        + sigma * shock * Math.sqrt(kappa == 0 ? years : (1 - kept * kept) / (2 * kappa));
  }
}
