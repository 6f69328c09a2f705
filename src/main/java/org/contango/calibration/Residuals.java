package org.contango.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.contango.market.Valuation;
import org.contango.math.Cores;
import org.contango.math.DomainException;
import org.contango.math.Interrupts;
import org.jspecify.annotations.Nullable;

/** The weighted misses of the chosen quotes and their slopes, worked out on every core. */
final class Residuals {
  /** The step of a difference, as a share of the parameter's size; longer over a grid's noise. */
  private static final double STEP = 1e-5;

  private static final double COARSE_STEP = 2e-3;

  private final Candidates candidates;
  private final List<FreeParameter> parameters;
  private final List<Quote> quotes;
  private final int[] chosen;
  private final ToDoubleBiFunction<Quote, Valuation> miss;
  private final List<List<Integer>> groups;

  /**
   * The slopes of the residuals at one point.
   *
   * @param columns for each parameter, the slope of every residual; all 0 if it is refused
   * @param refused why no step either way could be priced, by the parameter's index
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Jacobian(double[][] columns, Map<Integer, String> refused) {}

  Residuals(
      Candidates candidates,
      List<FreeParameter> parameters,
      List<Quote> quotes,
      int[] chosen,
      ToDoubleBiFunction<Quote, Valuation> miss) {
    this.candidates = candidates;
    this.parameters = parameters;
    this.quotes = quotes;
    this.chosen = chosen;
    this.miss = miss;
    Map<Object, List<Integer>> byGroup =
        IntStream.range(0, chosen.length)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    row -> quote(row).group(), LinkedHashMap::new, Collectors.toList()));
    this.groups = List.copyOf(byGroup.values());
  }

  /** The residuals at these values, or null where the model or a pricer refuses them. */
  @Nullable Point at(double[] values) {
    try {
      return new Point(values);
    } catch (IllegalArgumentException refused) {
      return null;
    }
  }

  /** The residuals at values that are known to price. */
  Point from(double[] values) {
    return new Point(values);
  }

  double weight(int row) {
    return quote(row).weight();
  }

  static double requireFinite(double miss) {
    if (!Double.isFinite(miss)) {
      throw new DomainException("The model's miss of the quote is not a finite number.");
    }
    return miss;
  }

  private Quote quote(int row) {
    return quotes.get(chosen[row]);
  }

  private double residual(int row, Valuation valuation) {
    return requireFinite(Math.sqrt(weight(row)) * miss.applyAsDouble(quote(row), valuation));
  }

  /** One trial model, priced. */
  final class Point {
    private final double[] values;
    private final TrialMemo memo = new TrialMemo(null);
    private final Valuation[] valuations = new Valuation[chosen.length];
    private final double[] residuals = new double[chosen.length];
    private @Nullable Jacobian jacobian;

    private Point(double[] values) {
      this.values = values;
      IntFunction<Valuation> pricer = candidates.at(values, memo);
      Cores.each(
          groups.size(),
          group -> {
            for (int row : groups.get(group)) {
              Interrupts.check();
              valuations[row] = pricer.apply(chosen[row]);
              residuals[row] = residual(row, valuations[row]);
            }
          });
    }

    double[] values() {
      return values;
    }

    double[] residuals() {
      return residuals;
    }

    double sumOfSquares() {
      return Arrays.stream(residuals).map(residual -> residual * residual).sum();
    }

    boolean isCoarse() {
      return Arrays.stream(valuations).anyMatch(Valuation::isCoarse);
    }

    /** The step of the Jacobian's differences, which is also about their relative error. */
    double relativeStep() {
      return isCoarse() ? COARSE_STEP : STEP;
    }

    /** Worked out once, and shared with the caller. */
    Jacobian jacobian() {
      if (jacobian == null) {
        Comparator<Integer> response =
            Comparator.comparingDouble(row -> quote(row).responsiveness(valuations[row]));
        int[] probes =
            groups.stream().mapToInt(g -> g.stream().max(response).orElseThrow()).toArray();
        double share = relativeStep();
        double[][] columns = new double[values.length][];
        Map<Integer, String> refused = new ConcurrentSkipListMap<>();
        Cores.each(
            values.length,
            j -> {
              try {
                columns[j] = eitherWay(j, share * parameters.get(j).size(values[j]), probes);
              } catch (IllegalArgumentException refusal) {
                columns[j] = new double[chosen.length];
                refused.put(j, String.valueOf(refusal.getMessage()));
              }
            });
        jacobian = new Jacobian(columns, refused);
      }
      return jacobian;
    }

    private double[] eitherWay(int parameter, double step, int[] probes) {
      try {
        return slopes(parameter, step, probes);
      } catch (IllegalArgumentException upwards) {
        if (values[parameter] - step < parameters.get(parameter).least()) {
          throw upwards;
        }
        return slopes(parameter, -step, probes);
      }
    }

    /** A group whose most responsive quote does not move by one bit is not priced again. */
    private double[] slopes(int parameter, double step, int[] probes) {
      double[] moved = values.clone();
      moved[parameter] += step;
      double[] slopes = new double[chosen.length];
      IntFunction<Valuation> pricer = candidates.at(moved, new TrialMemo(memo));
      for (int g = 0; g < probes.length; g++) {
        Valuation probe = pricer.apply(chosen[probes[g]]);
        if (probe.value() == valuations[probes[g]].value()) {
          continue;
        }
        for (int row : groups.get(g)) {
          Interrupts.check();
          Valuation valuation = row == probes[g] ? probe : pricer.apply(chosen[row]);
          slopes[row] = (residual(row, valuation) - residuals[row]) / step;
        }
      }
      return slopes;
    }
  }
}
