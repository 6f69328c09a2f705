package org.contango.engine.pide;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.contango.engine.Accuracy;

/**
 * How the work is shared between the two axes and time. On two axes the errors of the three can be
 * a hundredfold apart, and refining them alike would spend most of the work on the smallest.
 *
 * @param along the multiple of the first axis' nodes
 * @param across the same for the second axis
 * @param counts each period's time steps, at a fineness of 1
 */
record Balance(double along, double across, ImmutableIntArray counts) {
  /** The trial solutions are at this fineness, with this multiple of each axis' nodes. */
  private static final int TRIAL = 2;

  private static final double TRIAL_SHARE = 0.8;

  /** The work of the trials, as a multiple of that of the layout at their fineness. */
  private static final double TRIAL_WORK = 7 * TRIAL_SHARE * TRIAL_SHARE;

  /** In tolerances, the change from a doubling at which a trial has the right share. */
  private static final double USUAL_CHANGE = 15;

  private static final double LEAST = 0.5;
  private static final double MOST = 3;
  private static final double USUAL_MOST = 1.5;

  /**
   * On two axes, doubles each of the three in turn on a coarse mesh, and sees how far the value
   * moves. It is empty where even that would take much of the work that is affordable.
   */
  static Optional<Balance> of(
      Layout layout, Ladder.Solver solver, Accuracy accuracy, double affordable) {
    if (!layout.isPlane()) {
      return Optional.of(new Balance(1, 1, layout.steps().counts()));
    }
    TimeSteps stable = layout.steps().stableAt(TRIAL);
    if (!(TRIAL_WORK * layout.withSteps(stable).work(TRIAL) < affordable / 3)) {
      return Optional.empty();
    }
    // The unit is a power of two, so that a tick of the spot changes no share.
    double unit = USUAL_CHANGE * 1.5 * Math.scalb(1.0, Math.getExponent(accuracy.absolute()));
    ToDoubleFunction<Balance> value =
        trial -> solver.solve(trial.applied(layout), TRIAL).atOrigin() / unit;
    double share = TRIAL_SHARE;
    double base = value.applyAsDouble(new Balance(share, share, stable.counts()));
    double along = value.applyAsDouble(new Balance(2 * share, share, stable.counts())) - base;
    double across = value.applyAsDouble(new Balance(share, 2 * share, stable.counts())) - base;
    double time = value.applyAsDouble(new Balance(share, share, stable.times(2).counts())) - base;
    if (!(Math.abs(along) * unit < accuracy.scale())) {
      // So coarse a mesh can be unstable, and then says nothing.
      return Optional.of(new Balance(share, share, stable.counts()));
    }
    // Differences in space are of a higher order than the steps, so they gain more from a doubling.
    double[] wanted = {
      atLeast(Math.pow(Math.abs(along), 0.25)),
      atLeast(Math.pow(Math.abs(across), 0.25)),
      atLeast(Math.cbrt(Math.abs(time)))
    };
    // Only the proportions are kept where all three want more, which the ladder gives them anyway.
    double excess = Math.max(1, Math.cbrt(wanted[0] * wanted[1] * wanted[2]) / USUAL_MOST);
    Arrays.setAll(wanted, i -> Math.min(atLeast(wanted[i] / excess), MOST));
    return Double.isNaN(excess)
        ? Optional.empty()
        : Optional.of(
            new Balance(
                share * wanted[0],
                share * wanted[1],
                stable.times(wanted[2]).stableAt(TRIAL).counts()));
  }

  private static double atLeast(double multiple) {
    return Math.max(multiple, LEAST);
  }

  Layout applied(Layout layout) {
    return new Layout(
        layout.along().times(along),
        layout.across().times(across),
        layout.paths().mapped(0, 1, across),
        layout.regimes(),
        layout.steps().withCounts(counts));
  }
}
