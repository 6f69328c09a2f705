package org.contango.levy.switching;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.simulation.PathGenerator;
import org.contango.levy.LevyPaths;
import org.contango.math.Decay;
import org.contango.math.Draws;
import org.contango.regime.MarkovChain;
import org.contango.regime.OneFactorModel;
import org.contango.regime.OneFactorRegime;

/** Exact paths of one factor with regimes, from each switch or jump to the next. */
final class SwitchingPaths implements PathGenerator {
  private final OneFactorModel model;
  private final double logSpot;
  private final int firstRegime;
  private final double[] times;
  private final double[] discounts;
  private final double[] openingFactors;
  private final double[] closingFactors;

  /** By regime: the rate at which jumps raise the mean price. */
  private final double[] jumpGrowth;

  private final boolean hasVariance;

  /** By date and regime: the underlying, from the model's own log price. */
  private final DoubleUnaryOperator[][] prices;

  private int date;
  private int regime;
  private double state;
  private double interest;
  private double nextEvent;
  private double before;
  private double jumped;
  private double variance;

  /** The last step's diffusion, less the log of the mean factor from it and from jumps. */
  private double compensated;

  SwitchingPaths(
      OneFactorModel model,
      SwitchingPrices.Reader quotes,
      double spot,
      int firstRegime,
      double[] times,
      double[] quoteTimes) {
    this.model = model;
    this.firstRegime = firstRegime;
    this.times = times;
    logSpot = Math.log(spot);
    int regimes = model.chain().size();
    double busiest = IntStream.range(0, regimes).mapToDouble(this::eventRate).max().orElseThrow();
    LevyPaths.requireFewJumps(busiest * times[times.length - 1]);
    jumpGrowth =
        model.regimes().stream().mapToDouble(own -> own.jumps().logMoment(1, 0, 1)).toArray();
    hasVariance =
        model.regimes().stream().allMatch(own -> Double.isFinite(own.jumps().logMoment(2, 0, 1)));
    discounts = Arrays.stream(times).map(model.curves()::discount).toArray();
    openingFactors =
        Arrays.stream(times).map(time -> quotes.factor(time + WatchedPeriod.INSTANT)).toArray();
    closingFactors = Arrays.stream(times).map(quotes::factor).toArray();
    prices = new DoubleUnaryOperator[times.length][regimes];
    for (int i = 0; i < times.length; i++) {
      double time = quoteTimes[i];
      Arrays.setAll(prices[i], own -> quotes.underlying(time, own));
    }
  }

  private double eventRate(int own) {
    return model.chain().leaving(own) + model.regimes().get(own).jumps().rate();
  }

  @Override
  public void restart() {
    date = 0;
    regime = firstRegime;
    state = logSpot;
    interest = 0;
    nextEvent = -1;
  }

  @Override
  public void advance(int next, Draws draws) {
    double time = times[date];
    date = next;
    before = state;
    jumped = 0;
    variance = 0;
    compensated = 0;
    if (nextEvent < 0) {
      nextEvent = wait(draws);
    }
    while (nextEvent < times[next]) {
      diffuse(nextEvent - time, draws);
      time = nextEvent;
      happen(draws);
      nextEvent += wait(draws);
    }
    diffuse(times[next] - time, draws);
  }

  private double wait(Draws draws) {
    double rate = eventRate(regime);
    return rate == 0 ? Double.POSITIVE_INFINITY : draws.exponential() / rate;
  }

  private void diffuse(double gap, Draws draws) {
    OneFactorRegime own = model.regimes().get(regime);
    double added = own.sigma() * own.sigma() * Decay.integral(2 * own.kappa(), gap);
    double noise = Math.sqrt(added) * draws.normal();
    state += (own.drift() - own.kappa() * state) * Decay.integral(own.kappa(), gap) + noise;
    compensated += noise - added / 2 - jumpGrowth[regime] * gap;
    variance += added;
    interest += own.rate() * gap;
  }

  private void happen(Draws draws) {
    MarkovChain chain = model.chain();
    double pick = draws.uniform() * eventRate(regime);
    for (int other = 0; other < chain.size(); other++) {
      pick -= other == regime ? 0 : chain.generator().get(regime, other);
      if (pick < 0) {
        regime = other;
        return;
      }
    }
    double size = model.regimes().get(regime).jumps().size().draw(draws);
    state += size;
    jumped += size;
  }

  @Override
  public double price() {
    return prices[date][regime].applyAsDouble(state);
  }

  @Override
  public double discount() {
    return discounts[date] * Math.exp(-interest);
  }

  @Override
  public int regime() {
    return regime;
  }

  @Override
  public int regressors() {
    return 0;
  }

  @Override
  public void regressors(double[] values) {}

  @Override
  public double shock() {
    return hasVariance ? Math.expm1(compensated + jumped) : 0;
  }

  @Override
  public Bridge bridge() {
    return new Bridge(
        before + Math.log(openingFactors[date - 1]),
        state - jumped + Math.log(closingFactors[date]),
        variance);
  }
}
