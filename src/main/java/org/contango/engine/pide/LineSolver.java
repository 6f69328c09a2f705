package org.contango.engine.pide;

/**
 * Solves (1 - step A) v = b on one axis, where A v = variance / 2 v'' + (drift - speed x) v'.
 *
 * <p>The differences are of order four, on five nodes. Where the drift carries a cell's width
 * sooner than the diffusion does, they lean upwind, which damps the ripples of a central
 * difference. An end node does not diffuse, and drifts only inwards. An instance serves one thread.
 */
final class LineSolver {
  private static final int WIDTH = Stencil.WIDTH;

  private final StretchedAxis axis;
  private final int count;
  private final int direction;
  private final double variance;
  private final double speed;
  private final int fixedNode;

  /** Five entries a node: the diffusion, the first derivative, and the upwind damping. */
  private final double[] diffusion;

  private final double[] slope;
  private final double[] damping;
  private final double[] widths;

  /** A, and then the LU factors of 1 - step A, with the diagonal inverted. */
  private final double[] operator;

  private final double[] factors;
  private double drift = Double.NaN;
  private double step = Double.NaN;

  /**
   * @param direction 1 to eliminate from the lowest node upwards, and -1 from the highest down
   * @param fixedEnd 1 or -1 where the highest or the lowest node has a given value, else 0
   */
  LineSolver(StretchedAxis nodes, double variance, double speed, int direction, int fixedEnd) {
    axis = direction > 0 ? nodes : nodes.mirrored();
    count = axis.count();
    this.direction = direction;
    this.variance = variance;
    this.speed = speed;
    fixedNode = fixedEnd == 0 ? -1 : fixedEnd * direction > 0 ? count - 1 : 0;
    diffusion = new double[WIDTH * count];
    slope = new double[WIDTH * count];
    damping = new double[WIDTH * count];
    widths = new double[count];
    operator = new double[WIDTH * count];
    factors = new double[WIDTH * count];
    for (int k = 0; k < count; k++) {
      setDifferences(k);
    }
  }

  private void setDifferences(int k) {
    int reach = Math.min(WIDTH / 2, Math.min(k, count - 1 - k));
    int first = reach > 0 ? k - reach : Math.min(k, count - 2);
    int size = reach > 0 ? 2 * reach + 1 : 2;
    double[][] weights = axis.weights(first, size, axis.at(k), WIDTH - 1);
    widths[k] = (axis.at(first + size - 1) - axis.at(first)) / (size - 1);
    for (int m = 0; m < size; m++) {
      int entry = WIDTH * k + first + m - k + WIDTH / 2;
      slope[entry] = weights[1][m];
      diffusion[entry] = variance / 2 * weights[2][m];
      damping[entry] =
          reach == 1
              ? widths[k] / 2 * weights[2][m]
              : -Math.pow(widths[k], 3) / 12 * weights[WIDTH - 1][m];
    }
  }

  /** Readies a solution for this step, and this drift at x = 0. */
  void prepare(double newStep, double newDrift) {
    boolean same = newDrift == drift;
    if (!same) {
      drift = newDrift;
      assemble();
    }
    if (!same || newStep != step) {
      step = newStep;
      factorise();
    }
  }

  private void assemble() {
    double atOrigin = direction * drift;
    for (int k = 0; k < count; k++) {
      double velocity = atOrigin - speed * axis.at(k);
      if (k == 0 || k == count - 1) {
        velocity = k == fixedNode ? 0 : k == 0 ? Math.max(velocity, 0) : Math.min(velocity, 0);
      }
      double carried = Math.abs(velocity) * widths[k];
      double upwind = Math.abs(velocity) * carried / (carried + 2 * variance + Double.MIN_NORMAL);
      for (int entry = WIDTH * k; entry < WIDTH * k + WIDTH; entry++) {
        operator[entry] = diffusion[entry] + velocity * slope[entry] + upwind * damping[entry];
      }
    }
  }

  private void factorise() {
    // The upper factor's rows two back and one back: the inverted diagonal and two more entries.
    double farPivot = 0;
    double farNext = 0;
    double farLast = 0;
    double pivot = 0;
    double next = 0;
    double last = 0;
    for (int at = 0; at < factors.length; at += WIDTH) {
      double far = -step * operator[at] * farPivot;
      double near = (-step * operator[at + 1] - far * farNext) * pivot;
      double diagonal = 1 - step * operator[at + 2] - far * farLast - near * next;
      farPivot = pivot;
      farNext = next;
      farLast = last;
      pivot = 1 / diagonal;
      next = -step * operator[at + 3] - near * last;
      last = -step * operator[at + 4];
      factors[at] = far;
      factors[at + 1] = near;
      factors[at + 2] = pivot;
      factors[at + 3] = next * pivot;
      factors[at + 4] = last * pivot;
    }
  }

  private void eliminate(double[] values) {
    double far = 0;
    double near = 0;
    for (int k = 0, i = direction > 0 ? 0 : count - 1; k < count; k++, i += direction) {
      double value = values[i] - factors[WIDTH * k] * far - factors[WIDTH * k + 1] * near;
      far = near;
      near = value;
      values[i] = value * factors[WIDTH * k + 2];
    }
  }

  /** Replaces b by v. */
  void solve(double[] values) {
    eliminate(values);
    double far = 0;
    double near = 0;
    for (int k = count - 1, i = direction > 0 ? k : 0; k >= 0; k--, i -= direction) {
      double value = values[i] - factors[WIDTH * k + 4] * far - factors[WIDTH * k + 3] * near;
      far = near;
      near = value;
      values[i] = value;
    }
  }

  /**
   * The same where v may not fall below a floor, by Brennan and Schwartz's method. That is exact if
   * the floor binds on one run of nodes which reaches the end of the elimination.
   *
   * @return whether that was so
   */
  boolean solveAbove(double[] values, double[] floor) {
    eliminate(values);
    double far = 0;
    double near = 0;
    int bound = 0;
    int deepest = count;
    for (int k = count - 1, i = direction > 0 ? k : 0; k >= 0; k--, i -= direction) {
      double value = values[i] - factors[WIDTH * k + 4] * far - factors[WIDTH * k + 3] * near;
      if (value < floor[i]) {
        value = floor[i];
        bound++;
        deepest = k;
      }
      far = near;
      near = value;
      values[i] = value;
    }
    return bound == count - deepest;
  }

  /** Replaces b by v where there is a line for each node, and the direction is 1. */
  void solveAcross(double[][] lines) {
    for (int k = 1; k < count; k++) {
      Lines.add(
          -factors[WIDTH * k],
          lines[Math.max(k - 2, 0)],
          -factors[WIDTH * k + 1],
          lines[k - 1],
          lines[k]);
    }
    for (int k = count - 1; k >= 0; k--) {
      double[] near = lines[Math.min(k + 1, count - 1)];
      Lines.set(factors[WIDTH * k + 2], lines[k], -factors[WIDTH * k + 3], near, lines[k]);
      Lines.add(-factors[WIDTH * k + 4], lines[Math.min(k + 2, count - 1)], lines[k]);
    }
  }
}
