package org.contango.crosby;

import org.contango.contract.CalendarSpread;
import org.contango.contract.OptionType;
import org.contango.fourier.Europeans;
import org.contango.fourier.Inversion;
import org.contango.market.Valuation;
import org.contango.market.Valuation.Method;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Draws;
import org.contango.math.Memo;
import org.contango.math.Require;
import org.contango.math.SampleMean;
import org.contango.math.Sampling;
import org.contango.math.linear.Cholesky;

/** A calendar spread on two of today's futures prices. */
public final class CalendarSpreads {
  /** As a fraction of the dearer future. */
  public static final double DEFAULT_TOLERANCE = 1e-8;

  private final OptionType type;
  private final double strike;
  private final double future;
  private final double discount;
  private final ExpiryLaw first;
  private final ExpiryLaw second;
  private final double firstMean;
  private final double secondMean;
  private final double ratioVariance;

  private CalendarSpreads(CrosbyModel model, double future, double future2, CalendarSpread spread) {
    type = spread.type();
    strike = spread.strike();
    this.future = Require.positive("future", future);
    double expiry = spread.expiry();
    discount = model.rates().discount(expiry);
    SeasonedFuture near = model.future(spread.delivery());
    SeasonedFuture far = model.future(spread.delivery2());
    first = ExpiryLaw.of(model, near, expiry);
    second = ExpiryLaw.of(model, far, expiry);
    firstMean = model.mean(future, near, expiry, expiry);
    secondMean = model.mean(Require.positive("future2", future2), far, expiry, expiry);
    ratioVariance = model.diffusion().varianceOfRatio(expiry, near, far);
  }

  /** The price from the futures' joint transform, with its slopes in the first future. */
  public static Valuation price(
      CrosbyModel model,
      double future,
      double future2,
      CalendarSpread spread,
      double tolerance,
      Memo memo) {
    Require.positive("tolerance", tolerance);
    CalendarSpreads trade = new CalendarSpreads(model, future, future2, spread);
    return trade.today(
        trade.movesAsOne() ? trade.asVanilla(tolerance, memo) : trade.sum(tolerance));
  }

  /** The price by exact simulation of both futures. */
  public static Valuation simulate(
      CrosbyModel model, double future, double future2, CalendarSpread spread, Sampling sampling) {
    CalendarSpreads trade = new CalendarSpreads(model, future, future2, spread);
    return trade.today(trade.simulate(sampling));
  }

  /** The value if the futures stay as they are. */
  public static double intrinsic(
      CrosbyModel model, double future, double future2, CalendarSpread spread) {
    CalendarSpreads trade = new CalendarSpreads(model, future, future2, spread);
    return trade.discount * trade.intrinsic();
  }

  private Valuation simulate(Sampling sampling) {
    requireVisibleTail(first, sampling);
    requireVisibleTail(second, sampling);
    JumpPaths paths = JumpPaths.forSimulation(Observations.of(first, second), sampling.paths());
    double cross = (first.variance() + second.variance() - ratioVariance) / 2;
    double[][] root =
        Cholesky.factor(new double[][] {{first.variance()}, {cross, second.variance()}});
    // The side that is out of the money varies less, and parity gives the other.
    OptionType cheap = firstMean - secondMean < strike ? OptionType.CALL : OptionType.PUT;
    Draws draws = sampling.draws();
    SampleMean payoff = new SampleMean();
    double[] logs = new double[2];
    for (int path = 0; path < sampling.paths(); path++) {
      double weight = paths.draw(draws::uniform, draws, logs);
      double common = draws.normal();
      logs[0] += root[0][0] * common - first.variance() / 2;
      logs[1] += root[1][0] * common + root[1][1] * draws.normal() - second.variance() / 2;
      double spread = firstMean * Math.exp(logs[0]) - secondMean * Math.exp(logs[1]);
      payoff.add(weight * cheap.payoff(spread, strike));
    }
    Method method = new Method("exact simulation", sampling.paths() + " paths", true);
    double unseen = first.expiry() == 0 ? 0 : Math.max(firstMean, secondMean);
    return Valuation.of(payoff.mean() + intrinsic(), payoff.standardError(unseen), method);
  }

  /** A spread's payoff is unbounded, so its standard error holds only if the tail is sampled. */
  private static void requireVisibleTail(ExpiryLaw law, Sampling sampling) {
    double needed = 20 * Math.exp(law.logMoment(2, law.compensator()));
    if (!(needed <= sampling.paths())) {
      throw new DomainException(
          ("paths is %s, but this model's upper tail needs %s for a simulation to see it. Use the"
                  + " default method.")
              .formatted(sampling.paths(), Digits.rounded(needed, 2)));
    }
  }

  private double intrinsic() {
    return type.payoff(firstMean - secondMean, strike);
  }

  private Valuation today(Valuation atExpiry) {
    return atExpiry
        .withForward(firstMean - secondMean, 1)
        .chained(future, firstMean / future, 1)
        .discounted(discount);
  }

  private boolean movesAsOne() {
    return first.expiry() == 0 || (ratioVariance == 0 && first.jumps().equals(second.jumps()));
  }

  /** The spread is today's gap times exp(X). */
  private Valuation asVanilla(double tolerance, Memo memo) {
    double gap = firstMean - secondMean;
    if (!(gap * strike > 0)) {
      double delta = type.sign() * (1 + Math.signum(type.sign() * (gap - strike))) / 2;
      return Valuation.closedForm(intrinsic()).withSlopes(delta, 0);
    }
    Europeans engine = new Europeans(Inversion.INTEGRAL, tolerance, memo);
    OptionType side = gap > 0 ? type : opposite();
    return FuturesOptions.undiscounted(
            first.active(), Math.abs(gap), side, Math.abs(strike), engine)
        .chained(1, Math.signum(gap), 1);
  }

  private OptionType opposite() {
    return type == OptionType.CALL ? OptionType.PUT : OptionType.CALL;
  }

  /** A negative strike goes with the first future, which then takes the second's place. */
  private Valuation sum(double tolerance) {
    double scale = Math.max(firstMean, secondMean);
    boolean reversed = strike < 0;
    SpreadPair.Legs legs =
        new SpreadPair.Legs(
            (reversed ? secondMean : firstMean) / scale,
            (reversed ? firstMean : secondMean) / scale,
            Math.abs(strike) / scale,
            reversed);
    ExchangeValue sum = ExchangeValue.NOTHING;
    for (int event = 0; event < (first.jumps().isEmpty() ? 1 : 2); event++) {
      TwoFutures law =
          new TwoFutures(
              reversed ? second : first, reversed ? first : second, ratioVariance, event == 1);
      ExchangeLaw pair = new SpreadPair(law, legs, FilteredIntegral.aim(tolerance));
      sum = sum.plus(FilteredIntegral.price(pair, reversed ? opposite() : type, tolerance));
    }
    sum.requireWithin(tolerance, 1);
    Method method =
        new Method("two-dimensional transform", sum.terms() + " frequencies", false, true);
    return Valuation.of(Math.max(scale * sum.value(), intrinsic()), scale * sum.error(), method)
        .withSlopes(
            scale * sum.slope() / firstMean, scale * sum.curvature() / firstMean / firstMean);
  }
}
