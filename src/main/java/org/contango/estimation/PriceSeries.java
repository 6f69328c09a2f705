package org.contango.estimation;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import org.contango.math.DomainException;
import org.contango.math.Require;

/** One price on each of some dates. Step t runs from date t to date t + 1. */
public final class PriceSeries {
  static final double DAYS_A_YEAR = 365;

  /** A volatility below this share of the whole series' has collapsed onto repeated prices. */
  private static final double COLLAPSED = 0.02;

  private static final int FEWEST_STEPS = 10;

  private final List<LocalDate> dates;
  private final double[] centred;
  private final double centre;
  private final double[] lengths;
  private final int[] lengthOf;
  private final double volatility;

  /** The prices must be above 0, and not all the same. */
  public PriceSeries(NavigableMap<LocalDate, Double> prices) {
    requireSteps(prices.size() - 1, 0);
    dates = List.copyOf(prices.keySet());
    double[] logs =
        prices.values().stream().mapToDouble(p -> Math.log(Require.positive("price", p))).toArray();
    centre = Arrays.stream(logs).average().orElseThrow();
    centred = Arrays.stream(logs).map(log -> log - centre).toArray();
    double[] years = new double[logs.length - 1];
    Arrays.setAll(years, t -> years(dates.get(t), dates.get(t + 1)));
    lengths = Arrays.stream(years).distinct().sorted().toArray();
    lengthOf = Arrays.stream(years).mapToInt(dt -> Arrays.binarySearch(lengths, dt)).toArray();
    double drift = (logs[years.length] - logs[0]) / Arrays.stream(years).sum();
    double squares = 0;
    for (int t = 0; t < years.length; t++) {
      squares += Math.pow(logs[t + 1] - logs[t] - drift * years[t], 2) / years[t];
    }
    volatility = Math.sqrt(squares / years.length);
    if (volatility < 1e-9) {
      throw new DomainException("history has no volatility: its price never changes its trend.");
    }
  }

  public List<LocalDate> dates() {
    return dates;
  }

  static double years(LocalDate from, LocalDate to) {
    return (to.toEpochDay() - from.toEpochDay()) / DAYS_A_YEAR;
  }

  /** Refuses a history too short for so many numbers. */
  static void requireSteps(int steps, int numbers) {
    int needed = Math.max(FEWEST_STEPS, 3 * numbers);
    if (steps < needed) {
      throw new DomainException(
          "history has usable prices on %s dates, but this model needs at least %s."
              .formatted(Math.max(steps + 1, 0), needed + 1));
    }
  }

  int steps() {
    return lengthOf.length;
  }

  /** The mean log price. */
  double centre() {
    return centre;
  }

  /** Each date's log price less the centre. Not a copy. */
  double[] centred() {
    return centred;
  }

  /** The distinct lengths of the steps, in years, which are few. Not a copy. */
  double[] lengths() {
    return lengths;
  }

  /** For each step, the index of its length. Not a copy. */
  int[] lengthOf() {
    return lengthOf;
  }

  /** The volatility of geometric Brownian motion through these prices. */
  double volatility() {
    return volatility;
  }

  /** Where a price repeats, the likelihood rises without bound as a volatility falls to 0. */
  boolean isCollapsed(double sigma) {
    return sigma < COLLAPSED * volatility;
  }
}
