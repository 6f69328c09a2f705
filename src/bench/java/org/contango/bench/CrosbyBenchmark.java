package org.contango.bench;

import static org.contango.bench.RegimeBenchmark.cell;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.fouriermethod.models.MertonModel;
import net.finmath.fouriermethod.products.EuropeanOption;
import org.contango.contract.OptionType;
import org.contango.functions.CrosbyFunctions;
import org.contango.market.Black76;
import org.contango.sheet.pricing.Caches;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Crosby's model through the cell functions. The cache is cold unless the name says otherwise. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class CrosbyBenchmark {
  private static final Object[][] TABLE_B =
      cell(
          "model=crosby; rate=0.05; rate_sigma=0.0096; rate_kappa=0.2; eta=0.266 0.238277511961723;"
              + " chi=0 -0.238277511961723; decay=0 1.045; correlation=-0.805;"
              + " rate_correlation=-0.0964 0.1243; jump_rate=0.25 0.3 0.35; jump_size=0.32 0.22"
              + " 0.16; jump_decay=3 2 1");
  private static final Object[][] MERTON =
      cell("model=crosby; rate=0; eta=0.3; jump_rate=1; jump_size=-0.02; jump_sigma=0.2");
  private static final double[] EXPIRIES = {0.25, 0.5, 0.75, 1, 2, 3};
  private static final double[] STRIKES = {75, 80, 95, 110, 115};

  /** A month of daily fixings, half a year out, on a front month that rolls after the 14th. */
  private final Object[][] fixings = new Object[1][];

  private final Object[][] deliveries = new Object[1][];
  private long tick;

  @Setup
  public void prepare(BenchmarkParams running) throws CalculationException {
    fixings[0] = IntStream.range(0, 21).mapToObj(day -> 0.5 + day / 252.0).toArray();
    deliveries[0] = IntStream.range(0, 21).mapToObj(day -> day < 14 ? 0.56 : 0.64).toArray();
    if (running.getBenchmark().contains(".merton")) {
      compareErrors();
    }
  }

  /** Refuses to race finmath-lib unless our error is no worse than its, or is only rounding. */
  private void compareErrors() throws CalculationException {
    double exact = 0;
    double chance = Math.exp(-1);
    for (int jumps = 0; jumps < 30; jumps++) {
      exact += chance * Black76.price(OptionType.CALL, 95, 100, Math.sqrt(0.09 + 0.04 * jumps));
      chance /= jumps + 1;
    }
    double ours = Math.abs((Double) merton() - exact);
    double theirs = Math.abs(mertonByFinmath() - exact);
    System.out.printf(
        "%n%serror against Merton's series: ours %.1e, finmath-lib's %.1e%n",
        BenchmarkTable.NOTE, ours, theirs);
    if (!(ours <= Math.max(theirs, 4 * Math.ulp(95.0)) && theirs < 1e-3)) {
      throw new IllegalStateException("The comparison is not at equal or better accuracy");
    }
  }

  @Benchmark
  public double tableB() {
    return table(null);
  }

  @Benchmark
  public double tableBBy1500Paths() {
    return table("method=mc; paths=1500");
  }

  private static double table(String options) {
    Caches.clear();
    double sum = 0;
    for (double expiry : EXPIRIES) {
      for (double strike : STRIKES) {
        sum +=
            (Double)
                CrosbyFunctions.option(TABLE_B, 95.0, strike, expiry, expiry + 0.125, "C", options);
      }
    }
    return sum;
  }

  @Benchmark
  public Object newStrikeOnACachedExpiry() {
    return CrosbyFunctions.option(TABLE_B, 95.0, 100 + 1e-7 * tick++, 1.0, 1.125, "C", null);
  }

  @Benchmark
  public Object newFutureOnACachedExpiry() {
    return CrosbyFunctions.option(TABLE_B, 95 + 1e-7 * tick++, 100.0, 1.0, 1.125, "C", null);
  }

  @Benchmark
  public Object oneHourFromExpiry() {
    Caches.clear();
    return CrosbyFunctions.option(TABLE_B, 95.0, 95.2, 1.0 / 8760, 0.01, "C", null);
  }

  @Benchmark
  public Object calendarSpread() {
    Caches.clear();
    return CrosbyFunctions.calendarSpread(TABLE_B, 95.0, 93.5, 1.0, 0.5, 0.55, 1.05, "C", null);
  }

  @Benchmark
  public Object calendarSpreadOfAdjacentMonths() {
    Caches.clear();
    return CrosbyFunctions.calendarSpread(TABLE_B, 95.0, 94.5, 0.5, "1M", "1M", "2M", "C", null);
  }

  @Benchmark
  public Object averageOf21Fixings() {
    Caches.clear();
    return CrosbyFunctions.asian(TABLE_B, 95.0, 96.0, fixings, deliveries, "C", null);
  }

  @Benchmark
  public Object merton() {
    Caches.clear();
    return CrosbyFunctions.option(MERTON, 95.0, 100.0, 1.0, 1.0, "C", "tolerance=1e-13");
  }

  /**
   * Its jump parameter is the log of the mean growth, -0.02 + 0.2^2 / 2. That is 0 here because
   * version 6.0.19 misses Merton's series where the jumps need a compensating drift.
   */
  @Benchmark
  public double mertonByFinmath() throws CalculationException {
    return new EuropeanOption(1, 100).getValue(new MertonModel(95, 0, 0.3, 1, 0, 0.2));
  }
}
