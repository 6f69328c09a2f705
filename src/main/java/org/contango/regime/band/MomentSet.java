package org.contango.regime.band;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import org.contango.math.Complex;
import org.contango.math.Memo;
import org.contango.math.linear.ComplexVector;
import org.contango.math.polynomial.Legendre;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.affine.WorkBudget;
import org.contango.regime.solver.RealMoment;

/**
 * The moments of a terminal variable at several powers from 0 to 1. One {@link FrequencyBand} can
 * hold them all.
 */
public record MomentSet(List<RealMoment> all) implements Memo.Product {
  private static final int MAX_TERMS = 64;

  public static MomentSet of(TerminalVariable horizon, ImmutableDoubleArray powers, Memo memo) {
    return memo.get(new Recipe(horizon, powers));
  }

  @Override
  public long bytes() {
    return 400 + all.stream().mapToLong(RealMoment::bytes).sum();
  }

  private record Recipe(TerminalVariable horizon, ImmutableDoubleArray powers)
      implements Memo.Recipe<MomentSet> {
    @Override
    public MomentSet make(Memo memo) {
      if (powers.length() > 1 && FrequencyBand.suits(horizon)) {
        // Measured from the forward, the moments at 0 and 1 are both the discount factor.
        double discount = RealMoment.of(horizon, 0, memo).total();
        double centre = Math.log(RealMoment.of(horizon, 1, memo).total() / discount);
        WorkBudget budget = new WorkBudget();
        for (int terms = Math.max(powers.length(), 8); terms <= MAX_TERMS; terms += terms / 2) {
          FrequencyBand band = new FrequencyBand(Legendre.of(terms), false, 0, 1, centre);
          double growth = Math.log(discount) / horizon.time();
          GalerkinStepper steps =
              new GalerkinStepper(band.columns(horizon, growth), band.today(horizon), budget);
          ComplexVector[] tails = band.tails(steps, horizon.model().size());
          double tail = steps.size(tails);
          steps.run(horizon.time(), 10 * RealMoment.ACCURACY);
          double rounding = FrequencyBand.rounding(horizon);
          if (Math.max(tail, steps.size(tails)) < RealMoment.ACCURACY + rounding) {
            return read(band, steps.present(), discount, 10 * RealMoment.ACCURACY + rounding);
          }
        }
      }
      return new MomentSet(powers.stream().mapToObj(z -> RealMoment.of(horizon, z, memo)).toList());
    }

    /** The moments at the band's two ends are known, so its error there measures its round-off. */
    private MomentSet read(FrequencyBand band, ComplexVector vector, double discount, double aim) {
      double lowMiss = Arrays.stream(shares(band, vector, 1, 0)).sum() - 1;
      double highMiss = Arrays.stream(shares(band, vector, Math.exp(-band.centre()), 1)).sum() - 1;
      double error = aim + 2 * Math.max(Math.abs(lowMiss), Math.abs(highMiss));
      return new MomentSet(
          powers.stream()
              .mapToObj(power -> new RealMoment(shares(band, vector, discount, power), error))
              .toList());
    }

    private double[] shares(FrequencyBand band, ComplexVector vector, double scale, double power) {
      double[] basis = band.basis().at(power);
      double[] shares = new double[horizon.model().size()];
      Complex value = new Complex();
      for (int regime = 0; regime < shares.length; regime++) {
        FrequencyBand.evaluate(vector, regime, basis, value);
        shares[regime] = scale * Math.exp(power * band.centre()) * value.re;
      }
      return shares;
    }
  }
}
