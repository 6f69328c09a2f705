package org.contango.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.market.AmericanFormulaTest.logUniform;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.contango.contract.OptionType;
import org.contango.market.QuotedOption.Model;
import org.contango.market.QuotedOption.Style;
import org.contango.math.Normal;
import org.contango.math.Quadrature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EuropeanFormulaTest {
  @Test
  void bachelierKeepsItsRelativePrecisionFarFromTheMoney() {
    for (double h : new double[] {0, 0.3, 2, 9, 30}) {
      double integral =
          Quadrature.legendre(100)
              .integrate(x -> x * Math.exp(-h * x - x * x / 2), 0, 45 / (h + 4));
      assertThat(Bachelier.price(OptionType.PUT, -20 + 4 * h, -20, 4) / Normal.density(h))
          .isCloseTo(4 * integral, within(1e-12 * 4 * integral));
    }
  }

  @Test
  void normalVolatilityComesBackToRounding() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double volatility = logUniform(random, 1e-3, 1e3);
      double strike =
          volatility * (i % 2 == 0 ? random.nextDouble(36) : logUniform(random, 1e-12, 3));
      double price = Bachelier.price(OptionType.CALL, 0, strike, volatility);
      assertThat(Bachelier.impliedVolatility(OptionType.CALL, 0, strike, 1, 1, price))
          .isCloseTo(volatility, within(2e-15 * volatility));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "LOGNORMAL, EUROPEAN, CALL, 0.33", "LOGNORMAL, FUTURES_STYLE, PUT, 0.6",
    "NORMAL, EUROPEAN, PUT, 25", "NORMAL, FUTURES_STYLE, CALL, 9"
  })
  void greeksAndDigitalsAreSlopesOfThePrice(
      Model model, Style style, OptionType type, double volatility) {
    QuotedOption option = new QuotedOption(model, style, type, 78, 0.4, 0.04);
    assertSlope(
        -type.sign() * option.digitalAt(volatility).price(74),
        k -> new QuotedOption(model, style, type, k, 0.4, 0.04).at(volatility).price(74),
        78);
    for (boolean digital : new boolean[] {false, true}) {
      OptionFormula formula = new EuropeanFormula(option, volatility, digital);
      assertSlope(formula.delta(74), formula::price, 74);
      assertSlope(formula.gamma(74), formula::delta, 74);
      assertSlope(formula.vanna(74), formula::vega, 74);
      assertSlope(
          formula.vega(74), v -> new EuropeanFormula(option, v, digital).price(74), volatility);
      assertSlope(
          formula.volga(74), v -> new EuropeanFormula(option, v, digital).vega(74), volatility);
      assertSlope(
          -formula.theta(74),
          t ->
              new EuropeanFormula(
                      new QuotedOption(model, style, type, 78, t, 0.04), volatility, digital)
                  .price(74),
          0.4);
      assertSlope(
          formula.rho(74),
          r ->
              new EuropeanFormula(
                      new QuotedOption(model, style, type, 78, 0.4, r), volatility, digital)
                  .price(74),
          0.04);
    }
  }

  private static void assertSlope(double slope, DoubleUnaryOperator function, double at) {
    double step = 1e-5 * at;
    double difference =
        (function.applyAsDouble(at + step) - function.applyAsDouble(at - step)) / (2 * step);
    assertThat(slope).isCloseTo(difference, within(1e-6 * Math.abs(slope)));
  }
}
