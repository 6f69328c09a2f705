package org.contango.regime.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.contango.math.Complex;
import org.contango.math.Matrix;
import org.contango.math.linear.ComplexExponential;
import org.contango.regime.MarkovChain;
import org.contango.regime.common.ChainStatistics;

/**
 * Propagates a vector over the regimes through a period in which each regime has a constant complex
 * exponent g: it multiplies them by exp((Q' + diag g) t). For one thread.
 */
public final class ChainExponential {

  /** The yearly exponents, to be set before {@link #advance}. */
  public final double[] exponentRe;

  final double[] exponentIm;

  private final Matrix generator;
  private final int size;
  private final boolean switches;
  private final Complex slow = new Complex();
  private final Complex fast = new Complex();
  private final Complex root = new Complex();

  public ChainExponential(Matrix generator) {
    this.generator = generator;
    size = generator.rows();
    switches = IntStream.range(0, size).anyMatch(i -> generator.get(i, i) < 0);
    exponentRe = new double[size];
    exponentIm = new double[size];
  }

  /** What rounding costs, relative to the weights, where several groups of regimes switch fast. */
  static double rounding(MarkovChain chain, double time) {
    return 1e-14 + (chain.size() > 2 ? 1e-16 * ChainStatistics.fastestLeaving(chain) * time : 0);
  }

  /** The weights are pairs of real and imaginary parts. */
  public void advance(double time, double[] weights) {
    if (!switches) {
      for (int i = 0; i < size; i++) {
        slow.set(exponentRe[i] * time, exponentIm[i] * time);
        slow.exponentiate();
        slow.multiply(weights[2 * i], weights[2 * i + 1]);
        weights[2 * i] = slow.re;
        weights[2 * i + 1] = slow.im;
      }
    } else if (size == 2) {
      advanceTwo(time, weights);
    } else {
      advanceMany(time, weights);
    }
  }

  /** exp(M) = exp(l) + (M - l) (exp(l) - exp(l')) / (l - l'), for eigenvalues l and l'. */
  private void advanceTwo(double time, double[] weights) {
    double out = generator.get(0, 1) * time;
    double back = generator.get(1, 0) * time;
    double firstRe = exponentRe[0] * time;
    double firstIm = exponentIm[0] * time;
    // Half the difference of the diagonal, d; the eigenvalues are its mean +- sqrt(d^2 + out back).
    double halfRe = (firstRe - out - exponentRe[1] * time + back) / 2;
    double halfIm = (firstIm - exponentIm[1] * time) / 2;
    squareRoot(halfRe * halfRe - halfIm * halfIm + out * back, 2 * halfRe * halfIm);
    upperEigenvalue(time, out, back);
    // M - l has the diagonal d - root and -d - root.
    double firstChangeRe = (halfRe - root.re) * weights[0] - (halfIm - root.im) * weights[1];
    double firstChangeIm = (halfRe - root.re) * weights[1] + (halfIm - root.im) * weights[0];
    double secondChangeRe = (halfIm + root.im) * weights[3] - (halfRe + root.re) * weights[2];
    double secondChangeIm = -(halfRe + root.re) * weights[3] - (halfIm + root.im) * weights[2];
    firstChangeRe += back * weights[2];
    firstChangeIm += back * weights[3];
    secondChangeRe += out * weights[0];
    secondChangeIm += out * weights[1];
    meanDecay(2 * root.re, 2 * root.im);
    slow.exponentiate();
    combine(firstChangeRe, firstChangeIm, weights, 0);
    combine(secondChangeRe, secondChangeIm, weights, 2);
  }

  /** Sets slow to mean + root, from the determinant where that sum would cancel. */
  private void upperEigenvalue(double time, double out, double back) {
    double firstRe = exponentRe[0] * time;
    double firstIm = exponentIm[0] * time;
    double secondRe = exponentRe[1] * time;
    double secondIm = exponentIm[1] * time;
    double meanRe = (firstRe + secondRe - out - back) / 2;
    double meanIm = (firstIm + secondIm) / 2;
    if (meanRe * root.re + meanIm * root.im >= -1) {
      slow.set(meanRe + root.re, meanIm + root.im);
      return;
    }
    slow.set(firstRe, firstIm);
    slow.multiply(secondRe, secondIm);
    slow.add(-back * firstRe - out * secondRe, -back * firstIm - out * secondIm);
    slow.divide(meanRe - root.re, meanIm - root.im);
  }

  private void combine(double changeRe, double changeIm, double[] weights, int at) {
    double re = weights[at] + changeRe * fast.re - changeIm * fast.im;
    double im = weights[at + 1] + changeRe * fast.im + changeIm * fast.re;
    weights[at] = re * slow.re - im * slow.im;
    weights[at + 1] = re * slow.im + im * slow.re;
  }

  /** Sets root to the square root whose real part is not negative. */
  private void squareRoot(double re, double im) {
    double larger = Math.sqrt((Math.sqrt(re * re + im * im) + Math.abs(re)) / 2);
    double smaller = larger == 0 ? 0 : Math.abs(im) / (2 * larger);
    root.set(re >= 0 ? larger : smaller, Math.copySign(re >= 0 ? smaller : larger, im));
  }

  /** Sets fast to (1 - exp(-x)) / x. */
  private void meanDecay(double re, double im) {
    if (re * re + im * im > 0.04) {
      fast.set(-re, -im);
      fast.exponentiate();
      fast.set(1 - fast.re, -fast.im);
      fast.divide(re, im);
      return;
    }
    fast.set(1, 0);
    for (int n = 12; n > 1; n--) {
      fast.multiply(-re / n, -im / n);
      fast.add(1, 0);
    }
  }

  /** The largest exponent is taken out first, so that the matrix exponential cannot overflow. */
  private void advanceMany(double time, double[] weights) {
    int top = 0;
    for (int i = 0; i < size; i++) {
      top = exponentRe[i] > exponentRe[top] ? i : top;
    }
    double[] matrix = new double[2 * size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[2 * (i * size + j)] = generator.get(i, j) * time;
      }
      matrix[2 * i * (size + 1)] += (exponentRe[i] - exponentRe[top]) * time;
      matrix[2 * i * (size + 1) + 1] = (exponentIm[i] - exponentIm[top]) * time;
    }
    double[] end = new double[2 * size];
    double[] excess = ComplexExponential.minusIdentity(matrix, size);
    ComplexExponential.multiply(Arrays.copyOf(weights, 2 * size), 1, 1, excess, size, end);
    slow.set(exponentRe[top] * time, exponentIm[top] * time);
    slow.exponentiate();
    for (int i = 0; i < end.length; i += 2) {
      weights[i] = end[i] * slow.re - end[i + 1] * slow.im;
      weights[i + 1] = end[i] * slow.im + end[i + 1] * slow.re;
    }
  }
}
