package org.contango.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.contango.bench.ReconcileBenchmark.Folder;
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

/** Short commands through the launcher, on all cores, where Java's start is much of the time. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 3)
public class CommandBenchmark {
  /** These settlements are not ours to ship. */
  private static final Path HENRY_HUB = Path.of("../shared/calibration").toAbsolutePath();

  /** The 117 schwartz2 puts of {@link RegimeBenchmark}, as lists of trades. */
  @State(Scope.Benchmark)
  public static class Inputs extends Folder {
    @Setup
    public void write() throws IOException {
      puts("puts.csv", RegimeBenchmark.EXPIRIES, "");
      puts("simplex.csv", RegimeBenchmark.EXPIRIES, RegimeBenchmark.SIMPLEX);
      puts("expired.csv", new double[RegimeBenchmark.EXPIRIES.length], "");
    }

    private void puts(String name, double[] expiries, String options) throws IOException {
      list(
          name,
          "function,model,spot,strike,expiry,type,options",
          9 * expiries.length,
          i ->
              "RS_OPTION,%s,100,%s,%s,put,%s"
                  .formatted(
                      RegimeBenchmark.SCHWARTZ2[0][0], 80 + 5 * (i % 9), expiries[i / 9], options));
    }
  }

  /** The README's first command. */
  @Benchmark
  public void evalAmerican(Inputs inputs) throws Exception {
    inputs.run(
        "",
        0,
        "",
        "eval",
        "MRFST_AMERICAN(\"model=schwartz1; kappa=0.8; level=70; sigma=35%; rate=4%\", 74, 75,"
            + " \"9M\", \"put\")");
  }

  @Benchmark
  public void schwartz2Puts(Inputs inputs) throws Exception {
    inputs.run("", 0, "", "price", "puts.csv");
  }

  @Benchmark
  @Measurement(iterations = 2)
  public void schwartz2PutsBySimplex(Inputs inputs) throws Exception {
    inputs.run("", 0, "", "price", "simplex.csv");
  }

  /** With nothing to price, so that this is what Java's start and reading the list cost. */
  @Benchmark
  public void schwartz2PutsExpired(Inputs inputs) throws Exception {
    inputs.run("", 0, "", "price", "expired.csv");
  }

  @Benchmark
  public void recalcRunningTotals(Inputs inputs) throws Exception {
    Path book = Path.of("src/test/resources/faults/slow-running-totals.xlsx").toAbsolutePath();
    inputs.run("", 0, "0 errors", "recalc", book.toString());
  }

  @Benchmark
  @Measurement(iterations = 2)
  public void calibrateHenryHub(Inputs inputs) throws Exception {
    inputs.run(
        "",
        0,
        "1026",
        "calibrate",
        HENRY_HUB.resolve("henry-hub-quotes.csv").toString(),
        "--model",
        Files.readString(HENRY_HUB.resolve("henry-hub-start.txt")),
        "--free",
        "eta chi decay correlation jump_rate jump_size jump_decay vol_scale jump_scale");
  }
}
