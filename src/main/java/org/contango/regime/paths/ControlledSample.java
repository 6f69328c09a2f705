package org.contango.regime.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.contango.math.Interrupts;
import org.contango.math.Memo;
import org.contango.math.linear.Elementwise;
import org.contango.math.linear.Vectors;

/**
 * The moves along some simulated paths, with control variates: each entry of a move, and whether
 * the path ends in each regime. {@link MeanMove} gives their exact means. The sample depends on
 * neither the spot nor the strike.
 */
final class ControlledSample implements Memo.Product {
  /** A control that varies by less than this share of its size is constant, or repeats others. */
  private static final double DEPENDENT = 1e-7;

  /** A sample whose mean of a control is out by more standard errors has missed some rare paths. */
  private static final double MOST_DEVIATIONS = 5;

  /** One path, as a rule's visitor is given it. */
  @SuppressWarnings("ArrayRecordComponent")
  record Path(int group, double weight, int finalRegime, double[] move) {}

  final List<Path> paths = new ArrayList<>();

  /** The probability of the paths that are drawn. */
  final double weight;

  /** By control and drawn path. Each control has the sum 0, and they are orthonormal. */
  final List<double[]> controls = new ArrayList<>();

  /** The exact mean of each of those. */
  final double[] means;

  private boolean representative = true;

  private ControlledSample(SimulatedPaths rule) {
    LinearModel model = rule.model();
    rule.visit(
        new GaussianMove(model.components()).rest(),
        (group, share, regime, move) -> paths.add(new Path(group, share, regime, move.clone())));
    List<Path> drawn = paths.stream().filter(path -> path.group == SimulatedPaths.DRAWN).toList();
    weight = drawn.get(0).weight;
    double[] exact = MeanMove.of(model, rule.time());
    means = new double[exact.length];
    for (int k = 0; k < exact.length && weight > 0; k++) {
      Interrupts.check();
      for (Path quiet : paths.subList(0, paths.size() - drawn.size())) {
        exact[k] -= quiet.weight * control(quiet, k);
      }
      int index = k;
      add(drawn.stream().mapToDouble(path -> control(path, index)).toArray(), exact[k] / weight);
    }
  }

  static ControlledSample of(SimulatedPaths rule, Memo memo) {
    return memo.get(new Recipe(rule));
  }

  private static double control(Path path, int index) {
    int regime = index - path.move.length;
    return regime < 0 ? path.move[index] : regime == path.finalRegime ? 1 : 0;
  }

  /** Adds what is new in a control, by Gram and Schmidt's method. */
  private void add(double[] values, double exactMean) {
    int count = values.length;
    // The exact means are good to a share of the largest of them, which is about 1 or more.
    double least = DEPENDENT * Math.sqrt(count / (weight * weight) + Vectors.dot(values, values));
    double average = Arrays.stream(values).sum() / count;
    Elementwise.add(values, -average, count);
    double mean = exactMean - average;
    for (int k = 0; k < controls.size(); k++) {
      double share = Vectors.dot(values, controls.get(k));
      Elementwise.add(values, -share, controls.get(k), count);
      mean -= share * means[k];
    }
    double norm = Math.sqrt(Vectors.dot(values, values));
    representative &= Math.abs(mean) * count <= MOST_DEVIATIONS * Math.max(norm, least);
    if (norm > least) {
      means[controls.size()] = mean / norm;
      Arrays.setAll(values, path -> values[path] / norm);
      controls.add(values);
    }
  }

  /** Whether the controls' averages are as near their exact means as their scatter suggests. */
  boolean isRepresentative() {
    return representative;
  }

  @Override
  public long bytes() {
    return 1000 + paths.size() * (56 + 8L * (paths.get(0).move.length + controls.size()));
  }

  private record Recipe(SimulatedPaths rule) implements Memo.Recipe<ControlledSample> {
    @Override
    public ControlledSample make(Memo memo) {
      return new ControlledSample(rule);
    }
  }
}
