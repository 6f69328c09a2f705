package org.contango.market;

import java.util.Arrays;
import org.contango.math.Normal;

/**
 * Solves the integral equation of an American put's exercise boundary by Newton's method.
 *
 * <p>The equation says that delta is -1 on the boundary: system A of Andersen, Lake and
 * Offengenden, "High-performance American option pricing" (2016). With y(t) the boundary's depth, q
 * the yield, and d = (y(t - s) - y(t)) / sqrt(s) + drift sqrt(s), it is
 *
 * <pre>
 * exp(-q t) N(d1) + integral of q exp(-q s) N(d) ds
 *     = integral of income(y(t - s)) exp(-q s) density(d) / sqrt(s) ds,
 * </pre>
 *
 * over s from 0 to t, where d1 is Black's at the boundary. The residual is the log of the ratio of
 * the two sides, which stays well scaled however small the rate.
 */
final class BoundaryEquation {
  private static final int MAX_STEPS = 40;
  private static final double PEAK = Normal.density(0);

  private final ScaledPut put;
  private final BoundaryCollocation scheme;
  private final double drift;
  private final double offset;

  /** A row for each node: the residual's derivatives in g, and then the residual. */
  private final double[][] system;

  /** By point, the derivatives of the two integrands in the depth on exercise. */
  private final double[] probabilitySlope;

  private final double[] incomeSlope;

  BoundaryEquation(ScaledPut put, BoundaryCollocation scheme) {
    this.put = put;
    this.scheme = scheme;
    drift = put.drift();
    offset = put.offset();
    system = new double[scheme.nodes][scheme.nodes + 1];
    probabilitySlope = new double[scheme.points];
    incomeSlope = new double[scheme.points];
  }

  /** A first g: the boundary's limit near expiry, bent towards the perpetual put's. */
  double[] guess() {
    double perpetual = put.perpetualDepth();
    double[] g = new double[scheme.nodes];
    for (int i = 0; i < g.length; i++) {
      double root = scheme.rootTime[i];
      double earned = root * (7 * Math.max(put.rate(), 0) * root + 5 * put.income(0));
      double near = Math.sqrt(2 * Math.log(1.5 + 1 / earned));
      double depth = root * Math.max(near - offset / root, 0.64);
      depth += offset > 0 ? 0 : Math.max(put.deviation() - drift, 0) * root * root;
      double ratio = depth / perpetual;
      g[i] = depth / Math.sqrt(1 + ratio * ratio) / root;
    }
    return g;
  }

  /**
   * Improves g in place until a step moves no depth by more than this share of today's. What is
   * then left is about the square of that share.
   *
   * @return whether it converged
   */
  boolean solve(double[] g, double lastStep) {
    int n = g.length;
    for (int step = 0; step < MAX_STEPS; step++) {
      for (int i = 0; i < n; i++) {
        linearise(g, i);
      }
      eliminate();
      double largest = 0;
      double relative = 0;
      for (int i = 0; i < n; i++) {
        largest = Math.max(largest, Math.abs(system[i][n]) * scheme.rootTime[i]);
        relative = Math.max(relative, Math.abs(system[i][n] / g[i]));
      }
      if (!Double.isFinite(relative)) {
        return false;
      }
      double damping = Math.min(1, 0.5 / relative);
      for (int i = 0; i < n; i++) {
        g[i] -= damping * system[i][n];
      }
      if (largest <= lastStep * g[n - 1]) {
        return true;
      }
    }
    return false;
  }

  private void linearise(double[] g, int node) {
    double root = scheme.rootTime[node];
    double time = root * root;
    double carry = put.carry();
    double probability = 0;
    double income = 0;
    double incomeOwnSlope = 0;
    for (int k = 0; k < scheme.points; k++) {
      double[] shares = scheme.interpolation[node * scheme.points + k];
      double depth = 0;
      for (int j = 0; j < shares.length; j++) {
        depth += shares[j] * g[j];
      }
      double rootWait = root * scheme.cosine[k];
      double inverse = 1 / rootWait;
      double d = (depth - root * g[node]) * inverse + drift * rootWait;
      double decay = carry * rootWait * rootWait;
      double weight = time * scheme.weight[k];
      double density = PEAK * Math.exp(-decay - d * d / 2);
      double earned = put.income(depth);
      double kernel = weight * density * inverse;
      probability += weight * cumulative(d, density, decay);
      income += kernel * earned;
      probabilitySlope[k] = kernel;
      incomeSlope[k] = kernel * (put.incomeSlope(earned) - earned * d * inverse);
      incomeOwnSlope += kernel * earned * d * inverse;
    }
    double d1 = drift * root - offset / root - g[node];
    double density = PEAK * Math.exp(-carry * time - d1 * d1 / 2);
    // A negative yield's term changes sides, so that both stay positive.
    double left = cumulative(d1, density, carry * time) + Math.max(carry, 0) * probability;
    double right = income + Math.max(-carry, 0) * probability;
    double perProbability = carry / (carry > 0 ? left : right);
    double perIncome = 1 / right;
    double[] row = system[node];
    Arrays.fill(row, 0);
    row[node] = -density / left - root * incomeOwnSlope * perIncome;
    for (int k = 0; k < scheme.points; k++) {
      double[] shares = scheme.interpolation[node * scheme.points + k];
      double slope = perProbability * probabilitySlope[k] - perIncome * incomeSlope[k];
      for (int j = 0; j < shares.length; j++) {
        row[j] += slope * shares[j];
      }
      row[node] -= root * perProbability * probabilitySlope[k];
    }
    row[g.length] = Math.log(left / right);
  }

  /** exp(-decay) N(d), given exp(-decay) density(d). */
  static double cumulative(double d, double density, double decay) {
    double tail = density * Normal.millsRatio(Math.abs(d));
    return d <= 0 ? tail : Math.exp(-decay) - tail;
  }

  /**
   * Gaussian elimination in place, which leaves Newton's step in the last column. At this size
   * commons-math3's LU takes longer than forming the system.
   */
  private void eliminate() {
    int n = system.length;
    for (int i = 0; i < n; i++) {
      int best = i;
      for (int r = i + 1; r < n; r++) {
        best = Math.abs(system[r][i]) > Math.abs(system[best][i]) ? r : best;
      }
      double[] pivot = system[best];
      system[best] = system[i];
      system[i] = pivot;
      for (int r = i + 1; r < n; r++) {
        double[] row = system[r];
        double factor = row[i] / pivot[i];
        for (int c = i + 1; c <= n; c++) {
          row[c] -= factor * pivot[c];
        }
      }
    }
    for (int i = n - 1; i >= 0; i--) {
      double[] row = system[i];
      for (int c = i + 1; c < n; c++) {
        row[n] -= row[c] * system[c][n];
      }
      row[n] /= row[i];
    }
  }
}
