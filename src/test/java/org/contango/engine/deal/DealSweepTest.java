package org.contango.engine.deal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Locale;
import java.util.stream.IntStream;
import org.contango.contract.StorageDeal;
import org.contango.contract.SwingDeal;
import org.contango.contract.VolumeDeal;
import org.contango.market.Valuation;
import org.contango.math.DomainException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random deals with uneven rates, ratchets and dated terms, against an exact lattice. With
 * -Dsweep.deals=N it runs so many of each kind, with daily stores, and prints each one's errors.
 */
class DealSweepTest {
  private static final Integer DEALS = Integer.getInteger("sweep.deals");
  private static final int FIRST = Integer.getInteger("sweep.first", 0);

  /** The lattice's own error, from its price mesh, as a share of the spot times the volume. */
  private static final double LATTICE_ERROR = 5e-6;

  static IntStream few() {
    return IntStream.range(FIRST, FIRST + (DEALS == null ? 2 : DEALS));
  }

  static IntStream many() {
    return IntStream.range(FIRST, FIRST + (DEALS == null ? 24 : 20 * DEALS));
  }

  @ParameterizedTest
  @MethodSource("many")
  void aStoresIntrinsicValueIsExact(int seed) {
    RandomDeals deals = new RandomDeals(seed, seed % 2 == 0 ? 365 : 40);
    checkIntrinsic(deals.market, deals.storage(seed % 4 < 2 ? 2503 : 240));
  }

  @ParameterizedTest
  @MethodSource("many")
  void aSwingsIntrinsicValueIsExact(int seed) {
    RandomDeals deals = new RandomDeals(seed, 36);
    checkIntrinsic(deals.market, deals.swing(seed % 2 == 0));
  }

  @ParameterizedTest
  @MethodSource("few")
  void aStoreIsWithinItsErrorOfTheLattice(int seed) {
    RandomDeals deals = new RandomDeals(seed, DEALS != null && seed % 2 == 0 ? 365 : 52);
    check(
        "storage",
        seed,
        deals.market,
        deals.storage(deals.market.dates().size() > 52 ? 2503 : 1201));
  }

  @ParameterizedTest
  @MethodSource("few")
  void aSwingIsWithinItsErrorOfTheLattice(int seed) {
    RandomDeals deals = new RandomDeals(seed, DEALS == null ? 60 : 120);
    check("swing", seed, deals.market, deals.swing(false));
  }

  @ParameterizedTest
  @MethodSource("few")
  void aSwingWithPeriodTotalsIsWithinItsErrorOfTheLattice(int seed) {
    RandomDeals deals = new RandomDeals(seed, DEALS == null ? 12 : 24);
    check("periods", seed, deals.market, deals.swing(true));
  }

  private static double scale(VolumeDeal deal) {
    return Market.SPOT
        * (deal instanceof StorageDeal storage
            ? storage.periods().stream().mapToDouble(p -> p.bounds().most()).max().orElseThrow()
            : ((SwingDeal) deal).totals().range().most());
  }

  /** Returns whether the deal can be met. */
  private static boolean checkIntrinsic(Market market, VolumeDeal deal) {
    double exact = ExactLattice.value(market.withSigma(0), deal);
    if (exact < ExactLattice.INFEASIBLE) {
      assertThatThrownBy(() -> market.pricer().intrinsic(deal, market.dates()))
          .isInstanceOf(DomainException.class);
      return false;
    }
    assertThat(market.pricer().intrinsic(deal, market.dates()).value())
        .isCloseTo(exact, within(1e-8 * scale(deal)));
    return true;
  }

  private static void check(String kind, int seed, Market market, VolumeDeal deal) {
    if (!checkIntrinsic(market, deal)) {
      return;
    }
    double exact = ExactLattice.value(market, deal);
    Valuation found = market.pricer().value(deal, market.dates());
    double scale = scale(deal);
    if (DEALS != null) {
      System.out.printf(
          Locale.ROOT,
          "%s %d: error %.1e, estimate %.1e; %s%n",
          kind,
          seed,
          (found.value() - exact) / scale,
          found.error() / scale,
          found.method().grid());
    }
    assertThat(found.error()).isLessThanOrEqualTo(1e-4 * scale);
    assertThat(found.value()).isCloseTo(exact, within(found.error() + LATTICE_ERROR * scale));
  }
}
