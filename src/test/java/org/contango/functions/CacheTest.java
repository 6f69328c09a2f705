package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.number;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.contango.sheet.pricing.Caches;
import org.junit.jupiter.api.Test;

class CacheTest {
  private static final String REGIMES =
      "model=schwartz1; kappa=0.3 1.2; alpha=3 2; sigma=0.2 0.4; switch_rate=0.75 0.5; rate=0.05";
  private static final String LEVY =
      "model=levy; kappa=0.75; sigma=0.2; level=18; jump_rate=1; jump_mean=-0.1; jump_sigma=0.25;"
          + " rate=0.05";
  private static final String CROSBY =
      "model=crosby; rate=0.05; eta=0.27; chi=0.1; decay=1; jump_rate=0.75; jump_size=0.22;"
          + " jump_decay=2";

  private static final List<DoubleSupplier> CELLS = cells();

  private static List<DoubleSupplier> cells() {
    List<DoubleSupplier> cells = new ArrayList<>();
    for (double spot : new double[] {20, 20.01, 19.5, 26}) {
      for (double strike : new double[] {21, 0.5, 300}) {
        cells.add(() -> number("RS_FUTURE", REGIMES, spot, strike / 10));
        cells.add(() -> number("RS_CALL_FFT", REGIMES, spot, strike, 1));
        cells.add(() -> number("RS_OPTION", REGIMES, spot, strike, 1, "put", "output=vega"));
        cells.add(() -> number("MRFST_BERMUDAN", LEVY, spot, strike, 1, "put", 12));
        cells.add(() -> number("CROSBY_OPTION", CROSBY, spot, strike, 1, 1.1, "call"));
      }
    }
    return cells;
  }

  /** Each cell on an empty cache. */
  private static double[] cold() {
    return CELLS.stream()
        .mapToDouble(
            cell -> {
              Caches.clear();
              return cell.getAsDouble();
            })
        .toArray();
  }

  private static double[] inRandomOrder(long seed) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, CELLS.size()).boxed().toList());
    Collections.shuffle(order, new Random(seed));
    double[] values = new double[CELLS.size()];
    order.forEach(i -> values[i] = CELLS.get(i).getAsDouble());
    return values;
  }

  private static double figure(String name, int column) {
    for (Object[] row : array("CONTANGO_CACHE")) {
      if (row[0].equals(name)) {
        return (Double) row[column];
      }
    }
    throw new AssertionError(name);
  }

  @Test
  void resultsAreBitIdenticalColdWarmAndInAnyOrder() {
    double[] cold = cold();
    assertThat(inRandomOrder(1)).containsExactly(cold);
    double misses = figure("misses", 1);
    assertThat(inRandomOrder(2)).containsExactly(cold);
    assertThat(figure("misses", 1)).isEqualTo(misses);
  }

  @Test
  void resultsAreBitIdenticalAfterEvictionAndTheBoundHolds() {
    double[] warm = inRandomOrder(3);
    // Each of these models weighs about 800 kB, and their results 100 kB.
    String padding = "; # " + "x".repeat(100_000);
    Object[][] strikes = Formulas.column(Collections.nCopies(1000, 20.0).toArray());
    for (int i = 0; i < 600; i++) {
      array(
          "BLACK76_OPTION",
          20 + i,
          strikes,
          1,
          0.3,
          0,
          "call",
          "tolerance=" + (i + 1) + "e-9" + padding);
    }
    for (int column = 1; column <= 4; column++) {
      assertThat(figure("bytes", column)).isLessThanOrEqualTo(figure("limit", column));
    }
    double misses = figure("misses", 4);
    assertThat(inRandomOrder(4)).containsExactly(warm);
    assertThat(figure("misses", 4)).isEqualTo(misses + CELLS.size());
  }

  @Test
  void resultsAreBitIdenticalAcrossThreadsWhileTheCacheIsEmptied() throws Exception {
    double[] cold = cold();
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      List<Future<double[]>> results = new ArrayList<>();
      for (int seed = 0; seed < 16; seed++) {
        long own = seed;
        Callable<double[]> sheet =
            () -> {
              Caches.clear();
              return inRandomOrder(own);
            };
        results.add(threads.submit(sheet));
      }
      for (Future<double[]> result : results) {
        assertThat(result.get()).containsExactly(cold);
      }
    } finally {
      threads.shutdownNow();
    }
  }

  @Test
  void tickOfTheSpotReusesTheBermudansGrid() {
    Caches.clear();
    double before = number("MRFST_BERMUDAN", LEVY, 20, 21, 1, "put", 12);
    double grids = figure("misses", 3);
    assertThat(number("MRFST_BERMUDAN", LEVY, 20.01, 21, 1, "put", 12)).isLessThan(before);
    assertThat(figure("misses", 3)).isEqualTo(grids);
  }
}
