package org.contango.bench;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.contango.host.catalog.Catalog;
import org.contango.host.table.CellValues;
import org.contango.host.workbook.Recalculation;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The commands as a nightly job runs them: each through the launcher, with a bounded heap, so that
 * the time includes starting up with a cold cache.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx3g")
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class ReconcileBenchmark {
  private static final int MODELS = 50;

  /** A folder for one benchmark's files. */
  public abstract static class Folder {
    Path folder;

    Path file(String name) throws IOException {
      if (folder == null) {
        folder = Files.createTempDirectory("contango-bench");
      }
      return folder.resolve(name);
    }

    Path list(String name, String header, int rows, IntFunction<String> row) throws IOException {
      Stream<String> lines =
          Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row));
      return Files.write(file(name), (Iterable<String>) lines::iterator);
    }

    /** Runs a command through the launcher, and fails unless it ends as expected. */
    void run(String javaOptions, int status, String lastWords, String... arguments)
        throws Exception {
      Path printed = file("printed");
      ProcessBuilder command =
          new ProcessBuilder(
                  Lists.asList(Path.of("contango").toAbsolutePath().toString(), arguments))
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(printed.toFile());
      command.environment().put("JAVA_OPTS", javaOptions);
      Process process = command.start();
      int exit;
      try {
        exit = process.waitFor();
      } finally {
        // JMH interrupts an iteration that has run for too long.
        process.destroy();
      }
      String text = Files.readString(printed);
      if (exit != status || !text.contains(lastWords)) {
        throw new IllegalStateException(
            exit + ": " + text.substring(Math.max(0, text.length() - 500)));
      }
    }

    @TearDown
    public void remove() throws IOException {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /** European options on 50 two-regime models, each with 10 expiries, with saved values. */
  @State(Scope.Benchmark)
  public static class Book extends Folder {
    @Param("10000")
    int cells;

    @Setup
    public void write() throws IOException {
      try (XSSFWorkbook book = new XSSFWorkbook();
          OutputStream bytes = Files.newOutputStream(file("book.xlsx"))) {
        book.setCellFormulaValidation(false);
        Sheet models = book.createSheet("Models");
        for (int m = 0; m < MODELS; m++) {
          fill(models, 6 * m, "model", "schwartz1");
          fill(models, 6 * m + 1, "kappa", 0.3 + 0.01 * m, 0.9);
          fill(models, 6 * m + 2, "level", 66.0, 98.0);
          fill(models, 6 * m + 3, "sigma", 0.2 + 0.002 * m, 0.48);
          fill(models, 6 * m + 4, "switch_rate", 0.35, 1.2);
          fill(models, 6 * m + 5, "rate", 0.04);
        }
        Sheet trades = book.createSheet("Trades");
        for (int i = 0; i < cells; i++) {
          int top = 6 * (i % MODELS) + 1;
          fill(trades, i, 50 + 50.0 * i / cells, 0.25 * (1 + i / MODELS % 10));
          trades
              .getRow(i)
              .createCell(2)
              .setCellFormula(
                  "_xll.RS_OPTION(Models!$A$%s:$C$%s,74,A%s,B%3$s,\"call\")"
                      .formatted(top, top + 5, i + 1));
        }
        Recalculation.of(book, Catalog.standard()).storeIn(book);
        book.write(bytes);
      }
    }
  }

  /** Two lists of five columns in different orders, with a break in every thousandth row. */
  @State(Scope.Benchmark)
  public static class TwoLists extends Folder {
    @Param({"100000", "1000000"})
    int rows;

    @Param({"csv", "xlsx"})
    String format;

    @Setup
    public void write() throws IOException {
      save("a." + format, i -> row(i, 0));
      save("b." + format, i -> row((int) (i * 7919L % rows), i % 1000 == 0 ? 5 : 0));
    }

    private void save(String name, IntFunction<List<Object>> row) throws IOException {
      List<Object> header = List.of("id", "book", "expiry", "quantity", "value");
      if (format.equals("csv")) {
        Joiner commas = Joiner.on(',');
        list(name, commas.join(header), rows, i -> commas.join(row.apply(i)));
        return;
      }
      ListWorkbook.write(file(name), rows + 1, i -> i == 0 ? header : row.apply(i - 1));
    }

    private static List<Object> row(int i, int drift) {
      return List.of(
          "T" + (10_000_000 + i),
          "Crude " + i % 20,
          "2027-06-17",
          i % 5000.0,
          1e4 * Math.sin(i) + drift);
    }
  }

  /** Trades that all differ, so that the cache fills and has to let go. */
  @State(Scope.Benchmark)
  public static class Trades extends Folder {
    @Setup
    public void write() throws IOException {
      list(
          "trades.csv",
          "id,function,model,spot,strike,expiry,type",
          300_000,
          i ->
              "T%s,RS_OPTION,model=gbm; sigma=%s%% 45%%; switch_rate=1 2; rate=4%%,74,%s,%sM,call"
                  .formatted(i, 10 + i % MODELS, 50 + i / 6000.0, 1 + i / MODELS % 12));
    }
  }

  private static void fill(Sheet sheet, int row, Object... values) {
    var cells = sheet.createRow(row);
    for (int i = 0; i < values.length; i++) {
      CellValues.write(cells.createCell(i), values[i]);
    }
  }

  @Benchmark
  public void workbook(Book book) throws Exception {
    book.run("-Xmx1g", 0, "No breaks. " + book.cells + " cells", "reconcile", "book.xlsx");
  }

  @Benchmark
  public void lists(TwoLists lists) throws Exception {
    lists.run(
        "-Xmx768m",
        1,
        lists.rows / 1000 + " breaks",
        "reconcile",
        "a." + lists.format,
        "b." + lists.format,
        "--key=id");
  }

  @Benchmark
  public void priceTrades(Trades trades) throws Exception {
    trades.run("-Xmx512m", 0, "", "price", "trades.csv", "-o", "priced.csv");
  }
}
