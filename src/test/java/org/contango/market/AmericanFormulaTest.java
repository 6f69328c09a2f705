package org.contango.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.market.QuotedOption.Model;
import org.contango.market.QuotedOption.Style;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class AmericanFormulaTest {
  private static final int CASES = Integer.getInteger("quoting.cases", 1500);

  /** The prices are QuantLib 1.29's QdFpAmericanEngine on 48 nodes, or 96 beyond 2,500 days. */
  @ParameterizedTest
  @CsvFileSource(resources = "/americans-quantlib.csv", numLinesToSkip = 1)
  void agreesWithQuantLib(
      OptionType type,
      double spot,
      double strike,
      double days,
      double volatility,
      double rate,
      double yield,
      double price) {
    Vanilla option = new Vanilla(type, strike, days / 365);
    double growth = Math.exp((rate - yield) * option.expiry());
    double ours =
        rate == yield
            ? american(Model.LOGNORMAL, type, strike, days / 365, rate).at(volatility).price(spot)
            : SpotAmerican.of(option, volatility, rate, yield)
                .map(solved -> solved.valuation(spot).value())
                .orElse(new BlackOption(option, spot * growth, volatility, rate).price());
    assertThat(ours).isCloseTo(price, within(1e-7 * spot));
  }

  @Test
  void normalIsTheLimitOfLognormalAsThePriceGrows() {
    double far = 1e8;
    for (double strike : new double[] {-3, 0.4, 1.5, 4}) {
      assertThat(american(Model.NORMAL, OptionType.PUT, strike, 2, 0.06).at(2.2).price(0.4))
          .isCloseTo(
              american(Model.LOGNORMAL, OptionType.PUT, far + strike, 2, 0.06)
                  .at(2.2 / far)
                  .price(far + 0.4),
              within(3e-7));
    }
  }

  @Test
  void longLifeGivesThePerpetualPut() {
    double power = 0.5 - Math.sqrt(0.25 + 2 * 0.9 / 0.16);
    double boundary = 80 * power / (power - 1);
    assertThat(american(Model.LOGNORMAL, OptionType.PUT, 80, 30, 0.9).at(0.4).price(74))
        .isCloseTo((80 - boundary) * Math.pow(74 / boundary, power), within(74e-7));
  }

  @Test
  void priceIsWithinItsBoundsAndItsErrorAndGivesItsVolatilityBack() {
    Random random = new Random(1);
    for (int i = 0; i < CASES; i++) {
      boolean normal = i % 4 == 0;
      double expiry = logUniform(random, 1 / 8760.0, 30);
      double volatility = (normal ? 70 : 1) * logUniform(random, 0.01, i % 7 == 0 ? 10 : 1.5);
      double rate = logUniform(random, i % 5 == 0 ? 1e-9 : 0.002, i % 3 == 0 ? 1 : 0.15);
      OptionType type = OptionType.values()[random.nextInt(2)];
      QuotedOption option =
          american(normal ? Model.NORMAL : Model.LOGNORMAL, type, 70, expiry, rate);
      AmericanFormula formula = (AmericanFormula) option.at(volatility);
      double gap = random.nextBoolean() ? logUniform(random, 1e-6, 1) : random.nextDouble(7);
      double future = formula.futureAt(gap);
      if (!normal && (future < 0.07 || future > 7e4)) {
        continue;
      }
      String trade = option + " at " + volatility + " and " + future;
      double allowed = 1e-7 * (normal ? volatility * Math.sqrt(expiry) : future);
      double price = formula.price(future);
      double european = new EuropeanFormula(option, volatility, false).price(future);
      assertThat(price).as(trade).isBetween(european, european / option.discount() + allowed);
      assertThat(formula.error(future)).as(trade).isLessThan(allowed);
      if (price > type.payoff(future, 70) + 1e-12 * (70 + Math.abs(future))) {
        assertThat(option.at(option.impliedVolatility(future, price)).price(future))
            .as(trade)
            .isCloseTo(price, within(allowed));
      }
    }
  }

  @Test
  void spotAmericanIsWithinItsErrorOfAFinerScheme() {
    Random random = new Random(2);
    int solved = 0;
    for (int i = 0; i < CASES; i++) {
      Vanilla option = new Vanilla(OptionType.values()[i % 2], 70, logUniform(random, 1e-4, 30));
      double volatility = logUniform(random, 0.01, 2);
      double rate = i % 3 == 0 ? random.nextDouble(-0.1, 0.5) : logUniform(random, 1e-6, 0.2);
      double yield =
          i % 5 == 0 ? rate * (1 + random.nextGaussian() / 10) : random.nextDouble(-0.2, 0.3);
      SpotAmerican american = SpotAmerican.of(option, volatility, rate, yield).orElse(null);
      if (american != null) {
        solved++;
        double gap = random.nextBoolean() ? logUniform(random, 1e-5, 1) : random.nextDouble(4);
        double away = -option.type().sign() * gap * volatility * Math.sqrt(option.expiry());
        double spot = american.exerciseSpot() * Math.exp(away);
        Valuation valuation = american.valuation(spot);
        assertThat(valuation.value())
            .as("%s at %s, %s, %s and %s", option, volatility, rate, yield, spot)
            .isCloseTo(american.finer().valuation(spot).value(), within(valuation.error() / 2));
      }
    }
    assertThat(solved).isGreaterThan(CASES / 2);
  }

  /** Each is held to differences small enough to stay on its side of the boundary. */
  @ParameterizedTest
  @CsvSource({
    "LOGNORMAL, PUT, 0.35, 1, 0.05", "LOGNORMAL, CALL, 0.3, 3.5, 0.02",
    "LOGNORMAL, CALL, 1.4, 0.01, 0.045", "LOGNORMAL, PUT, 0.25, 20, 0.08",
    "NORMAL, PUT, 75, 0.06, 0.04", "NORMAL, CALL, 2.2, 2, 0.06"
  })
  void greeksAreTheSlopesOfThePrice(
      Model model, OptionType type, double volatility, double expiry, double rate) {
    QuotedOption option = american(model, type, 70, expiry, rate);
    AmericanFormula formula = (AmericanFormula) option.at(volatility);
    for (double gap : new double[] {0.01, 0.1, 0.7, 2, 4}) {
      double future = formula.futureAt(gap);
      double move = Math.abs(formula.futureAt(gap + 0.01) - future) * 100;
      assertSlope(formula.delta(future), formula::price, future, move, move);
      assertSlope(formula.gamma(future), formula::delta, future, move, 1);
      assertSlope(
          formula.vega(future), v -> option.at(v).price(future), volatility, volatility, move);
      assertSlope(
          formula.vanna(future), v -> option.at(v).delta(future), volatility, volatility, 1);
      assertSlope(
          formula.volga(future),
          v -> option.at(v).vega(future),
          volatility,
          volatility,
          move / volatility);
      DoubleUnaryOperator byExpiry =
          t -> american(model, type, 70, t, rate).at(volatility).price(future);
      assertSlope(-formula.theta(future), byExpiry, expiry, expiry, move);
      DoubleUnaryOperator byRate =
          r -> american(model, type, 70, expiry, r).at(volatility).price(future);
      assertSlope(formula.rho(future), byRate, rate, rate, move * rate * expiry);
    }
  }

  @Test
  void onTheBoundaryGammaIsThatOfThePricingEquation() {
    AmericanFormula formula =
        (AmericanFormula) american(Model.LOGNORMAL, OptionType.PUT, 95, 1, 0.05).at(0.35);
    for (double gap : new double[] {1e-6, 1e-9, 1e-13}) {
      double future = formula.futureAt(gap);
      double gamma = 2 * 0.05 * (95 - future) / Math.pow(0.35 * future, 2);
      assertThat(formula.gamma(future)).isCloseTo(gamma, within(1e-4 * gamma));
      assertThat(formula.delta(future)).isCloseTo(-1, within(1e-6));
      assertThat(formula.vega(future)).isCloseTo(0, within(1e-4));
    }
    assertThat(formula.gamma(formula.futureAt(-1e-9))).isZero();
  }

  @Test
  void withNoVolatilityOrNoTimeItIsThePayoff() {
    assertThat(american(Model.LOGNORMAL, OptionType.PUT, 80, 1, 0.05).at(0).price(74)).isEqualTo(6);
    assertThat(american(Model.NORMAL, OptionType.CALL, -9, 0, 0.05).at(30).price(-4)).isEqualTo(5);
    assertThat(american(Model.LOGNORMAL, OptionType.CALL, 0, 1, 0.05).at(0.3).price(74))
        .isEqualTo(74);
  }

  @Test
  void premiumAtItsExerciseValueHasNoVolatility() {
    QuotedOption option = american(Model.LOGNORMAL, OptionType.CALL, 10, 1, 0.05);
    assertThatThrownBy(() -> option.impliedVolatility(48.55, 38.55))
        .hasMessageContaining("no single volatility");
    assertThatThrownBy(() -> option.impliedVolatility(48.55, 38.5))
        .hasMessageContaining("at least the exercise value, 38.55");
    assertThatThrownBy(() -> option.impliedVolatility(48.55, 48.55))
        .hasMessageContaining("below the future");
  }

  private static void assertSlope(
      double slope, DoubleUnaryOperator function, double at, double size, double scale) {
    double step = 1e-3 * size;
    double difference =
        (function.applyAsDouble(at + step) - function.applyAsDouble(at - step)) / (2 * step);
    assertThat(slope).isCloseTo(difference, within(3e-5 * (scale / size + Math.abs(slope))));
  }

  private static QuotedOption american(
      Model model, OptionType type, double strike, double expiry, double rate) {
    return new QuotedOption(model, Style.AMERICAN, type, strike, expiry, rate);
  }

  static double logUniform(Random random, double least, double most) {
    return Math.exp(random.nextDouble(Math.log(least), Math.log(most)));
  }
}
