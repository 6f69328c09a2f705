package org.contango.estimation;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.contango.estimation.FuturesHistory.FuturePrice;
import org.contango.math.DomainException;

/**
 * The log returns of the nearest futures between consecutive dates. Each is against the contract's
 * own earlier price, so a roll is no return.
 */
final class CurveReturns {
  private final List<Step> steps = new ArrayList<>();
  private final double[] maturities;

  /**
   * The returns of the contracts nearest on a step's later date.
   *
   * @param returns each over the root of the step's years
   * @param maturityOf for each return, the index of the time from mid-step to its last trade
   * @param months each one's delivery month, counted from January of the year 0
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Step(double years, double[] returns, int[] maturityOf, int[] months) {
    /**
     * The weights of the winter-summer spread: the mean of November to March less that of April to
     * October, from the nearest April. All are 0 where one of those months is missing.
     */
    double[] spreadWeights() {
      double[] weights = new double[months.length];
      int april = 0;
      while (april < months.length && months[april] % 12 != Month.APRIL.getValue() - 1) {
        april++;
      }
      if (april + 11 < months.length && months[april + 11] == months[april] + 11) {
        Arrays.fill(weights, april, april + 7, -1.0 / 7);
        Arrays.fill(weights, april + 7, april + 12, 1.0 / 5);
      }
      return weights;
    }
  }

  CurveReturns(FuturesHistory history, int contracts) {
    List<LocalDate> dates = history.dates();
    for (int t = 1; t < dates.size(); t++) {
      add(history, dates.get(t - 1), dates.get(t), contracts);
    }
    PriceSeries.requireSteps(steps.size(), 0);
    int[] halfDays =
        steps.stream().flatMapToInt(s -> Arrays.stream(s.maturityOf)).distinct().sorted().toArray();
    for (Step step : steps) {
      Arrays.setAll(step.maturityOf, i -> Arrays.binarySearch(halfDays, step.maturityOf[i]));
    }
    maturities =
        Arrays.stream(halfDays).mapToDouble(h -> h / (2 * PriceSeries.DAYS_A_YEAR)).toArray();
    if (volatility() == 0) {
      throw new DomainException("history has no volatility: no contract's price ever changes.");
    }
  }

  List<Step> steps() {
    return steps;
  }

  /** The distinct times to the last trade, in years. Not a copy. */
  double[] maturities() {
    return maturities;
  }

  /** The most contracts in one step. */
  int width() {
    return steps.stream().mapToInt(step -> step.returns.length).max().orElseThrow();
  }

  /** The root mean square of all the returns. */
  double volatility() {
    return Math.sqrt(
        steps.stream()
            .flatMapToDouble(step -> Arrays.stream(step.returns))
            .map(value -> value * value)
            .average()
            .orElseThrow());
  }

  private void add(FuturesHistory history, LocalDate from, LocalDate to, int contracts) {
    Map<YearMonth, Double> earlier = new HashMap<>();
    history.nearest(from, Integer.MAX_VALUE).forEach(f -> earlier.put(f.delivery(), f.price()));
    List<FuturePrice> futures =
        history.nearest(to, contracts).stream()
            .filter(future -> earlier.containsKey(future.delivery()))
            .toList();
    double years = PriceSeries.years(from, to);
    long middle = from.toEpochDay() + to.toEpochDay();
    if (!futures.isEmpty()) {
      steps.add(
          new Step(
              years,
              futures.stream()
                  .mapToDouble(f -> f.price() / earlier.getOrDefault(f.delivery(), Double.NaN))
                  .map(growth -> Math.log(growth) / Math.sqrt(years))
                  .toArray(),
              futures.stream()
                  .mapToInt(f -> (int) (2 * f.lastTrade().toEpochDay() - middle))
                  .toArray(),
              futures.stream()
                  .mapToInt(f -> 12 * f.delivery().getYear() + f.delivery().getMonthValue() - 1)
                  .toArray()));
    }
  }
}
