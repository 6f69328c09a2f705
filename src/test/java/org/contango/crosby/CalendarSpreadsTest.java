package org.contango.crosby;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.contango.contract.OptionType.CALL;
import static org.contango.contract.OptionType.PUT;

import java.util.SplittableRandom;
import org.contango.contract.CalendarSpread;
import org.contango.contract.FuturesOption;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.fourier.Europeans;
import org.contango.fourier.Inversion;
import org.contango.market.Valuation;
import org.contango.math.Complex;
import org.contango.math.Memo;
import org.contango.math.Normal;
import org.contango.math.Sampling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalendarSpreadsTest {
  private static Valuation price(CrosbyModel model, double f1, double f2, CalendarSpread spread) {
    return CalendarSpreads.price(model, f1, f2, spread, 1e-8, Memo.NONE);
  }

  private static double vanilla(double future, OptionType type, double strike) {
    FuturesOption option =
        new FuturesOption(new Vanilla(type, strike, 1), 1.1, FuturesOption.Style.STANDARD);
    Europeans engine = new Europeans(Inversion.INTEGRAL, 1e-9, Memo.NONE);
    return FuturesOptions.price(Models.TABLE_B, future, option, engine).value();
  }

  /** The value is from Hurd and Zhou's gamma-function formula, summed on a 521 by 1001 grid. */
  @Test
  void priceIsThatOfHurdAndZhousFormula() {
    CalendarSpread spread = new CalendarSpread(CALL, 1, 0.5, 0.55, 1.05);
    assertThat(price(Models.BOTH_KINDS, 95, 93.5, spread).value())
        .isCloseTo(2.91123946576, within(1e-8));
  }

  /** One factor and no jumps: the payoff is a function of one normal, with up to two kinks. */
  @ParameterizedTest
  @CsvSource({"100, 3", "100, 0", "100, -3", "100, -14", "130, -31", "60, 45"})
  void perfectlyCorrelatedFuturesGiveAnIntegralOverOneNormal(double future2, double strike) {
    double near = 0.5 * Math.sqrt(-Math.expm1(-2) / 2);
    double far = near * Math.exp(-0.4);
    double sum = 0;
    for (int i = -400_000; i < 400_000; i++) {
      double x = i * 2e-5;
      double spread =
          100 * Math.exp(near * (x - near / 2)) - future2 * Math.exp(far * (x - far / 2));
      sum += PUT.payoff(spread, strike) * Normal.density(x) * 2e-5;
    }
    CrosbyModel model = Models.of(Models.oneFactor(0, 0.5, 1));
    assertThat(price(model, 100, future2, new CalendarSpread(PUT, strike, 1, 1, 1.4)).value())
        .isCloseTo(Math.exp(-0.05) * sum, within(1e-7));
  }

  /** Jumps that do not decay scale both futures, and leave a spread with no jumps. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 2})
  void normalJumpsOfAnyWidthAreAnIntegralOverTheirSum(double sigma) {
    CalendarSpread put = new CalendarSpread(PUT, 4, 1, 1, 3);
    double growth = 0.1 + sigma * sigma / 2;
    double drift = -0.02 * Math.expm1(growth);
    CrosbyModel smooth = Models.of(Models.PAPER);
    double chance = Math.exp(-0.02);
    double sum = chance * price(smooth, 95 * Math.exp(drift), 90 * Math.exp(drift), put).value();
    // The put is unbounded in the second future, whose mean lies far out among the jumps.
    for (int count = 1; count < 9; count++) {
      chance *= 0.02 / count;
      double deviation = sigma * Math.sqrt(count);
      double step = Math.min(0.25, deviation / 3);
      for (double x = -7 * deviation; x < deviation * (7 + deviation); x += step) {
        double scale = Math.exp(drift + 0.1 * count + x);
        double weight = chance * Normal.density(x / deviation) * step / deviation;
        sum += weight * price(smooth, 95 * scale, 90 * scale, put).value();
      }
    }
    CrosbyModel model = Models.of(Models.PAPER, new JumpProcess(0.02, 0.1, 0, sigma));
    assertThat(price(model, 95, 90, put).value()).isCloseTo(sum, within(1e-7));
  }

  @Test
  void aWorthlessLegLeavesThePlainOption() {
    assertThat(price(Models.TABLE_B, 95, 1e-9, new CalendarSpread(CALL, 99, 1, 1.1, 2)).value())
        .isCloseTo(vanilla(95, CALL, 99), within(1e-7));
    assertThat(price(Models.TABLE_B, 1e-9, 95, new CalendarSpread(CALL, -99, 1, 2, 1.1)).value())
        .isCloseTo(vanilla(95, PUT, 99), within(1e-7));
  }

  @Test
  void theSameFutureTwiceIsAnOptionOnTheGap() {
    CrosbyModel model = Models.TABLE_B;
    assertThat(price(model, 95, 95, new CalendarSpread(CALL, 0, 1, 1.1, 1.1)).value()).isZero();
    assertThat(price(model, 95, 95, new CalendarSpread(PUT, 2, 1, 1.1, 1.1)).value())
        .isCloseTo(2 * Math.exp(-0.05), within(1e-14));
    assertThat(price(model, 90, 95, new CalendarSpread(CALL, -4, 1, 1.1, 1.1)).value())
        .isCloseTo(vanilla(5, PUT, 4), within(1e-12))
        .isCloseTo(
            price(model, 90, 95, new CalendarSpread(CALL, -4, 1, 1.1, 1.1 + 1e-9)).value(),
            within(1e-6));
  }

  @Test
  void expiryTodayGivesTheIntrinsicValue() {
    assertThat(price(Models.TABLE_B, 95, 97, new CalendarSpread(CALL, -3, 0, 1, 2)).value())
        .isEqualTo(1);
  }

  @Test
  void randomSpreadsAgreeWithATighterToleranceWithParityAndWithSimulation() {
    SplittableRandom random = new SplittableRandom(4);
    for (int draw = 0; draw < 30; draw++) {
      CrosbyModel model = Models.random(random, false);
      double expiry = Models.logUniform(random, Models.HOUR, 5);
      double strike = draw % 5 == 0 ? 0 : random.nextDouble(-4, 4) * Math.sqrt(expiry);
      double far = expiry + random.nextDouble(0.2, 1);
      CalendarSpread call = new CalendarSpread(CALL, strike, expiry, expiry, far);
      Valuation valuation = price(model, 100, 100, call);
      Valuation tight = CalendarSpreads.price(model, 100, 100, call, 1e-9, Memo.NONE);
      assertThat(valuation.value())
          .as("%s %s", model, call)
          .isCloseTo(tight.value(), within(valuation.error() + tight.error()));
      Valuation.Forward forward = valuation.forward().orElseThrow();
      double put =
          price(model, 100, 100, new CalendarSpread(PUT, strike, expiry, expiry, far)).value();
      assertThat(valuation.value() - put)
          .isCloseTo(forward.discount() * (forward.price() - strike), within(1e-9));
      Valuation simulated =
          CalendarSpreads.simulate(model, 100, 100, call, new Sampling(40_000, draw));
      assertThat(simulated.value())
          .as("%s %s", model, call)
          .isCloseTo(valuation.value(), within(5 * simulated.error() + 1e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-2, 0, 1})
  void slopesAreThoseOfThePrice(double strike) {
    CalendarSpread spread = new CalendarSpread(PUT, strike, 0.5, 0.55, 1.05);
    Valuation middle = price(Models.BOTH_KINDS, 95, 96, spread);
    double up = price(Models.BOTH_KINDS, 95.01, 96, spread).value();
    double down = price(Models.BOTH_KINDS, 94.99, 96, spread).value();
    assertThat(middle.slopes().orElseThrow().delta()).isCloseTo((up - down) / 0.02, within(1e-6));
    assertThat(middle.slopes().orElseThrow().gamma())
        .isCloseTo((up - 2 * middle.value() + down) / 1e-4, within(1e-6));
  }

  @Test
  void priceIsSmoothEnoughToBump() {
    double[] values = new double[150];
    for (int i = 0; i < values.length; i++) {
      double x = 1 + i * 2e-3;
      CrosbyModel model = Models.of(Models.PAPER, new JumpProcess(x, 0.2 * x, 2, 0));
      values[i] = price(model, 100, 99, new CalendarSpread(CALL, x, 0.3 * x, 0.5, 1)).value();
    }
    assertThat(Models.roughness(values)).isLessThan(1e-11 * 100);
  }

  @Test
  void simulationRefusesATailThatItCannotSee() {
    CrosbyModel model = Models.of(Models.oneFactor(1, 0.5, 1));
    CalendarSpread spread = new CalendarSpread(CALL, 1, 20, 20, 21);
    assertThatThrownBy(() -> CalendarSpreads.simulate(model, 9, 8, spread, new Sampling(1000, 1)))
        .hasMessageContaining("paths is 1000");
  }

  @ParameterizedTest
  @CsvSource({"0, 0.6, 0.9", "0, 0.6, 0.05", "0, 0.6, 1.01", "-1, 0, 0.3", "1, 1, 0.7"})
  void cuttingTheStrikesExpansionLeavesTheWantedWaves(int side, double tilt, double ridge) {
    StrikeExpansion whole = new StrikeExpansion(0.7, side, tilt, -4, 3, 0.3);
    StrikeExpansion cut = new StrikeExpansion(0.7, side, tilt, -4, 3, 0.3);
    for (int index = 900; index < 1400; index += index % 100 == 0 ? 1 : 99) {
      whole.advance(index, 9, ridge, Double.POSITIVE_INFINITY);
      cut.advance(index, 9, ridge, 50);
      for (int wave = cut.lowest(); wave <= cut.highest(); wave++) {
        assertThat(cut.re(wave)).isCloseTo(whole.re(wave), within(1e-12));
        assertThat(cut.im(wave)).isCloseTo(whole.im(wave), within(1e-12));
      }
    }
  }

  @Test
  void tabulatedJumpsAreTheirExponent() {
    JumpProcess process = new JumpProcess(3, 0.4, 0.2, 0);
    JumpTable table = new JumpTable(process, 0.3, 1.5);
    for (double y = -60; y < 60; y += 0.03) {
      Complex gap = new Complex();
      table.add(y, gap);
      gap.multiply(-1, 0);
      process.addExponent(0.3, y, 0, 0, 1.5, gap);
      assertThat(Math.hypot(gap.re, gap.im)).isLessThan(2e-12);
    }
  }
}
