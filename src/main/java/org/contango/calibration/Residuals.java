package org.contango.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.contango.market.Valuation;
import org.contango.math.Cores;
import org.contango.math.Interrupts;
import org.jspecify.annotations.Nullable;

/** The weighted misses of the chosen quotes and their slopes, worked out on every core. */
final class Residuals {
  private final Candidates candidates;
  private final List<FreeParameter> unknowns;
  private final List<Quote> quotes;
  private final int[] chosen;
  private final ToDoubleBiFunction<Quote, Valuation> miss;
  private final List<List<Integer>> groups;

  Residuals(
      Candidates candidates,
      List<FreeParameter> unknowns,
      List<Quote> quotes,
      int[] chosen,
      ToDoubleBiFunction<Quote, Valuation> miss) {
    this.candidates = candidates;
    this.unknowns = unknowns;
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

  private Quote quote(int row) {
    return quotes.get(chosen[row]);
  }

  private double residual(int row, Valuation valuation) {
    return Math.sqrt(quote(row).weight()) * miss.applyAsDouble(quote(row), valuation);
  }

  /** One trial model, priced. */
  final class Point {
    private final double[] values;
    private final TrialMemo memo = new TrialMemo(null);
    private final Valuation[] valuations = new Valuation[chosen.length];
    private final double[] residuals = new double[chosen.length];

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

    double norm() {
      return Math.sqrt(Arrays.stream(residuals).map(residual -> residual * residual).sum());
    }

    boolean isCoarse() {
      return Arrays.stream(valuations).anyMatch(Valuation::isCoarse);
    }

    /** For each unknown, the slope of every residual. */
    double[][] slopes() {
      boolean coarse = isCoarse();
      Comparator<Integer> response =
          Comparator.comparingDouble(row -> quote(row).responsiveness(valuations[row]));
      int[] probes =
          groups.stream().mapToInt(g -> g.stream().max(response).orElseThrow()).toArray();
      double[][] slopes = new double[values.length][];
      Cores.each(
          values.length,
          j -> {
            double step = (coarse ? 2e-3 : 1e-5) * unknowns.get(j).size(values[j]);
            slopes[j] = eitherWay(j, step, probes);
          });
      return slopes;
    }

    private double[] eitherWay(int unknown, double step, int[] probes) {
      double[] slopes = slopes(unknown, step, probes);
      if (slopes == null) {
        slopes = slopes(unknown, -step, probes);
      }
      return slopes == null ? new double[chosen.length] : slopes;
    }

    /** A group whose most responsive quote does not move by one bit is not priced again. */
    private double @Nullable [] slopes(int unknown, double step, int[] probes) {
      double[] moved = values.clone();
      moved[unknown] += step;
      double[] slopes = new double[chosen.length];
      try {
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
      } catch (IllegalArgumentException refused) {
        return null;
      }
      return slopes;
    }
  }
}
