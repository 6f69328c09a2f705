package org.contango.regime.common;

import java.util.function.DoubleFunction;
import org.contango.contract.OptionType;
import org.contango.market.Valuation;

/** One method of pricing under one model, leaving aside the model's curves. */
public interface RegimeEngine {
  /** E[S]. */
  Valuation future(double spot, double time);

  /** E[D]. */
  Valuation bond(double time);

  /** E[D S] / E[D]. */
  Valuation forward(double spot, double time);

  /** The option on factor * underlying. Any slopes hold the factor fixed unless it is fitted. */
  DoubleFunction<Valuation> byStrike(Underlying underlying, double factor, OptionType type);
}
