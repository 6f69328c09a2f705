package org.contango.bench;

import static org.contango.bench.RegimeBenchmark.cell;

import java.util.concurrent.TimeUnit;
import org.contango.functions.MrfstFunctions;
import org.contango.sheet.pricing.Caches;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Daily storage and swing on several factors, by least squares with its upper bound, through the
 * cells. The cache is cold, and there is one core unless the name says two.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1)
@Measurement(iterations = 2)
public class FactorStorageBenchmark {
  private static final String MONTHS =
      "2027-04-30 2027-05-31 2027-06-30 2027-07-31 2027-08-31 2027-09-30 2027-10-31 2027-11-30"
          + " 2027-12-31 2028-01-31 2028-02-29 2028-03-31";
  private static final String MARKET =
      "; rate=0.04; valuation_date=2027-03-15; curve_interpolation=step; curve_times="
          + MONTHS
          + "; curve_prices=2.62 2.66 2.75 2.84 2.88 2.86 2.95 3.28 3.71 3.94 3.76 3.31";
  private static final String TWO =
      "model=levy; level=3; kappa=12 0.3; sigma=0.9 0.25; correlation=0.3";
  private static final String THREE =
      "model=crosby; eta=0 0.22 0.12; chi=0.9 0 0; decay=25 0 0; scale_times="
          + MONTHS
          + "; factor_scale=1 1 1 1 1 1 1 1 1 1 1 1 | 1 1 1 1 1 1 1 1 1 1 1 1 | 0.309 -0.201 -0.671"
          + " -0.950 -0.977 -0.732 -0.301 0.226 0.678 0.957 0.971 0.738";
  private static final String COSTS = "; injection_cost=0.02; withdrawal_cost=0.01";
  private static final String UNEVEN =
      "capacity=1000000; max_injection=7350; max_withdrawal=12500" + COSTS;
  private static final String RATCHETS =
      "capacity=1000000; ratchet_inventory=0 300000 550000 800000; max_injection=8500 7500 6500"
          + " 4500; max_withdrawal=7000 10500 13500 15500; injection_loss=0.015"
          + COSTS;

  private static Object storage(String model, String facility, String options) {
    Caches.clear();
    return MrfstFunctions.storage(
        cell(model + MARKET), 2.6, "2028-03-31", "2027-04-01..2028-03-31", cell(facility), options);
  }

  @Benchmark
  public double twoFactors() {
    return (Double) storage(TWO, UNEVEN, "");
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = BenchmarkTable.TWO_CORES)
  public double twoFactorsOnTwoCores() {
    return (Double) storage(TWO, UNEVEN, "");
  }

  @Benchmark
  public Object[][] twoFactorsHedge() {
    return (Object[][]) storage(TWO, UNEVEN, "output=hedge");
  }

  @Benchmark
  public double twoFactorsWithFourRatchets() {
    return (Double) storage(TWO, RATCHETS, "");
  }

  @Benchmark
  public double twoFactorsWithJumps() {
    return (Double) storage(TWO + "; jump_rate=6 0; jump_mean=0.1 0; jump_sigma=0.3 0", UNEVEN, "");
  }

  @Benchmark
  public double threeFactors() {
    return (Double) storage(THREE, UNEVEN, "");
  }

  @Benchmark
  public double twoFactorWinterSwing() {
    Caches.clear();
    return (Double)
        MrfstFunctions.swing(
            cell(TWO + MARKET),
            2.6,
            3.6,
            "2028-03-31",
            "2027-11-01..2028-03-31",
            440_000.0,
            735_000.0,
            "max_take=7350");
  }
}
