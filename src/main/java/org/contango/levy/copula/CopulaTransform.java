package org.contango.levy.copula;

import java.util.Arrays;
import org.contango.math.Complex;
import org.contango.math.linear.Vectors;

/**
 * E exp(c . J) for a common jump J of {@link CopulaSizes}: the product of the two sizes' own
 * transforms, which is exact, plus their covariance from the {@link ConditionalSizes}.
 *
 * <p>A pricer asks for many frequencies at one real part, so the last real part's tables are kept,
 * and each size's terms at its last frequency. An object serves one thread.
 */
public final class CopulaTransform {
  /** Interpolation takes this many frequencies on either side. */
  private static final int REACH = 3;

  private static final double[] LAGRANGE = {
    -1 / 120.0, 1 / 24.0, -1 / 12.0, 1 / 12.0, -1 / 24.0, 1 / 120.0
  };

  private final CopulaSizes sizes;
  private final boolean dependent;
  private final double[] tabulated = {Double.NaN, Double.NaN};
  private final double[][][] tables = new double[2][0][];
  private final double[][] terms = new double[2][];
  private final double[] interpolatedAt = new double[2];
  private final Complex part = new Complex();

  public CopulaTransform(CopulaSizes sizes) {
    this.sizes = sizes;
    dependent = sizes.isDependent();
    Arrays.setAll(terms, i -> new double[dependent ? 2 * sizes.conditional(i).nodes() : 0]);
  }

  /** Sets the result to the transform at c = re + i im. The moment at re must exist. */
  public void at(double[] re, double[] im, Complex result) {
    result.set(1, 0);
    for (int i = 0; i < re.length; i++) {
      sizes.size(i).exponent(re[i], im[i], part);
      result.multiply(1 + part.re, part.im);
    }
    if (hasCovariance(re, im)) {
      covariance(re, im);
      double first = sizes.conditional(0).centre();
      double second = sizes.conditional(1).centre();
      if (first != 0 || second != 0) {
        double size = Math.exp(first * re[0] + second * re[1]);
        double angle = first * im[0] + second * im[1];
        part.multiply(size * Math.cos(angle), size * Math.sin(angle));
      }
      result.add(part.re, part.im);
    }
  }

  /** A bound on the transform's size at this frequency, and at every larger multiple of it. */
  public double envelope(double[] re, double[] im) {
    if (hasCovariance(re, im)) {
      Complex moment = new Complex();
      at(re, new double[re.length], moment);
      return moment.re;
    }
    double product = 1;
    for (int i = 0; i < re.length; i++) {
      product *= sizes.size(i).envelope(re[i], im[i]);
    }
    return product;
  }

  private boolean hasCovariance(double[] re, double[] im) {
    for (int i = 0; dependent && i < 2; i++) {
      if ((re[i] == 0 && im[i] == 0)
          || Math.abs(im[i]) >= sizes.conditional(i).highestFrequency()) {
        return false;
      }
    }
    return dependent;
  }

  private void covariance(double[] re, double[] im) {
    if (im[0] == 0 && im[1] == 0) {
      part.set(Vectors.dot(sizes.conditional(0).real(re[0]), sizes.conditional(1).real(re[1])), 0);
      return;
    }
    double[] first = interpolated(0, re[0], Math.abs(im[0]));
    double[] second = interpolated(1, re[1], Math.abs(im[1]));
    int nodes = first.length / 2;
    double bothReal = 0;
    double bothImaginary = 0;
    double firstImaginary = 0;
    double secondImaginary = 0;
    for (int m = 0; m < nodes; m++) {
      bothReal += first[m] * second[m];
      bothImaginary += first[nodes + m] * second[nodes + m];
      firstImaginary += first[nodes + m] * second[m];
      secondImaginary += first[m] * second[nodes + m];
    }
    // A negative frequency gives the conjugate.
    double firstSign = Math.signum(im[0]);
    double secondSign = Math.signum(im[1]);
    part.set(
        bothReal - firstSign * secondSign * bothImaginary,
        firstSign * firstImaginary + secondSign * secondImaginary);
  }

  private double[] interpolated(int factor, double real, double frequency) {
    ConditionalSizes conditional = sizes.conditional(factor);
    if (tabulated[factor] != real) {
      tables[factor] = conditional.table(real, REACH);
      tabulated[factor] = real;
    } else if (interpolatedAt[factor] == frequency) {
      return terms[factor];
    }
    interpolatedAt[factor] = frequency;
    double place = frequency / conditional.frequencyStep();
    int cell = (int) place;
    double[] sum = terms[factor];
    Arrays.fill(sum, 0);
    for (int k = 0; k < LAGRANGE.length; k++) {
      double weight = LAGRANGE[k];
      for (int other = 0; other < LAGRANGE.length; other++) {
        weight *= other == k ? 1 : place - cell - (other - REACH + 1);
      }
      ConditionalSizes.addTo(sum, weight, tables[factor][cell + 1 + k]);
    }
    return sum;
  }
}
