package org.contango.regime;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.fourier.Europeans;
import org.contango.fourier.Inversion;
import org.contango.market.Black76;
import org.contango.market.Curves;
import org.contango.market.Valuation;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Memo;
import org.contango.math.Require;
import org.contango.math.Sampling;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.common.RegimeEngine;
import org.contango.regime.common.Underlying;
import org.contango.regime.paths.PathAverageEngine;
import org.contango.regime.solver.RealMoment;
import org.contango.regime.transform.TransformEngine;

/**
 * Futures, forwards, bonds and European options under any {@link RegimeModel}, with its curves.
 *
 * @param degree of the cubature, odd
 * @param tolerance the transform's accuracy as a fraction of the forward, or empty for its default
 */
public record RegimePricer(
    RegimeMethod method, int degree, Sampling sampling, OptionalDouble tolerance, Memo memo) {

  public static final int DEFAULT_DEGREE = 7;
  public static final int MAX_DEGREE = 31;

  private static final Sampling DEFAULT_SAMPLING = new Sampling(100_000, 1);

  public RegimePricer {
    if (degree < 1 || degree > MAX_DEGREE || degree % 2 == 0) {
      throw Require.refusal("degree", degree, "an odd number from 1 to " + MAX_DEGREE);
    }
  }

  /** The default method at its default accuracy. */
  public static RegimePricer standard(Memo memo) {
    return by(RegimeMethod.AUTO, memo);
  }

  public static RegimePricer by(RegimeMethod method, Memo memo) {
    return new RegimePricer(method, DEFAULT_DEGREE, DEFAULT_SAMPLING, OptionalDouble.empty(), memo);
  }

  /** Whether the model's options on the spot have a transform, and so an FFT. */
  public static boolean hasTransform(RegimeModel model) {
    return !(model instanceof GaussianModel);
  }

  /** The expected spot. */
  public Valuation future(RegimeModel model, double spot, double maturity) {
    Underlying underlying = underlying(spot, maturity, maturity);
    Curves curves = model.curves();
    Valuation future;
    if (maturity == 0 || !curves.futures().isEmpty()) {
      double price = maturity == 0 ? spot : curves.futures().get(0).price(spot, maturity);
      future = Valuation.closedForm(price).withSlopes(price / spot, 0);
    } else {
      Valuation own = engine(model, underlying).future(spot, maturity);
      future = own.discounted(factor(model, underlying).value());
    }
    return checked(future).withForward(future.value(), 1);
  }

  /** The price agreed today for delivery at maturity. It differs from the future by the rates. */
  public Valuation forward(RegimeModel model, double spot, double maturity) {
    if (maturity == 0) {
      return future(model, spot, maturity);
    }
    Underlying underlying = underlying(spot, maturity, maturity);
    Valuation own = engine(model, underlying).forward(spot, maturity);
    Valuation forward = own.discounted(factor(model, underlying).value());
    return checked(forward).withForward(forward.value(), bond(model, maturity).value());
  }

  /** The value today of 1 paid at maturity. */
  public Valuation bond(RegimeModel model, double maturity) {
    Valuation own = engine(model, underlying(1, maturity, maturity)).bond(maturity);
    return checked(own.discounted(discount(model, maturity)));
  }

  public Valuation option(RegimeModel model, double spot, Vanilla option) {
    return futureOption(model, spot, option, option.expiry());
  }

  /** The option on the future that matures then, with its premium paid today. */
  public Valuation futureOption(
      RegimeModel model, double spot, Vanilla option, double futureMaturity) {
    return byStrike(model, spot, option.type(), option.expiry(), futureMaturity)
        .apply(option.strike());
  }

  /**
   * The same for any strike of 0 or more, with what the strikes share worked out once. The function
   * is safe on any thread.
   */
  public DoubleFunction<Valuation> byStrike(
      RegimeModel model, double spot, OptionType type, double expiry, double futureMaturity) {
    Underlying underlying = underlying(spot, expiry, futureMaturity);
    if (futureMaturity == 0) {
      return strike ->
          Valuation.closedForm(type.payoff(spot, Require.notNegative("strike", strike)))
              .withForward(spot, 1)
              .withSlopes(Black76.delta(type, spot, strike, 0), 0);
    }
    Valuation factor = factor(model, underlying);
    DoubleFunction<Valuation> options =
        engine(model, underlying).byStrike(underlying, factor.value(), type);
    double discount = discount(model, expiry);
    return strike -> {
      Valuation own = options.apply(Require.notNegative("strike", strike));
      if (!hasTransform(model) && factor.error() > 0) {
        Valuation.Forward forward = own.forward().orElseThrow();
        double drift = forward.price() * forward.discount() * factor.error() / factor.value();
        own =
            Valuation.of(own.value(), own.error() + drift, own.method())
                .withForward(forward.price(), forward.discount());
      }
      return checked(own.discounted(discount));
    };
  }

  private static Underlying underlying(double spot, double expiry, double delivery) {
    Require.positive("spot", spot);
    Require.notNegative("maturity", expiry);
    if (!(delivery >= expiry && Double.isFinite(delivery))) {
      throw Require.refusal(
          "future_maturity", delivery, "at or after expiry, " + Digits.exact(expiry));
    }
    return new Underlying(spot, expiry, delivery);
  }

  /** The curves' factor on the model's own spot at delivery, with the error of a fit. */
  private Valuation factor(RegimeModel model, Underlying underlying) {
    double spot = underlying.spot();
    double delivery = underlying.delivery();
    Valuation own = Valuation.of(1, 0, Valuation.Method.CLOSED_FORM);
    if (!model.curves().futures().isEmpty()) {
      own =
          (hasTransform(model) ? transform(model) : engine(model, underlying))
              .future(spot, delivery);
    }
    double ownFuture = own.value();
    double factor = model.curves().spotFactor(0, spot, delivery, time -> ownFuture);
    return Valuation.of(factor, factor * own.error() / ownFuture, own.method());
  }

  /** The curves' factor on the model's own discounting. */
  private double discount(RegimeModel model, double time) {
    boolean fitted = model instanceof VasicekModel vasicek && vasicek.fitted();
    return model.curves().discount(time) / (fitted ? transform(model).bond(time).value() : 1);
  }

  private RegimeEngine engine(RegimeModel model, Underlying underlying) {
    boolean byTransform = method == RegimeMethod.AUTO || method == RegimeMethod.FFT;
    if (byTransform && hasTransform(model)) {
      TransformEngine transform = transform(model);
      if (transform.canPrice(underlying)) {
        return transform;
      }
    }
    if (method == RegimeMethod.FFT) {
      throw new DomainException(
          "method is fft, but %s has no transform. Use auto, simplex, semi_mc or mc."
              .formatted(
                  hasTransform(model)
                      ? "an option on a future under schwartz2 with differing kappas"
                      : "the gaussian model"));
    }
    return PathAverageEngine.of(model, this);
  }

  private TransformEngine transform(RegimeModel model) {
    Inversion inversion = method == RegimeMethod.FFT ? Inversion.FFT : Inversion.INTEGRAL;
    var europeans = new Europeans(inversion, tolerance.orElse(inversion.defaultTolerance()), memo);
    return new TransformEngine(
        AffineModel.of(model), !model.curves().futures().isEmpty(), europeans);
  }

  private static Valuation checked(Valuation valuation) {
    if (!Double.isFinite(valuation.value() + valuation.error())) {
      throw RealMoment.overflow();
    }
    return valuation;
  }
}
