package org.contango.bench;

import java.util.concurrent.TimeUnit;
import org.contango.functions.RegimeFunctions;
import org.contango.sheet.pricing.Caches;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The regime-switching papers' timed tasks, through the cell functions from an empty cache. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class RegimeBenchmark {
  private static final Object[][] BUSINESS_CYCLE =
      cell("model=schwartz1; kappa=0.3 0.4; alpha=3 2; sigma=0.2 0.4; switch_rate=0.75 0.5");
  private static final Object[][] GBM = cell("model=gbm; sigma=0.2 0.3; switch_rate=2 2; rate=0.1");
  static final Object[][] SCHWARTZ2 =
      cell(
          "model=schwartz2; sigma=0.1 0.2; kappa=0.9 1.4; alpha=0.02 0.03; eta=0.2 0.3;"
              + " rho=0.4 0.8; convenience_yield=0.01; switch_rate=2 2; rate=0.02 0.06");
  static final double[] EXPIRIES = {0.25, 0.5, 0.75, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
  static final String SIMPLEX = "method=simplex; degree=7";

  private final Object[][] strikes = new Object[4096][1];

  public RegimeBenchmark() {
    for (int i = 0; i < strikes.length; i++) {
      strikes[i][0] = 50 + 150.0 * i / strikes.length;
    }
  }

  @Setup(Level.Invocation)
  public void emptyTheCache() {
    Caches.clear();
  }

  @Benchmark
  public double businessCycleFuture() {
    return (Double) RegimeFunctions.future(BUSINESS_CYCLE, 20.0, 5.0, null);
  }

  /** One call on a range of 4,096 strikes. */
  @Benchmark
  public double gbmStrikesByFft() {
    Object[][] calls = (Object[][]) RegimeFunctions.callFft(GBM, 100.0, strikes, 1.0, null);
    return (Double) calls[calls.length - 1][0];
  }

  @Benchmark
  public double gbmPuts() {
    return puts(GBM, "");
  }

  @Benchmark
  @Warmup(iterations = 1, time = 2)
  @Measurement(iterations = 2, time = 1)
  public double gbmPutsBySimplex() {
    return puts(GBM, SIMPLEX);
  }

  @Benchmark
  public double schwartz2Puts() {
    return puts(SCHWARTZ2, "");
  }

  @Benchmark
  @Warmup(iterations = 1, time = 2)
  @Measurement(iterations = 2, time = 1)
  public double schwartz2PutsBySimplex() {
    return puts(SCHWARTZ2, SIMPLEX);
  }

  /** One put on 100,000 paths, on two cores. */
  @Benchmark
  @Fork(value = 1, jvmArgsAppend = BenchmarkTable.TWO_CORES)
  public double schwartz2PutByMonteCarlo() {
    return (Double) RegimeFunctions.option(SCHWARTZ2, 100.0, 100.0, 1.0, "put", "method=mc");
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = BenchmarkTable.TWO_CORES)
  public double schwartz2PutBySemiMonteCarlo() {
    return (Double) RegimeFunctions.option(SCHWARTZ2, 100.0, 100.0, 1.0, "put", "method=semi_mc");
  }

  /** Jang and Tae's 117 puts, 9 strikes by 13 expiries, as 117 cells. */
  private static double puts(Object[][] model, String options) {
    double sum = 0;
    for (double expiry : EXPIRIES) {
      for (int strike = 80; strike <= 120; strike += 5) {
        sum +=
            (Double) RegimeFunctions.option(model, 100.0, (double) strike, expiry, "put", options);
      }
    }
    return sum;
  }

  static Object[][] cell(String text) {
    return new Object[][] {{text}};
  }
}
