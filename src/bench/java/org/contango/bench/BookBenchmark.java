package org.contango.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.contango.bench.ReconcileBenchmark.Folder;
import org.contango.functions.BookFunctions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A crude book of 1,000 trades, with 250 days of history. Each command is a new process, through
 * the launcher, so run this from the project's root.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 3)
public class BookBenchmark {
  private static final Path LARGE = Path.of("src/test/resources/books/large").toAbsolutePath();
  private static final String RATES = "rate=0.044 0.041 0.039; rate_times=0.25 1 3";

  /** Two factors and a decaying jump, of the sizes that a fit to crude options gives. */
  private static final String CROSBY =
      "model=crosby; eta=0.2 0.04; chi=0.05 0.22; decay=0.3 1.4; correlation=0.25; jump_rate=0.7;"
          + " jump_size=-0.15; jump_decay=1.2";

  /** Fails unless every trade is priced. */
  private static void book(Path trades, String report, String javaOptions) throws Exception {
    ProcessBuilder command =
        new ProcessBuilder(
            "./contango",
            "book",
            trades.toString(),
            "--report",
            report,
            "--options",
            RATES,
            "--market",
            LARGE.resolve("market.csv").toString(),
            "--market",
            LARGE.resolve("history.csv").toString());
    command.environment().put("JAVA_OPTS", javaOptions);
    command
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.INHERIT);
    if (command.start().waitFor() != 0) {
      throw new IllegalStateException("The report " + report + " failed.");
    }
  }

  private static List<String> lines(String file) throws IOException {
    return Files.readAllLines(LARGE.resolve(file));
  }

  /** The scenarios are a grid of 9 by 5. */
  @State(Scope.Benchmark)
  public static class Reports {
    @Param({"value", "hedge", "scenarios", "explain", "var"})
    String report = "";
  }

  @Benchmark
  public void report(Reports asked) throws Exception {
    book(LARGE.resolve("trades.csv"), asked.report, "");
  }

  /** The same trades, repeated. */
  @State(Scope.Benchmark)
  public static class Grown extends Folder {
    @Param({"10000", "100000"})
    int trades;

    @Setup
    public void write() throws IOException {
      List<String> rows = lines("trades.csv");
      list("trades.csv", rows.get(0), trades, i -> i / 1000 + rows.get(1 + i % 1000));
    }
  }

  @Benchmark
  @Measurement(iterations = 1)
  public void valueIn512Megabytes(Grown book) throws Exception {
    book(book.file("trades.csv"), "value", "-Xmx512m");
  }

  /** The first 200 trades, all on one model. */
  @State(Scope.Benchmark)
  public static class Modelled extends Folder {
    @Setup
    public void write() throws IOException {
      List<String> rows = lines("trades.csv");
      list("trades.csv", rows.get(0) + ",model", 200, i -> rows.get(1 + i) + "," + CROSBY);
    }
  }

  @Benchmark
  @Measurement(iterations = 1)
  public void valueAndHedgeUnderCrosby(Modelled book) throws Exception {
    book(book.file("trades.csv"), "value", "");
    book(book.file("trades.csv"), "hedge", "");
  }

  /** The ranges of a sheet that has been calculated. */
  @State(Scope.Benchmark)
  public static class Sheet {
    Object[][] market = {};
    Object[][] trades = {};
    double quantity;

    @Setup
    public void read() throws IOException {
      market = cells("market.csv");
      trades = cells("trades.csv");
    }

    private static Object[][] cells(String file) throws IOException {
      return lines(file).stream()
          .map(
              line ->
                  Arrays.stream(line.split(",", -1))
                      .map(text -> text.matches("-?[\\d.]+") ? (Object) Double.valueOf(text) : text)
                      .toArray())
          .toArray(Object[][]::new);
    }
  }

  /** A new quantity for a strip of averages, and then the book's value and hedge. */
  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @OutputTimeUnit(TimeUnit.MILLISECONDS)
  @Fork(value = 1, jvmArgsAppend = BenchmarkTable.TWO_CORES)
  @Warmup(iterations = 5, time = 1)
  @Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
  public List<Object> editOneTrade(Sheet sheet) {
    sheet.trades[4][4] = ++sheet.quantity;
    return List.of(
        BookFunctions.bookValue(sheet.market, sheet.trades, null, RATES),
        BookFunctions.bookHedge(sheet.market, sheet.trades, null, RATES));
  }
}
