package org.contango.levy;

import java.util.ArrayList;
import java.util.List;
import org.contango.engine.step.LineExponent;
import org.contango.fourier.Jumps;
import org.contango.fourier.NormalSize;
import org.contango.levy.copula.CopulaTransform;
import org.contango.math.Complex;
import org.contango.math.DomainException;
import org.contango.math.Matrix;
import org.contango.math.Quadrature;
import org.contango.math.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The law of Z, which is what diffusion and jumps add to the factors over some time:
 *
 * <pre>
 * log E exp(c . Z) = integral over u of psi(exp(-kappa' u) c)
 * </pre>
 *
 * with psi the exponent of a year's undecayed noise. The diffusion, and the own jumps of uncoupled
 * factors, have closed forms. Other jumps take a quadrature in u. An instance serves one thread.
 */
final class FactorNoise {
  private static final int MAX_NODES = 20_000;

  private final Factors factors;
  private final double time;
  private final Matrix covariance;
  private final boolean uncoupled;
  private final double commonRate;
  private final List<Node> nodes;
  private final Complex part = new Complex();
  private final double[] decayedRe;
  private final double[] decayedIm;

  /** An age of jumps in the quadrature: how far they have decayed, and a common jump by then. */
  static final class Node {
    final double weight;
    final Matrix decay;
    final double[] commonMean;
    final Matrix commonCovariance;

    /** Present where a common jump's sizes are not jointly normal. */
    final @Nullable CopulaTransform copula;

    Node(double weight, Matrix decay, CommonJumps common) {
      this.weight = weight;
      this.decay = decay;
      commonMean = Vectors.apply(decay, common.mean().toArray());
      commonCovariance = Vectors.sandwich(decay, common.covariance());
      copula = common.copula().map(CopulaTransform::new).orElse(null);
    }

    /** log |E exp(c . J)| for a common jump of this age. */
    double commonLogSize(double[] re, double[] im) {
      double sum = 0;
      for (int i = 0; i < commonMean.length; i++) {
        sum +=
            commonMean[i] * re[i]
                + commonCovariance.get(i, i) * (re[i] * re[i] - im[i] * im[i]) / 2;
        for (int j = 0; j < i; j++) {
          sum += commonCovariance.get(i, j) * (re[i] * re[j] - im[i] * im[j]);
        }
      }
      return sum;
    }
  }

  FactorNoise(Factors factors, double time) {
    this.factors = factors;
    this.time = time;
    covariance = factors.diffusion(time);
    uncoupled = factors.uncoupled();
    commonRate = factors.common().rate();
    boolean closedForm = uncoupled ? factors.common().rate() == 0 : factors.jumpRate() == 0;
    nodes = closedForm ? List.of() : nodes();
    decayedRe = new double[factors.size()];
    decayedIm = new double[factors.size()];
  }

  /** That of the diffusive part. */
  Matrix covariance() {
    return covariance;
  }

  /** Panels start as short as the fastest decay asks, and grow as the fast factors die out. */
  private List<Node> nodes() {
    double pace = factors.speed() * sharpness();
    double turning = 0;
    for (int i = 0; i < factors.size(); i++) {
      for (int j = 0; j < i; j++) {
        turning += Math.sqrt(Math.max(-factors.kappa().get(i, j) * factors.kappa().get(j, i), 0));
      }
    }
    List<Node> list = new ArrayList<>();
    double age = 0;
    while (age < time) {
      double free = Math.max(1 / pace, Math.min(age / 4, 1 / turning) / sharpness());
      double length = Math.min(time - age, free);
      int size = pace == 0 ? 1 : (int) Math.min(2.5 + 9 * Math.sqrt(pace * length), 12);
      Quadrature rule = Quadrature.legendre(size);
      for (int i = 0; i < size; i++) {
        Matrix decay = factors.decay(age + length * rule.node(i));
        list.add(new Node(length * rule.weight(i), decay, factors.common()));
      }
      age = length < free ? time : age + length;
      if (list.size() > MAX_NODES) {
        throw new DomainException(
            "kappa makes the factors circle too often over this time to add up their jumps.");
      }
    }
    return list;
  }

  /** How much faster than it decays a jump's transform turns, where its size is nearly constant. */
  private double sharpness() {
    double sharpness = 1;
    for (int i = 0; i < factors.size(); i++) {
      if (factors.common().rate() > 0) {
        double sigma = Math.sqrt(factors.common().covariance().get(i, i));
        sharpness =
            Math.max(sharpness, Math.abs(factors.common().mean().get(i)) / Math.max(sigma, 0.004));
      }
      if (!uncoupled && factors.jumps().get(i).size() instanceof NormalSize size) {
        sharpness = Math.max(sharpness, Math.abs(size.mean()) / Math.max(size.sigma(), 0.004));
      }
    }
    return sharpness;
  }

  /** Sets the result to log E exp(c . Z), with c = re + i im. The moment at re must exist. */
  void exponent(double[] re, double[] im, Complex result) {
    result.set(
        (Vectors.form(re, covariance, re) - Vectors.form(im, covariance, im)) / 2,
        Vectors.form(re, covariance, im));
    for (int i = 0; uncoupled && i < factors.size(); i++) {
      factors.jumps().get(i).decayedExponent(re[i], im[i], factors.kappa().get(i, i), time, part);
      result.add(part.re, part.im);
    }
    for (Node node : nodes) {
      if (!uncoupled) {
        addOwn(node, re, im, result);
      }
      if (node.copula != null) {
        Vectors.apply(re, node.decay, decayedRe);
        Vectors.apply(im, node.decay, decayedIm);
        node.copula.at(decayedRe, decayedIm, part);
        result.add(node.weight * commonRate * part.re, node.weight * commonRate * part.im);
      } else if (commonRate > 0) {
        part.set(node.commonLogSize(re, im), 0);
        if (part.re > -30) {
          part.im = Vectors.dot(node.commonMean, im) + Vectors.form(re, node.commonCovariance, im);
          part.exponentiate();
          result.add(node.weight * commonRate * part.re, node.weight * commonRate * part.im);
        }
      }
    }
    result.re -= commonRate * time;
  }

  private void addOwn(Node node, double[] re, double[] im, Complex sum) {
    Vectors.apply(re, node.decay, decayedRe);
    Vectors.apply(im, node.decay, decayedIm);
    for (int i = 0; i < factors.size(); i++) {
      factors.jumps().get(i).exponent(decayedRe[i], decayedIm[i], part);
      sum.add(node.weight * part.re, node.weight * part.im);
    }
  }

  /** The exponent at this real part, along lines that have about so many frequencies in all. */
  LineExponent.Lines lines(double[] re, long frequencies) {
    return new NoiseLines(factors, time, covariance, nodes, re, frequencies);
  }

  /** log E exp(c . Z) for a real c, and infinity where that moment does not exist. */
  double logMoment(double[] c) {
    if (time == 0) {
      return 0;
    }
    boolean exists = hasMoment(c);
    for (int k = 0; exists && !uncoupled && k < nodes.size(); k++) {
      exists = hasMoment(Vectors.apply(c, nodes.get(k).decay));
    }
    if (!exists) {
      return Double.POSITIVE_INFINITY;
    }
    Complex result = new Complex();
    exponent(c, new double[c.length], result);
    return Double.isNaN(result.re) ? Double.POSITIVE_INFINITY : result.re;
  }

  private boolean hasMoment(double[] c) {
    for (int i = 0; i < factors.size(); i++) {
      Jumps jumps = factors.jumps().get(i);
      if (jumps.rate() > 0
          && !(jumps.size().hasMoment(c[i]) && jumps.size().envelope(c[i], 0) < 1e30)) {
        return false;
      }
    }
    return factors.common().copula().map(sizes -> sizes.hasMoment(c)).orElse(true);
  }

  /**
   * A bound on the integral of rate * |E exp(c . J)| over all jumps, at c = (real + i v) loading,
   * for every v from this frequency up.
   */
  double jumpEnvelope(double[] loading, double real, double frequency) {
    double[] zero = new double[loading.length];
    double[] re = Vectors.plus(zero, real, loading);
    double[] im = Vectors.plus(zero, frequency, loading);
    double sum = 0;
    for (Node node : nodes.isEmpty() && factors.jumpRate() > 0 ? nodes() : nodes) {
      double[] decayed = Vectors.apply(loading, node.decay);
      for (int i = 0; i < decayed.length; i++) {
        Jumps jumps = factors.jumps().get(i);
        sum +=
            node.weight
                * jumps.rate()
                * jumps.size().envelope(real * decayed[i], frequency * decayed[i]);
      }
      double common =
          node.copula == null
              ? Math.exp(node.commonLogSize(re, im))
              : node.copula.envelope(Vectors.apply(re, node.decay), Vectors.apply(im, node.decay));
      sum += node.weight * commonRate * common;
    }
    return sum;
  }
}
