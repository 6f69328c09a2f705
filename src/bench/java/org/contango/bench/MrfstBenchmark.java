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
 * The MRFST_ functions at their default accuracy, through the cells. The tables are Jaimungal and
 * Surkov's. The cache is cold unless the name says that the spot ticked, or that only the expiry is
 * new: the model has then been read, but no transform is kept.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class MrfstBenchmark {
  private static final String MERTON =
      "model=levy; kappa=0.75; sigma=0.2; level=90; jump_rate=1; jump_mean=-0.1; jump_sigma=0.25;"
          + " rate=0.05";
  private static final String KOU =
      "model=levy; kappa=3.5; sigma=0.25; level=92; jump_rate=0.6; jump_up_probability=0.95;"
          + " jump_up_mean=0.45; jump_down_mean=0.35; rate=0.06";
  private static final String SPIKES =
      "model=levy; kappa=7.5 100; sigma=1 0; level=50; jump_rate=0 20; jump_up_probability=0.99;"
          + " jump_up_mean=0.4; jump_down_mean=0.05; rate=0.05";
  private static final String PAIR =
      "model=levy; kappa=0.75 0.5; sigma=0.3 0.2; correlation=0.7; level=110 92; jump_rate=0.5"
          + " 0.75; jump_up_probability=0.55 0.45; jump_up_mean=0.3 0.25; jump_down_mean=0.2 0.125;"
          + " common_jump_rate=1; common_jump_mean=0.1 -0.1; common_jump_sigma=0.3 0.2;"
          + " common_jump_correlation=0.7; rate=0.05";
  private static final String MOVING_LEVEL =
      "model=levy; kappa=2.5 -2.5 | 0 1; sigma=0.2 0.3; correlation=0.5; loading=1 0; level=100;"
          + " rate=0.04";
  private static final String POWER =
      "model=levy; kappa=1; sigma=0.75; level=100; jump_rate=0.5; jump_mean=0.1; jump_sigma=0.2;"
          + " rate=0.05";
  private static final String LOGNORMAL = "model=gbm; sigma=0.2; rate=0.05";
  private static final String GAS = "model=schwartz1; kappa=3; level=3.2; sigma=0.7; rate=0.04";
  private static final String REGIMES =
      "model=schwartz1; kappa=0.3 1.2; alpha=3 2; sigma=0.2 0.4; switch_rate=0.75 0.5; rate=0.05";

  private long tick;

  /** Empties the cache, and hands the model on. */
  private static Object[][] cold(String model) {
    Caches.clear();
    return cell(model);
  }

  @Benchmark
  public double monthlyBermudan() {
    return (Double) MrfstFunctions.bermudan(cold(MERTON), 100.0, 105.0, 1.0, "put", 12.0, null);
  }

  @Benchmark
  public double monthlyBermudanWhoseSpotTicked() {
    return (Double)
        MrfstFunctions.bermudan(cell(MERTON), 100 + 1e-8 * tick++, 105.0, 1.0, "put", 12.0, null);
  }

  @Benchmark
  public double monthlyBermudanWithRegimes() {
    return (Double) MrfstFunctions.bermudan(cold(REGIMES), 20.0, 19.0, 1.0, "put", 12.0, null);
  }

  @Benchmark
  public double monthlyBermudanWithRegimesWhoseSpotTicked() {
    return (Double)
        MrfstFunctions.bermudan(cell(REGIMES), 20 + 1e-9 * tick++, 19.0, 1.0, "put", 12.0, null);
  }

  @Benchmark
  public double table01European() {
    return (Double) MrfstFunctions.european(cold(MERTON), 100.0, 105.0, 1.0, "put", null);
  }

  @Benchmark
  public double table02European() {
    return (Double) MrfstFunctions.european(cold(KOU), 100.0, 105.0, 1.0, "put", null);
  }

  @Benchmark
  public double table03American() {
    return (Double) MrfstFunctions.american(cold(MERTON), 100.0, 105.0, 1.0, "put", null);
  }

  @Benchmark
  public double table04American() {
    return (Double) MrfstFunctions.american(cold(KOU), 100.0, 105.0, 1.0, "put", null);
  }

  @Benchmark
  public double table05Barrier() {
    return (Double)
        MrfstFunctions.barrier(
            cold(MERTON), 100.0, 105.0, 1.0, "put", "down_out", 90.0, 3.0, 252.0, null);
  }

  @Benchmark
  public double table06Barrier() {
    return (Double)
        MrfstFunctions.barrier(
            cold(KOU), 100.0, 105.0, 1.0, "put", "down_out", 90.0, 3.0, 252.0, null);
  }

  @Benchmark
  public double table07European() {
    return (Double) MrfstFunctions.european(cold(SPIKES), 40.0, 42.0, 0.25, "call", null);
  }

  @Benchmark
  public double table08Bermudan() {
    return (Double) MrfstFunctions.bermudan(cold(SPIKES), 40.0, 42.0, 0.25, "call", 63.0, null);
  }

  @Benchmark
  public double table09Spread() {
    return (Double) MrfstFunctions.spread(cold(PAIR), 100.0, 100.0, 3.5, 1.0, "call", null, null);
  }

  @Benchmark
  public double table10BermudanSpread() {
    return (Double) MrfstFunctions.spread(cold(PAIR), 100.0, 100.0, 3.5, 1.0, "call", 12.0, null);
  }

  @Benchmark
  public double table11European() {
    return (Double) MrfstFunctions.european(cold(MOVING_LEVEL), 100.0, 100.0, 2.0, "call", null);
  }

  @Benchmark
  public double monthlySwing() {
    return (Double)
        MrfstFunctions.swing(cold(POWER), 100.0, 100.0, 2.0, 24.0, -3.0, 5.0, "min_take=-1");
  }

  @Benchmark
  public double continuousBarrier() {
    return (Double)
        MrfstFunctions.barrier(
            cold(MERTON), 100.0, 105.0, 1.0, "put", "down_out", 90.0, 3.0, null, null);
  }

  @Benchmark
  public double americanOnSpikes() {
    return (Double) MrfstFunctions.american(cold(SPIKES), 40.0, 42.0, 0.25, "call", null);
  }

  @Benchmark
  public double americanUnderFastReversion() {
    return (Double) MrfstFunctions.american(cold(KOU), 100.0, 105.0, 2.0, "call", "kappa=50");
  }

  @Benchmark
  public double lognormalAmerican() {
    return (Double) MrfstFunctions.american(cold(LOGNORMAL), 100.0, 105.0, 1.0, "put", null);
  }

  @Benchmark
  public double lognormalSwing() {
    return (Double) MrfstFunctions.swing(cold(LOGNORMAL), 100.0, 100.0, 1.0, 12.0, 3.0, 5.0, null);
  }

  @Benchmark
  public double dailySwingWith100Rights() {
    return (Double) MrfstFunctions.swing(cold(GAS), 3.0, 3.0, 1.0, 365.0, 0.0, 100.0, null);
  }

  @Benchmark
  public double dailySwingWith100RightsAndJumps() {
    return (Double) MrfstFunctions.swing(cold(POWER), 100.0, 100.0, 1.0, 365.0, 0.0, 100.0, null);
  }

  @Benchmark
  public double dailyStorageWith50Levels() {
    return (Double)
        MrfstFunctions.storage(
            cold(GAS),
            3.0,
            1.0,
            365.0,
            cell(
                "capacity=50; max_injection=1; max_withdrawal=2; injection_cost=0.02;"
                    + " withdrawal_cost=0.01"),
            null);
  }

  @Benchmark
  public double table01EuropeanAtANewExpiry() {
    return (Double)
        MrfstFunctions.european(
            new Object[][] {{MERTON}}, 100.0, 105.0, 1 + 1e-12 * tick++, "put", null);
  }

  @Benchmark
  public double table02EuropeanAtANewExpiry() {
    return (Double)
        MrfstFunctions.european(
            new Object[][] {{KOU}}, 100.0, 105.0, 1 + 1e-12 * tick++, "put", null);
  }

  @Benchmark
  public double table07EuropeanAtANewExpiry() {
    return (Double)
        MrfstFunctions.european(
            new Object[][] {{SPIKES}}, 40.0, 42.0, 0.25 + 1e-12 * tick++, "call", null);
  }

  @Benchmark
  public double table11EuropeanAtANewExpiry() {
    return (Double)
        MrfstFunctions.european(
            new Object[][] {{MOVING_LEVEL}}, 100.0, 100.0, 2 + 1e-12 * tick++, "call", null);
  }
}
