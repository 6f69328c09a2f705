package org.contango.crosby;

import java.util.Arrays;
import org.contango.contract.OptionType;
import org.contango.math.Chernoff;
import org.contango.math.Interrupts;

/**
 * Lewis's integral for one strike, where the transform may hardly decay. By the midpoint rule with
 * the step 2 pi / L,
 *
 * <pre>
 * E min(A, B) = (2 / L) sum Re M(1/2 + i u) / (u^2 + 1/4) + (E A + E B) / (exp(L / 2) + 1)
 * </pre>
 *
 * <p>If the diffusion ends the sum soon enough, it is summed to the end. Otherwise the terms are
 * faded out by a smooth filter, at ever higher cut-offs until the sums agree. That converges
 * quickly whenever the law is smooth near A = B, whatever atoms and edges it has elsewhere.
 */
final class FilteredIntegral {
  /** The aim lies this far below the tolerance, so that bumped prices give Greeks. */
  private static final double MARGIN = 1e-3;

  private static final int FIRST_COUNT = 48;
  private static final double GROWTH = 1.4;

  /** Past this share of the limit on work, the margin is given up step by step. */
  private static final double PATIENCE = 0.002;

  private final ExchangeLaw pair;
  private final double tolerance;
  private final double aim;
  private final double period;
  private final double step;
  private double[] terms = new double[0];
  private int count;

  private FilteredIntegral(ExchangeLaw pair, double tolerance) {
    this.pair = pair;
    this.tolerance = tolerance;
    aim = aim(tolerance);
    // The rule's images are options on A against B exp(L), and on B against A exp(L).
    double logAim = Math.log(aim);
    period =
        Math.max(
            Chernoff.least(t -> (pair.logMomentBound(1 + t) - logAim) / (t + 0.5)),
            Chernoff.least(t -> (pair.logMomentBound(-t) - logAim) / (t + 0.5)));
    step = 2 * Math.PI / period;
  }

  static double aim(double tolerance) {
    return Math.max(Math.min(tolerance, 1e-5) * MARGIN, 1e-15);
  }

  /** The option, with an error that is past the tolerance if the limit on work came first. */
  static ExchangeValue price(ExchangeLaw pair, OptionType type, double tolerance) {
    double aim = aim(tolerance);
    double logAim = Math.log(aim);
    double first = pair.first();
    double second = pair.second();
    // The call is at most M(c) for any c above 1, and the put for any c below 0.
    if (first <= aim
        || Chernoff.least(t -> Math.max(pair.logMomentBound(1 + t), logAim)) <= logAim) {
      return option(type, pair, new ExchangeValue(first, pair.firstSlope(), 0, aim, 0));
    }
    if (second <= aim || Chernoff.least(t -> Math.max(pair.logMomentBound(-t), logAim)) <= logAim) {
      return option(type, pair, new ExchangeValue(second, pair.secondSlope(), 0, aim, 0));
    }
    return option(type, pair, new FilteredIntegral(pair, tolerance).minimum());
  }

  /** A call pays A - min(A, B), and a put B - min(A, B). */
  private static ExchangeValue option(OptionType type, ExchangeLaw pair, ExchangeValue minimum) {
    boolean call = type == OptionType.CALL;
    double most = Math.min(pair.first(), pair.second());
    double whole = call ? pair.first() : pair.second();
    return new ExchangeValue(
        whole - Math.max(0, Math.min(minimum.value(), most)),
        (call ? pair.firstSlope() : pair.secondSlope()) - minimum.slope(),
        Math.max(-minimum.curvature(), 0),
        minimum.error() + 8 * Math.ulp(whole),
        minimum.terms());
  }

  private ExchangeValue minimum() {
    if (!(period < Double.POSITIVE_INFINITY)) {
      return new ExchangeValue(0, 0, 0, Math.min(pair.first(), pair.second()), 0);
    }
    double floor = pair.ownError();
    if (!(floor <= tolerance)) {
      return new ExchangeValue(0, 0, 0, Math.min(floor, 1), 0);
    }
    double[] values = {Double.NaN, Double.NaN, Double.NaN};
    double lastWork = 0;
    for (int cutoff = FIRST_COUNT; ; cutoff = (int) (cutoff * GROWTH)) {
      if (!extend(cutoff)) {
        return sum(false, floor);
      }
      double value = sum(true, 0).value();
      double change = Math.max(Math.abs(value - values[0]), Math.abs(value - values[1]));
      change = Math.max(change, Math.abs(value - values[2]) / 8);
      double work = pair.workDone();
      double allowed = Math.min(aim * (1 + Math.pow(work / PATIENCE, 2)), tolerance / 8);
      double hidden = pair.ripple(count * step) * density();
      if ((change <= allowed && hidden <= allowed)
          || work > 1
          || mustFail(Math.abs(value - values[0]), work, work / lastWork)) {
        return sum(true, Double.isNaN(change) ? 1 : 3 * change + hidden + floor);
      }
      values = new double[] {value, values[0], values[1]};
      lastWork = work;
    }
  }

  /**
   * Whether the rounds that the limit on work still allows are sure to miss the tolerance. The
   * error of each of the next two is at least a third of the gap between the last two values,
   * unless the transform dies away first. Those two rounds would be most of all the work.
   *
   * @param growth by what factor the last round raised the work
   */
  private boolean mustFail(double gap, double work, double growth) {
    boolean oneLeft = work * Math.min(growth, GROWTH) > 1;
    double allowed = tolerance * Math.max(1, pair.second());
    if (!(gap > (oneLeft ? 1 : 3) * allowed && work * Math.pow(0.97 * growth, 2) > 1)) {
      return false;
    }
    int last = (int) (count * (oneLeft ? GROWTH : GROWTH * GROWTH));
    return pair.sample(last, step, aim * Math.max(last * step, 1), new double[3]);
  }

  /** Samples up to the cut-off; false if the transform died away first. */
  private boolean extend(int cutoff) {
    terms = Arrays.copyOf(terms, 3 * cutoff);
    double[] sample = new double[3];
    for (; count < cutoff; count++) {
      Interrupts.check();
      double u = (count + 0.5) * step;
      // Samples of this size past u sum to less than the aim.
      if (!pair.sample(count, step, aim * Math.max(u, 1), sample)) {
        return false;
      }
      for (int i = 0; i < 3; i++) {
        terms[3 * count + i] = 2 / period * sample[i] / (u * u + 0.25);
      }
    }
    return true;
  }

  private ExchangeValue sum(boolean filtered, double truncation) {
    double value = 0;
    double slope = 0;
    double curvature = 0;
    double size = 0;
    for (int j = count - 1; j >= 0; j--) {
      double weight = filtered ? filter((j + 0.5) / count) : 1;
      value += weight * terms[3 * j];
      slope += weight * terms[3 * j + 1];
      curvature += weight * terms[3 * j + 2];
      size += Math.abs(terms[3 * j]);
    }
    double images = 1 / (Math.exp(period / 2) + 1);
    return new ExchangeValue(
        value + images * (pair.first() + pair.second()),
        slope + images * (pair.firstSlope() + pair.secondSlope()),
        curvature,
        truncation + 3 * aim + 1e-14 * size,
        count);
  }

  /** The density of log(A / B) at 0, as far as the samples resolve it. */
  private double density() {
    double sum = 0;
    for (int j = 0; j < count; j++) {
      double u = (j + 0.5) * step;
      sum += filter((j + 0.5) / count) * terms[3 * j] * (u * u + 0.25);
    }
    return Math.abs(sum);
  }

  /** Flat to the eighth order at 0, and negligible at 1. */
  private static double filter(double share) {
    double fourth = share * share * share * share;
    return Math.exp(-25 * fourth * fourth);
  }
}
