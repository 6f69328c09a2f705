package org.contango.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.contango.host.catalog.Catalog;
import org.contango.host.table.InputFile;
import org.contango.host.table.Workbooks;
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
import org.openjdk.jmh.annotations.Warmup;

/** Workbooks whose ranges are far larger than their cells in use, or overlap one another. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx3g", BenchmarkTable.TWO_CORES})
@Warmup(iterations = 4)
@Measurement(iterations = 3)
public class RecalcBenchmark {
  /** One of the tests' workbooks. */
  @State(Scope.Benchmark)
  public static class Slow extends ReconcileBenchmark.Folder {
    @Param({"running-totals", "whole-columns", "wide-range"})
    String name;

    @Setup
    public void copy() throws IOException {
      Files.copy(Path.of("src/test/resources/faults/slow-" + name + ".xlsx"), file("book.xlsx"));
    }
  }

  /** A column of numbers with a formula beside each, in which # is its row and N the last. */
  @State(Scope.Benchmark)
  public static class Filled extends ReconcileBenchmark.Folder {
    @Param({"10000", "100000"})
    int rows;

    @Param({"SUM(A$1:A#)", "SUM(A#:A$N)", "MATCH(A#,A:A,0)"})
    String formula;

    @Setup
    public void write() throws IOException {
      try (XSSFWorkbook book = new XSSFWorkbook();
          OutputStream bytes = Files.newOutputStream(file("book.xlsx"))) {
        book.setCellFormulaValidation(false);
        Sheet sheet = book.createSheet();
        for (int i = 1; i <= rows; i++) {
          Row row = sheet.createRow(i - 1);
          row.createCell(0).setCellValue(Math.sin(i));
          row.createCell(1).setCellFormula(formula.replace("#", "" + i).replace("N", "" + rows));
        }
        book.write(bytes);
      }
    }
  }

  private static Recalculation openAndRecalculate(Path file) throws IOException {
    try (Workbook book = Workbooks.open(InputFile.of(file))) {
      return Recalculation.of(book, Catalog.standard());
    }
  }

  @Benchmark
  public Recalculation slowWorkbook(Slow slow) throws IOException {
    return openAndRecalculate(slow.file("book.xlsx"));
  }

  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @Warmup(iterations = 1, time = 3)
  @Measurement(iterations = 2, time = 1)
  public Recalculation filledDown(Filled filled) throws IOException {
    return openAndRecalculate(filled.file("book.xlsx"));
  }
}
