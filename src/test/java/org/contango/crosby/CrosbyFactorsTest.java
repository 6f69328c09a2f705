package org.contango.crosby;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import org.contango.crosby.Diffusion.Factor;
import org.contango.engine.factor.FactorModel;
import org.contango.market.DiscountCurve;
import org.contango.market.FuturesCurve;
import org.contango.math.Complex;
import org.contango.math.Draws;
import org.contango.math.Matrix;
import org.contango.math.SampleMean;
import org.contango.math.linear.Vectors;
import org.junit.jupiter.api.Test;

class CrosbyFactorsTest {
  private static final CrosbyModel SEASONAL =
      new CrosbyModel(
          new Diffusion(
              List.of(new Factor(0.2, 0.6, 9, 0), new Factor(-0.1, 0.3, 2, 0)),
              Matrix.of(new double[] {1, 0.4}, new double[] {0.4, 1}),
              0,
              0),
          List.of(
              new JumpProcess(3, 0.3, 9, 0),
              new JumpProcess(0, 0.5, 1, 0),
              new JumpProcess(2, -0.1, 0, 0.2)),
          Seasons.of(
              row(0.5, 1),
              row(1, 1.5),
              List.of(row(-2, -3), row(1, 1), row(1, 0.5)),
              List.of(row(1, 1), row(0.7, -1))),
          DiscountCurve.flat(0.05));

  private static ImmutableDoubleArray row(double first, double second) {
    return ImmutableDoubleArray.of(first, second);
  }

  private static FactorModel factors(CrosbyModel model) {
    FuturesCurve curve = FuturesCurve.of(row(0.5, 1), row(3, 4), FuturesCurve.Interpolation.STEP);
    return new CrosbySpot(model, curve).factors(2.9);
  }

  @Test
  void theSpotHasTheLawOfTheFutureThatDeliversThen() {
    FactorModel factors = factors(SEASONAL);
    for (double time : new double[] {0.3, 0.8}) {
      ExpiryLaw law = ExpiryLaw.of(SEASONAL, SEASONAL.future(time), time);
      double[] loading = factors.loading(time);
      Complex exponent = new Complex();
      factors
          .jumpExponent(time)
          .at(Vectors.plus(loading, 1, loading), new double[loading.length], exponent);
      assertThat(exponent.re).isCloseTo(law.jumpMoment(2), within(1e-12));
      assertThat(Vectors.form(loading, factors.diffusion(time), loading))
          .isCloseTo(law.variance(), within(1e-12));
    }
  }

  @Test
  void twoSpotsHaveTheCovarianceOfTheirFutures() {
    FactorModel factors = factors(SEASONAL);
    double[] later = Vectors.apply(factors.loading(0.6), factors.decay(0.2));
    assertThat(Vectors.form(factors.loading(0.4), factors.diffusion(0.4), later))
        .isCloseTo(
            SEASONAL.diffusion().covariance(0.4, SEASONAL.future(0.4), SEASONAL.future(0.6)),
            within(1e-12));
  }

  @Test
  void drawnJumpsHaveTheStatedExponent() {
    FactorModel factors = factors(SEASONAL);
    double[] loading = factors.loading(0.8);
    Draws draws = new Draws(1);
    SampleMean growth = new SampleMean();
    for (int i = 0; i < 50_000; i++) {
      double[] jump = new double[factors.size()];
      factors.addJump(0.8 * draws.uniform(), draws, jump);
      growth.add(0.8 * factors.jumpRate() * Math.expm1(Vectors.dot(loading, jump)));
    }
    Complex exponent = new Complex();
    factors.jumpExponent(0.8).at(loading, new double[loading.length], exponent);
    assertThat(growth.mean()).isCloseTo(exponent.re, within(4 * growth.standardError()));
  }

  @Test
  void partsWithOneSpeedAndOneSeasonalShapeShareAFactor() {
    assertThat(
            factors(Models.of(Models.oneFactor(0, 0.7, 4), new JumpProcess(2, 0.3, 4, 0))).size())
        .isEqualTo(1);
    assertThat(factors(Models.of(Models.oneFactor(0.2, 0.7, 4))).size()).isEqualTo(2);
    assertThat(factors(SEASONAL).size()).isEqualTo(6);
  }

  @Test
  void randomRatesAreRefused() {
    assertThatThrownBy(() -> factors(Models.TABLE_A)).hasMessageContaining("rate_sigma");
  }
}
