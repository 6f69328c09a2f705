package org.contango.regime.paths;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.contango.market.Valuation;
import org.contango.math.Cores;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Draws;
import org.contango.math.SampleMean;
import org.contango.math.Sampling;
import org.contango.regime.common.ChainStatistics;

/**
 * Monte Carlo with no time step: it draws the exact times of the switches and jumps.
 *
 * @param whole whether the state is drawn too, at each of those times and at the end
 */
record SimulatedPaths(LinearModel model, double time, Sampling sampling, boolean whole)
    implements PathRule {
  /** Past this work, the cores share each batch of paths in lanes. */
  private static final double SHARED_WORK = 1e6;

  private static final int LANES = 8;
  private static final int BATCH = 8192;
  private static final int PILOT_PATHS = 4000;

  /** The groups: the sample, and the paths with no switch or jump, which need no sample. */
  static final int DRAWN = 0;

  static final int QUIET = 1;

  @Override
  public double count() {
    return sampling.paths() + (whole ? 0 : model.chain().size());
  }

  @Override
  public double work() {
    double[] occupancy = ChainStatistics.occupancy(model.chain(), time);
    double events = 0;
    for (int i = 0; i < occupancy.length; i++) {
      events += occupancy[i] * time * model.eventRate(i);
    }
    return count() * (1 + events) * (1 + 3 * PathRule.motionWork(model));
  }

  @Override
  public String advice(double work) {
    double most = Math.floor(0.9 * count() * MAX_WORK / work);
    return most < Sampling.MIN_PATHS
        ? "The regimes switch, or the price jumps, too often to simulate: lower generator or"
            + " jump_rate, or use a model with a transform."
        : "Lower paths from %s to %s.".formatted(sampling.paths(), Digits.rounded(most, 2));
  }

  /**
   * Refuses a payoff that grows with the price, where the price's mean rests on paths too rare to
   * be drawn: the standard error would then look small and be wrong.
   */
  void requireRepresentative(double delivery) {
    if (model.regimes().stream()
        .anyMatch(r -> r.jumps().active() && !r.jumps().size().hasMoment(2))) {
      throw new DomainException(
          "jump_up_mean is 0.5 or more, so the price has no variance and a simulation no standard"
              + " error. Use method=auto.");
    }
    SampleMean logs = new SampleMean();
    GaussianMove motion = new GaussianMove(model.components());
    Sampling pilot = new Sampling(Sampling.MIN_PATHS, 1);
    new SimulatedPaths(model, delivery, pilot, whole)
        .visit(
            model.today(1),
            (group, weight, regime, law) -> {
              if (group == DRAWN) {
                logs.add(law[GaussianMove.MEAN] + law[motion.covariance] / 2);
              }
            });
    double variance = pilot.paths() * logs.standardError() * logs.standardError();
    // The mean of a lognormal needs about exp(variance) draws before it settles.
    if (!(variance < Math.log(sampling.paths()) - 2)) {
      throw new DomainException(
          ("paths is %s, too few for a log price whose simulated part has a variance of about %s."
                  + " Raise paths, or use another method.")
              .formatted(sampling.paths(), Digits.rounded(variance, 2)));
    }
  }

  @Override
  public void visit(double[] start, Visitor visitor) {
    int lanes = work() > SHARED_WORK ? LANES : 1;
    EventSampler[] walkers = new EventSampler[lanes];
    Arrays.setAll(walkers, lane -> new EventSampler(model, time, whole));
    walkers[0].visitQuiet(start, QUIET, visitor);
    int batch = Math.min(lanes == 1 ? 64 : BATCH, sampling.paths());
    long[] streams = new long[batch];
    int[] regimes = new int[batch];
    double[][] laws = new double[batch][start.length];
    // Each path has its own stream, so that a bumped parameter leaves the other paths in step.
    SplittableRandom seeds = new SplittableRandom(sampling.seed());
    for (int done = 0; done < sampling.paths(); done += batch) {
      int count = Math.min(batch, sampling.paths() - done);
      Arrays.setAll(streams, path -> seeds.nextLong());
      Cores.each(
          lanes,
          lane -> {
            for (int path = count * lane / lanes; path < count * (lane + 1) / lanes; path++) {
              regimes[path] = walkers[lane].walk(start, new Draws(streams[path]), laws[path]);
            }
          });
      for (int path = 0; path < count; path++) {
        visitor.visit(DRAWN, walkers[0].weight(), regimes[path], laws[path]);
      }
    }
  }

  @Override
  public PathRule pilot() {
    return first(Math.min(sampling.paths(), PILOT_PATHS));
  }

  /** The first so many of these paths. */
  SimulatedPaths first(int paths) {
    return new SimulatedPaths(model, time, new Sampling(paths, sampling.seed()), whole);
  }

  @Override
  public Tally tally() {
    SampleMean mean = new SampleMean();
    String name = whole ? "Monte Carlo" : "Monte Carlo on the regimes";
    return new Tally() {
      private double quiet;

      @Override
      public void add(int group, double weightedValue) {
        if (group == QUIET) {
          quiet += weightedValue;
        } else {
          mean.add(weightedValue);
        }
      }

      @Override
      public Valuation result() {
        return withError(mean.standardError());
      }

      @Override
      public Valuation result(double unseen) {
        double drawn = new EventSampler(model, time, whole).weight();
        return withError(mean.standardError(drawn * unseen));
      }

      private Valuation withError(double error) {
        var method = new Valuation.Method(name, sampling.paths() + " paths", true);
        double value = quiet + mean.mean();
        return Valuation.of(value, error + 16 * Math.ulp(value), method);
      }
    };
  }

  @Override
  public SimulatedPaths onwardsFrom(int regime, double further) {
    long seed = new SplittableRandom(~sampling.seed() - regime).nextLong();
    return new SimulatedPaths(
        model.from(regime), further, new Sampling(sampling.paths(), seed), false);
  }
}
