package org.contango.levy;

import java.util.Arrays;
import java.util.List;
import org.contango.engine.step.LineExponent;
import org.contango.fourier.DoubleExponentialSize;
import org.contango.fourier.Jumps;
import org.contango.fourier.NormalSize;
import org.contango.levy.FactorNoise.Node;
import org.contango.levy.copula.CopulaTransform;
import org.contango.math.Complex;
import org.contango.math.GaussianLine;
import org.contango.math.Matrix;
import org.contango.math.linear.Vectors;

/**
 * The exponent of a {@link FactorNoise} along lines of frequencies. There a normal jump of each age
 * follows a recurrence, and a factor's own jumps are read from a table.
 */
final class NoiseLines implements LineExponent.Lines {
  /** From so many frequencies on, a {@link JumpExponentTable} saves more than it costs. */
  private static final int TABULATED_FROM = 1500;

  private final Factors factors;
  private final double time;
  private final Matrix covariance;
  private final List<Node> nodes;
  private final boolean uncoupled;
  private final double commonRate;
  private final double[] re;
  private final JumpExponentTable[] tables;

  NoiseLines(
      Factors factors,
      double time,
      Matrix covariance,
      List<Node> nodes,
      double[] re,
      long frequencies) {
    this.factors = factors;
    this.time = time;
    this.covariance = covariance;
    this.nodes = nodes;
    uncoupled = factors.uncoupled();
    commonRate = factors.common().rate();
    this.re = re;
    tables = new JumpExponentTable[uncoupled && frequencies >= TABULATED_FROM ? re.length : 0];
    Arrays.setAll(
        tables,
        i ->
            new JumpExponentTable(
                factors.jumps().get(i), re[i], factors.kappa().get(i, i), time, frequencies));
  }

  @Override
  public void fill(double[] im, double[] step, int count, double[] real, double[] imaginary) {
    Arrays.fill(real, 0, count, -(uncoupled ? commonRate : factors.jumpRate()) * time);
    Arrays.fill(imaginary, 0, count, 0);
    GaussianLine.of(new double[re.length], covariance, re, im, step).addTo(count, real, imaginary);
    for (int i = 0; uncoupled && i < re.length; i++) {
      if (factors.jumps().get(i).rate() > 0) {
        addUncoupled(i, im[i], step[i], count, real, imaginary);
      }
    }
    // The JIT does not vectorise a loop that turns its counter into a double.
    double[] indices = new double[uncoupled ? 0 : count];
    Arrays.setAll(indices, k -> k);
    for (Node node : nodes) {
      if (!uncoupled) {
        addCoupled(node, im, step, indices, real, imaginary);
      }
      if (node.copula != null) {
        addCopulaLine(node, node.copula, im, step, count, real, imaginary);
      } else if (commonRate > 0) {
        GaussianLine.of(node.commonMean, node.commonCovariance, re, im, step)
            .addExponential(node.weight * commonRate, count, real, imaginary);
      }
    }
  }

  private void addUncoupled(
      int factor, double im, double step, int count, double[] real, double[] imaginary) {
    Jumps jumps = factors.jumps().get(factor);
    double kappa = factors.kappa().get(factor, factor);
    Complex value = new Complex();
    for (int k = 0; k < count; k++) {
      if (k == 0 || step != 0) {
        if (tables.length > 0) {
          tables[factor].at(im + k * step, value);
        } else {
          jumps.decayedExponent(re[factor], im + k * step, kappa, time, value);
        }
      }
      real[k] += value.re;
      imaginary[k] += value.im;
    }
  }

  /** Each factor's own jumps of one age, which by then have spread to the others. */
  private void addCoupled(
      Node node, double[] im, double[] step, double[] indices, double[] real, double[] imaginary) {
    double[] tilts = Vectors.apply(re, node.decay);
    double[] firsts = Vectors.apply(im, node.decay);
    double[] steps = Vectors.apply(step, node.decay);
    for (int i = 0; i < re.length; i++) {
      Jumps jumps = factors.jumps().get(i);
      double weight = node.weight * jumps.rate();
      if (weight > 0 && jumps.size() instanceof NormalSize size) {
        GaussianLine.of(
                new double[] {size.mean()},
                Matrix.of(new double[] {size.sigma() * size.sigma()}),
                new double[] {tilts[i]},
                new double[] {firsts[i]},
                new double[] {steps[i]})
            .addExponential(weight, indices.length, real, imaginary);
      } else if (weight > 0 && jumps.size() instanceof DoubleExponentialSize size) {
        for (int side = -1; side <= 1; side += 2) {
          double mean = side > 0 ? size.upMean() : -size.downMean();
          double chance = side > 0 ? size.upProbability() : 1 - size.upProbability();
          double gap = 1 - tilts[i] * mean;
          addPole(
              weight * chance / gap,
              firsts[i] * mean / gap,
              steps[i] * mean / gap,
              indices,
              real,
              imaginary);
        }
      }
    }
  }

  /** Adds height / (1 - i t) at t = first + k step: an exponential size's transform. */
  private static void addPole(
      double height,
      double first,
      double step,
      double[] indices,
      double[] real,
      double[] imaginary) {
    for (int k = 0; k < indices.length; k++) {
      double t = first + indices[k] * step;
      double share = height / (1 + t * t);
      real[k] += share;
      imaginary[k] += share * t;
    }
  }

  /** A copula's transform serves one thread at a time. */
  private void addCopulaLine(
      Node node,
      CopulaTransform copula,
      double[] im,
      double[] step,
      int count,
      double[] real,
      double[] imaginary) {
    double[] tilts = Vectors.apply(re, node.decay);
    double[] firsts = Vectors.apply(im, node.decay);
    double[] steps = Vectors.apply(step, node.decay);
    double[] point = new double[re.length];
    Complex value = new Complex();
    synchronized (node) {
      for (int k = 0; k < count; k++) {
        for (int i = 0; i < point.length; i++) {
          point[i] = firsts[i] + k * steps[i];
        }
        copula.at(tilts, point, value);
        real[k] += node.weight * commonRate * value.re;
        imaginary[k] += node.weight * commonRate * value.im;
      }
    }
  }
}
