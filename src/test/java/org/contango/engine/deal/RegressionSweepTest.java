package org.contango.engine.deal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.contango.contract.VolumeDeal;
import org.contango.engine.regression.RegressionEngine;
import org.contango.engine.volume.VolumeProblem;
import org.contango.fourier.Jumps;
import org.contango.levy.Factors;
import org.contango.levy.LevyFactors;
import org.contango.levy.LevyModel;
import org.contango.market.Curves;
import org.contango.market.DiscountCurve;
import org.contango.market.FuturesCurve;
import org.contango.market.Valuation;
import org.contango.math.Memo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Least squares on random deals with every kind of term, against an exact lattice on one factor.
 * With -Dsweep.deals=N it runs so many of each kind.
 */
class RegressionSweepTest {
  /** This one's period totals count sales and takes alike, so its value is not concave. */
  private static final int FIRST = 20;

  static IntStream seeds() {
    return IntStream.range(FIRST, FIRST + Integer.getInteger("sweep.deals", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aStoreIsWithinItsErrorOfTheLattice(int seed) {
    RandomDeals deals = new RandomDeals(seed, 52);
    check(deals.market, deals.storage(601));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSwingIsWithinItsErrorOfTheLattice(int seed) {
    RandomDeals deals = new RandomDeals(seed, 60);
    check(deals.market, deals.swing(false));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSwingWithPeriodTotalsIsWithinItsErrorOfTheLattice(int seed) {
    RandomDeals deals = new RandomDeals(seed, 16);
    check(deals.market, deals.swing(true));
  }

  private static void check(Market market, VolumeDeal deal) {
    double exact = ExactLattice.value(market, deal);
    assumeTrue(exact > ExactLattice.INFEASIBLE, "these terms cannot be met");
    FuturesCurve curve =
        FuturesCurve.of(market.dates().times(), market.forwards(), FuturesCurve.Interpolation.STEP);
    LevyModel model =
        LevyModel.of(
            Factors.of(market.kappa(), 0, market.sigma(), Jumps.NONE),
            Market.SPOT,
            new Curves(DiscountCurve.flat(Market.RATE), false, List.of(curve)));
    VolumeProblem problem = new VolumeProblem(deal, market.dates());
    Valuation found =
        RegressionEngine.bounded(
                LevyFactors.of(model, Market.SPOT), problem, OptionalDouble.empty(), Memo.NONE)
            .valuation();
    double accuracy = Math.max(0.005 * Math.abs(exact), 1e-4 * Market.SPOT * problem.size());
    assertThat(found.value()).isCloseTo(exact, within(Math.min(found.error(), accuracy)));
  }
}
