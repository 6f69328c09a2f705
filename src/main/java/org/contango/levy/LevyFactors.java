package org.contango.levy;

import java.util.Objects;
import java.util.OptionalDouble;
import org.contango.engine.factor.FactorModel;
import org.contango.math.Draws;
import org.contango.math.Matrix;
import org.contango.math.linear.Vectors;

/**
 * The first commodity of a {@link LevyModel}, on its factors less their path from today. Internal.
 */
public final class LevyFactors implements FactorModel {
  private final LevyModel model;
  private final Factors factors;
  private final LevyPrices prices;
  private final LevyJumps jumps;
  private final double spot;

  private LevyFactors(LevyModel model, double spot) {
    this.model = model;
    this.spot = spot;
    factors = model.factors();
    jumps = new LevyJumps(factors);
    prices =
        LevyPrices.today(
            model, new double[] {Math.log(spot)}, new double[] {spot}, OptionalDouble.empty());
  }

  public static FactorModel of(LevyModel model, double spot) {
    return new LevyFactors(model.first(1), spot);
  }

  @Override
  public int size() {
    return factors.size();
  }

  @Override
  public Matrix decay(double time) {
    return factors.decay(time);
  }

  @Override
  public Matrix diffusion(double time) {
    return factors.diffusion(time);
  }

  @Override
  public double[] loading(double time) {
    return model.loading().row(0);
  }

  @Override
  public double forward(double time) {
    return time == 0 ? spot : prices.future(0, time);
  }

  @Override
  public double discount(double time) {
    return model.curves().discount(time);
  }

  @Override
  public double jumpRate() {
    return factors.jumpRate();
  }

  @Override
  public void addJump(double age, Draws draws, double[] state) {
    jumps.add(age, draws, state);
  }

  @Override
  public JumpExponent jumpExponent(double time) {
    FactorNoise noise = new FactorNoise(factors, time);
    Matrix diffusion = noise.covariance();
    return (re, im, result) -> {
      noise.exponent(re, im, result);
      result.add(
          (Vectors.form(im, diffusion, im) - Vectors.form(re, diffusion, re)) / 2,
          -Vectors.form(re, diffusion, im));
    };
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof LevyFactors that && model.equals(that.model) && spot == that.spot;
  }

  @Override
  public int hashCode() {
    return Objects.hash(model, spot);
  }
}
