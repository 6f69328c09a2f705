package org.contango.math.linear;

import java.util.Arrays;
import org.contango.math.Normal;

/**
 * The standard normal density and distribution function of whole arrays, to 1e-13, in loops that
 * vectorise as those of {@link Elementwise} do. Mills's ratio at x is one polynomial in 1 / (x +
 * 4). An object serves one thread.
 */
public final class ElementwiseNormal {
  /** Arguments are cut off at plus and minus this. */
  public static final double FAR = 9;

  private static final double POLE = 4;
  private static final double LOG_PEAK = Math.log(Normal.density(0));

  /** SCALE / (x + POLE) - SHIFT runs from 1 at x = 0 to -1 at FAR. */
  private static final double SCALE = 2 * POLE * (FAR + POLE) / FAR;

  private static final double SHIFT = SCALE / POLE - 1;
  private static final double[] POWERS = powers(16);

  private final double[] scratch;

  public ElementwiseNormal(int size) {
    scratch = new double[size];
  }

  /** The coefficients of the polynomial through Chebyshev's nodes, by Newton's differences. */
  private static double[] powers(int count) {
    double[] nodes = new double[count];
    Arrays.setAll(nodes, p -> Math.cos(Math.PI * (p + 0.5) / count));
    double[] terms = new double[count];
    Arrays.setAll(terms, p -> Normal.millsRatio(SCALE / (nodes[p] + SHIFT) - POLE));
    for (int order = 1; order < count; order++) {
      for (int p = count - 1; p >= order; p--) {
        terms[p] = (terms[p] - terms[p - 1]) / (nodes[p] - nodes[p - order]);
      }
    }
    for (int order = count - 2; order >= 0; order--) {
      for (int p = order; p < count - 1; p++) {
        terms[p] -= nodes[order] * terms[p + 1];
      }
    }
    return terms;
  }

  /** Cuts the arguments off in place, and sets the other two arrays. */
  public void evaluate(double[] arguments, double[] densities, double[] cumulatives) {
    cutOff(arguments, scratch);
    Elementwise.exp(scratch, densities, scratch.length);
    map(arguments, scratch);
    Arrays.fill(cumulatives, 0);
    for (int power = POWERS.length - 4; power >= 0; power -= 4) {
      addFourPowers(power, scratch, cumulatives);
    }
    reflect(arguments, densities, cumulatives);
  }

  private static void cutOff(double[] x, double[] logDensities) {
    for (int i = 0; i < x.length; i++) {
      double y = Math.max(-FAR, Math.min(x[i], FAR));
      x[i] = y;
      logDensities[i] = LOG_PEAK - 0.5 * y * y;
    }
  }

  private static void map(double[] x, double[] mapped) {
    for (int i = 0; i < x.length; i++) {
      mapped[i] = SCALE / (Math.abs(x[i]) + POLE) - SHIFT;
    }
  }

  private static void addFourPowers(int lowest, double[] x, double[] sum) {
    double a = POWERS[lowest];
    double b = POWERS[lowest + 1];
    double c = POWERS[lowest + 2];
    double d = POWERS[lowest + 3];
    for (int i = 0; i < x.length; i++) {
      double y = x[i];
      sum[i] = a + y * (b + y * (c + y * (d + y * sum[i])));
    }
  }

  /** Turns Mills's ratios into the distribution function. The quotient is the argument's sign. */
  private static void reflect(double[] x, double[] densities, double[] ratios) {
    for (int i = 0; i < x.length; i++) {
      double sign = x[i] / (Math.abs(x[i]) + Double.MIN_NORMAL);
      ratios[i] = 0.5 + sign * (0.5 - densities[i] * ratios[i]);
    }
  }
}
