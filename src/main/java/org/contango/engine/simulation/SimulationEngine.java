package org.contango.engine.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.contango.contract.Barrier;
import org.contango.contract.OptionType;
import org.contango.contract.Timetable;
import org.contango.engine.Accuracy;
import org.contango.engine.ClaimEngine;
import org.contango.engine.Estimate;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.Refinement;
import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.ChoiceClaim;
import org.contango.engine.claim.Claim;
import org.contango.engine.claim.ExerciseClaim;
import org.contango.engine.claim.Move;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.TimePartition;
import org.contango.engine.claim.Timeline;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Draws;
import org.contango.math.Interrupts;
import org.contango.math.SampleMean;
import org.contango.math.Sampling;
import org.jspecify.annotations.Nullable;

/**
 * Values contracts by Monte Carlo, as a check on the grid. Decisions follow a rule that is fitted
 * on other paths, so such a value is an estimate from below. It has no slopes.
 */
public final class SimulationEngine implements ClaimEngine {
  /** Continuous time has at least so many steps. */
  private static final int CONTINUOUS_STEPS = 256;

  private static final double MAX_PATH_STEPS = 1e9;
  private static final int MAX_TRAINING_PATHS = 50_000;
  private static final double MAX_TRAINING_POINTS = 8e6;
  private static final double MAX_TRAINING_VALUES = 3e6;
  private static final double MAX_TRAINING_WORK = 5e8;
  private static final double MAX_STATE_DATES = 3e5;

  /** The volume levels that come with this have an error that is lost in the simulation's. */
  private static final Resolution RESOLUTION = Resolution.coarsest(0);

  private final PathGenerator.Source source;
  private final int regimes;
  private final double speed;
  private final double scale;
  private final Sampling sampling;

  /**
   * An engine for the paths of one source.
   *
   * @param speed the fastest at which the model reverts
   * @param scale the underlying's price times the contract's volume, which a path that was not
   *     drawn is taken to pay
   */
  public SimulationEngine(
      PathGenerator.Source source, int regimes, double speed, double scale, Sampling sampling) {
    this.source = source;
    this.regimes = regimes;
    this.speed = speed;
    this.scale = scale;
    this.sampling = sampling;
  }

  /** The mean of the underlying at this time, with no discounting. */
  public Estimate expectation(double time) {
    double[] times = {0, time};
    PathGenerator walk = source.over(times, times);
    return mean(
        1,
        draws -> {
          walk.restart();
          walk.advance(1, draws);
          return walk.price();
        });
  }

  @Override
  public Estimate american(OptionType type, double strike, WatchedPeriod span) {
    Estimate holding = value(new ExerciseClaim(type, strike, partition(span)));
    PathGenerator today = source.over(new double[] {0}, new double[] {0});
    today.restart();
    double now = type.payoff(today.price(), strike);
    return now > holding.jet().value()
        ? new Estimate(LogSpotDerivatives.constant(now), holding.error(), holding.grid())
        : holding;
  }

  @Override
  public Estimate knockout(OptionType type, double strike, Barrier barrier, WatchedPeriod span) {
    return value(new BarrierClaim(type, strike, barrier, partition(span)));
  }

  private TimePartition partition(WatchedPeriod span) {
    return TimePartition.of(span, CONTINUOUS_STEPS, 4 * speed);
  }

  @Override
  public Estimate value(Claim.Terms terms, Timetable dates) {
    return value(terms);
  }

  private Estimate value(Claim.Terms terms) {
    Claim claim = Refinement.guarded(() -> terms.claim(RESOLUTION), new Accuracy(1e-3, 1));
    Timeline timeline = claim.timeline();
    if ((double) sampling.paths() * timeline.last() > MAX_PATH_STEPS) {
      throw new DomainException(
          "paths is %s, but over %s dates may be at most %s."
              .formatted(
                  sampling.paths(), timeline.last(), (long) (MAX_PATH_STEPS / timeline.last())));
    }
    PathGenerator walk = source.over(timeline);
    if (terms instanceof BarrierClaim knockout) {
      BarrierPayoff payoff = new BarrierPayoff(knockout);
      return mean(timeline.last(), draws -> payoff.follow(timeline, walk, draws));
    }
    ChoiceClaim choices = (ChoiceClaim) claim;
    RegressionPolicy policy =
        new RegressionPolicy(choices, walk, regimes, trainingPaths(claim), draws(-1));
    List<List<@Nullable List<Move>>> known = new ArrayList<>();
    for (int date = 0; date <= timeline.last(); date++) {
      known.add(new ArrayList<>(Collections.nCopies(claim.states(date), null)));
    }
    return mean(timeline.last(), draws -> follow(choices, policy, known, walk, draws));
  }

  /**
   * One path's cash. A hedge has no mean, and takes up the noise of large volumes held for long.
   */
  private static double follow(
      ChoiceClaim claim,
      RegressionPolicy policy,
      List<List<@Nullable List<Move>>> known,
      PathGenerator walk,
      Draws draws) {
    boolean hedged = claim.hedged();
    walk.restart();
    double total = 0;
    int state = 0;
    for (int date = 0; date < known.size() && state != Move.ENDED; date++) {
      if (date > 0) {
        double exposure = hedged ? walk.discount() * policy.exposure(date - 1, state) : 0;
        walk.advance(date, draws);
        total -= hedged ? exposure * walk.shock() : 0;
      }
      List<Move> moves = known.get(date).get(state);
      if (moves == null) {
        moves = claim.moves(date, state);
        known.get(date).set(state, moves);
      }
      Move move = policy.choose(date, moves, walk);
      total += walk.discount() * move.pays(walk.price());
      // A move that lands between two levels goes to one of them, by chance and without bias.
      state = move.target() + (move.share() > 0 && draws.uniform() < move.share() ? 1 : 0);
    }
    return total;
  }

  private int trainingPaths(Claim claim) {
    int dates = claim.timeline().last();
    double stateDates = 0;
    int widest = 1;
    for (int date = 1; date <= dates + 1; date++) {
      stateDates += claim.states(date);
      widest = Math.max(widest, claim.states(date));
    }
    if (stateDates * (1 + claim.effort()) > MAX_STATE_DATES) {
      throw new DomainException(
          ("method=mc would need a regression for each of %s volume levels and dates, and the limit"
                  + " is %s. Use fewer dates or rounder volumes, or method=auto.")
              .formatted(Digits.exact(stateDates), (int) (MAX_STATE_DATES / (1 + claim.effort()))));
    }
    double affordable =
        Math.min(
            Math.min(MAX_TRAINING_POINTS / dates, MAX_TRAINING_VALUES / widest),
            MAX_TRAINING_WORK / stateDates / (1 + 3 * claim.effort()));
    return (int) Math.min(Math.min(sampling.paths(), MAX_TRAINING_PATHS), affordable);
  }

  private Estimate mean(int steps, ToDoubleFunction<Draws> payoff) {
    SampleMean mean = new SampleMean();
    for (int path = 0; path < sampling.paths(); path++) {
      Interrupts.check();
      mean.add(payoff.applyAsDouble(draws(path)));
    }
    return new Estimate(
        LogSpotDerivatives.constant(mean.mean()),
        mean.standardError(scale),
        sampling.paths() + " paths of " + steps + (steps == 1 ? " step" : " steps"));
  }

  /** Each path has its own stream, so that a bumped input leaves the other paths as they were. */
  private Draws draws(int path) {
    return new Draws(sampling.seed() * 0x2545F4914F6CDD1DL + path);
  }
}
