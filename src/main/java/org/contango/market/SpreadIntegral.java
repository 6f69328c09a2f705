package org.contango.market;

import java.util.Arrays;
import org.contango.math.Normal;
import org.contango.math.Quadrature;

/**
 * The chances that an option on S1 - S2 is exercised, for lognormal prices and a strike K of 0 or
 * more, with its gammas.
 *
 * <p>Given the normal score z of S2, it is Black's option on S1 at the strike S2 + K. Its log
 * moneyness m(z) is concave, so the call is in the money on one interval of z, whose chance has a
 * closed form. Only the correction for the deviation left in S1 is integrated, and only where m is
 * within a few such deviations of 0. The work therefore does not grow as the correlation nears 1.
 */
final class SpreadIntegral {
  /** Beyond this many deviations a normal tail is under 1e-12. */
  private static final double TAIL = 7.1;

  /** Below this share of the slope of m, the deviation left adds only its square to the price. */
  private static final double NEGLIGIBLE = 1e-8;

  /** A Gauss-Legendre rule of this size integrates a normal density to about 1e-12. */
  private static final double NODES_PER_DEVIATION = 1.65;

  private static final int LEAST_NODES = 7;
  private static final int MAX_NODES = 40;
  private static final double PEAK = Normal.density(0);
  private static final Quadrature[] RULES = new Quadrature[MAX_NODES + 1];

  static {
    Arrays.setAll(RULES, size -> Quadrature.legendre(Math.max(size, 1)));
  }

  /** The chance of exercise: in money, and with S1 and with S2 as the numeraire. */
  double probability;

  double firstShare;
  double secondShare;

  /** Each second derivative in the futures, times those two futures. */
  double firstGamma;

  double secondGamma;
  double crossGamma;

  private final double future;
  private final double future2;
  private final double strike;
  private final int sign;

  /** How the logs of the two prices rise with z, and the deviation left in the first. */
  private final double power;

  private final double power2;
  private final double deviation;

  private final double low;
  private final double high;
  private final double peak;

  SpreadIntegral(
      double future,
      double future2,
      double strike,
      double deviation1,
      double deviation2,
      double correlation,
      boolean call) {
    this.future = future;
    this.future2 = future2;
    this.strike = strike;
    sign = call ? 1 : -1;
    power = correlation * deviation1;
    power2 = deviation2;
    deviation = deviation1 * Math.sqrt((1 - correlation) * (1 + correlation));
    low = Math.min(power, 0) - TAIL;
    high = Math.max(power, power2) + TAIL;
    peak = peak();
    if (deviation == 0 && (power == power2 && (strike == 0 || power == 0))) {
      addCertain();
    } else {
      integrate();
    }
  }

  /** The two prices keep their ratio, so today's decides. */
  private void addCertain() {
    double excess = sign * (future - future2 - strike);
    probability = excess > 0 ? 1 : 0;
    firstShare = probability;
    secondShare = probability;
  }

  private void integrate() {
    double left = crossing(0, low);
    double right = crossing(0, high);
    probability = chance(left, right, 0);
    firstShare = chance(left, right, power);
    secondShare = chance(left, right, power2);
    double band = deviation * (TAIL + deviation / 2);
    for (int side = 0; side < 2; side++) {
      double end = side == 0 ? low : high;
      double root = side == 0 ? left : right;
      if (deviation <= NEGLIGIBLE * Math.abs(slope(root))) {
        if (root != end && root != peak) {
          addGammas(Normal.density(root) / Math.abs(slope(root)), second(root));
        }
      } else {
        addPiece(crossing(-band, end), root, -1);
        addPiece(root, crossing(band, end), 1);
      }
    }
  }

  /** The chance of exercise if the deviation left were 0, when z has this mean. */
  private double chance(double left, double right, double mean) {
    if (left == right) {
      return sign > 0 ? 0 : 1;
    }
    double below = left == low ? 0 : Normal.cumulative(left - mean);
    double above = right == high ? 0 : Normal.cumulative(mean - right);
    return sign > 0 ? 1 - below - above : below + above;
  }

  /** Adds a stretch of z on which m is monotone and has this sign. */
  private void addPiece(double from, double to, int side) {
    if (from == to) {
      return;
    }
    // The integrand is a normal density in z and in m / deviation, and S2 + K bends on a scale of
    // 1 / power2. Its length on those scales sets the nodes.
    double steepest = Math.max(Math.abs(slope(from)), Math.abs(slope(to))) / deviation;
    double length = Math.abs(to - from);
    double bend = strike == 0 ? 0 : 1.3 * power2;
    double needed = NODES_PER_DEVIATION * length * Math.sqrt(1 + steepest * steepest + bend * bend);
    int panels = (int) Math.min(needed / (MAX_NODES - LEAST_NODES), 200) + 1;
    Quadrature rule = RULES[Math.min((int) (needed / panels) + LEAST_NODES, MAX_NODES)];
    for (int panel = 0; panel < panels; panel++) {
      for (int k = 0; k < rule.size(); k++) {
        double z = from + (to - from) * (panel + rule.node(k)) / panels;
        addNode(z, length * rule.weight(k) / panels, side);
      }
    }
  }

  private void addNode(double z, double step, int side) {
    double second = second(z);
    double level = second + strike;
    double d2 = (power * (z - power / 2) - Math.log(level / future)) / deviation - deviation / 2;
    double d1 = d2 + deviation;
    double density = step * PEAK * PEAK * Math.exp(-(z * z + d2 * d2) / 2);
    // What Black's N(d) differs by from 1 in the money, or from 0 out of it.
    double exercised = -side * sign * tail(side * d2, density, z, step);
    probability += exercised;
    secondShare += exercised * second / future2;
    firstShare -= side * sign * tail(side * d1, density * level / future, z - power, step);
    addGammas(density / deviation, second);
  }

  /** step density(z) N(-d), given step density(z) density(d). */
  private static double tail(double d, double density, double z, double step) {
    double small = density * Normal.millsRatio(Math.abs(d));
    return d >= 0 ? small : step * Normal.density(z) - small;
  }

  /** Adds a point where S1 = S2 + K, with this density in the log of S1. */
  private void addGammas(double density, double second) {
    double level = second + strike;
    firstGamma += density * level;
    crossGamma -= density * second;
    secondGamma += density * second * (second / level);
  }

  private double second(double z) {
    return future2 * Math.exp(power2 * (z - power2 / 2));
  }

  private double moneyness(double z, double second) {
    return power * (z - power / 2) - Math.log((second + strike) / future);
  }

  private double slope(double z) {
    return slopeAt(second(z));
  }

  private double slopeAt(double second) {
    return power - power2 * (strike == 0 ? 1 : second / (second + strike));
  }

  /** Where m is highest. */
  private double peak() {
    if (power >= power2) {
      return high;
    }
    if (power <= 0 || strike == 0) {
      return low;
    }
    double z = Math.log(strike * power / (future2 * (power2 - power))) / power2 + power2 / 2;
    return Math.max(low, Math.min(z, high));
  }

  /**
   * Where m passes this level between an end and the peak, or else the nearer of those. From below,
   * Newton's method on a concave function never overshoots.
   */
  private double crossing(double level, double end) {
    double z = end;
    for (int i = 0; i < 100 && z != peak; i++) {
      double second = second(z);
      double miss = level - moneyness(z, second);
      if (miss <= 0) {
        break;
      }
      double step = miss / Math.abs(slopeAt(second));
      if (!(step < Math.abs(peak - z))) {
        return peak;
      }
      z += Math.copySign(step, peak - end);
      if (level == 0 ? step < 1e-13 : miss < deviation / 10) {
        break;
      }
    }
    return z;
  }
}
