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
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Daily storage and swing on real volumes, through the cells, with a cold cache. Each runs on one
 * core unless its name says two.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
public class StorageBenchmark {
  private static final String CURVE =
      "; rate=0.04; valuation_date=2027-03-15; curve_interpolation=step; curve_times=2027-04-30"
          + " 2027-05-31 2027-06-30 2027-07-31 2027-08-31 2027-09-30 2027-10-31 2027-11-30"
          + " 2027-12-31 2028-01-31 2028-02-29 2028-03-31; curve_prices=2.62 2.66 2.75 2.84 2.88"
          + " 2.86 2.95 3.28 3.71 3.94 3.76 3.31";
  private static final String GAS = "model=schwartz1; kappa=4; level=3; sigma=0.7" + CURVE;
  private static final String JUMPS =
      "model=levy; kappa=4; level=3; sigma=0.5; jump_rate=6; jump_mean=0.1; jump_sigma=0.3" + CURVE;
  private static final String REGIMES =
      "model=schwartz1; kappa=2 12; level=3 5; sigma=0.3 1.2; switch_rate=2 10" + CURVE;
  private static final String POWER =
      "model=levy; kappa=50; level=3; sigma=1.5; jump_rate=10; jump_mean=0.5; jump_sigma=0.3"
          + CURVE;

  private static final String COSTS = "capacity=1000000; injection_cost=0.02; withdrawal_cost=0.01";
  private static final String UNEVEN = COSTS + "; max_injection=7350; max_withdrawal=12500";
  private static final String RATCHETS =
      COSTS
          + "; injection_loss=0.015; ratchet_inventory=0 300000 550000 800000;"
          + " max_injection=8500 7500 6500 4500; max_withdrawal=7000 10500 13500 15500";

  private static Object lease(String model, String facility, String output) {
    Caches.clear();
    return MrfstFunctions.storage(
        cell(model),
        2.6,
        "2028-03-31",
        "2027-04-01..2028-03-31",
        cell(facility),
        "output=" + output);
  }

  @Benchmark
  public Object unevenRates() {
    return lease(GAS, UNEVEN, "price error");
  }

  @Benchmark
  public Object unevenRatesWithJumps() {
    return lease(JUMPS, UNEVEN, "price error");
  }

  @Benchmark
  public Object unevenRatesWithRegimes() {
    return lease(REGIMES, UNEVEN, "price error");
  }

  @Benchmark
  public Object fourRatchets() {
    return lease(GAS, RATCHETS, "price error");
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = BenchmarkTable.TWO_CORES)
  public Object fourRatchetsOnTwoCores() {
    return lease(GAS, RATCHETS, "price error");
  }

  @Benchmark
  public Object fourRatchetsHedge() {
    return lease(GAS, RATCHETS, "hedge");
  }

  @Benchmark
  public Object fourRatchetsPlan() {
    return lease(GAS, RATCHETS, "plan");
  }

  @Benchmark
  public Object fourRatchetsIntrinsic() {
    return lease(GAS, RATCHETS, "intrinsic");
  }

  @Benchmark
  public Object threeYearsOfSwing() {
    Caches.clear();
    return MrfstFunctions.swing(
        cell(GAS),
        2.6,
        3.3,
        "2030-03-31",
        "2027-04-01..2030-03-31",
        4321000.0,
        5678000.0,
        "max_take=7350");
  }

  @Benchmark
  public Object swingWithPeriodTotals() {
    Caches.clear();
    return MrfstFunctions.swing(
        cell(GAS),
        2.6,
        3.6,
        "2028-03-31",
        "2027-11-01..2028-03-31",
        800000.0,
        1000000.0,
        "term_dates=2027-11-01 2027-12-01 2028-01-01 2028-02-01 2028-03-01; max_take=10000;"
            + " period_min=100000 150000 175000 150000 50000;"
            + " period_max=200000 255000 280000 240000 180000");
  }

  @Benchmark
  @Warmup(iterations = 1, time = 1)
  @Measurement(iterations = 1, time = 1)
  public Object hourlySwingWithJumps() {
    Caches.clear();
    return MrfstFunctions.swing(cell(POWER), 2.6, 3.2, 1.0, 8760.0, 2000.0, 3000.0, null);
  }

  /** The contract of quantlib_swing.py. */
  @Benchmark
  public Object lognormalDailySwing() {
    Caches.clear();
    return MrfstFunctions.swing(
        cell("model=gbm; sigma=0.4; rate=0.05"), 100.0, 100.0, 1.0, 365.0, 60.0, 100.0, null);
  }
}
