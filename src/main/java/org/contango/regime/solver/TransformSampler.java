package org.contango.regime.solver;

import org.contango.math.Complex;
import org.contango.math.Interrupts;
import org.contango.math.polynomial.Chebyshev;

/**
 * Samples a transform by final regime at c = real + i (j + 1/2) step. A density with a narrow peak
 * and a wide tail needs very many frequencies, over which the transform is smooth once its phase is
 * taken out: such runs are interpolated from a few values.
 */
public final class TransformSampler {
  private static final Chebyshev GRID = Chebyshev.of(24);

  /** A shorter run is cheaper to solve outright. */
  private static final int SHORTEST_RUN = 64;

  /** Receives sample j, as a pair of real and imaginary parts for each final regime. */
  @FunctionalInterface
  public interface Sink {
    void accept(int index, double[] pairs);
  }

  private final TransformSolver solver;
  private final double real;
  private final double size;
  private final double step;
  private final double tolerance;
  private final double[] pairs;
  private final Complex turn = new Complex();

  /** The solver's errors, weighted as they are in a price. */
  private double error;

  /** The size is the transform at the real point, and the tolerance a fraction of it. */
  public TransformSampler(
      TransformSolver solver,
      int regimes,
      double real,
      double size,
      double step,
      double tolerance) {
    this.solver = solver;
    this.real = real;
    this.size = size;
    this.step = step;
    this.tolerance = tolerance;
    pairs = new double[2 * regimes];
  }

  /** Returns the estimated error of a price, as a fraction of the size. */
  public double sample(int count, Sink sink) {
    int done = 0;
    int run = SHORTEST_RUN;
    int patience = SHORTEST_RUN;
    while (done < count) {
      int end = Math.min(done + run, count);
      boolean worthTrying = solver.isCostly() && end - done > 2 * GRID.size();
      if (worthTrying && interpolate(done, end, sink)) {
        done = end;
        run = Math.min(2 * run, count);
      } else if (worthTrying && run > SHORTEST_RUN) {
        run /= 2;
      } else {
        end = Math.min(done + patience, count);
        solveEach(done, end, sink);
        done = end;
        patience += SHORTEST_RUN;
      }
    }
    return error;
  }

  private void solveEach(int from, int to, Sink sink) {
    Interrupts.check();
    for (int j = from; j < to; j++) {
      double frequency = (j + 0.5) * step;
      error += weight(j, j + 1) * solver.solve(real, frequency, allowed(frequency), size, pairs);
      sink.accept(j, pairs);
    }
  }

  private boolean interpolate(int from, int to, Sink sink) {
    Interrupts.check();
    double first = from * step;
    double width = (to - from) * step;
    double centre = solver.centre(first + width / 2);
    double[][] coefficients = new double[pairs.length][GRID.size()];
    double solverError = 0;
    for (int p = GRID.size() - 1; p >= 0; p--) {
      double offset = width * GRID.node(p);
      double missed = solver.solve(real, first + offset, allowed(first), size, pairs);
      solverError = Math.max(solverError, missed);
      rotate(-offset * centre);
      for (int k = 0; k < pairs.length; k++) {
        for (int degree = 0; degree < GRID.size(); degree++) {
          coefficients[k][degree] += GRID.share(degree, p) * pairs[k];
        }
      }
    }
    double tail = 0;
    for (double[] series : coefficients) {
      tail += (Math.abs(series[GRID.size() - 1]) + Math.abs(series[GRID.size() - 2])) / size;
    }
    if (!(tail <= 2 * allowed(first))) {
      return false;
    }
    error += weight(from, to) * (tail + solverError);
    for (int j = from; j < to; j++) {
      double position = (j + 0.5 - from) / (to - from);
      for (int k = 0; k < pairs.length; k++) {
        pairs[k] = Chebyshev.evaluate(coefficients[k], GRID.size(), position);
      }
      rotate(position * width * centre);
      sink.accept(j, pairs);
    }
    return true;
  }

  private void rotate(double angle) {
    double cosine = Math.cos(angle);
    double sine = Math.sin(angle);
    for (int k = 0; k < pairs.length; k += 2) {
      turn.set(pairs[k], pairs[k + 1]);
      turn.multiply(cosine, sine);
      pairs[k] = turn.re;
      pairs[k + 1] = turn.im;
    }
  }

  /**
   * A price weighs a frequency u by 1 / u^2; only half of that weight is used to loosen the
   * tolerance, so that gamma stays accurate.
   */
  private double allowed(double frequency) {
    return tolerance * (1 + frequency);
  }

  /** About the sum of step / (pi (1/4 + u^2)) over these samples, as in Lewis's formula. */
  private double weight(int from, int to) {
    return (to - from) * step / (0.25 + (from + 0.5) * (to - 0.5) * step * step) / Math.PI;
  }
}
