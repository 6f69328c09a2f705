package org.contango.math.polynomial;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.contango.math.Quadrature;

/**
 * The first Legendre polynomials P on [0, 1], scaled to be orthonormal, and Galerkin's matrices.
 */
public final class Legendre {
  private static final ConcurrentMap<Integer, Legendre> BASES = new ConcurrentHashMap<>();

  public final int size;
  public final Quadrature rule;

  /** By node of the rule and by degree. */
  public final double[][] atNodes;

  public final double[] atStart;
  public final double[] atEnd;

  /**
   * The integral of P_j P_k', plus P_j(0) P_k(0): the discontinuous Galerkin derivative, with an
   * upwind flux at 0.
   */
  public final double[][] slope;

  /** The integral of P_j x P_k'. */
  public final double[][] stretch;

  private final double[] roots;

  private Legendre(int size) {
    this.size = size;
    rule = Quadrature.legendre(size);
    roots = new double[size];
    for (int k = 0; k < size; k++) {
      roots[k] = Math.sqrt(2 * k + 1);
    }
    atStart = at(0);
    atEnd = at(1);
    atNodes = new double[size][];
    slope = new double[size][size];
    stretch = new double[size][size];
    for (int j = 0; j < size; j++) {
      atNodes[j] = at(rule.node(j));
      for (int k = 0; k < size; k++) {
        slope[j][k] = k > j ? atEnd[j] * atEnd[k] : atStart[j] * atStart[k];
        stretch[j][k] = k > j ? atEnd[j] * atEnd[k] : k == j ? k : 0;
      }
    }
  }

  public static Legendre of(int size) {
    return BASES.computeIfAbsent(size, Legendre::new);
  }

  /** Over the lower half, 0, or the upper, 1: the coefficient j of P_k. */
  public double[][] half(int half) {
    double[][] shares = new double[size][size];
    for (int p = 0; p < size; p++) {
      double[] whole = at((half + rule.node(p)) / 2);
      for (int j = 0; j < size; j++) {
        for (int k = j; k < size; k++) {
          shares[j][k] += rule.weight(p) * atNodes[p][j] * whole[k];
        }
      }
    }
    return shares;
  }

  /** Each polynomial's value. */
  public double[] at(double x) {
    double[] values = new double[size];
    double value = 1;
    double previous = 0;
    for (int k = 0; k < size; k++) {
      values[k] = roots[k] * value;
      double next = ((2 * k + 1) * (2 * x - 1) * value - k * previous) / (k + 1);
      previous = value;
      value = next;
    }
    return values;
  }
}
