package org.contango.engine.deal;

import java.util.Optional;
import org.contango.contract.Timetable;
import org.contango.engine.chain.ChainModel;
import org.contango.engine.factor.FactorModel;
import org.contango.engine.spot.SpotDynamics;
import org.contango.engine.volume.DateMarket;
import org.contango.engine.volume.VolumeProblem;
import org.contango.market.FuturesCurve;
import org.contango.math.Matrix;

/**
 * A model at today's spot, in the forms that the engines take. It has at least one of the two.
 *
 * @param dynamics for the Fourier grid and for regimes
 * @param factors for least-squares simulation
 */
record DealModel(
    Optional<SpotDynamics> dynamics, Optional<FactorModel> factors, Optional<FuturesCurve> curve) {

  double forward(double time) {
    return dynamics.isPresent()
        ? dynamics.get().expected(time)
        : factors.orElseThrow().forward(time);
  }

  double discount(double time) {
    return dynamics.isPresent()
        ? dynamics.get().discount(time)
        : factors.orElseThrow().discount(time);
  }

  int size() {
    return dynamics.map(SpotDynamics::factors).orElseGet(() -> factors.orElseThrow().size());
  }

  DateMarket market(VolumeProblem problem) {
    return DateMarket.of(problem, this::forward, this::discount);
  }

  /** The model of one factor, as a chain is built from it. */
  ChainModel chain(Timetable dates) {
    return dynamics
        .map(own -> ChainModel.of(own.restarted(0, own.spot()), own.chances(), dates))
        .orElseGet(() -> ChainModel.of(factors.orElseThrow(), dates));
  }

  /** About how far the log spot strays from its forward on any of these dates. */
  double deviation(Timetable dates) {
    if (dates.last() == 0) {
      return 0;
    }
    if (dynamics.isPresent()) {
      return dynamics.get().deviation(dates.last());
    }
    FactorModel model = factors.orElseThrow();
    if (model.size() == 1) {
      return chain(dates).deviation(dates);
    }
    Matrix covariance = model.diffusion(dates.last());
    double most = 0;
    for (int date = 0; date < dates.size(); date++) {
      double[] loading = model.loading(dates.time(date));
      for (int k = 0; k < loading.length; k++) {
        most = Math.max(most, Math.abs(loading[k]) * Math.sqrt(covariance.get(k, k)));
      }
    }
    return model.jumpRate() > 0 ? Double.POSITIVE_INFINITY : model.size() * most;
  }
}
