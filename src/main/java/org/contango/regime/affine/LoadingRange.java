package org.contango.regime.affine;

/**
 * The loadings that some path of regimes can give, by time to go. They lie between those of the
 * fastest kappa, at position 0, and of the slowest, at position 1. No path leaves this interval, so
 * an equation on it needs no boundary condition; and it is narrow, so few nodes cover it.
 */
public final class LoadingRange {
  /**
   * The interval's width at expiry, as a share of its full width, so that it never shrinks to a
   * point.
   */
  private static final double HEAD_START = 1e-3;

  private final AffineModel model;
  private final double slowest;
  private final double fastest;
  private final double fastStart;
  private final double slowStart;

  private double fast;
  private double slow;
  private double ratio;

  LoadingRange(TerminalVariable horizon) {
    model = horizon.model();
    slowest = model.slowest();
    fastest = model.fastest();
    double span = Math.min(horizon.time(), 1 / fastest);
    double opening = HEAD_START * (fastest - slowest) * span;
    fastStart = horizon.loading() * (1 - opening);
    slowStart = horizon.loading() + model.feed() * opening * span;
  }

  /** Whether every path gives the same loading. */
  boolean isPoint() {
    return slowest == fastest;
  }

  /** The position of the terminal variable's own loading, at expiry. */
  public double finalPosition() {
    return model.feed() == 0 ? 1 : 0;
  }

  void moveTo(double toGo) {
    fast = model.loading(fastStart, fastest, toGo);
    slow = isPoint() ? fast : model.loading(slowStart, slowest, toGo);
    ratio = slow == 0 ? 0 : fast / slow;
  }

  public double loading(double position) {
    return fast + position * (slow - fast);
  }

  /** How fast the position moves with the time to go, in a regime with this kappa. */
  double velocity(double kappa, double position) {
    return ((1 - position) * (fastest - kappa) * ratio + position * (slowest - kappa))
        / Math.max(1 - ratio, 1e-15);
  }
}
