package org.contango.crosby;

import java.util.List;
import org.contango.math.Complex;

/**
 * The joint law of X1 and X2, the logs of two futures at one expiry over their means, on the event
 * that no jump comes or on the event that some do. The first has atoms or narrow peaks and the
 * second a wide range, so each is integrated on its own scale.
 */
final class TwoFutures {
  private final List<JumpProcess> firstJumps;
  private final List<JumpProcess> secondJumps;
  private final double expiry;
  private final boolean jumped;
  private final double firstCompensator;
  private final double secondCompensator;
  private final double logQuiet;

  /** The Brownian parts as X2 and D = X1 - X2, which keeps the digits of a small D. */
  private final double secondVariance;

  private final double ratioVariance;
  private final double covariance;

  TwoFutures(ExpiryLaw first, ExpiryLaw second, double ratioVariance, boolean jumped) {
    firstJumps = first.jumps();
    secondJumps = second.jumps();
    expiry = first.expiry();
    this.jumped = jumped;
    firstCompensator = first.compensator();
    secondCompensator = second.compensator();
    logQuiet = -expiry * firstJumps.stream().mapToDouble(JumpProcess::rate).sum();
    secondVariance = second.variance();
    this.ratioVariance = ratioVariance;
    double most = Math.sqrt(secondVariance * ratioVariance);
    double implied = (first.variance() - secondVariance - ratioVariance) / 2;
    covariance = Math.max(-most, Math.min(implied, most));
  }

  /** The event's share of a future's mean: E[exp(X1); event] if first, else that of X2. */
  double share(boolean first) {
    return shareOf(logQuiet - (first ? firstCompensator : secondCompensator));
  }

  double probability() {
    return shareOf(logQuiet);
  }

  private double shareOf(double logQuietShare) {
    return jumped ? -Math.expm1(logQuietShare) : Math.exp(logQuietShare);
  }

  /** log E[exp(c1 X1 + c2 X2); event] for real powers. */
  double logMoment(double c1, double c2) {
    Complex sum = new Complex();
    brownian(c1, 0, c2, 0, sum);
    if (!jumped) {
      return sum.re + logQuiet;
    }
    double brownian = sum.re;
    sum.set(0, 0);
    for (int m = 0; m < firstJumps.size(); m++) {
      addJumps(m, c1, 0, c2, 0, sum);
    }
    return brownian + sum.re + Math.log(Math.max(-Math.expm1(logQuiet - sum.re), 1e-15));
  }

  /** The log of how far the diffusion shrinks the transform at the frequencies u1 and u2. */
  double logDamping(double u1, double u2) {
    double level = u1 + u2;
    return -(level * (level * secondVariance + 2 * u1 * covariance) + u1 * u1 * ratioVariance) / 2;
  }

  /** The diffusion shrinks the transform least where u2 is minus this times u1. */
  double ridge() {
    return secondVariance > 0 ? 1 + covariance / secondVariance : 1;
  }

  /** How far u2 can move from there before the transform has shrunk by exp of this. */
  double ridgeWidth(double logShrinking) {
    return Math.sqrt(2 * logShrinking / secondVariance);
  }

  /** The powers c1 and c2 with these real parts, for one thread. */
  Line line(double re1, double re2) {
    JumpTable[] tables = new JumpTable[firstJumps.size()];
    for (int m = 0; m < tables.length; m++) {
      JumpProcess process = firstJumps.get(m);
      tables[m] =
          new JumpTable(process, re1 * process.size() + re2 * secondJumps.get(m).size(), expiry);
    }
    return new Line(re1, re2, List.of(tables));
  }

  /** The real parts of the powers c1 and c2, with a table for each process. */
  record Line(double re1, double re2, List<JumpTable> tables) {}

  /** Sets the result to exp(its value) * E[exp(c1 X1 + c2 X2); event]. */
  void transform(Line line, double im1, double im2, Complex result) {
    brownian(line.re1, im1, line.re2, im2, result);
    double re = result.re;
    double im = result.im;
    result.re += logQuiet;
    result.exponentiate();
    if (jumped) {
      double quietRe = result.re;
      double quietIm = result.im;
      result.set(re, im);
      for (int m = 0; m < firstJumps.size(); m++) {
        JumpProcess process = firstJumps.get(m);
        if (process.decay() > 0) {
          line.tables.get(m).add(im1 * process.size() + im2 * secondJumps.get(m).size(), result);
        } else {
          addJumps(m, line.re1, im1, line.re2, im2, result);
        }
      }
      result.exponentiate();
      result.add(-quietRe, -quietIm);
    }
  }

  /** Adds the exponent of the diffusion and of the compensators. */
  private void brownian(double re1, double im1, double re2, double im2, Complex sum) {
    double re = re1 + re2;
    double im = im1 + im2;
    sum.add(
        secondVariance * (re * (re - 1) - im * im) / 2
            + covariance * (re1 * (re - 1) - im1 * im)
            + ratioVariance * (re1 * (re1 - 1) - im1 * im1) / 2
            - re1 * firstCompensator
            - re2 * secondCompensator,
        secondVariance * im * (re - 0.5)
            + covariance * (re1 * im + im1 * (re - 1))
            + ratioVariance * im1 * (re1 - 0.5)
            - im1 * firstCompensator
            - im2 * secondCompensator);
  }

  private void addJumps(int m, double re1, double im1, double re2, double im2, Complex sum) {
    JumpProcess process = firstJumps.get(m);
    double size1 = process.size();
    double size2 = secondJumps.get(m).size();
    process.addExponent(
        re1 * size1 + re2 * size2, im1 * size1 + im2 * size2, re1 + re2, im1 + im2, expiry, sum);
  }

  /** What one value of the transform costs, in complex exponentials. */
  int cost() {
    return jumped ? 2 + 2 * firstJumps.size() : 1;
  }

  /** The processes' {@link JumpProcess#ripple} in X1 - slope X2. */
  double ripple(double slope, double cutoff) {
    double variance = Math.max(-2 * logDamping(1, -slope), 0);
    double sum = 0;
    for (int m = 0; jumped && m < firstJumps.size(); m++) {
      JumpProcess process = firstJumps.get(m);
      double spacing = process.size() - slope * secondJumps.get(m).size();
      sum += process.ripple(spacing, 1 - slope, expiry, variance, cutoff);
    }
    return sum;
  }
}
