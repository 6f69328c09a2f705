package org.contango.engine.grid;

import java.util.stream.IntStream;
import org.contango.engine.claim.Claim;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.WorkLimitException;
import org.contango.engine.mesh.Axis;
import org.contango.engine.mesh.JumpFreeProcess;
import org.contango.engine.mesh.Mesh;
import org.contango.engine.mesh.StateBounds;
import org.contango.engine.mesh.StateProcess;
import org.contango.math.Digits;
import org.contango.math.Matrix;

/**
 * Makes the mesh of some dates. Its spacing resolves the diffusion of a step, and its domain holds
 * the tails. Where the diffusion is too narrow to resolve, the mesh is <i>rough</i>: values keep
 * their kinks, and converge at a low order.
 */
final class Mesher {
  static final double MAX_TRANSFORM = 1 << 20;

  /** Nodes to a step's standard deviation, at the coarsest. */
  private static final double FIRST_DENSITY = 1.42;

  private static final double ACROSS_RATIO = 1.5;
  private static final int MARGIN = 3;

  /** The coarsest mesh for the paths that have jumped has at least so many nodes on each axis. */
  private static final double JUMPED_ALONG = 100;

  private static final double JUMPED_ACROSS = 26;

  /** Beyond this, exp of the state overflows. */
  private static final double MAX_LOG_PRICE = 300;

  /**
   * The largest log ratio of a damped value to the value at the spot. Beyond it, FFT round-off
   * swamps the price.
   */
  private static final double MAX_LOG_RANGE = 8;

  private final StateProcess process;
  private final Resolution resolution;
  private final double[] growth;
  private final boolean vanishing;
  private final double margin;

  /**
   * The dates that share a mesh: the least diffusive deviation of a step, longest step, latest time
   * and steps in all.
   */
  record Group(double smoothing, double gap, double horizon, double steps) {
    Group with(Group other) {
      return new Group(
          Math.min(smoothing, other.smoothing),
          Math.max(gap, other.gap),
          Math.max(horizon, other.horizon),
          steps + other.steps);
    }
  }

  /** Today's values are wanted this far beyond the process's own start, on the first axis. */
  Mesher(StateProcess process, Claim claim, Resolution resolution, double margin) {
    this.process = process;
    this.resolution = resolution;
    this.margin = margin;
    growth = claim.growth() == 0 ? new double[process.axes()] : process.growth(claim.growth());
    vanishing = claim.vanishing();
  }

  /** The diffusive deviation of a step, in the least volatile regime. */
  static double smoothing(StateProcess process, double step) {
    double least = Double.POSITIVE_INFINITY;
    for (int regime = 0; regime < process.generator().rows(); regime++) {
      least = Math.min(least, varianceAlong(process.transition(regime, step).covariance()));
    }
    return Math.max(Math.sqrt(least), 1e-30);
  }

  /** The first axis' variance given the second, but at least a quarter of its whole variance. */
  private static double varianceAlong(Matrix covariance) {
    double variance = Math.max(covariance.get(0, 0), 0);
    if (covariance.rows() == 1 || covariance.get(1, 1) <= 0) {
      return variance;
    }
    double explained = covariance.get(0, 1) * covariance.get(0, 1) / covariance.get(1, 1);
    return Math.max(variance - explained, variance / 4);
  }

  /** Whether two nested meshes are likely to cost much less than one, for steps this short. */
  static boolean nests(StateProcess process, double step, double horizon, double tail) {
    if (process.slanted() || jumpChance(process, horizon) == 0) {
      return false;
    }
    boolean plane = process.axes() > 1;
    double spacing = smoothing(process, step) / FIRST_DENSITY / Resolution.RATIO;
    double cheap = spacing * (plane ? 400 : 3000);
    // Most models are settled by a generous guess at the width, which is slow to find.
    double guess = 40 * process.deviation(0, horizon) / Math.sqrt(jumpChance(process, horizon));
    double width = guess < cheap ? guess : width(process, 0, horizon, tail);
    if (width < cheap) {
      return false;
    }
    JumpFreeProcess calm = new JumpFreeProcess(process);
    double near = width(calm, 0, horizon, tail);
    double single = width / spacing;
    double jumped = Math.min(single, 4 * width / jumpedSpacing(process, horizon, width, tail));
    double lines =
        plane ? width(process, 1, horizon, tail) / acrossSpacing(process, horizon, 0.25) : 1;
    // Nested meshes take two transforms of the wide one, and a further refinement to be sure.
    double nested = (3 * jumped + 2 * near / spacing) * (plane ? JUMPED_ACROSS : 1);
    return near < width / 3 && nested < single * lines;
  }

  private static double width(StateProcess process, int axis, double horizon, double tail) {
    return StateBounds.of(process, axis, horizon, new double[process.axes()], tail).width();
  }

  private static double jumpChance(StateProcess process, double horizon) {
    double rate =
        IntStream.range(0, process.generator().rows())
            .mapToDouble(process::jumpRate)
            .max()
            .orElseThrow();
    return -Math.expm1(-rate * horizon);
  }

  /** A jump spreads a kink's error, which is as the spacing squared, over much of the width. */
  private static double jumpedSpacing(
      StateProcess process, double horizon, double width, double tail) {
    return Math.min(
        4 * Math.sqrt(tail * width / jumpChance(process, horizon)), width / JUMPED_ALONG);
  }

  private static double acrossSpacing(StateProcess process, double horizon, double most) {
    double scale = Math.max(process.deviation(1, horizon), process.startWidth(1)) / 2;
    return Math.min(Math.max(scale, 1e-6), most);
  }

  /** The mesh that today's values are read from. */
  Mesh fine(Group group) {
    StateProcess paths = resolution.nested() ? new JumpFreeProcess(process) : process;
    StateBounds along = along(paths, group);
    double width = Math.max(along.width(), 1e-9);
    double spacing = resolving(group);
    double lines = process.generator().rows() * (process.axes() == 1 ? 1 : 32);
    double affordableNodes =
        Math.min(MeshSchedule.MAX_WORK / group.steps(), MAX_TRANSFORM) / 16 / lines;
    double roughNodes = process.axes() == 1 ? 1000 : 230;
    // A rough mesh soon needs some tens of times its first nodes, so up to there it saves nothing.
    double worthResolving =
        Math.max(affordableNodes, Math.min(32 * roughNodes, 5 * affordableNodes));
    if (width * FIRST_DENSITY / group.smoothing() > Math.max(worthResolving, roughNodes)) {
      spacing = Math.max(spacing, Math.scalb(width / roughNodes, -resolution.along()));
    }
    return mesh(paths, group, along, spacing, Double.POSITIVE_INFINITY);
  }

  /** Of two nested meshes, the one for the paths that have jumped. */
  Mesh wide(Group group) {
    StateBounds along = along(process, group);
    double first = jumpedSpacing(process, group.horizon(), along.width(), resolution.tail());
    double spacing = Math.max(resolving(group), Math.scalb(first, -resolution.along()));
    return mesh(process, group, along, spacing, JUMPED_ACROSS);
  }

  private double resolving(Group group) {
    return Math.min(group.smoothing(), 0.6)
        / (FIRST_DENSITY * Math.pow(Resolution.RATIO, resolution.along()));
  }

  private StateBounds along(StateProcess paths, Group group) {
    double tail = Math.scalb(resolution.tail(), -2 * Math.max(0, Math.min(resolution.along(), 4)));
    StateBounds reach = StateBounds.of(paths, 0, group.horizon(), growth, tail);
    return new StateBounds(reach.lowest() - margin, reach.highest() + margin);
  }

  /**
   * The FFT's wrap-around error, at the end where values grow, is magnified when the damping is
   * undone. If the second axis pulled the first from one end to within a jump of the other, that
   * error would grow with every step.
   */
  private StateBounds clearOfWrapAround(
      StateProcess paths, Group group, StateBounds along, Axis across) {
    double side = Math.signum(growth[0]);
    double pulled = 0;
    for (double time = group.horizon(); time > group.gap() / 2; time /= 2) {
      double pull = side * paths.transition(0, time).decay().get(0, 1);
      pulled =
          Math.max(pulled, Math.max(pull * across.at(across.count() - 1), pull * across.at(0)));
    }
    double magnified = Math.max(growth[0] * along.highest(), growth[0] * along.lowest());
    StateBounds step =
        StateBounds.at(
            paths.logMoment(group.gap(), true),
            0,
            paths.deviation(0, group.gap()),
            new double[2],
            magnified + 2);
    return side > 0
        ? new StateBounds(along.lowest(), Math.max(along.highest(), pulled + step.highest()))
        : new StateBounds(Math.min(along.lowest(), step.lowest() - pulled), along.highest());
  }

  private Mesh mesh(
      StateProcess paths, Group group, StateBounds along, double spacing, double mostLines) {
    boolean rough = spacing > group.smoothing();
    Axis second = Axis.POINT;
    if (process.axes() > 1) {
      StateBounds across = StateBounds.of(paths, 1, group.horizon(), growth, resolution.tail());
      double most = process.slanted() && !rough ? 0.8 * group.smoothing() : 0.25;
      double first =
          Math.max(
              acrossSpacing(paths, group.horizon(), most),
              Math.min(across.width() / mostLines, 0.4));
      second = axis(1, across, first / Math.pow(ACROSS_RATIO, resolution.across()), group);
    }
    StateBounds reach =
        process.axes() > 1 && growth[0] != 0
            ? clearOfWrapAround(paths, group, along, second)
            : along;
    return new Mesh(axis(0, reach, spacing, group), second, process.generator().rows(), rough);
  }

  private Axis axis(int index, StateBounds reach, double spacing, Group group) {
    double farthest = Math.max(reach.highest(), -reach.lowest());
    if (!(farthest < MAX_LOG_PRICE)) {
      throw new WorkLimitException(
          ("the price can move by a factor of exp(%s) by this expiry, too far for a grid. Lower"
                  + " sigma, the expiry or the jump sizes (jump_up_mean, jump_down_mean)")
              .formatted(Digits.rounded(farthest, 3)));
    }
    // A count that does not fit an int must still reach the layout's refusal.
    double bounded = Math.max(spacing, reach.width() / (1024 * MAX_TRANSFORM));
    return Axis.covering(
        Math.min(reach.lowest(), -2 * bounded),
        Math.max(reach.highest(), 2 * bounded),
        bounded,
        MARGIN,
        tilt(index, reach, group));
  }

  /**
   * The damping exponent, with which a value that grows on one side only is the same size at both
   * ends.
   */
  private double tilt(int index, StateBounds reach, Group group) {
    double high = growth[index] * reach.highest();
    double low = growth[index] * reach.lowest();
    double rise = Math.max(high, 0) - Math.max(low, 0);
    if (rise == 0) {
      return 0;
    }
    double fall = Math.min(high, 0) - Math.min(low, 0);
    if (vanishing && Math.abs(rise * fall / (rise + fall)) > MAX_LOG_RANGE) {
      // On the other side the value falls with the price, as far as reversion leaves it there.
      double left = 1;
      for (int regime = 0; regime < process.generator().rows(); regime++) {
        Matrix decay = process.transition(regime, group.horizon()).decay();
        left = Math.min(left, Math.max(decay.get(index, index), 0));
      }
      rise += left * fall;
    }
    return rise / reach.width();
  }
}
