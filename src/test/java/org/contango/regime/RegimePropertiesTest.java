package org.contango.regime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.regime.RandomModels.SPOT;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.market.Valuation;
import org.contango.math.DomainException;
import org.contango.math.Matrix;
import org.contango.math.Memo;
import org.contango.math.Sampling;
import org.contango.regime.RandomModels.Kind;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.affine.WorkBudget;
import org.contango.regime.band.BandedTransform;
import org.contango.regime.solver.FixedOperatorSolver;
import org.contango.regime.solver.RadauSolver;
import org.contango.regime.solver.RealMoment;
import org.contango.regime.solver.TransformSolver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What must hold for any model, on seeded random ones. */
class RegimePropertiesTest {
  private static final RegimePricer STANDARD = RegimePricer.standard(Memo.NONE);

  /** A model and an option on the spot or, if delivery is later, on a future. */
  private record Case(RegimeModel model, Vanilla option, double delivery) {
    static Case tame(Kind kind, int seed, boolean jumping) {
      RandomModels draw = new RandomModels(seed, false);
      int size = 2 + seed % 2;
      RegimeModel model = draw.model(kind, draw.chain(size, size == 2 ? 2 : 0.25), jumping);
      double expiry = draw.logUniform(0.05, 2);
      return around(draw, model, expiry, expiry + (seed % 4 < 2 ? 0 : draw.logUniform(0.05, 1)));
    }

    static Case around(RandomModels draw, RegimeModel model, double expiry, double delivery) {
      double deviation = 0.3 * Math.sqrt(Math.min(expiry, 4)) * draw.random.nextDouble(-2, 2);
      double strike = STANDARD.future(model, SPOT, delivery).value() * Math.exp(deviation);
      OptionType type = draw.random.nextBoolean() ? OptionType.CALL : OptionType.PUT;
      return new Case(model, new Vanilla(type, strike, expiry), delivery);
    }

    Valuation by(RegimePricer pricer) {
      return pricer.futureOption(model, SPOT, option, delivery);
    }
  }

  private static void assertAgree(Valuation one, Valuation other, double errors, Object about) {
    assertThat(one.value())
        .as("%s and %s for %s", one, other, about)
        .isCloseTo(other.value(), within(errors * (one.error() + other.error())));
  }

  @ParameterizedTest
  @EnumSource
  void callLessPutIsTheDiscountedForwardLessTheStrike(Kind kind) {
    for (int seed = 0; seed < 8; seed++) {
      Case drawn = Case.tame(kind, seed, seed >= 4);
      double strike = drawn.option.strike();
      double expiry = drawn.option.expiry();
      Valuation call =
          RegimePricer.by(RegimeMethod.FFT, Memo.NONE)
              .option(drawn.model, SPOT, new Vanilla(OptionType.CALL, strike, expiry));
      Valuation put =
          STANDARD.option(drawn.model, SPOT, new Vanilla(OptionType.PUT, strike, expiry));
      double forward = STANDARD.forward(drawn.model, SPOT, expiry).value();
      assertThat(call.value() - put.value())
          .isCloseTo(STANDARD.bond(drawn.model, expiry).value() * (forward - strike), within(1e-8));
    }
  }

  @ParameterizedTest
  @EnumSource
  void relabellingTheRegimesChangesNothing(Kind kind) {
    for (int seed = 0; seed < 8; seed++) {
      Case drawn = Case.tame(kind, seed, seed >= 4 && seed != 7);
      if (kind != Kind.SCHWARTZ2 || seed % 4 < 2) {
        Case relabelled = new Case(reversed(drawn.model), drawn.option, drawn.delivery);
        assertThat(relabelled.by(STANDARD).value())
            .isCloseTo(drawn.by(STANDARD).value(), within(1e-11 * SPOT));
      }
    }
  }

  private static RegimeModel reversed(RegimeModel model) {
    MarkovChain chain = model.chain();
    int last = chain.size() - 1;
    var back =
        new MarkovChain(
            Matrix.of(last + 1, last + 1, (i, j) -> chain.generator().get(last - i, last - j)),
            ImmutableDoubleArray.copyOf(Lists.reverse(chain.start().asList())));
    if (model instanceof OneFactorModel one) {
      return new OneFactorModel(back, Lists.reverse(one.regimes()), one.curves());
    }
    if (model instanceof TwoFactorModel two) {
      return new TwoFactorModel(
          back, Lists.reverse(two.regimes()), two.convenienceYield(), two.curves());
    }
    VasicekModel v = (VasicekModel) model;
    return new VasicekModel(
        back, Lists.reverse(v.regimes()), v.kappa(), v.rateKappa(), v.rate(), false, v.curves());
  }

  @ParameterizedTest
  @EnumSource
  void cubatureAgreesWithTheDefaultWithinItsOwnSmallError(Kind kind) {
    var simplex =
        new RegimePricer(
            RegimeMethod.SIMPLEX, 9, new Sampling(100, 1), OptionalDouble.empty(), Memo.NONE);
    for (int seed = 0; seed < 12; seed++) {
      Case drawn = Case.tame(kind, seed, false);
      Valuation cubature = drawn.by(simplex);
      assertAgree(cubature, drawn.by(STANDARD), 1, drawn);
      assertThat(cubature.error()).isLessThan(2e-3 * SPOT);
      double time = drawn.option.expiry();
      assertAgree(simplex.bond(drawn.model, time), STANDARD.bond(drawn.model, time), 1, drawn);
      assertAgree(
          simplex.forward(drawn.model, SPOT, time),
          STANDARD.forward(drawn.model, SPOT, time),
          1,
          drawn);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MC", "SEMI_MC"})
  void simulationMissesTheDefaultByAboutOneStandardError(RegimeMethod method) {
    double squares = 0;
    int count = 0;
    for (Kind kind : Kind.values()) {
      for (int seed = 0; seed < 12; seed++) {
        var pricer =
            new RegimePricer(
                method, 7, new Sampling(4000, count), OptionalDouble.empty(), Memo.NONE);
        Case drawn = Case.tame(kind, seed, seed % 3 == 0);
        Valuation sampled = drawn.by(pricer);
        Valuation exact = drawn.by(STANDARD);
        assertAgree(sampled, exact, 4.5, drawn);
        squares += Math.pow((sampled.value() - exact.value()) / sampled.error(), 2);
        count++;
      }
    }
    assertThat(Math.sqrt(squares / count)).isBetween(0.6, 1.4);
  }

  /** Zeros, stiff switching, an hour to decades. A refusal must name sigma, and be rare. */
  @ParameterizedTest
  @EnumSource
  void errorEstimateCoversTheGapToTheFftAndToTheSeriesOnWildModels(Kind kind) {
    int refused = 0;
    for (int seed = 0; seed < 24; seed++) {
      RandomModels draw = new RandomModels(1000 + seed, true);
      MarkovChain chain = draw.chain(2, draw.logUniform(0.1, 1e5));
      RegimeModel model = draw.model(kind, chain, kind == Kind.GBM && seed % 2 == 0);
      double expiry = draw.logUniform(1e-4, kind == Kind.SCHWARTZ2 ? 3 : 50);
      try {
        Case drawn = Case.around(draw, model, expiry, expiry);
        Valuation price = drawn.by(STANDARD);
        assertAgree(price, drawn.by(RegimePricer.by(RegimeMethod.FFT, Memo.NONE)), 1, drawn);
        if (kind != Kind.SCHWARTZ2) {
          Case onFuture = new Case(model, drawn.option, Math.nextUp(expiry));
          assertAgree(price, onFuture.by(STANDARD), 1, drawn);
        }
      } catch (DomainException e) {
        assertThat(e).hasMessageContaining("sigma");
        refused++;
      }
    }
    assertThat(refused).isLessThanOrEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource(names = {"SCHWARTZ1", "SCHWARTZ2"})
  void marchAndTheQuickerSolversGiveOneTransformForFewRegimesOrMany(Kind kind) {
    for (int seed = 0; seed < 12; seed++) {
      RandomModels draw = new RandomModels(seed, false);
      int size = new int[] {2, 3, 12}[seed % 3];
      MarkovChain chain = draw.chain(size, seed % 2 == 0 ? 1 : 1e4);
      AffineModel model = AffineModel.of(draw.model(kind, chain, size == 2));
      double state = kind == Kind.SCHWARTZ1 ? Math.log(SPOT) : model.state();
      TerminalVariable horizon = new TerminalVariable(model, state, model.spotLoading(), 1.5, true);
      double real = kind == Kind.SCHWARTZ1 ? 0 : 0.5;
      double scale = RealMoment.of(horizon, real, Memo.NONE).total();
      double frequency = draw.logUniform(0.5, 15);
      double[] marched = new double[2 * size];
      double[] quicker = new double[2 * size];
      new RadauSolver(horizon, new WorkBudget()).solve(real, frequency, 1e-12, scale, marched);
      if (kind == Kind.SCHWARTZ1) {
        BandedTransform.of(horizon, 16, 1e-14, Memo.NONE).at(frequency, quicker);
      } else {
        new FixedOperatorSolver(horizon).solve(real, frequency, 1e-12, scale, quicker);
      }
      assertThat(marched).as("seed %s", seed).containsExactly(quicker, within(1e-11 * scale));
    }
  }

  /** Fourth differences on a fine grid show nothing but noise, which the Greeks would magnify. */
  @ParameterizedTest
  @EnumSource
  void priceIsSmoothInTheExpiry(Kind kind) {
    for (int seed = 0; seed < 3; seed++) {
      Case drawn = Case.tame(kind, 4 * seed + 1 - seed % 2, seed == 2);
      Vanilla option = drawn.option;
      double[] prices =
          IntStream.range(0, 16)
              .mapToObj(
                  i ->
                      new Vanilla(option.type(), option.strike(), option.expiry() * (1 + 5e-4 * i)))
              .mapToDouble(moved -> STANDARD.option(drawn.model, SPOT, moved).value())
              .toArray();
      for (int i = 4; i < prices.length; i++) {
        double fourth =
            prices[i] - 4 * prices[i - 1] + 6 * prices[i - 2] - 4 * prices[i - 3] + prices[i - 4];
        assertThat(fourth / 6).isCloseTo(0, within(1e-11 * SPOT));
      }
    }
  }

  /** The series states less error than it was allowed. Where it fails, time steps state more. */
  @ParameterizedTest
  @EnumSource(names = {"SCHWARTZ1", "SCHWARTZ2"})
  void powerSeriesMissesTheTimeStepsByNoMoreThanItsError(Kind kind) {
    int bySeries = 0;
    for (int seed = 0; seed < 30; seed++) {
      RandomModels draw = new RandomModels(seed, seed % 3 == 0);
      int size = 2 + seed % 2;
      AffineModel model = AffineModel.of(draw.model(kind, draw.chain(size, 2), false));
      double state = kind == Kind.SCHWARTZ1 ? Math.log(SPOT) : model.state();
      double time = draw.logUniform(0.02, 5);
      TerminalVariable horizon =
          new TerminalVariable(model, state, model.spotLoading(), time, true);
      TransformSolver chosen = TransformSolver.of(horizon);
      double scale = RealMoment.of(horizon, 0.5, Memo.NONE).total();
      for (double frequency : new double[] {0, 1, 4}) {
        double[] marched = new double[2 * model.size()];
        double[] summed = new double[marched.length];
        new RadauSolver(horizon, new WorkBudget()).solve(0.5, frequency, 1e-13, scale, marched);
        double error = chosen.solve(0.5, frequency, 1e-10, scale, summed);
        double[] miss = new double[2];
        for (int k = 0; k < summed.length; k++) {
          miss[k % 2] += (summed[k] - marched[k]) / scale;
        }
        if (error < 1e-10) {
          bySeries++;
          assertThat(Math.hypot(miss[0], miss[1])).as("seed %s", seed).isLessThan(error + 1e-11);
        }
      }
    }
    assertThat(bySeries).isGreaterThan(45);
  }
}
