package org.contango.calibration;

import java.util.function.IntFunction;
import org.contango.market.Valuation;
import org.contango.math.Memo;

/** The models among which a fit chooses. */
@FunctionalInterface
public interface Candidates {
  /**
   * The pricer of each quote, by its index, under the model with these values of the parameters.
   * Both this and the pricer throw an IllegalArgumentException outside the model's domain, and both
   * are called from several threads.
   */
  IntFunction<Valuation> at(double[] values, Memo memo);
}
