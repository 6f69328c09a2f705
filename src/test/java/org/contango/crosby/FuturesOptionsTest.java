package org.contango.crosby;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.contango.contract.OptionType.CALL;
import static org.contango.contract.OptionType.PUT;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.contango.contract.FuturesOption;
import org.contango.contract.FuturesOption.Style;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.crosby.Diffusion.Factor;
import org.contango.fourier.Europeans;
import org.contango.fourier.Inversion;
import org.contango.market.Black76;
import org.contango.market.Valuation;
import org.contango.math.DomainException;
import org.contango.math.Matrix;
import org.contango.math.Memo;
import org.contango.math.Quadrature;
import org.contango.math.Sampling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FuturesOptionsTest {
  private static final Europeans SERIES = new Europeans(Inversion.INTEGRAL, 1e-9, Memo.NONE);
  private static final Europeans FFT = new Europeans(Inversion.FFT, 1e-8, Memo.NONE);

  private static FuturesOption option(OptionType type, double strike, double expiry, double lag) {
    return new FuturesOption(new Vanilla(type, strike, expiry), expiry + lag, Style.STANDARD);
  }

  private static Valuation price(CrosbyModel model, FuturesOption option) {
    return FuturesOptions.price(model, 100, option, SERIES);
  }

  private static FuturesOption randomOption(SplittableRandom random, CrosbyModel model) {
    double expiry = Models.logUniform(random, Models.HOUR, 50);
    double lag = random.nextBoolean() ? 0 : random.nextDouble();
    ExpiryLaw law = ExpiryLaw.of(model, model.future(expiry + lag), expiry);
    double deviation = Math.sqrt(Math.abs(8 * law.logMoment(0.5, law.compensator())));
    double strike = 100 * Math.exp(Math.min(deviation, 1) * random.nextDouble(-1.5, 1.5));
    return option(random.nextBoolean() ? CALL : PUT, strike, expiry, lag);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-12, 1e-6, 1.5, 400, 1e9})
  void withoutJumpsItIsBlack76AtAnySpeedOfDecay(double decay) {
    double once = decay == 0 ? 2 : -Math.expm1(-2 * decay) / decay;
    double twice = decay == 0 ? 2 : -Math.expm1(-4 * decay) / (2 * decay);
    double variance = 0.04 * 2 + 2 * 0.2 * 0.3 * once + 0.09 * twice;
    assertThat(price(Models.of(Models.oneFactor(0.2, 0.3, decay)), option(PUT, 90, 2, 0)).value())
        .isCloseTo(
            Math.exp(-0.1) * Black76.price(PUT, 100, 90, Math.sqrt(variance)), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-13})
  void ratesThatDoNotRevertAreHoAndLees(double kappa) {
    Diffusion diffusion =
        new Diffusion(List.of(new Factor(0.3, 0, 0, 0.5)), Matrix.identity(1), 0.02, kappa);
    double variance = 0.09 * 3 - 2 * 0.5 * 0.3 * 0.02 * 4.5 + 0.0004 * 9;
    double mean = 100 * Math.exp(0.5 * 0.3 * 0.02 * 4.5 - 0.0004 * 9);
    assertThat(price(Models.of(diffusion), option(CALL, 105, 3, 0)).value())
        .isCloseTo(
            Math.exp(-0.15) * Black76.price(CALL, mean, 105, Math.sqrt(variance)), within(1e-11));
  }

  @ParameterizedTest
  @CsvSource({
    "0.3, 1, -0.1, 0.2, 1",
    "0.3, 1, -0.1, 0.2, 0.000114",
    "0.2, 3, 0.1, 0.1, 50",
    "0, 2, 0.15, 0, 1",
    "0, 2, -0.1, 0.2, 0.5",
    "1e-6, 2, 0.15, 0, 1",
    "0.2, 0.001, 4, 0, 1",
    "0.2, 0.05, -20, 0, 1",
    "0.01, 3000, 0.004, 0.002, 1",
    "0, 20000, 0.002, 0, 1"
  })
  void withoutDecayItIsMertons(double eta, double rate, double size, double sigma, double expiry) {
    CrosbyModel model =
        Models.of(Models.oneFactor(eta, 0, 0), new JumpProcess(rate, size, 0, sigma));
    PoissonDistribution counts = new PoissonDistribution(null, rate * expiry, 1e-12, 1);
    double growth = size + sigma * sigma / 2;
    for (double strike : new double[] {20, 99, 100, 140}) {
      double sum = 0;
      for (int n = 0; n < 2 * rate * expiry + 60; n++) {
        double mean = 100 * Math.exp(n * growth - rate * expiry * Math.expm1(growth));
        double deviation = Math.sqrt(eta * eta * expiry + n * sigma * sigma);
        sum += counts.probability(n) * Black76.price(PUT, Math.max(mean, 1e-99), strike, deviation);
      }
      assertThat(price(model, option(PUT, strike, expiry, 0.1)).value())
          .isCloseTo(Math.exp(-0.05 * expiry) * sum, within(1e-8));
    }
  }

  @Test
  void withoutDiffusionAPutThatTwoJumpsEndIsAnIntegralOverOneArrivalTime() {
    CrosbyModel model = Models.of(Models.oneFactor(0, 0, 0), new JumpProcess(0.8, 0.3, 0.5, 0));
    Quadrature rule = Quadrature.legendre(30);
    DoubleUnaryOperator growth = age -> Math.exp(0.3 * Math.exp(-0.5 * age));
    double quiet = 100 * Math.exp(-0.8 * (rule.integrate(growth, 0, 1) - 1));
    double strike = quiet * growth.applyAsDouble(0.4);
    double one = rule.integrate(age -> strike - quiet * growth.applyAsDouble(age), 0.4, 1);
    Valuation valuation = price(model, option(PUT, strike, 1, 0));
    assertThat(valuation.error()).isLessThan(1e-7);
    assertThat(valuation.value())
        .isCloseTo(Math.exp(-0.85) * (strike - quiet + 0.8 * one), within(valuation.error()));
  }

  @Test
  void jumpsThatHardlyDecayKeepTheirLattice() {
    Diffusion none = Models.oneFactor(0, 0, 0);
    FuturesOption call = option(CALL, 101, 1, 0);
    assertThat(price(Models.of(none, new JumpProcess(400, 0.01, 1e-13, 0)), call).value())
        .isCloseTo(
            price(Models.of(none, new JumpProcess(400, 0.01, 0, 0)), call).value(), within(1e-7));
  }

  @Test
  void theFilteredIntegralSeesALatticeThatDecayHasNarrowed() {
    ExpiryLaw law = new ExpiryLaw(0.004, 6.8, List.of(new JumpProcess(135, 0.189, 0.007, 0)));
    assertThat(PeakedLaw.price(law, CALL, 1.4, 1e-9).value())
        .isCloseTo(SERIES.price(law, 1, CALL, 1.4).value(), within(1e-11));
  }

  @Test
  void methodsAgreeWithinTheirErrorsOnWildModelsFromOneHourToFiftyYears() {
    SplittableRandom random = new SplittableRandom(1);
    for (int draw = 0; draw < 250; draw++) {
      CrosbyModel model = Models.random(random, true);
      FuturesOption option = randomOption(random, model);
      Valuation series = price(model, option);
      Valuation fft = FuturesOptions.price(model, 100, option, FFT);
      assertThat(fft.value())
          .as("%s %s", model, option)
          .isCloseTo(series.value(), within(series.error() + fft.error()));
      Valuation.Forward forward = series.forward().orElseThrow();
      double scale = forward.price() * forward.discount();
      assertThat(series.error()).isLessThan(1e-9 * Math.max(scale, series.value()));
      Vanilla terms = option.vanilla();
      ExpiryLaw law = ExpiryLaw.of(model, model.future(option.delivery()), terms.expiry());
      ExchangeValue peaked =
          PeakedLaw.price(law.active(), terms.type(), terms.strike() / forward.price(), 1e-8);
      assertThat(scale * peaked.value())
          .as("%s %s", model, option)
          .isCloseTo(series.value(), within(series.error() + scale * peaked.error()));
    }
  }

  @Test
  void simulationAgreesWithTheSeriesAndItsStandardErrorIsTrue() {
    SplittableRandom random = new SplittableRandom(2);
    double squares = 0;
    int count = 0;
    for (int draw = 0; draw < 150; draw++) {
      CrosbyModel model = Models.random(random, false);
      FuturesOption option = randomOption(random, model);
      Valuation simulated = FuturesOptions.simulate(model, 100, option, new Sampling(4000, draw));
      double miss = simulated.value() - price(model, option).value();
      assertThat(Math.abs(miss))
          .as("%s %s", model, option)
          .isLessThan(5 * simulated.error() + 1e-5);
      if (simulated.error() > 1e-5) {
        squares += Math.pow(miss / simulated.error(), 2);
        count++;
      }
    }
    assertThat(Math.sqrt(squares / count)).isBetween(0.75, 1.25);
  }

  @Test
  void callLessPutIsTheDiscountedForwardLessTheStrikeInEveryStyle() {
    SplittableRandom random = new SplittableRandom(3);
    for (int draw = 0; draw < 90; draw++) {
      CrosbyModel model = Models.random(random, true);
      Style style = Style.values()[draw % 3];
      double strike = random.nextDouble(60, 160);
      double expiry = Models.logUniform(random, Models.HOUR, 10);
      double prepaid =
          price(model, new FuturesOption(new Vanilla(CALL, 0, expiry), 11, style)).value();
      double call =
          price(model, new FuturesOption(new Vanilla(CALL, strike, expiry), 11, style)).value();
      double put =
          price(model, new FuturesOption(new Vanilla(PUT, strike, expiry), 11, style)).value();
      double discount = style == Style.FUTURES_STYLE ? 1 : Math.exp(-0.05 * expiry);
      assertThat(call - put).isCloseTo(prepaid - discount * strike, within(1e-9));
    }
  }

  @Test
  void priceIsSmoothEnoughToBump() {
    double[] values = new double[400];
    for (int i = 0; i < values.length; i++) {
      double x = 1 + i * 1e-3;
      CrosbyModel model =
          Models.of(Models.oneFactor(0.2 * x, 0.3, x), new JumpProcess(x, 0.4 * x, 2 * x, 0));
      values[i] = price(model, option(CALL, 104, 0.04 * x, 0.003)).value();
    }
    assertThat(Models.roughness(values)).isLessThan(1e-11 * 100);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void slopesAreThoseOfThePrice(double eta) {
    CrosbyModel model = Models.of(Models.oneFactor(eta, 0, 0), new JumpProcess(2, 0.3, 2, 0));
    FuturesOption call = option(CALL, 121, 1, 0.1);
    Valuation middle = price(model, call);
    double up = FuturesOptions.price(model, 100.05, call, SERIES).value();
    double down = FuturesOptions.price(model, 99.95, call, SERIES).value();
    assertThat(middle.slopes().orElseThrow().delta()).isCloseTo((up - down) / 0.1, within(1e-6));
    assertThat(middle.slopes().orElseThrow().gamma())
        .isCloseTo((up - 2 * middle.value() + down) / 0.0025, within(1e-6));
  }

  @Test
  void expiryTodayAndStrikesFarAwayGiveTheIntrinsicValue() {
    assertThat(price(Models.TABLE_B, option(CALL, 90, 0, 1)).value()).isEqualTo(10);
    assertThat(price(Models.TABLE_B, option(PUT, 0, 1, 1)).value()).isZero();
    CrosbyModel still = Models.of(Models.oneFactor(0, 0, 0), new JumpProcess(1, 0.2, 2, 0));
    for (CrosbyModel model : List.of(Models.TABLE_B, still)) {
      assertThat(price(model, option(CALL, 1e12, 1, 0)).value()).isBetween(0.0, 1e-9);
      assertThat(price(model, option(PUT, 1e-9, 1, 0)).value()).isBetween(0.0, 1e-9);
    }
  }

  @Test
  void anotherSeasonsScaleLeavesAnExpirysCacheKey() {
    assertThat(lawWithSecondSeason(1.3, 0.4)).isEqualTo(lawWithSecondSeason(0.7, 0.4));
    assertThat(lawWithSecondSeason(1.3, 0.6)).isNotEqualTo(lawWithSecondSeason(0.7, 0.6));
  }

  private static ExpiryLaw lawWithSecondSeason(double scale, double delivery) {
    ImmutableDoubleArray scales = ImmutableDoubleArray.of(1.1, scale);
    Seasons seasons = Seasons.of(ImmutableDoubleArray.of(0.5, 1), scales, List.of(scales));
    CrosbyModel model =
        new CrosbyModel(Models.PAPER, Models.TABLE_A.jumps(), seasons, Models.TABLE_A.rates());
    return ExpiryLaw.of(model, model.future(delivery), 0.3);
  }

  @Test
  void inputOutsideTheModelIsRefusedByName() {
    assertThatThrownBy(() -> new JumpProcess(1, 0.2, 2, 0.1))
        .isInstanceOf(DomainException.class)
        .hasMessageContaining("jump_sigma", "jump_decay");
    assertThatThrownBy(() -> option(CALL, 1, 1, -0.5)).hasMessageContaining("future_maturity");
    CrosbyModel busy = Models.of(Models.PAPER, new JumpProcess(1e6, 1e-4, 0, 0));
    assertThatThrownBy(
            () -> FuturesOptions.simulate(busy, 1, option(CALL, 1, 1, 0), new Sampling(100_000, 1)))
        .hasMessageContaining("jump_rate", "paths");
  }
}
