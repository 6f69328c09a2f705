package org.contango.crosby;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.contango.contract.OptionType.CALL;
import static org.contango.contract.OptionType.PUT;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.contango.contract.AveragePrice;
import org.contango.contract.AveragePrice.Fixing;
import org.contango.contract.FuturesOption;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.contract.WeightedAverage;
import org.contango.fourier.Europeans;
import org.contango.fourier.Inversion;
import org.contango.functions.Formulas;
import org.contango.market.Black76;
import org.contango.market.Valuation;
import org.contango.math.Complex;
import org.contango.math.Memo;
import org.contango.math.Normal;
import org.contango.math.Quadrature;
import org.contango.math.Sampling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AveragesTest {
  private static Valuation price(
      CrosbyModel model, OptionType type, double strike, List<Fixing> fixings) {
    return Averages.price(
        model, new AveragePrice(type, strike, fixings), OptionalDouble.empty(), Memo.NONE);
  }

  /** Fixings of a front month that rolls every twelfth of a year. */
  private static List<Fixing> rolling(int count, double start, double gap) {
    List<Fixing> fixings = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double time = start + i * gap;
      double month = Math.ceil(12 * time + 0.37);
      fixings.add(new Fixing(time, month / 12, 100 + Math.sin(month)));
    }
    return fixings;
  }

  private static double vanilla(CrosbyModel model, double future, double strike, double expiry) {
    FuturesOption option =
        new FuturesOption(new Vanilla(CALL, strike, expiry), 1.2, FuturesOption.Style.STANDARD);
    Europeans engine = new Europeans(Inversion.INTEGRAL, 1e-9, Memo.NONE);
    return FuturesOptions.price(model, future, option, engine).value();
  }

  private static WeightedAverage weighted(OptionType type, double strike, List<Fixing> fixings) {
    ImmutableDoubleArray weights =
        ImmutableDoubleArray.copyOf(
            IntStream.range(0, fixings.size()).mapToDouble(i -> (0.5 + i % 2) / fixings.size()));
    return new WeightedAverage(type, strike, fixings, weights, 1.3);
  }

  /** Averages with past fixings, swaptions, a lone fixing, and strikes that are already beaten. */
  @Test
  void deltasAreTheSlopesOfThePriceInEachFixing() {
    SplittableRandom random = new SplittableRandom(8);
    List<List<Fixing>> shapes =
        List.of(
            rolling(6, 0.9, 0.02),
            rolling(6, -0.08, 0.04),
            rolling(2, 0, 0.5),
            List.of(new Fixing(0.7, 1.5, 97), new Fixing(0.7, 0.8, 104), new Fixing(0.7, 1, 99)));
    for (int draw = 0; draw < 8; draw++) {
      CrosbyModel model = Models.random(random, false);
      List<Fixing> fixings = shapes.get(draw % 4);
      OptionType type = random.nextBoolean() ? CALL : PUT;
      double strike = draw == 5 ? 20 : random.nextDouble(85, 105);
      Averages.Hedge hedge =
          Averages.hedge(model, weighted(type, strike, fixings), OptionalDouble.empty(), Memo.NONE);
      ImmutableDoubleArray simulated =
          Averages.simulate(model, weighted(type, strike, fixings), new Sampling(20_000, 1))
              .deltas();
      for (int i = 0; i < fixings.size(); i++) {
        Fixing fixing = fixings.get(i);
        double[] values = new double[2];
        for (int side = 0; side < 2; side++) {
          List<Fixing> moved = new ArrayList<>(fixings);
          moved.set(
              i, new Fixing(fixing.time(), fixing.delivery(), fixing.price() + side / 5.0 - 0.1));
          values[side] =
              Averages.price(
                      model, weighted(type, strike, moved), OptionalDouble.empty(), Memo.NONE)
                  .value();
        }
        double slope = fixing.time() < 0 ? 0 : (values[1] - values[0]) / 0.2;
        assertThat(hedge.deltas().get(i)).isCloseTo(slope, within(5e-4 / fixings.size()));
        assertThat(simulated.get(i)).isCloseTo(slope, within(0.03 / fixings.size()));
      }
    }
  }

  @Test
  void weightIsTheSameAsListingAFixingThatOften() {
    List<Fixing> fixings = rolling(2, 0.5, 0.3);
    ImmutableDoubleArray weights = ImmutableDoubleArray.of(2, 6);
    Valuation weighted =
        Averages.price(
            Models.BOTH_KINDS,
            new WeightedAverage(PUT, 8 * 98, fixings, weights, 0.8),
            OptionalDouble.empty(),
            Memo.NONE);
    List<Fixing> listed = List.of(fixings.get(0), fixings.get(1), fixings.get(1), fixings.get(1));
    assertThat(weighted.value() / 8)
        .isCloseTo(price(Models.BOTH_KINDS, PUT, 98, listed).value(), within(1e-3));
  }

  @Test
  void oneFixingIsThePlainOptionHoweverOftenItIsListed() {
    SplittableRandom random = new SplittableRandom(5);
    for (int draw = 0; draw < 18; draw++) {
      CrosbyModel model = Models.random(random, false);
      double expiry = Models.logUniform(random, Models.HOUR, 1.2);
      double strike = 100 + random.nextDouble(-20, 20) * Math.sqrt(expiry);
      Valuation average =
          price(
              model, CALL, strike, Collections.nCopies(1 + draw % 3, new Fixing(expiry, 1.2, 100)));
      assertThat(average.error()).isLessThan(1e-4);
      assertThat(average.value())
          .isCloseTo(vanilla(model, 100, strike, expiry), within(average.error() + 1e-9));
    }
  }

  /** Given the first fixing, the second is a plain option under the model of the time left. */
  @ParameterizedTest
  @CsvSource({"0.3, 70", "0.3, 100", "0.3, 150", "0.8, 100"})
  void twoFixingsAreAnIntegralOfMertonsFormula(double eta, double strike) {
    CrosbyModel model = Models.of(Models.oneFactor(eta, 0, 0), new JumpProcess(1, -0.1, 0, 0.2));
    PoissonDistribution counts = new PoissonDistribution(null, 0.5, 1e-12, 1);
    double drift = -0.5 * Math.expm1(-0.08);
    double sum = 0;
    for (int early = 0; early < 11; early++) {
      double deviation = Math.sqrt(eta * eta / 2 + 0.04 * early);
      for (int late = 0; late < 11; late++) {
        double weight = counts.probability(early) * counts.probability(late);
        double rest = Math.sqrt(eta * eta / 2 + 0.04 * late);
        for (double x = -8; x < 8; x += 0.02) {
          double half = 50 * Math.exp(drift - 0.08 * early + deviation * (x - deviation / 2));
          double put =
              Black76.price(PUT, half * Math.exp(drift - 0.08 * late), strike - half, rest);
          sum += weight * Normal.density(x) * 0.02 * put;
        }
      }
    }
    Valuation valuation =
        price(model, PUT, strike, List.of(new Fixing(0.5, 2, 100), new Fixing(1, 2, 100)));
    assertThat(valuation.error()).isLessThan(1e-3);
    assertThat(valuation.value()).isCloseTo(Math.exp(-0.05) * sum, within(valuation.error()));
  }

  /** One factor that moves two deliveries in opposite directions: A crosses the strike twice. */
  @Test
  void futuresThatMoveAgainstEachOtherAgreeWithSimulation() {
    CrosbyModel model = Models.of(Models.oneFactor(-0.3, 1.2, 1));
    List<Fixing> fixings = List.of(new Fixing(1, 1, 100), new Fixing(1, 9, 100));
    for (double strike : new double[] {90, 100, 115}) {
      Valuation valuation = price(model, CALL, strike, fixings);
      Valuation simulated =
          Averages.simulate(
              model, new AveragePrice(CALL, strike, fixings), new Sampling(200_000, 1));
      assertThat(valuation.value())
          .isCloseTo(simulated.value(), within(4 * simulated.error() + valuation.error()));
    }
  }

  @Test
  void tiltedTransformsAreTheirIntegralsOverTheJumpTime() {
    CrosbyModel model = Models.of(Models.oneFactor(0, 0, 0), new JumpProcess(2, 0.4, 3, 0));
    double[] times = {0.2, 0.3, 0.5, 0.6};
    double[] deliveries = {0.35, 0.35, 0.7, 0.7};
    double[] weights = {0.1, 0.2, 0.3, 0.4};
    List<SeasonedFuture> futures = new ArrayList<>();
    List<ExpiryLaw> laws = new ArrayList<>();
    for (int j = 0; j < 4; j++) {
      futures.add(model.future(deliveries[j]));
      laws.add(ExpiryLaw.of(model, futures.get(j), times[j]));
    }
    double[] logs = new double[10];
    new GeometricMean(new Basket(model.diffusion(), futures, new Observations(laws), weights))
        .tilted(0, 30, logs);
    Quadrature rule = Quadrature.legendre(20);
    for (int j = 0; j < 4; j++) {
      Complex sum = new Complex();
      for (int node = 0; node < 6 * rule.size(); node++) {
        double time = 0.1 * (Math.floorDiv(node, rule.size()) + rule.node(node % rule.size()));
        double weight = 0.2 * rule.weight(node % rule.size());
        Complex power = new Complex();
        for (int i = 0; i < 4; i++) {
          double size = time < times[i] ? 0.4 * Math.exp(-3 * (deliveries[i] - time)) : 0;
          power.add(i == j ? size : 0, 30 * weights[i] * size);
          sum.add(0, -weight * 30 * weights[i] * Math.expm1(size));
        }
        double own = Math.exp(power.re);
        power.exponentiate();
        sum.add(weight * (power.re - own), weight * power.im);
      }
      assertThat(logs[2 * j]).isCloseTo(sum.re, within(1e-13));
      assertThat(logs[2 * j + 1]).isCloseTo(sum.im, within(1e-13));
    }
  }

  @Test
  void randomAveragesAgreeWithSimulation() {
    SplittableRandom random = new SplittableRandom(6);
    for (int draw = 0; draw < 24; draw++) {
      boolean wild = draw % 4 == 0;
      CrosbyModel model = Models.random(random, wild);
      double gap = Models.logUniform(random, 1.0 / 365, 0.05);
      List<Fixing> fixings = rolling(random.nextInt(2, 14), random.nextDouble(0.02, 1), gap);
      AveragePrice option = new AveragePrice(draw % 2 == 0 ? CALL : PUT, 100, fixings);
      Valuation valuation = Averages.price(model, option, OptionalDouble.empty(), Memo.NONE);
      Valuation simulated = Averages.simulate(model, option, new Sampling(20_000, draw));
      if (!wild) {
        assertThat(valuation.error()).as("%s %s", model, option).isLessThan(1e-5 * 100);
      }
      assertThat(valuation.value())
          .as("%s %s", model, option)
          .isCloseTo(simulated.value(), within(5 * simulated.error() + valuation.error()));
    }
  }

  /** The remainder sums these jumps' normal parts between fixings, and a simulation does not. */
  @Test
  void crowdsOfNormalJumpsAgreeWithSimulation() {
    String model = "model=crosby; rate=0; eta=0.1; jump_rate=12; jump_size=0.05; jump_sigma=0.2";
    Object[] trade = {
      model, 100, 110, "0.1 0.7 1.4 2", 2, "put", "tolerance=1e-4; output=price error"
    };
    Object[] bounded = Formulas.array("CROSBY_ASIAN", trade)[0];
    trade[6] = "method=mc; paths=400000; output=price error";
    Object[] simulated = Formulas.array("CROSBY_ASIAN", trade)[0];
    assertThat((Double) bounded[0])
        .isCloseTo((Double) simulated[0], within((Double) bounded[1] + 4 * (Double) simulated[1]));
  }

  @Test
  void pastFixingsComeOffTheStrike() {
    List<Fixing> open = rolling(6, 0.01, 0.01);
    List<Fixing> all = new ArrayList<>(open);
    all.addAll(List.of(new Fixing(-0.02, 0, 104), new Fixing(-0.01, 0, -37), new Fixing(0, 0, 83)));
    assertThat(price(Models.TABLE_B, CALL, 84, all).value())
        .isCloseTo(
            price(Models.TABLE_B, CALL, (9 * 84 - 150) / 6.0, open).value() * 6 / 9, within(1e-9));
  }

  @Test
  void certainExerciseIsWorthTheDiscountedForwardLessTheStrike() {
    CrosbyModel model = Models.of(Models.oneFactor(0.3, 0, 0), new JumpProcess(1, 0.2, 2, 0));
    List<Fixing> fixings =
        List.of(new Fixing(-0.1, 0, 160), new Fixing(0.1, 1, 100), new Fixing(0.2, 1, 100));
    assertThat(price(model, CALL, 50, fixings).value())
        .isCloseTo(70 * Math.exp(-0.01), within(1e-12));
    assertThat(price(model, PUT, 50, fixings).value()).isZero();
    assertThat(price(model, PUT, 99, List.of(new Fixing(0, 0, 95))).value()).isEqualTo(4);
  }

  @Test
  void theSlopeInTheJumpRateHasThreeDigitsAtEveryRate() {
    double[] values = new double[20];
    for (int i = 0; i < values.length; i++) {
      CrosbyModel model = Models.of(Models.PAPER, new JumpProcess(2 + 0.01 * i, 0.3, 2, 0));
      values[i] = price(model, CALL, 103, rolling(6, 0.5, 1.0 / 12)).value();
    }
    assertThat(Models.roughness(values)).isLessThan(2e-4 * (values[1] - values[0]));
  }

  @Test
  void aStrikeOutOfReachGivesTheIntrinsicValue() {
    assertThat(price(Models.TABLE_B, CALL, 1e12, rolling(3, 0.3, 0.1)).value()).isZero();
  }

  @Test
  void aToleranceOutOfReachAndAnExpiredAverageAreRefused() {
    AveragePrice option = new AveragePrice(CALL, 100, rolling(3, 0.5, 0.5));
    assertThatThrownBy(
            () -> Averages.price(Models.TABLE_B, option, OptionalDouble.of(1e-12), Memo.NONE))
        .hasMessageContaining("tolerance is 1E-12");
    assertThatThrownBy(() -> new AveragePrice(CALL, 1, List.of(new Fixing(-0.1, 0, 9))))
        .hasMessageContaining("fixings", "expired");
  }
}
