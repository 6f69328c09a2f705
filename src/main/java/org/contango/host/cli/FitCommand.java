package org.contango.host.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.BiFunction;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Values;
import org.contango.host.table.CsvWriter;
import org.contango.host.table.InputFile;
import org.contango.host.table.TableCells;
import org.contango.math.Digits;
import org.contango.sheet.CellError;
import org.contango.sheet.DateSystem;
import org.contango.sheet.fit.FittedModel;
import picocli.CommandLine.Mixin;

/** A command that fits a model to a file. It prints the model, and the figures as notes. */
abstract class FitCommand extends Subcommand {
  @Mixin private ListOptions reading = new ListOptions();

  FitCommand(Catalog catalog) {
    super(catalog);
  }

  /** Returns the exit status. The file's header must have one of these columns. */
  final int run(
      Path file, List<String> columns, BiFunction<Object[][], ProgressBar, FittedModel> fit)
      throws IOException {
    TableCells table =
        TableCells.read(InputFile.of(file), columns, reading.dialect(0, this::misuse), this::note);
    ProgressBar progress = new ProgressBar(err(), 0, ProgressBar.onTerminal());
    FittedModel fitted;
    try {
      fitted = DateSystem.counting(table.from1904(), () -> fit.apply(table.rows(), progress));
    } catch (CellError error) {
      progress.hide();
      note("contango: " + error.describe());
      return Main.UNREADABLE;
    }
    progress.hide();
    fitted
        .table()
        .ifPresentOrElse(rows -> rows.forEach(this::print), () -> out().println(fitted.text()));
    for (List<Object> figure : fitted.figures()) {
      // Likelihoods are compared by their differences, which lie in the decimals.
      int digits = figure.get(0).equals("log-likelihood") ? 11 : 5;
      note(
          figure.stream()
              .skip(1)
              .map(
                  value -> value instanceof Double n ? Digits.rounded(n, digits) : value.toString())
              .collect(joining(" ", figure.get(0) + ": ", "")));
    }
    return fitted.isClean() ? Main.SUCCESS : Main.SOME_ERROR;
  }

  private void print(List<Object> row) {
    out()
        .print(
            CsvWriter.line(
                row.stream()
                    .map(
                        cell ->
                            cell instanceof LocalDate date ? date.toString() : Values.text(cell))
                    .toList()));
  }
}
