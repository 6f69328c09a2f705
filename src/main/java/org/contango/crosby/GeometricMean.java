package org.contango.crosby;

import org.contango.math.Complex;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Interrupts;

/**
 * The transforms of a {@link Basket}'s Z: E exp(c Z), and E exp(X_j + c Z) for each reading.
 *
 * <p>A jump between two fixings moves all the later ones, so the exponent is a sum over those
 * periods. Readings of one future share their earlier periods. An object serves one thread.
 */
final class GeometricMean {
  private static final double MAX_PERIODS = 1e6;

  private final Basket basket;
  private final Observations readings;
  private final int size;
  private final double mean;

  /** For each process, what a jump at a reading's time adds to Z. */
  private final double[][] loads;

  /** For each process, how much of a jump's size is left from one reading to the next. */
  private final double[][] carried;

  /** The weight of a reading and of all later ones. */
  private final double[] remaining;

  private final double cost;
  private final Complex sum = new Complex();

  GeometricMean(Basket basket) {
    this.basket = basket;
    readings = basket.readings();
    size = basket.size();
    loads = new double[readings.processes()][size + 1];
    carried = new double[readings.processes()][size + 1];
    remaining = new double[size + 1];
    double drift = 0;
    double periods = size;
    for (int j = size - 1; j >= 0; j--) {
      drift -= basket.weight(j) * (readings.law(j).variance() / 2 + readings.compensator(j));
      remaining[j] = remaining[j + 1] + basket.weight(j);
      for (int m = 0; m < loads.length; m++) {
        JumpProcess process = readings.jump(m, j);
        carried[m][j] = Math.exp(-process.decay() * length(j));
        loads[m][j] = basket.weight(j) * process.size() + carried[m][j + 1] * loads[m][j + 1];
        periods += continues(m, j) ? 2 : j + 2;
      }
    }
    mean = drift;
    cost = periods;
    if (cost > MAX_PERIODS) {
      throw new DomainException(
          ("future_maturities changes so often among %s fixings that the jumps need %s integrals,"
                  + " but the limit is %s. Use fewer fixings.")
              .formatted(size, Digits.exact(cost), Digits.exact(MAX_PERIODS)));
    }
  }

  private double length(int period) {
    return readings.time(period) - (period == 0 ? 0 : readings.time(period - 1));
  }

  /** Whether earlier jumps move this reading as they move the one before. */
  private boolean continues(int process, int reading) {
    if (reading == 0) {
      return false;
    }
    double before = readings.jump(process, reading - 1).size();
    double now = readings.jump(process, reading).size() * carried[process][reading];
    return Math.abs(now - before) <= 1e-14 * Math.abs(before);
  }

  /** About how many exponents one call of {@link #tilted} computes. */
  double cost() {
    return cost;
  }

  /** Sets the result to log E exp(c Z). */
  void exponent(double re, double im, Complex result) {
    brownian(re, im, result);
    for (int m = 0; m < loads.length; m++) {
      for (int k = 0; k < size; k++) {
        addPeriod(m, k, re, im, 0, 0, result);
      }
    }
  }

  /** Sets entries 2 j and 2 j + 1 to log E exp(X_j + c Z), and the next two to log E exp(c Z). */
  void tilted(double re, double im, double[] logs) {
    Interrupts.check();
    brownian(re, im, sum);
    for (int j = 0; j <= size; j++) {
      double covariance = j == size ? 0 : basket.slope(j) * basket.deviation();
      logs[2 * j] = sum.re + re * covariance - (j == size ? 0 : readings.compensator(j));
      logs[2 * j + 1] = sum.im + im * covariance;
    }
    for (int m = 0; m < loads.length; m++) {
      sum.set(0, 0);
      for (int j = size - 1; j >= 0; j--) {
        book(j, logs);
        addPeriod(m, j, re, im, 0, 0, sum);
      }
      book(size, logs);
      for (int j = 0; j < size; j++) {
        int earliest = continues(m, j) ? j : 0;
        if (earliest == 0) {
          sum.set(0, 0);
        }
        double own = readings.jump(m, j).size();
        for (int k = j; k >= earliest; k--) {
          addPeriod(m, k, re, im, own, 1, sum);
          own *= carried[m][k];
        }
        book(j, logs);
      }
    }
  }

  private void book(int reading, double[] logs) {
    logs[2 * reading] += sum.re;
    logs[2 * reading + 1] += sum.im;
  }

  private void brownian(double re, double im, Complex result) {
    double variance = basket.deviation() * basket.deviation();
    result.set(re * mean + variance * (re * re - im * im) / 2, im * (mean + variance * re));
  }

  private void addPeriod(
      int process, int period, double re, double im, double size, double noise, Complex total) {
    double load = loads[process][period];
    double weight = remaining[period];
    if (length(period) > 0) {
      readings
          .jump(process, 0)
          .addExponent(
              size + re * load, im * load, noise + re * weight, im * weight, length(period), total);
    }
  }
}
