package org.contango.bench;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.contango.functions.MrfstFunctions;
import org.contango.functions.RegimeFunctions;
import org.contango.sheet.pricing.Caches;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** How the cost grows with ten times the strikes or the dates, on a cold cache. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class GrowthBenchmark {
  private static final Object[][] MODEL = {
    {
      "model=schwartz1; kappa=0.75; sigma=0.2; level=90; jump_rate=1; jump_mean=-0.1;"
          + " jump_sigma=0.25; rate=0.05"
    }
  };

  @Param({"1", "10"})
  int times;

  @Benchmark
  public Object thousandStrikes() {
    Caches.clear();
    Object[][] strikes = new Object[1000 * times][];
    Arrays.setAll(strikes, i -> new Object[] {60 + 80.0 * i / strikes.length});
    return RegimeFunctions.option(MODEL, 100.0, strikes, 1.0, "put", null);
  }

  @Benchmark
  public Object fiftyTwoDates() {
    Caches.clear();
    return MrfstFunctions.bermudan(MODEL, 100.0, 105.0, 1.0, "put", 52.0 * times, null);
  }

  /** A Greek needs the contract's own grid, with a step for each date. */
  @Benchmark
  public Object fiftyTwoDatesWithDelta() {
    Caches.clear();
    return MrfstFunctions.bermudan(MODEL, 100.0, 105.0, 1.0, "put", 52.0 * times, "output=delta");
  }
}
