package org.contango.book.pricing;

import org.contango.contract.FuturesOption;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.crosby.CrosbyModel;
import org.contango.crosby.FuturesOptions;
import org.contango.fourier.Europeans;
import org.contango.fourier.Inversion;
import org.contango.market.ImpliedVolatility;
import org.contango.market.OptionFormula;
import org.contango.market.QuotedOption;
import org.contango.market.QuotedOption.Style;
import org.contango.market.Valuation;
import org.contango.math.Memo;
import org.jspecify.annotations.Nullable;

/**
 * A listed option under Crosby's model. An American is its European plus Black's early-exercise
 * premium at the same implied volatility.
 */
record CurveOption(CrosbyModel model, QuotedOption option, double delivery, Memo memo) {
  /** As a share of the future. A time value below this is too inexact to imply a volatility. */
  private static final double FAINT = 1e-9;

  private static final double ONE_DAY = 1 / 365.0;

  /** The implied volatility at the money, of an option that expires on delivery. */
  static double atTheMoney(CrosbyModel model, double delivery, Memo memo) {
    double expiry = Math.max(delivery, ONE_DAY);
    QuotedOption call =
        new QuotedOption(
            QuotedOption.Model.LOGNORMAL, Style.FUTURES_STYLE, OptionType.CALL, 1, expiry, 0);
    return call.impliedVolatility(
        1, new CurveOption(model, call, expiry, memo).european(OptionType.CALL, 1).value());
  }

  double digital(double[] prices, double @Nullable [] deltas) {
    Valuation value = FuturesOptions.digital(model, prices[0], contract(option.type()), memo);
    if (deltas != null) {
      deltas[0] = delta(value);
    }
    return value.value();
  }

  double plain(double[] prices, double @Nullable [] deltas) {
    Valuation european = european(option.type(), prices[0]);
    if (deltas != null) {
      deltas[0] = delta(european);
    }
    return european.value()
        + (option.style() == Style.AMERICAN ? earlyExercise(prices[0], deltas) : 0);
  }

  /** The premium. Its delta, in which the implied volatility moves too, is added to the first. */
  private double earlyExercise(double future, double @Nullable [] deltas) {
    // The side that is out of the money has the same volatility, and more digits of time value.
    OptionType side = option.strike() > future ? OptionType.CALL : OptionType.PUT;
    Valuation quote = european(side, future);
    Valuation.Forward forward = quote.forward().orElseThrow();
    double least = FAINT * future;
    double volatility =
        option.strike() == 0
            ? 0
            : ImpliedVolatility.of(
                new Vanilla(side, option.strike(), option.expiry()),
                forward.price(),
                forward.discount(),
                Math.max(quote.value(), least));
    OptionFormula american = option.at(volatility);
    OptionFormula european = blacks(option.type()).at(volatility);
    if (deltas != null) {
      deltas[0] += american.delta(future) - european.delta(future);
      if (quote.value() > least && volatility > 0) {
        OptionFormula quoted = blacks(side).at(volatility);
        double blackDelta = quoted.delta(forward.price()) * forward.price() / future;
        double drift = (delta(quote) - blackDelta) / quoted.vega(forward.price());
        deltas[0] += (american.vega(future) - european.vega(future)) * drift;
      }
    }
    return american.price(future) - european.price(future);
  }

  private Valuation european(OptionType type, double future) {
    Inversion inversion = Inversion.INTEGRAL;
    return FuturesOptions.price(
        model,
        future,
        contract(type),
        new Europeans(inversion, inversion.defaultTolerance(), memo));
  }

  private FuturesOption contract(OptionType type) {
    return new FuturesOption(
        new Vanilla(type, option.strike(), option.expiry()),
        delivery,
        option.style() == Style.FUTURES_STYLE
            ? FuturesOption.Style.FUTURES_STYLE
            : FuturesOption.Style.STANDARD);
  }

  private QuotedOption blacks(OptionType type) {
    return new QuotedOption(
        option.model(), Style.EUROPEAN, type, option.strike(), option.expiry(), option.rate());
  }

  private static double delta(Valuation valuation) {
    return valuation.slopes().orElseThrow().delta();
  }
}
