package org.contango.regime.transform;

import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.contango.contract.OptionType;
import org.contango.fourier.Europeans;
import org.contango.fourier.Law;
import org.contango.fourier.Transform;
import org.contango.market.Valuation;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Memo;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.affine.AffineRegime;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.affine.TimeQuadrature;
import org.contango.regime.common.RegimeEngine;
import org.contango.regime.common.Underlying;
import org.contango.regime.solver.NoSwitchSolver;
import org.contango.regime.solver.RealMoment;

/**
 * Prices by the transform. Wherever the spot only scales the price, it is left out of the horizon,
 * so that all spots share one transform.
 *
 * @param fitted whether a futures curve sets the factor, which then moves with the spot
 */
public record TransformEngine(AffineModel model, boolean fitted, Europeans europeans)
    implements RegimeEngine {
  private static final Valuation.Method TRANSFORM =
      new Valuation.Method("transform", "none", false);

  /** Under schwartz2 with differing kappas, a future depends on two variables at once. */
  public boolean canPrice(Underlying underlying) {
    return underlying.isSpot()
        || underlying.expiry() == 0
        || model.feed() == 0
        || model.hasOneKappa();
  }

  @Override
  public Valuation future(double spot, double time) {
    RealMoment moment = moment(horizon(spot, model.spotLoading(), time, false), 1);
    return linear(spot, time, moment.total(), moment.error());
  }

  @Override
  public Valuation bond(double time) {
    if (model.hasOneRate()) {
      return Valuation.closedForm(knownDiscount(time));
    }
    RealMoment moment = moment(horizon(1, model.spotLoading(), time, true), 0);
    return Valuation.of(moment.total(), moment.total() * moment.error(), TRANSFORM);
  }

  @Override
  public Valuation forward(double spot, double time) {
    RealMoment prepaid = moment(horizon(spot, model.spotLoading(), time, true), 1);
    Valuation bond = model.hasOneRate() ? Valuation.closedForm(1) : bond(time);
    double error = prepaid.error() + bond.error() / bond.value();
    return linear(spot, time, prepaid.total() / bond.value(), error);
  }

  @Override
  public DoubleFunction<Valuation> byStrike(Underlying underlying, double factor, OptionType type) {
    double spot = underlying.spot();
    double expiry = underlying.expiry();
    if (expiry == 0) {
      return strike -> atExpiry(underlying, factor, type, strike);
    }
    double power = power(underlying.delivery());
    double scale = factor * (power == 1 ? spot : Math.pow(spot, power));
    double gap = underlying.gap();
    double loading =
        underlying.isSpot() || model.feed() == 0
            ? model.spotLoading()
            : model.loading(0, model.slowest(), gap);
    TerminalVariable horizon = horizon(spot, loading, expiry, true);
    double tolerance = europeans.tolerance();
    CutoffRefinement cutoffs = CutoffRefinement.of(horizon, tolerance, europeans.memo());
    double discount = model.hasOneRate() ? knownDiscount(expiry) : 1;
    return strike -> {
      DoubleFunction<Valuation> byCutoff =
          cutoff ->
              underlying.isSpot()
                  ? europeans.unbounded(new SpotLaw(horizon, cutoff), scale, type, strike)
                  : onFuture(
                      horizon, gap, cutoff, series -> series.price(type, scale, strike), strike);
      Valuation valuation =
          Europeans.bounded(cutoffs.price(byCutoff, tolerance, strike), type, strike);
      return (scalesWithSpot()
              ? valuation.chained(spot, scale / spot, fitted ? 1 : power)
              : valuation.withoutSlopes())
          .discounted(discount);
    };
  }

  private Valuation onFuture(
      TerminalVariable horizon,
      double gap,
      double cutoff,
      Function<FutureOptionSeries, Valuation> pricing,
      double strike) {
    double tolerance = europeans.tolerance();
    Memo memo = europeans.memo();
    Valuation valuation =
        pricing.apply(new FutureOptionSeries(horizon, gap, cutoff, tolerance, memo));
    if (!europeans.isAccurate(valuation)) {
      // The error grows with the strike, so a call far out of the money needs a finer series.
      valuation =
          pricing.apply(new FutureOptionSeries(horizon, gap, cutoff, tolerance / 100, memo));
    }
    europeans.requireAccurate(valuation, strike);
    return valuation;
  }

  /** Today's regime may be uncertain, and the future with it. */
  private Valuation atExpiry(Underlying underlying, double factor, OptionType type, double strike) {
    double value = 0;
    double forward = 0;
    double error = 0;
    for (int regime = 0; regime < model.size(); regime++) {
      double weight = model.chain().start().get(regime);
      if (weight > 0) {
        Valuation future =
            new TransformEngine(model.from(regime), fitted, europeans)
                .future(underlying.spot(), underlying.delivery());
        value += weight * type.payoff(factor * future.value(), strike);
        forward += weight * factor * future.value();
        error += weight * factor * future.error();
      }
    }
    return Valuation.of(value, error, TRANSFORM).withForward(forward, 1);
  }

  private RealMoment moment(TerminalVariable horizon, double power) {
    RealMoment moment = RealMoment.of(horizon, power, europeans.memo());
    if (!(moment.error() <= europeans.tolerance())) {
      throw new DomainException(
          ("The transform is sure only to %s of this value, not %s: the generator's rates or the"
                  + " spread in kappa are extreme for so long a time. Raise the option tolerance"
                  + " to accept that.")
              .formatted(
                  Digits.rounded(moment.error(), 2), Digits.rounded(europeans.tolerance(), 2)));
    }
    return moment;
  }

  /** A future or a forward, from its value for a scale of 1. */
  private Valuation linear(double spot, double time, double unscaled, double relativeError) {
    double power = power(time);
    double value = unscaled * Math.pow(spot, power);
    Valuation valuation = Valuation.of(value, value * relativeError, TRANSFORM);
    return scalesWithSpot()
        ? valuation.withSlopes(1, 0).chained(spot, value / spot, fitted ? 1 : power)
        : valuation;
  }

  private boolean scalesWithSpot() {
    return model.feed() != 0 || model.hasOneKappa();
  }

  /** The power of the spot that scales the price at this time. */
  private double power(double time) {
    if (model.feed() != 0 || model.fastest() == 0) {
      return 1;
    }
    return model.hasOneKappa() ? Math.exp(-model.slowest() * time) : 0;
  }

  /** A discount factor that is known today is left out, and applied afterwards. */
  private TerminalVariable horizon(double spot, double loading, double time, boolean discounted) {
    double state = scalesWithSpot() ? model.state() : Math.log(spot);
    return new TerminalVariable(model, state, loading, time, discounted && !model.hasOneRate());
  }

  private double knownDiscount(double time) {
    AffineRegime first = model.regimes().get(0);
    if (first.rate().isFixed() && model.rateToday() == 0) {
      return Math.exp(-first.rate().level() * time);
    }
    TerminalVariable horizon = new TerminalVariable(model, 0, 0, time, true);
    return NoSwitchSolver.law(horizon, first, new TimeQuadrature(horizon)).weight();
  }

  private record SpotLaw(TerminalVariable horizon, double cutoff) implements Law {
    @Override
    public Transform transform(Memo memo) {
      return new RegimeTransform(horizon, cutoff, memo);
    }
  }
}
