package org.contango.market;

import org.contango.contract.OptionType;
import org.contango.math.DomainException;
import org.contango.math.Normal;
import org.contango.math.Quadrature;
import org.jspecify.annotations.Nullable;

/**
 * The exercise boundary of a {@link ScaledPut}, and the early-exercise premium that follows from
 * it. It depends on neither the underlying's price nor the strike. Immutable.
 */
final class AmericanBoundary {
  /** After this many times 1 / settlingRate, the boundary is the perpetual put's to 1e-10. */
  private static final double SETTLED = 20;

  private static final double PEAK = Normal.density(0);

  /** Beyond this many deviations a normal tail is under 1e-11. */
  private static final double TAIL = 6.8;

  /** Nearer the boundary than this, rounding would spoil gamma. */
  private static final double LEAST_GAP = 1e-9;

  private static final double LAST_STEP = 2e-4;

  private final ScaledPut put;
  private final BoundaryCollocation scheme;
  private final Quadrature rule;
  private final double[] g;

  /** The square root of the share of the life over which the boundary still moves. */
  private final double rootMoving;

  /**
   * The early-exercise premium and its first two derivatives.
   *
   * @param value as a share of the strike, or in Bachelier's model of the deviation
   * @param delta in the underlying's price
   * @param curvature the derivative of delta in the height
   */
  record Premium(double value, double delta, double curvature) {
    /** A lognormal option's premium in money, with its delta and gamma. */
    Premium inMoney(OptionType type, double spot, double strike, double deviation) {
      double gamma = curvature / (spot * deviation);
      return type == OptionType.PUT
          ? new Premium(strike * value, delta, gamma)
          : new Premium(spot * value, value - delta * strike / spot, gamma * strike / spot);
    }
  }

  private AmericanBoundary(
      ScaledPut put, BoundaryCollocation scheme, double @Nullable [] start, double lastStep) {
    this.put = put;
    this.scheme = scheme;
    rule = Quadrature.legendre(Math.min(scheme.nodes + 2, 16));
    double moving = Math.min(1, SETTLED / put.settlingRate());
    rootMoving = Math.sqrt(moving);
    ScaledPut solved = put.shortened(moving);
    BoundaryEquation equation = new BoundaryEquation(solved, scheme);
    double[] near = start == null ? scheme.guesses.of(solved) : start.clone();
    g = near == null ? equation.guess() : near;
    if (!equation.solve(g, lastStep)) {
      throw new DomainException(
          "The exercise boundary cannot be found at this rate, volatility and expiry.");
    }
  }

  /** The boundary on the usual scheme, or on a finer one against which to measure its error. */
  static AmericanBoundary of(ScaledPut put, boolean finer) {
    return new AmericanBoundary(put, BoundaryCollocation.of(put, finer), null, LAST_STEP);
  }

  /** A slightly different put's boundary, on this scheme and to rounding, for differences. */
  AmericanBoundary bumped(ScaledPut other) {
    return new AmericanBoundary(other, scheme, g, LAST_STEP * LAST_STEP * 10);
  }

  Valuation.Method method() {
    return scheme.method;
  }

  /** Today's depth. */
  double depth() {
    return rootMoving * g[g.length - 1];
  }

  private double depth(double rootTime) {
    return rootTime >= rootMoving ? depth() : rootMoving * scheme.depth(g, rootTime / rootMoving);
  }

  /**
   * The premium at a price this many deviations above today's boundary: the discounted income that
   * is expected below the boundary.
   */
  Premium premium(double gap) {
    double clear = Math.max(gap, LEAST_GAP);
    Sum sum = new Sum(clear - depth());
    // The root of the wait until exercise is 2 u / (1 + u^2), for u from 0 to 1, which removes the
    // square roots at both ends. Beside the boundary the integrands turn where u is about the gap,
    // so the panels shrink geometrically towards 0.
    double drift = Math.abs(put.drift()) + put.deviation();
    double first = clear / (TAIL + Math.sqrt(TAIL * TAIL + 4 * drift * clear));
    double widest = 0.6 / (1 + (drift + Math.sqrt(put.rate() + Math.abs(put.carry()))) / 3);
    double from = Math.min(first, 0.5);
    while (from < 1) {
      double to = Math.min(Math.min(3 * from, from + widest), 1);
      for (int k = 0; k < rule.size(); k++) {
        sum.add(from + (to - from) * rule.node(k), (to - from) * rule.weight(k));
      }
      from = to;
    }
    return new Premium(sum.value, sum.delta, sum.curvature);
  }

  private final class Sum {
    private final double height;
    private final double drift = put.drift();
    private final double moneyness;
    private double value;
    private double delta;
    private double curvature;

    Sum(double height) {
      this.height = height;
      moneyness = Math.exp(Math.min(put.deviation() * (height - put.offset()), 700));
    }

    void add(double u, double step) {
      double inverse = 1 / (1 + u * u);
      double rootWait = 2 * u * inverse;
      double rootLeft = (1 - u * u) * inverse;
      double weight = 4 * step * inverse * rootWait * rootLeft;
      double wait = rootWait * rootWait;
      double depth = depth(rootLeft);
      double d = (height + depth) / rootWait + drift * rootWait;
      double carry = put.carry();
      double density = PEAK * Math.exp(-carry * wait - d * d / 2);
      double below = BoundaryEquation.cumulative(-d, density, carry * wait);
      double income = put.income(depth);
      if (put.isNormal()) {
        value += weight * carry * (rootWait * density - height * below);
      } else {
        double d2 = d - put.deviation() * rootWait;
        // The interest's density is the yield's, times the price over the boundary.
        double tail =
            density * moneyness * put.incomeSlope(income) * Normal.millsRatio(Math.abs(d2));
        double interest = d2 >= 0 ? tail : put.rate() * Math.exp(-put.rate() * wait) - tail;
        value += weight * (interest - carry * moneyness * below);
      }
      delta -= weight * (carry * below + income * density / rootWait);
      curvature += weight * density / rootWait * (carry + income * d / rootWait);
    }
  }
}
