package org.contango.engine.pide;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.contango.contract.OptionType;
import org.contango.engine.mesh.StateBounds;
import org.contango.engine.mesh.StateEquation.Coefficients;
import org.contango.engine.pide.Layout.Span;
import org.contango.engine.pide.NodeDensity.Cluster;
import org.contango.engine.pide.Problem.Knockout;

/**
 * The mesh for a barrier. Its first coordinate is the log price, as a {@link PricePath} gives it,
 * and it has further nodes in the layer beside the barrier.
 */
record BarrierLayout(Layouts common, Knockout option, PricePath path, double level) {
  private static final double BARRIER_WEIGHT = 0.7;

  /** The share of a period over which the path is sampled at its start and near its end. */
  private static final double BRIEF = 1e-3;

  static Layout of(Layouts common, Knockout option) {
    PricePath path = common.path();
    return new BarrierLayout(
            common, option, path, path.coordinate(option.terms().barrier().level()))
        .layout();
  }

  private Layout layout() {
    boolean grows = option.terms().type() == OptionType.CALL && option.side() < 0;
    double[] growth = grows ? common.process().growth(1) : new double[common.process().axes()];
    double end = path.shift(common.expiry());
    double layer = layer();
    NodeDensity paths = common.paths(0, end);
    StateBounds reach = common.reach(0, growth);
    DoubleSummaryStatistics shifts = shifts();
    // The shifts are samples of a smooth path, which may pass them a little.
    double spare = 0.1 * (shifts.getMax() - shifts.getMin()) + layer;
    double lowest = Math.min(reach.lowest() + shifts.getMin(), level) - spare;
    double highest = Math.max(reach.highest() + shifts.getMax(), level) + spare;
    Span along =
        new Span(
            option.continuous() && option.side() < 0 ? level : lowest,
            level,
            option.continuous() && option.side() > 0 ? level : highest,
            paths.with(new Cluster(level, layer, BARRIER_WEIGHT)));
    return new Layout(
        along,
        common.across(growth, across(level - end), 0),
        paths,
        common.model().regimes().size(),
        common.steps(Double.POSITIVE_INFINITY));
  }

  private double length(int period) {
    return option.ends().get(period) - option.start(period);
  }

  private IntStream periods() {
    return IntStream.range(0, option.ends().length());
  }

  private DoubleSummaryStatistics shifts() {
    DoubleSummaryStatistics shifts = new DoubleSummaryStatistics();
    shifts.accept(0);
    for (int period = 0; period < option.ends().length(); period++) {
      shifts.accept(path.shift(option.ends().get(period)));
      for (double share = 0.7; option.continuous() && share > BRIEF / 10; share /= 2) {
        shifts.accept(path.shift(option.start(period) + share * length(period)));
      }
    }
    return shifts;
  }

  /** The distance from the barrier within which the value climbs from the rebate. */
  private double layer() {
    double layer =
        IntStream.range(0, common.model().regimes().size())
            .mapToDouble(regime -> option.continuous() ? steadyLayer(regime) : stepLayer(regime))
            .min()
            .orElseThrow();
    return Math.max(layer, common.tolerance());
  }

  /** The diffusion between two dates. */
  private double stepLayer(int regime) {
    double gap = periods().mapToDouble(this::length).min().orElseThrow();
    return Math.sqrt(Math.max(common.process().transition(regime, gap).covariance().get(0, 0), 0));
  }

  /** Where the diffusion balances the drift, or the chance of a jump. */
  private double steadyLayer(int regime) {
    Coefficients own = common.model().regimes().get(regime);
    double pace =
        periods()
            .mapToDouble(period -> Math.max(pace(own, period, 0), pace(own, period, 0.9)))
            .max()
            .orElseThrow();
    if (common.isPlane()) {
      pace += Math.abs(own.reversion().get(0, 1)) * 2 * common.spread(1);
    }
    double variance = own.covariance().get(0, 0);
    double steady =
        Math.min(
            variance / (pace + Double.MIN_NORMAL),
            Math.sqrt(variance / (common.model().eventRate() + Double.MIN_NORMAL)));
    return Math.min(common.deviation(0, regime) / 2, steady);
  }

  /** How fast a state on the barrier drifts, at this share of a period. */
  private double pace(Coefficients own, int period, double share) {
    Rule.Frame frame =
        path.frame(option.start(period) + share * length(period), BRIEF * length(period));
    double reverting = own.reversion().get(0, 0) * (level - frame.shift());
    return Math.abs(own.drift() + frame.velocity() - reverting);
  }

  /**
   * Where a fast factor holds the price close to the second axis, a barrier is felt on that axis
   * too: within the fast factor's deviation of where the price is pulled onto it.
   */
  private NodeDensity across(double distance) {
    NodeDensity paths = common.paths(1, 0);
    Coefficients today = common.today();
    double speed = today.reversion().get(0, 0);
    double pull = common.isPlane() ? -today.reversion().get(0, 1) : 0;
    if (pull == 0 || speed <= 0) {
      return paths;
    }
    double width = Math.sqrt(2 * speed * today.covariance().get(0, 0)) / Math.abs(pull);
    double reverted = -Math.expm1(-speed * common.expiry() / 5);
    return paths.with(
        new Cluster(
            speed * distance / pull, width + common.tolerance(), BARRIER_WEIGHT * reverted));
  }
}
