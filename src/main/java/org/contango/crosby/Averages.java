package org.contango.crosby;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.contango.contract.AveragePrice;
import org.contango.contract.AveragePrice.Fixing;
import org.contango.contract.OptionType;
import org.contango.contract.WeightedAverage;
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

  private final WeightedAverage option;

  /** Where each fixing to come stands in the option's list. */
  private final int[] places;

  /**
   * The chance that the call is exercised, with each fixing to come as the numeraire, and last in
   * money. A pricer fills it in if deltas are wanted.
   */
  private final double[] chances;

  /**
   * A price with its deltas.
   *
   * @param deltas to the price of each fixing, in the option's order; 0 for one before today
   */
  public record Hedge(Valuation valuation, ImmutableDoubleArray deltas) {}

  private Averages(CrosbyModel model, WeightedAverage option) {
    this.model = model;
    this.option = option;
    type = option.type();
    double payment = option.payment();
    discount = model.rates().discount(payment);
    List<Fixing> all = option.fixings();
    ImmutableDoubleArray weights = option.weights();
    Comparator<Fixing> order =
        Comparator.comparingDouble(Fixing::time).thenComparingDouble(Fixing::delivery);
    places =
        IntStream.range(0, all.size())
            .filter(i -> all.get(i).time() > 0 && weights.get(i) > 0)
            .boxed()
            .sorted(Comparator.comparing(all::get, order))
            .mapToInt(Integer::intValue)
            .toArray();
    shares = new double[places.length];
    chances = new double[places.length + 1];
    for (int j = 0; j < shares.length; j++) {
      Fixing fixing = all.get(places[j]);
      SeasonedFuture future = model.future(fixing.delivery());
      futures.add(future);
      laws.add(ExpiryLaw.of(model, future, fixing.time()));
      shares[j] =
          model.mean(fixing.price(), future, fixing.time(), payment) * weights.get(places[j]);
    }
    double fixed =
        IntStream.range(0, all.size())
            .filter(i -> all.get(i).time() <= 0)
            .mapToDouble(i -> weights.get(i) * all.get(i).price())
            .sum();
    floating = Arrays.stream(shares).sum();
    forward = fixed + floating;
    strike = option.strike() - fixed;
  }

  /**
   * Curran's bound from the transform, plus its small remainder.
   *
   * @param tolerance must be met if it is given. Otherwise the default is aimed at, and the error
   *     says what was reached. To state the default is about three times as quick.
   */
  public static Valuation price(
      CrosbyModel model, AveragePrice option, OptionalDouble tolerance, Memo memo) {
    return price(model, WeightedAverage.of(option), tolerance, memo);
  }

  /** The same for a weighted sum. */
  public static Valuation price(
      CrosbyModel model, WeightedAverage option, OptionalDouble tolerance, Memo memo) {
    return new Averages(model, option).value(tolerance, memo, false);
  }

  /** The same price, and from the same work its delta to every fixing. */
  public static Hedge hedge(
      CrosbyModel model, WeightedAverage option, OptionalDouble tolerance, Memo memo) {
    Averages trade = new Averages(model, option);
    return trade.withDeltas(trade.value(tolerance, memo, true));
  }

  /** The price by exact simulation of every fixing. */
  public static Valuation simulate(CrosbyModel model, AveragePrice option, Sampling sampling) {
    return simulate(model, WeightedAverage.of(option), sampling).valuation();
  }

  /** The same for a weighted sum, with pathwise deltas. */
  public static Hedge simulate(CrosbyModel model, WeightedAverage option, Sampling sampling) {
    Averages trade = new Averages(model, option);
    return trade.withDeltas(
        trade.today(trade.isCertain() ? trade.certain() : trade.simulate(sampling)));
  }

  private Valuation value(OptionalDouble tolerance, Memo memo, boolean withChances) {
    tolerance.ifPresent(value -> Require.positive("tolerance", value));
    if (isCertain()) {
      return today(certain());
    }
    return today(laws.size() == 1 ? asVanilla(tolerance, memo) : bounded(tolerance, withChances));
  }

  private Valuation certain() {
    Arrays.fill(chances, (1 + Math.signum(floating - strike)) / 2);
    return Valuation.closedForm(intrinsic());
  }

  /** The payoff is homogeneous, so a fixing's delta is its share times its chance of exercise. */
  private Hedge withDeltas(Valuation valuation) {
    List<Fixing> all = option.fixings();
    double[] deltas = new double[all.size()];
    Arrays.setAll(
        deltas, i -> all.get(i).time() == 0 ? option.weights().get(i) * slope(places.length) : 0);
    for (int j = 0; j < places.length; j++) {
      deltas[places[j]] = shares[j] / all.get(places[j]).price() * slope(j);
    }
    return new Hedge(valuation, ImmutableDoubleArray.copyOf(deltas));
  }

  private double slope(int reading) {
    double chance = Math.max(0, Math.min(chances[reading], 1));
    return discount * (type == OptionType.CALL ? chance : chance - 1);
  }

  private Valuation simulate(Sampling sampling) {
    double most = Math.floor(MAX_SIMULATION / (laws.size() * (laws.size() / 2.0 + 60)));
    if (sampling.paths() > most) {
      throw Require.refusal(
          "paths",
          sampling.paths(),
          "at most %s for %s fixings".formatted(Digits.exact(most), laws.size()));
    }
    ExchangeValue call = AverageSimulation.call(basket(), strike / floating, sampling, chances);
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
    Valuation vanilla =
        FuturesOptions.undiscounted(laws.get(0).active(), floating, type, strike, engine);
    double delta = vanilla.slopes().orElseThrow().delta();
    double put = type == OptionType.PUT ? 1 : 0;
    chances[0] = delta + put;
    chances[1] = (floating * delta - vanilla.value()) / strike + put;
    return vanilla;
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

  private Valuation bounded(OptionalDouble tolerance, boolean withChances) {
    if (isOutOfReach()) {
      return fromCall(0, AverageBound.ERROR, Method.CLOSED_FORM);
    }
    Basket basket = basket();
    double moneyness = strike / floating;
    double scale = Math.max(forward, floating) / floating;
    AverageBound bound = new AverageBound(basket, moneyness, withChances);
    AverageRemainder remainder =
        new AverageRemainder(
            basket,
            batch -> new AverageGap(basket, moneyness, bound.threshold(), bound.blur(), batch),
            withChances);
    // The usual first round beats the default fiftyfold, which a stated tolerance does not ask for.
    int thinning = tolerance.orElse(0) >= DEFAULT_TOLERANCE ? 4 : 1;
    AverageRemainder.Estimate rest =
        remainder.estimate(scale * tolerance.orElse(DEFAULT_TOLERANCE), thinning);
    double error = rest.error() + AverageBound.ERROR * Math.max(1, 1e-4 * moneyness);
    error += unseen(Math.abs(bound.value() + rest.value() - Math.max(1 - moneyness, 0)), thinning);
    double allowed = tolerance.orElse(WORST_ACCEPTED);
    if (!(error <= scale * allowed)) {
      throw new DomainException(
          ("tolerance is %s, but with this model and these fixings the price is sure only to %s of"
                  + " the average. Raise the option tolerance, or use method=mc.")
              .formatted(
                  Digits.exact(tolerance.orElse(DEFAULT_TOLERANCE)),
                  Digits.rounded(error < scale ? error / scale : 1, 2)));
    }
    for (int j = 0; j < rest.chances().length; j++) {
      chances[j] = bound.chance(j) + rest.chances()[j] / (j < basket.size() ? basket.weight(j) : 1);
    }
    String grid = bound.frequencies() + " frequencies, " + rest.points() + " points";
    Method method = new Method("geometric bound and Sobol remainder", grid, false, true);
    return fromCall(bound.value() + rest.value(), error, method);
  }

  /**
   * So far from the money that few points reach the strike, their scatter says little. The
   * remainder there is up to a few per cent of the time value.
   */
  private static double unseen(double timeValue, int thinning) {
    return 0.03 * timeValue / (1 + Math.pow(timeValue / (FAINT * thinning), 2));
  }

  /** Takes the call and its error in units of the floating part's forward. */
  private Valuation fromCall(double call, double error, Method method) {
    double value = floating * Math.min(call, 1) - (type == OptionType.CALL ? 0 : floating - strike);
    return Valuation.of(Math.max(value, intrinsic()), floating * error, method);
  }
}
