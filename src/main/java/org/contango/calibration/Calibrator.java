package org.contango.calibration;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.contango.market.Valuation;
import org.contango.math.DomainException;
import org.contango.math.Draws;
import org.contango.math.Interrupts;

/** Fits the parameters of a model to quotes. The outcome does not depend on the number of cores. */
public final class Calibrator {
  /** A fit that took no more valuations than this is cheap enough to try from other starts. */
  private static final int CHEAP = 40_000;

  private static final int USUAL_RESTARTS = 4;

  /** Another start's fit is taken only if its error is below this share, so that fits stay put. */
  private static final double BETTER = 0.9;

  private final Candidates candidates;
  private final List<FreeParameter> parameters;
  private final List<Quote> quotes;
  private final Effort effort;
  private final Map<Integer, String> leftOut = new TreeMap<>();
  private int steps;

  /**
   * How to search.
   *
   * @param maxSteps from each start
   * @param restarts how many other starts to try; if empty, a few where the fit is cheap and not
   *     anchored
   * @param anchor the weight of the penalty that holds the parameters near their starting values
   * @param progress hears the root-mean-square error after each step
   */
  public record Effort(
      int maxSteps, OptionalInt restarts, double anchor, DoubleConsumer progress) {}

  private Calibrator(
      Candidates candidates, List<FreeParameter> parameters, List<Quote> quotes, Effort effort) {
    this.candidates = candidates;
    this.parameters = parameters;
    this.quotes = quotes;
    this.effort = effort;
  }

  /** The best fit that this effort finds from the parameters' starting values. */
  public static Fit fit(
      Candidates candidates, List<FreeParameter> parameters, List<Quote> quotes, Effort effort) {
    return new Calibrator(candidates, parameters, quotes, effort).fit();
  }

  private Fit fit() {
    double[] values = parameters.stream().mapToDouble(FreeParameter::start).toArray();
    IntFunction<Valuation> start = candidates.at(values, new TrialMemo(null));
    screen(i -> Residuals.requireFinite(quotes.get(i).miss(start.apply(i))));
    // A premium's bounds rest on the forward. If that is being fitted, find it before judging them.
    if (movesAPremiumsForward(values, start)) {
      values = search(values, Quote::roughMiss).best().values();
    }
    IntFunction<Valuation> near = candidates.at(values, new TrialMemo(null));
    screen(i -> quotes.get(i).market(near.apply(i)));
    BoundedLeastSquares run = search(values, Quote::miss);
    values = run.best().values();
    List<Fit.Miss> misses = misses(values);
    return new Fit(
        ImmutableDoubleArray.copyOf(values),
        run.ending(),
        steps,
        misses,
        leftOut,
        IntStream.range(0, values.length).filter(run::isIdle).boxed().toList(),
        run.immovable(),
        () -> StandardErrors.at(run.best()));
  }

  /** The run from these values, or a clearly better one from a start around the first. */
  private BoundedLeastSquares search(double[] from, ToDoubleBiFunction<Quote, Valuation> miss) {
    Residuals residuals = new Residuals(candidates, parameters, quotes, used(), miss);
    Residuals.Point first = residuals.from(from);
    Anchor anchor = Anchor.of(effort.anchor(), parameters, residuals, first);
    BoundedLeastSquares best = descend(residuals, anchor, first);
    long valuations = (long) best.steps() * used().length * (from.length + 1);
    boolean cheap =
        valuations <= CHEAP && !best.best().isCoarse() && best.ending() != Fit.Ending.OUT_OF_STEPS;
    int restarts = effort.restarts().orElse(cheap && effort.anchor() == 0 ? USUAL_RESTARTS : 0);
    Draws draws = new Draws(1);
    for (int restart = 0; restart < restarts && !best.isExact(); restart++) {
      Residuals.Point start =
          residuals.at(
              parameters.stream().mapToDouble(p -> p.scattered(2 * draws.uniform() - 1)).toArray());
      BoundedLeastSquares other = start == null ? best : descend(residuals, anchor, start);
      best = other.norm() < BETTER * best.norm() ? other : best;
    }
    return best;
  }

  private BoundedLeastSquares descend(Residuals residuals, Anchor anchor, Residuals.Point start) {
    BoundedLeastSquares run =
        new BoundedLeastSquares(residuals, anchor, start, parameters, effort.progress());
    run.run(effort.maxSteps());
    steps += run.steps();
    return run;
  }

  private boolean movesAPremiumsForward(double[] values, IntFunction<Valuation> start) {
    int[] premiums =
        Arrays.stream(used())
            .filter(i -> quotes.get(i).option() != null && !quotes.get(i).isVolatility())
            .toArray();
    double[] moved = new double[values.length];
    Arrays.setAll(moved, j -> parameters.get(j).towards(values[j], values[j] + 1e-3 / (j + 1)));
    try {
      IntFunction<Valuation> other = candidates.at(moved, new TrialMemo(null));
      return Arrays.stream(premiums)
          .anyMatch(i -> Math.abs(forward(other.apply(i)) / forward(start.apply(i)) - 1) > 1e-9);
    } catch (IllegalArgumentException refused) {
      return premiums.length > 0;
    }
  }

  private static double forward(Valuation valuation) {
    return valuation.forward().orElseThrow().price();
  }

  private List<Fit.Miss> misses(double[] values) {
    IntFunction<Valuation> pricer = candidates.at(values, new TrialMemo(null));
    List<Fit.Miss> misses = new ArrayList<>();
    screen(
        i -> {
          Quote quote = quotes.get(i);
          Valuation model = pricer.apply(i);
          misses.add(
              new Fit.Miss(i, quote.option() != null, quote.market(model), quote.fitted(model)));
        });
    misses.sort(Comparator.comparingDouble(miss -> -Math.abs(miss.error())));
    return misses;
  }

  /** Leaves out each quote that the check refuses. */
  private void screen(IntConsumer check) {
    for (int i : used()) {
      Interrupts.check();
      try {
        check.accept(i);
      } catch (IllegalArgumentException refused) {
        leftOut.put(i, String.valueOf(refused.getMessage()));
      }
    }
    if (leftOut.size() == quotes.size()) {
      throw new DomainException("No quote can be used. For the first, " + leftOut.get(0));
    }
  }

  private int[] used() {
    return IntStream.range(0, quotes.size()).filter(i -> !leftOut.containsKey(i)).toArray();
  }
}
