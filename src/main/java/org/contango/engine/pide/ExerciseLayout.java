package org.contango.engine.pide;

import org.contango.engine.mesh.StateBounds;
import org.contango.engine.mesh.StateEquation;
import org.contango.engine.pide.Layout.Span;
import org.contango.engine.pide.NodeDensity.Cluster;
import org.contango.engine.pide.Problem.Exercise;

/**
 * The mesh for early exercise. It has further nodes at today's spot, and short steps at today, in
 * case an exercise boundary is close.
 *
 * @param focus the width of that cluster of nodes
 * @param soon the time over which the value at the spot may first change much
 */
record ExerciseLayout(Layouts common, int sign, double focus, double soon) {
  private static final double SPOT_WEIGHT = 0.3;
  private static final double MARGIN_WEIGHT = 1.2;

  /** The order of the slopes that must be right, as in the accuracy. */
  static ExerciseLayout of(Layouts common, Exercise option, int derivatives) {
    StateEquation.Coefficients today = common.today();
    double first = option.ends().get(0);
    double step = 0.02 * Math.min(first, 1 / common.process().speed());
    double drift = Math.abs(common.path().frame(0, step).velocity() + today.drift());
    // Beside a boundary the value curves within this layer, which the price drifts across so soon.
    double diffusing = today.covariance().get(0, 0) / (2 * drift + Double.MIN_NORMAL);
    double layer = Math.max(Math.min(common.deviation(), diffusing), common.tolerance());
    double crossing = 2 * layer / drift;
    // A boundary that is a cell from where it should be costs the square of that over the layer.
    double focus = 20 * Math.sqrt(common.tolerance() * layer);
    int sign = option.type().sign();
    if (common.isPlane() || !option.american()) {
      return new ExerciseLayout(
          common,
          sign,
          Math.max(Math.max(focus, layer), common.smoothness(0) / 2),
          Double.POSITIVE_INFINITY);
    }
    // Gamma jumps at the boundary, which can move far faster than the price.
    return derivatives == 0
        ? new ExerciseLayout(common, sign, focus, crossing)
        : new ExerciseLayout(
            common, sign, Math.min(focus, layer / 500), Math.min(crossing, first) / 100);
  }

  /** Today's values are wanted this far from the spot. */
  Layout layout(double margin) {
    double[] growth = common.process().growth(sign);
    StateBounds reach = common.reach(0, growth);
    NodeDensity paths = common.paths(0, 0);
    NodeDensity density = paths.with(new Cluster(0, focus, SPOT_WEIGHT));
    if (margin > 0) {
      density = density.with(new Cluster(0, margin / 2, MARGIN_WEIGHT));
    }
    double spare = margin + focus;
    return new Layout(
        new Span(reach.lowest() - spare, 0, reach.highest() + spare, density),
        common.across(growth, common.paths(1, 0), focus),
        paths,
        common.model().regimes().size(),
        common.steps(soon));
  }
}
