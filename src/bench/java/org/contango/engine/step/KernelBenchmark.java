package org.contango.engine.step;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.contango.engine.mesh.Axis;
import org.contango.engine.mesh.Mesh;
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
 * Whether the JIT vectorises the grid's loops, and what a second core adds. Each "NotVectorised"
 * twin turns that compiler pass off, so a pair of equal times means that the loops no longer
 * vectorise. Each runs on one core unless its name says two.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = KernelBenchmark.ONE_CORE)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmark {
  static final String ONE_CORE = "-XX:ActiveProcessorCount=1";
  private static final String TWO_CORES = "-XX:ActiveProcessorCount=2";
  private static final String SCALAR = "-XX:-UseSuperWord";

  private static final String SPIKES =
      "model=levy; kappa=7.5 100; sigma=1 0; level=50; jump_rate=0 20; jump_up_probability=0.99;"
          + " jump_up_mean=0.4; jump_down_mean=0.05; rate=0.05";

  private static final int NODES = 4096 - Axis.SPARE;
  private static final Mesh LINE = new Mesh(new Axis(1e-3, 0, NODES, 0.5), Axis.POINT, 1, false);

  private final double[] values = new Random(1).doubles(NODES).toArray();
  private final MeshTransform batched = new TableTransform(LINE);
  private final MeshTransform library = new LineTransform(LINE);
  private final double[][][] batchedOnes = ones(batched);
  private final double[][][] libraryOnes = ones(library);

  private static double[][][] ones(MeshTransform transform) {
    double[][][] spectrum = transform.newSpectrum();
    for (double[][] strip : spectrum) {
      for (int row = 0; row < transform.rows(); row++) {
        Arrays.fill(strip[row], 1);
      }
    }
    return spectrum;
  }

  @Benchmark
  public Object convolution() {
    return batched.convolved(values, batchedOnes);
  }

  @Benchmark
  @Fork(
      value = 1,
      jvmArgsAppend = {ONE_CORE, SCALAR})
  public Object convolutionNotVectorised() {
    return convolution();
  }

  /** JTransforms. */
  @Benchmark
  public Object convolutionByPeer() {
    return library.convolved(values, libraryOnes);
  }

  /** Table 8 of Jaimungal and Surkov. */
  @Benchmark
  public Object twoFactorBermudan() {
    Caches.clear();
    return MrfstFunctions.bermudan(new Object[][] {{SPIKES}}, 40.0, 42.0, 0.25, "call", 63.0, null);
  }

  @Benchmark
  @Fork(
      value = 1,
      jvmArgsAppend = {ONE_CORE, SCALAR})
  public Object twoFactorBermudanNotVectorised() {
    return twoFactorBermudan();
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = TWO_CORES)
  public Object twoFactorBermudanOnTwoCores() {
    return twoFactorBermudan();
  }
}
