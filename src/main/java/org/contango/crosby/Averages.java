package org.contango.crosby;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.contango.contract.AveragePrice;
import org.contango.contract.AveragePrice.Fixing;
import org.contango.contract.OptionType;
import org.contango.fourier.Europeans;
import org.contango.fourier.Inversion;
import org.contango.market.Valuation;
import org.contango.market.Valuation.Method;
import org.contango.math.Chernoff;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Memo;
import org.contango.math.Require;
import org.contango.math.Sampling;

/**
 * An average-price option. The fixings that are known come off the strike, which leaves an option
 * on a {@link Basket} of the others.
 */
public final class Averages {
  /** As a fraction of the average's forward. */
  public static final double DEFAULT_TOLERANCE = 1e-5;

  /** Where no tolerance was asked for, a value is given with an error up to this. */
  private static final double WORST_ACCEPTED = 1e-3;

  /** About the time value of an option that a handful of the remainder's points exercise. */
  private static final double FAINT = 1e-5;

  /** In multiplications: about a minute. */
  private static final double MAX_SIMULATION = 1e11;

  private final CrosbyModel model;
  private final OptionType type;
  private final double discount;
  private final List<SeasonedFuture> futures = new ArrayList<>();
  private final List<ExpiryLaw> laws = new ArrayList<>();

  /** What each fixing to come adds to the average's forward, and their sum. */
  private final double[] shares;

  private final double floating;
  private final double forward;

  /** The strike less what the known fixings add to the average. */
  private final double strike;

  private Averages(CrosbyModel model, AveragePrice option) {
    this.model = model;
    type = option.type();
    double payment = option.payment();
    discount = model.rates().discount(payment);
    int count = option.fixings().size();
    List<Fixing> open = new ArrayList<>(option.fixings());
    open.removeIf(fixing -> fixing.time() <= 0);
    open.sort(Comparator.comparingDouble(Fixing::time).thenComparingDouble(Fixing::delivery));
    shares = new double[open.size()];
    for (int j = 0; j < shares.length; j++) {
      Fixing fixing = open.get(j);
      SeasonedFuture future = model.future(fixing.delivery());
      futures.add(future);
      laws.add(ExpiryLaw.of(model, future, fixing.time()));
      shares[j] = model.mean(fixing.price(), future, fixing.time(), payment) / count;
    }
    double fixed =
        option.fixings().stream().filter(f -> f.time() <= 0).mapToDouble(Fixing::price).sum()
            / count;
    floating = Arrays.stream(shares).sum();
    forward = fixed + floating;
    strike = option.strike() - fixed;
  }

  /**
   * Curran's bound from the transform, plus its small remainder.
   *
   * @param tolerance must be met if it is given. Otherwise the default is aimed at, and the error
   *     says what was reached.
   */
  public static Valuation price(
      CrosbyModel model, AveragePrice option, OptionalDouble tolerance, Memo memo) {
    tolerance.ifPresent(value -> Require.positive("tolerance", value));
    Averages trade = new Averages(model, option);
    if (trade.isCertain()) {
      return trade.today(Valuation.closedForm(trade.intrinsic()));
    }
    return trade.today(
        trade.laws.size() == 1 ? trade.asVanilla(tolerance, memo) : trade.bounded(tolerance));
  }

  /** The price by exact simulation of every fixing. */
  public static Valuation simulate(CrosbyModel model, AveragePrice option, Sampling sampling) {
    Averages trade = new Averages(model, option);
    return trade.today(
        trade.isCertain() ? Valuation.closedForm(trade.intrinsic()) : trade.simulate(sampling));
  }

  private Valuation simulate(Sampling sampling) {
    double most = Math.floor(MAX_SIMULATION / (laws.size() * (laws.size() / 2.0 + 60)));
    if (sampling.paths() > most) {
      throw Require.refusal(
          "paths",
          sampling.paths(),
          "at most %s for %s fixings".formatted(Digits.exact(most), laws.size()));
    }
    ExchangeValue call = AverageSimulation.call(basket(), strike / floating, sampling);
    Method method = new Method("exact simulation", sampling.paths() + " paths", true);
    return fromCall(call.value(), call.error(), method);
  }

  /** Whether it is known today which side of the strike the average ends on. */
  private boolean isCertain() {
    return strike <= 0
        || laws.stream().allMatch(law -> law.variance() == 0 && law.active().jumps().isEmpty());
  }

  private double intrinsic() {
    return type.payoff(floating, strike);
  }

  private Valuation today(Valuation atPayment) {
    return atPayment.withoutSlopes().withForward(forward, 1).discounted(discount);
  }

  private Valuation asVanilla(OptionalDouble tolerance, Memo memo) {
    Inversion inversion = Inversion.INTEGRAL;
    Europeans engine =
        new Europeans(inversion, tolerance.orElse(inversion.defaultTolerance()), memo);
    return FuturesOptions.undiscounted(laws.get(0).active(), floating, type, strike, engine);
  }

  private Basket basket() {
    double[] weights = Arrays.stream(shares).map(share -> share / floating).toArray();
    return new Basket(model.diffusion(), futures, new Observations(laws), weights);
  }

  /** The call on the average is at most the dearest of the calls on its fixings. */
  private boolean isOutOfReach() {
    double logStrike = Math.log(strike / floating);
    double logAim = Math.log(AverageBound.ERROR / 10);
    return logStrike > 0
        && laws.stream()
            .allMatch(
                law ->
                    Chernoff.edge(t -> law.logMoment(1 + t, law.compensator()), logAim)
                        < logStrike);
  }

  private Valuation bounded(OptionalDouble tolerance) {
    if (isOutOfReach()) {
      return fromCall(0, AverageBound.ERROR, Method.CLOSED_FORM);
    }
    Basket basket = basket();
    double moneyness = strike / floating;
    double scale = Math.max(forward, floating) / floating;
    AverageBound bound = new AverageBound(basket, moneyness);
    AverageRemainder remainder =
        new AverageRemainder(
            basket, () -> new AverageGap(basket, moneyness, bound.threshold(), bound.blur()));
    AverageRemainder.Estimate rest =
        remainder.estimate(scale * tolerance.orElse(DEFAULT_TOLERANCE));
    double error = rest.error() + AverageBound.ERROR * Math.max(1, 1e-4 * moneyness);
    error += unseen(Math.abs(bound.value() + rest.value() - Math.max(1 - moneyness, 0)));
    double allowed = tolerance.orElse(WORST_ACCEPTED);
    if (!(error <= scale * allowed)) {
      throw new DomainException(
          ("tolerance is %s, but with this model and these fixings the price is sure only to %s of"
                  + " the average. Raise the option tolerance, or use method=mc.")
              .formatted(
                  Digits.exact(tolerance.orElse(DEFAULT_TOLERANCE)),
                  Digits.rounded(error < scale ? error / scale : 1, 2)));
    }
    String grid = bound.frequencies() + " frequencies, " + rest.points() + " points";
    Method method = new Method("geometric bound and Sobol remainder", grid, false, true);
    return fromCall(bound.value() + rest.value(), error, method);
  }

  /**
   * So far from the money that few points reach the strike, their scatter says little. The
   * remainder there is up to a few per cent of the time value.
   */
  private static double unseen(double timeValue) {
    return 0.03 * timeValue / (1 + Math.pow(timeValue / FAINT, 2));
  }

  /** Takes the call and its error in units of the floating part's forward. */
  private Valuation fromCall(double call, double error, Method method) {
    double value = floating * Math.min(call, 1) - (type == OptionType.CALL ? 0 : floating - strike);
    return Valuation.of(Math.max(value, intrinsic()), floating * error, method);
  }
}
