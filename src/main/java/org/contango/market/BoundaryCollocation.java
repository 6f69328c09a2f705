package org.contango.market;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.contango.math.Quadrature;

/**
 * Where the integral equation of an {@link AmericanBoundary} is imposed, and how it is integrated.
 *
 * <p>With t the time left, from 0 to 1, the boundary lies at the depth sqrt(t) g(z), where g is a
 * polynomial in z = t^(1/4). That root crowds the nodes towards expiry, where g grows as the root
 * of a logarithm. The integral over the time u that is left on exercise takes u = t sin^2(angle),
 * which removes the square roots at both of its ends.
 */
final class BoundaryCollocation {
  /**
   * The nodes are Chebyshev's, less about this many at the end where no time is left. The price
   * hardly depends on the boundary there, and leaving them out cuts its error a hundredfold.
   */
  private static final double LEFT_OUT = 3.3;

  /** Nodes and quadrature points, from the coarsest level to the finest. */
  private static final int[][] SIZES = {{6, 8}, {8, 10}, {12, 16}, {18, 28}, {24, 48}, {32, 72}};

  private static final ConcurrentMap<Integer, BoundaryCollocation> SCHEMES =
      new ConcurrentHashMap<>();

  final int nodes;
  final int points;
  final Valuation.Method method;
  final BoundaryGuesses guesses = new BoundaryGuesses(this);

  /** sqrt(t) at each node. The last is 1. */
  final double[] rootTime;

  /** At each point, sqrt((t - u) / t), and the weight of du / t. */
  final double[] cosine;

  final double[] weight;

  /** By node and point, what g at each node adds to the depth at u. */
  final double[][] interpolation;

  /** Whether the yield is above the rate. Then g has a limit at expiry, and z is sqrt(t). */
  private final boolean regular;

  private final double[] z;
  private final double[] barycentric;

  private BoundaryCollocation(int nodes, int points, boolean regular) {
    this.regular = regular;
    this.nodes = nodes;
    this.points = points;
    method = new Valuation.Method("integral equation", nodes + " boundary nodes", false, true);
    z = new double[nodes];
    rootTime = new double[nodes];
    for (int i = 0; i < nodes; i++) {
      z[i] =
          (1
                  + Math.cos(
                      Math.PI
                          * (nodes - 1 - i)
                          / (nodes + (regular ? LEFT_OUT / 2 : LEFT_OUT) - 1)))
              / 2;
      rootTime[i] = regular ? z[i] : z[i] * z[i];
    }
    barycentric = new double[nodes];
    for (int i = 0; i < nodes; i++) {
      barycentric[i] = 1;
      for (int j = 0; j < nodes; j++) {
        barycentric[i] /= i == j ? 1 : z[i] - z[j];
      }
    }
    cosine = new double[points];
    weight = new double[points];
    interpolation = new double[nodes * points][nodes];
    Quadrature rule = Quadrature.legendre(points);
    for (int k = 0; k < points; k++) {
      double angle = Math.PI / 2 * rule.node(k);
      cosine[k] = Math.cos(angle);
      weight[k] = Math.PI / 2 * rule.weight(k) * Math.sin(2 * angle);
      for (int j = 0; j < nodes; j++) {
        double[] unit = new double[nodes];
        unit[j] = 1;
        for (int i = 0; i < nodes; i++) {
          interpolation[i * points + k][j] = depth(unit, rootTime[i] * Math.sin(angle));
        }
      }
    }
  }

  /** The coarsest scheme that prices this put to 1e-7 with room to spare, or one finer than it. */
  static BoundaryCollocation of(ScaledPut put, boolean finer) {
    boolean regular = put.carry() > put.rate();
    int level = (regular ? regularLevel(put) : level(put)) + (finer ? 1 : 0);
    return SCHEMES.computeIfAbsent(
        2 * level + (regular ? 1 : 0),
        key -> new BoundaryCollocation(SIZES[level][0], SIZES[level][1], regular));
  }

  /** Such a boundary changes its shape soon after expiry, which takes more nodes. */
  private static int regularLevel(ScaledPut put) {
    double deviation = put.deviation();
    return put.carry() * deviation <= 0.02 && deviation <= 0.5 ? 2 : deviation <= 1.2 ? 3 : 4;
  }

  private static int level(ScaledPut put) {
    double interest = Math.max(put.rate(), Math.abs(put.carry()));
    double deviation = put.deviation();
    boolean future = put.rate() == put.carry();
    if (future && interest <= (put.isNormal() ? 0.03 : 0.06) && deviation <= 0.7) {
      return 0;
    }
    if (put.settlingRate() <= 0.4 && interest <= (future ? 0.2 : 0.1) && deviation <= 1) {
      return 1;
    }
    if (put.settlingRate() <= 2 && interest <= 1 && deviation <= 2.5) {
      return 2;
    }
    return deviation <= 5 ? 3 : 4;
  }

  /** The depth at this square root of the time left, given g at the nodes. */
  double depth(double[] g, double root) {
    double at = regular ? root : Math.sqrt(root);
    // Lagrange's form by Horner's rule, which needs no division.
    double sum = 0;
    double product = 1;
    for (int j = 0; j < nodes; j++) {
      sum = sum * (at - z[j]) + product * barycentric[j] * g[j];
      product *= at - z[j];
    }
    return root * sum;
  }
}
