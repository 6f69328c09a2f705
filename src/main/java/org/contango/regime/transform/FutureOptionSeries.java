package org.contango.regime.transform;

import java.util.List;
import org.contango.contract.OptionType;
import org.contango.fourier.Lognormal;
import org.contango.fourier.SeriesInterval;
import org.contango.market.Valuation;
import org.contango.math.Memo;
import org.contango.math.Normal;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.band.FutureExpansion;
import org.contango.regime.band.MomentSet;
import org.contango.regime.solver.RealMoment;

/**
 * Options on a future, which at expiry is an increasing function of one variable x in each regime.
 * A put is the payoff integrated against each regime's density up to the root; a call follows by
 * parity.
 */
final class FutureOptionSeries {
  private final RegimeDensities densities;
  private final SeriesInterval support;
  private final FutureExpansion future;
  private final RealMoment discount;
  private final List<RealMoment> moments;
  private final int regimes;

  FutureOptionSeries(
      TerminalVariable horizon, double gap, double cutoff, double tolerance, Memo memo) {
    regimes = horizon.model().size();
    densities = RegimeDensities.of(horizon, cutoff, tolerance, memo);
    support = densities.support;
    double range = Math.max(support.high() - densities.centre, densities.centre - support.low());
    future = FutureExpansion.of(horizon.model(), gap, densities.centre, range, memo);
    discount = RealMoment.of(horizon, 0, memo);
    moments = MomentSet.of(horizon, future.powers(), memo).all();
  }

  /** The option on scale * F(x), as the series gives it, even past an arbitrage bound. */
  Valuation price(OptionType type, double scale, double strike) {
    double level = strike / scale;
    double value = 0;
    double prepaid = 0;
    double error = 0;
    for (int regime = 0; regime < regimes; regime++) {
      double share = 0;
      for (int p = 0; p < moments.size(); p++) {
        double term = future.term(regime, p, 0) * moments.get(p).share(regime);
        share += term;
        error += Math.abs(term) * moments.get(p).error();
      }
      prepaid += share;
      double parity = share - level * discount.share(regime);
      double root = root(regime, level);
      if (Double.isInfinite(root)) {
        value += (root < 0) == (type == OptionType.CALL) ? type.sign() * parity : 0;
        error += root > 0 ? support.forwardAbove() * Math.abs(share) : 0;
      } else {
        value += put(regime, level, root) + (type == OptionType.CALL ? parity : 0);
        error += level * discount.total() * densities.error / regimes;
      }
    }
    error += prepaid * (future.error() + support.aim());
    error += Math.abs(value) * discount.error();
    String grid = support.count() + " frequencies";
    return Valuation.of(
            scale * value, scale * error, new Valuation.Method("Fourier series", grid, false))
        .withForward(scale * prepaid / discount.total(), discount.total());
  }

  /** Where the future equals the level; infinite where that lies outside the support. */
  private double root(int regime, double level) {
    // The search widens from the centre, where the future's expansion is at its best.
    double inner = Math.max(support.low(), Math.min(densities.centre, support.high()));
    boolean above = future.future(regime, inner) < level;
    double edge = above ? support.high() : support.low();
    double outer = inner;
    for (double stride = 0.25; (future.future(regime, outer) < level) == above; stride *= 2) {
      if (outer == edge) {
        return above ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
      }
      inner = outer;
      outer = above ? Math.min(outer + stride, edge) : Math.max(outer - stride, edge);
    }
    for (int halving = 0; halving < 54; halving++) {
      double middle = (inner + outer) / 2;
      if ((future.future(regime, middle) < level) == above) {
        inner = middle;
      } else {
        outer = middle;
      }
    }
    return outer;
  }

  private double put(int regime, double level, double root) {
    Lognormal lump =
        densities.lumps.isEmpty() ? new Lognormal(0, 0, 0) : densities.lumps.get(regime);
    // Below the support the series holds alternating images of the density, which sum exactly.
    double value = densities.shortfall(regime, future, root);
    value += level * ((discount.share(regime) - lump.weight()) / 2 + below(lump, 0, root));
    for (int p = 0; p < moments.size(); p++) {
      double z = future.power(p);
      double rest = moments.get(p).share(regime) - below(lump, z, Double.POSITIVE_INFINITY);
      double images = rest / (Math.exp(z * support.period()) + 1);
      value -= future.term(regime, p, 0) * (images + below(lump, z, root));
    }
    return value;
  }

  /** The lump's share of exp(power x), over x below the edge. */
  private static double below(Lognormal lump, double power, double edge) {
    double whole = lump.weight() * Math.exp(power * (lump.mean() + power * lump.variance() / 2));
    double distance = edge - lump.mean() - power * lump.variance();
    return whole * Normal.cumulative(distance == 0 ? 0 : distance / Math.sqrt(lump.variance()));
  }
}
