package org.contango.engine.pide;

import java.util.ArrayList;
import java.util.List;
import org.contango.engine.mesh.StateBounds;
import org.contango.engine.mesh.StateEquation;
import org.contango.engine.mesh.StateEquation.Coefficients;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.pide.Layout.Span;
import org.contango.engine.pide.NodeDensity.Cluster;
import org.contango.math.Memo;

/**
 * What the meshes of all contracts share. An error at a node counts by the chance of reaching it,
 * so the nodes are dense where the state diffuses, and sparser where only a jump takes it.
 *
 * @param tolerance as a fraction of the price. No layer thinner than this can show in a value.
 */
record Layouts(StateEquation model, Problem problem, double tolerance, Memo memo) {
  /** The weights of the clusters of nodes. That for growth is per unit of variance. */
  private static final double DIFFUSION_WEIGHT = 1.5;

  private static final double JUMP_WEIGHT = 1.2;
  private static final double GROWTH_WEIGHT = 0.7;

  /** Values are smoother on the second axis, which takes this share of the nodes. */
  private static final double ACROSS_SHARE = 0.7;

  StateProcess process() {
    return model.process();
  }

  PricePath path() {
    return new PricePath(process(), memo);
  }

  double expiry() {
    return problem.ends().get(problem.ends().length() - 1);
  }

  boolean isPlane() {
    return process().axes() > 1;
  }

  Coefficients today() {
    return model.regimes().get(model.start().regime());
  }

  /** The second axis, with this much to spare at each end. */
  Span across(double[] growth, NodeDensity density, double spare) {
    if (!isPlane()) {
      return new Span(0, 0, 0, density);
    }
    StateBounds reach = reach(1, growth);
    double margin = Math.abs(model.start().acrossSlope()) * Math.max(spare, deviation() / 8);
    return new Span(
        reach.lowest() - margin, 0, reach.highest() + margin, density.mapped(0, 1, ACROSS_SHARE));
  }

  StateBounds reach(int axis, double[] growth) {
    StateBounds bounds = StateBounds.of(process(), axis, expiry(), growth, tolerance / 50);
    return new StateBounds(
        Math.min(bounds.lowest(), -tolerance), Math.max(bounds.highest(), tolerance));
  }

  /** The diffusion's deviation by the expiry, on the first axis and in today's regime. */
  double deviation() {
    return Math.max(deviation(0, model.start().regime()), tolerance);
  }

  double deviation(int axis, int regime) {
    return Math.sqrt(
        Math.max(process().transition(regime, expiry()).covariance().get(axis, axis), 0));
  }

  /** The same with the jumps. */
  double spread(int axis) {
    return process().deviation(axis, expiry());
  }

  /**
   * The least distance on an axis over which a value may change much. A factor that does not
   * diffuse itself is smoothed by one that does.
   */
  double smoothness(int axis) {
    double spread = spread(axis);
    double other = isPlane() ? Math.min(deviation(1 - axis, 0), spread) / 3 : 0;
    return Math.max(Math.max(spread / 20, other), tolerance);
  }

  /** The density that follows the state, on a mesh that has moved by this shift at the expiry. */
  NodeDensity paths(int axis, double shift) {
    List<Cluster> clusters = new ArrayList<>();
    if (axis >= process().axes()) {
      return new NodeDensity(clusters);
    }
    int regimes = model.regimes().size();
    double spread = spread(axis);
    double chance = 0;
    double size = 0;
    for (int regime = 0; regime < regimes; regime++) {
      double width = 2 * Math.max(deviation(axis, regime), smoothness(axis));
      double end = shift + process().transition(regime, expiry()).drift().get(axis, 0);
      clusters.add(new Cluster(0, width, DIFFUSION_WEIGHT / 2 / regimes));
      clusters.add(new Cluster(end, width, DIFFUSION_WEIGHT / 2 / regimes));
      double rate = 0;
      for (StateEquation.Jump jump : model.regimes().get(regime).jumps()) {
        rate += jump.meanSquare(axis) > 0 ? jump.rate() : 0;
        size = Math.max(size, Math.sqrt(jump.meanSquare(axis)));
      }
      chance = Math.max(chance, -Math.expm1(-rate * expiry()));
    }
    // Over a wide range the price's own exponential needs nodes, most of all where it is high.
    double variance = spread * spread;
    clusters.add(new Cluster(shift + variance / 2, 2 * spread + 1, GROWTH_WEIGHT * variance));
    if (chance > 0) {
      double width = 2 * Math.max(size, spread);
      clusters.add(new Cluster(shift / 2, width, JUMP_WEIGHT * Math.pow(chance, 0.25)));
    }
    return new NodeDensity(clusters);
  }

  /** The value at the spot may change much within this time, besides what reversion does to it. */
  TimeSteps steps(double soon) {
    double speed = process().speed();
    double today = Math.min(Math.min(soon, expiry() / 2), 0.5 / speed);
    return TimeSteps.of(
        problem.ends(),
        new TimeSteps.Scales(speed, model.eventRate(), Math.max(today, 1e-7 * expiry())));
  }
}
