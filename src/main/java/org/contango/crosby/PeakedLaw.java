package org.contango.crosby;

import java.util.ArrayList;
import java.util.List;
import org.contango.contract.OptionType;
import org.contango.math.Complex;

/**
 * Prices where the diffusion is nothing beside the jumps, so that the law has atoms or narrow
 * peaks. Until a decaying process jumps, the law is Merton's mixture of lognormals, which Black's
 * formula prices. The rest goes to the {@link FilteredIntegral}.
 */
final class PeakedLaw implements ExchangeLaw {
  /** The ratio of the jumps' range to the diffusion's deviation: about the frequencies needed. */
  private static final double SHARPNESS = 10_000;

  private static final int MAX_MIXTURE = 100_000;
  private static final int MAX_FREQUENCIES = 1 << 20;
  private static final double LOG_NEGLIGIBLE = -42;

  private final ExpiryLaw law;
  private final double compensator;
  private final double logStrike;

  /** The law without its decaying jumps, and the log of the chance that none comes. */
  private final ExpiryLaw steady;

  private final double logQuiet;
  private final Complex value = new Complex();
  private int sampled;

  private PeakedLaw(ExpiryLaw law, ExpiryLaw steady, double logQuiet, double strike) {
    this.law = law;
    this.steady = steady;
    this.logQuiet = logQuiet;
    compensator = law.compensator();
    logStrike = Math.log(strike);
  }

  static boolean describes(ExpiryLaw law) {
    double range = 0;
    for (JumpProcess process : law.jumps()) {
      double size = Math.abs(process.size()) + process.sigma();
      range += size * (10 + 20 * Math.sqrt(process.rate() * law.expiry()));
    }
    return Math.min(range, 60) > SHARPNESS * Math.sqrt(law.variance());
  }

  /** The option on exp(Y), with a strike above 0. */
  static ExchangeValue price(ExpiryLaw law, OptionType type, double strike, double tolerance) {
    List<JumpProcess> steadyJumps = new ArrayList<>(law.jumps());
    steadyJumps.removeIf(process -> process.decay() > 0);
    ExpiryLaw steady = new ExpiryLaw(law.variance(), law.expiry(), steadyJumps);
    double logQuiet = 0;
    for (JumpProcess process : law.jumps()) {
      logQuiet -= process.decay() > 0 ? process.rate() * law.expiry() : 0;
    }
    List<Share> mixture = mixture(steady, logQuiet, law.compensator());
    ExchangeValue sum = ExchangeValue.NOTHING;
    double missing = 0;
    for (Share share : mixture) {
      double weight = Math.exp(share.logWeight());
      missing -= weight;
      sum =
          sum.plus(
              ExchangeValue.lognormal(
                  type, Math.exp(share.logPrepaid()), weight * strike, share.variance()));
    }
    if (!mixture.isEmpty()) {
      // The weights of many jumps lose digits, which their total shows.
      missing += Math.exp(logQuiet);
      double size = type == OptionType.CALL ? 2 : 1 + strike;
      sum = sum.plus(new ExchangeValue(0, 0, 0, (1e-13 + 4 * Math.abs(missing)) * size, 0));
      if (logQuiet == 0) {
        return sum;
      }
    }
    double taken = mixture.isEmpty() ? Double.NEGATIVE_INFINITY : logQuiet;
    PeakedLaw rest = new PeakedLaw(law, steady, taken, strike);
    return sum.plus(FilteredIntegral.price(rest, type, tolerance));
  }

  /** One count of each steady process: the logs of its probability and of its part of the mean. */
  private record Share(double logWeight, double logPrepaid, double variance) {}

  /** The shares that matter to the strike or to the future; none if there are too many. */
  private static List<Share> mixture(ExpiryLaw steady, double logQuiet, double compensator) {
    double remaining = steady.compensator();
    List<Share> shares =
        List.of(new Share(logQuiet, logQuiet + remaining - compensator, steady.variance()));
    for (JumpProcess process : steady.jumps()) {
      double mean = process.rate() * steady.expiry();
      double variance = process.sigma() * process.sigma();
      // Weighted by the future, the count is Poisson with this mean.
      double weighted = mean * Math.exp(process.size() + variance / 2);
      double most = Math.max(mean, weighted);
      most += 10 * Math.sqrt(most) + 20;
      if (most > MAX_MIXTURE / 10.0 || most * shares.size() > 50.0 * MAX_MIXTURE) {
        return List.of();
      }
      List<Share> next = new ArrayList<>();
      double logWeight = -mean;
      double logPrepaid = -weighted;
      for (int count = 0; count < most; count++) {
        for (Share share : shares) {
          double weight = share.logWeight() + logWeight;
          double prepaid = share.logPrepaid() + logPrepaid;
          if (Math.max(weight, prepaid) > LOG_NEGLIGIBLE) {
            next.add(new Share(weight, prepaid, share.variance() + count * variance));
          }
        }
        if (next.size() > MAX_MIXTURE) {
          return List.of();
        }
        logWeight += Math.log(mean / (count + 1));
        logPrepaid += Math.log(weighted / (count + 1));
      }
      shares = next;
    }
    return shares;
  }

  @Override
  public double first() {
    return -Math.expm1(logQuiet + steady.logMoment(1, compensator));
  }

  @Override
  public double second() {
    return -Math.expm1(logQuiet) * Math.exp(logStrike);
  }

  @Override
  public double logMomentBound(double c) {
    return law.logMoment(c, compensator) + (1 - c) * logStrike;
  }

  @Override
  public boolean sample(int index, double step, double negligible, double[] result) {
    sampled++;
    double u = (index + 0.5) * step;
    steady.exponent(0.5, u, compensator, value);
    value.add(logQuiet + logStrike / 2, -u * logStrike);
    value.exponentiate();
    double quietRe = value.re;
    double quietIm = value.im;
    law.exponent(0.5, u, compensator, value);
    value.add(logStrike / 2, -u * logStrike);
    value.exponentiate();
    value.add(-quietRe, -quietIm);
    ExchangeLaw.withSlopes(value, u, result);
    return Math.exp((logStrike - law.variance() * u * u) / 2) > negligible;
  }

  @Override
  public double workDone() {
    return (double) sampled / MAX_FREQUENCIES * Math.max(1, law.jumps().size() / 3.0);
  }

  @Override
  public double ripple(double cutoff) {
    double sum = 0;
    for (JumpProcess process : law.jumps()) {
      sum += process.ripple(process.size(), 1, law.expiry(), law.variance(), cutoff);
    }
    return sum;
  }
}
