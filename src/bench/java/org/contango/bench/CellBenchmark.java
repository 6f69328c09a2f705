package org.contango.bench;

import java.util.concurrent.TimeUnit;
import org.contango.functions.RegimeFunctions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What a cell costs when the cache already holds its result. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class CellBenchmark {
  /** A host makes the block and its strings anew for every call. */
  @Benchmark
  public Object repeatedCell() {
    Object[][] block = {
      {fresh("model"), fresh("schwartz1"), null},
      {fresh("kappa"), 0.3, 0.4},
      {fresh("alpha"), 3.0, 2.0},
      {fresh("sigma"), 0.2, 0.4},
      {fresh("generator"), -0.75, 0.75},
      {null, 0.5, -0.5},
      {fresh("rate"), 0.05, null}
    };
    return RegimeFunctions.option(block, 20.0, 21.0, 1.0, fresh("call"), null);
  }

  private static String fresh(String text) {
    return new String(text.toCharArray());
  }
}
