package org.contango.engine.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.contract.OptionType.CALL;
import static org.contango.contract.OptionType.PUT;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.contango.contract.Barrier;
import org.contango.contract.BarrierType;
import org.contango.contract.Timetable;
import org.contango.engine.Accuracy;
import org.contango.engine.Estimate;
import org.contango.engine.OrnsteinUhlenbeck;
import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.DecisionDates;
import org.contango.engine.claim.ExerciseClaim;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.mesh.StartState;
import org.contango.market.Black76;
import org.contango.math.Memo;
import org.contango.math.Normal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Claims by themselves, on a process with no model behind it, against closed forms. */
class GridEngineTest {
  private static final OrnsteinUhlenbeck PROCESS = OrnsteinUhlenbeck.of(0.8, 0.3, 0.05);
  private static final StartState START = new StartState(0, 0, 1, 0, 0, 100);
  private static final Accuracy ACCURACY = new Accuracy(1e-8, 100);

  private static GridEngine engine(OrnsteinUhlenbeck process, Accuracy accuracy) {
    return new GridEngine(process, START, accuracy, Memo.NONE);
  }

  private static Estimate put(GridEngine engine, double strike, double... times) {
    Timetable dates = new Timetable(ImmutableDoubleArray.copyOf(times));
    return engine.value(new ExerciseClaim(PUT, strike, new DecisionDates.Listed(dates)), dates);
  }

  /** Black's formula, from the state y with this long to run. */
  private static double european(OrnsteinUhlenbeck process, double y, double strike, double time) {
    double variance = process.variance(0, time);
    double forward = 100 * Math.exp(y * Math.exp(-process.kappa() * time) + variance / 2);
    return process.discount(time) * Black76.price(PUT, forward, strike, Math.sqrt(variance));
  }

  @ParameterizedTest
  @ValueSource(doubles = {61, 100, 103.7, 150})
  void optionWithOneDateIsBlacksWithItsSlopes(double strike) {
    Estimate found = put(engine(PROCESS, ACCURACY), strike, 1);
    DoubleUnaryOperator exact = y -> european(PROCESS, y, strike, 1);
    double up = exact.applyAsDouble(1e-4);
    double down = exact.applyAsDouble(-1e-4);
    double centre = exact.applyAsDouble(0);
    assertThat(found.error()).isLessThanOrEqualTo(ACCURACY.absolute());
    assertThat(found.jet().value()).isCloseTo(centre, within(found.error()));
    assertThat(found.jet().slope()).isCloseTo((up - down) / 2e-4, within(1e-5));
    assertThat(found.jet().curvature()).isCloseTo((up + down - 2 * centre) / 1e-8, within(1e-3));
  }

  @Test
  void optionWithTwoDatesIsOneIntegralOfBlacks() {
    DoubleUnaryOperator held = y -> european(PROCESS, y, 105, 0.6);
    DoubleUnaryOperator gain = y -> 105 - 100 * Math.exp(y) - held.applyAsDouble(y);
    double boundary = new BrentSolver(1e-13).solve(100, gain::applyAsDouble, -1, 0.1);
    double deviation = Math.sqrt(PROCESS.variance(0, 0.4));
    double premium =
        new GaussIntegratorFactory()
            .legendre(60, -9 * deviation, boundary)
            .integrate(y -> gain.applyAsDouble(y) * Normal.density(y / deviation) / deviation);
    Estimate found = put(engine(PROCESS, ACCURACY), 105, 0.4, 1);
    assertThat(found.jet().value())
        .isCloseTo(
            european(PROCESS, 0, 105, 1) + PROCESS.discount(0.4) * premium, within(found.error()));
  }

  @Test
  void barrierObservedAtExpiryAloneIsACallSpreadAndADigital() {
    Timetable expiry = Timetable.of(1);
    Barrier barrier = new Barrier(BarrierType.UP_OUT, 118.3, 2);
    Estimate found =
        engine(PROCESS, ACCURACY)
            .value(new BarrierClaim(CALL, 97, barrier, new DecisionDates.Listed(expiry)), expiry);
    double deviation = Math.sqrt(PROCESS.variance(0, 1));
    double forward = 100 * Math.exp(deviation * deviation / 2);
    double spread =
        Black76.price(CALL, forward, 97, deviation)
            - Black76.price(CALL, forward, 118.3, deviation);
    double hit = Normal.cumulative(-Math.log(1.183) / deviation);
    assertThat(found.jet().value())
        .isCloseTo(PROCESS.discount(1) * (spread + hit * (2 - 21.3)), within(found.error()));
  }

  /** Time-changed, the process is a Brownian motion, so the reflection principle holds at 0. */
  @ParameterizedTest
  @ValueSource(doubles = {0.0005, 0.03, 0.2})
  void chanceOfReachingTheMeanLevelIsTheReflectionPrinciples(double distance) {
    OrnsteinUhlenbeck process = OrnsteinUhlenbeck.of(0.8, 0.3, 0);
    StartState start = new StartState(distance, 0, 1, 0, 0, 100 * Math.exp(distance));
    ImmutableDoubleArray year = ImmutableDoubleArray.of(1);
    Estimate found =
        new GridEngine(process.startingWithin(distance), start, new Accuracy(1e-6, 1), Memo.NONE)
            .knockout(
                PUT, 0, new Barrier(BarrierType.DOWN_OUT, 100, 1), new WatchedPeriod(year, year));
    double expected =
        2 * Normal.cumulative(-distance * Math.exp(-0.8) / Math.sqrt(process.variance(0, 1)));
    assertThat(found.jet().value()).isCloseTo(expected, within(1e-6));
  }

  @Test
  void planKeepsTodaysMoveWhereAnotherHasBecomeBetter() {
    Estimate held = put(engine(PROCESS, ACCURACY), 100, 0, 1);
    GridEngine following = new GridEngine(PROCESS, START, ACCURACY, Memo.NONE, held.plan());
    assertThat(put(engine(PROCESS, ACCURACY), 160, 0, 1).jet().value()).isEqualTo(60);
    assertThat(put(following, 160, 0, 1).jet().value())
        .isCloseTo(european(PROCESS, 0, 160, 1), within(1e-5))
        .isLessThan(60);
  }
}
