package org.contango.engine.deal;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import org.contango.contract.Timetable;
import org.contango.fourier.Jumps;
import org.contango.levy.Factors;
import org.contango.levy.LevyModel;
import org.contango.levy.Mrfst;
import org.contango.market.Curves;
import org.contango.market.DiscountCurve;
import org.contango.market.FuturesCurve;
import org.contango.math.Memo;

/** A lognormal, mean-reverting spot on evenly spaced dates, with a forward for each. */
record Market(Timetable dates, ImmutableDoubleArray forwards, double kappa, double sigma) {
  static final double SPOT = 3;
  static final double RATE = 0.05;

  Market withSigma(double other) {
    return new Market(dates, forwards, kappa, other);
  }

  DealPricer pricer() {
    FuturesCurve curve = FuturesCurve.of(dates.times(), forwards, FuturesCurve.Interpolation.STEP);
    Curves curves = new Curves(DiscountCurve.flat(RATE), false, List.of(curve));
    return Mrfst.of(LevyModel.of(Factors.of(kappa, 0, sigma, Jumps.NONE), SPOT, curves), Memo.NONE)
        .deals(SPOT);
  }
}
