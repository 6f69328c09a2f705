package org.contango.crosby;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.contango.market.DiscountCurve;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Require;

/**
 * Crosby's model: every futures price is a martingale, driven by a {@link Diffusion} and by
 * independent, compensated {@link JumpProcess}es, under Gaussian interest rates that fit a curve.
 */
public record CrosbyModel(
    Diffusion diffusion, List<JumpProcess> jumps, Seasons seasons, DiscountCurve rates) {
  private static final int MAX_PROCESSES = 20;

  public CrosbyModel {
    jumps = List.copyOf(jumps);
    Require.between("The number of processes in jump_rate", jumps.size(), 0, MAX_PROCESSES);
    if (!seasons.jumps().isEmpty() && seasons.jumps().size() != jumps.size()) {
      throw new DomainException(
          "jump_scale has %s rows, but needs one for each of the %s processes in jump_rate."
              .formatted(seasons.jumps().size(), jumps.size()));
    }
    if (!seasons.factors().isEmpty() && seasons.factors().size() != diffusion.factors().size()) {
      throw new DomainException(
          "factor_scale needs a row for each of the %s factors in eta, but has %s."
              .formatted(diffusion.factors().size(), seasons.factors().size()));
    }
  }

  /** The same model on another zero curve. */
  public CrosbyModel withRates(DiscountCurve other) {
    return new CrosbyModel(diffusion, jumps, seasons, other);
  }

  /** With every eta and chi multiplied by this. The jumps and rate_sigma stay. */
  public CrosbyModel withDiffusionScaled(double multiple) {
    Require.notNegative("The multiple of the diffusion", multiple);
    List<Diffusion.Factor> factors =
        diffusion.factors().stream()
            .map(
                f ->
                    new Diffusion.Factor(
                        multiple * f.eta(), multiple * f.chi(), f.decay(), f.rateCorrelation()))
            .toList();
    return new CrosbyModel(
        new Diffusion(
            factors, diffusion.correlation(), diffusion.rateSigma(), diffusion.rateKappa()),
        jumps,
        seasons,
        rates);
  }

  /** The contract for this delivery. Processes that never jump are left out. */
  SeasonedFuture future(double delivery) {
    List<JumpProcess> scaled = new ArrayList<>(jumps.size());
    for (int m = 0; m < jumps.size(); m++) {
      JumpProcess process = jumps.get(m);
      if (process.active()) {
        double scale = seasons.jumpScale(m, delivery);
        Require.between(
            "jump_size times jump_scale",
            process.size() * scale,
            -JumpProcess.MAX_SIZE,
            JumpProcess.MAX_SIZE);
        scaled.add(process.scaled(scale));
      }
    }
    double[] scales = new double[diffusion.factors().size()];
    Arrays.setAll(scales, factor -> seasons.volatilityScale(factor, delivery));
    return new SeasonedFuture(delivery, ImmutableDoubleArray.copyOf(scales), scaled);
  }

  /** The mean of a future that is read at one time, under the measure of a payment at another. */
  double mean(double price, SeasonedFuture future, double reading, double payment) {
    return grown(price, diffusion.drift(reading, payment, future));
  }

  static double grown(double price, double drift) {
    if (!(Math.abs(drift) < 100)) {
      throw new DomainException(
          ("rate_sigma moves the log of the forward by %s, beyond what can be computed. It is an"
                  + " absolute volatility of the rate, such as 0.01.")
              .formatted(Digits.rounded(drift, 3)));
    }
    return price * Math.exp(drift);
  }
}
