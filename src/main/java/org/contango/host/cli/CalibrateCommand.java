package org.contango.host.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.contango.functions.Declarations;
import org.contango.host.catalog.Catalog;
import org.contango.host.table.Dialect;
import org.contango.host.table.InputFile;
import org.contango.host.table.Notation;
import org.contango.host.table.Table;
import org.contango.math.Digits;
import org.contango.sheet.CellError;
import org.contango.sheet.fit.FittedModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "calibrate",
    description = "Fit a model to quotes, and print it as one line of text.",
    footer = {
      "%nThe quotes have a column for each argument of the pricing function, \"price\" or"
          + " \"implied_vol\", and optionally \"weight\". The fit's figures go to standard error."
          + " The exit status is 1 if it did not converge or left a quote out."
    })
final class CalibrateCommand extends Subcommand {
  @Parameters(
      paramLabel = "QUOTES",
      description = "A CSV file or a workbook, or - for standard input.")
  private Path quotes = Path.of("");

  @Option(
      names = "--model",
      required = true,
      paramLabel = "TEXT",
      description = "The model to start from, such as 'model=gbm; sigma=30%%; rate=4%%'.")
  private String model = "";

  @Option(
      names = "--free",
      required = true,
      paramLabel = "KEYS",
      description = "The keys to fit, such as 'kappa sigma' or kappa,sigma.")
  private List<String> free = new ArrayList<>();

  @Option(
      names = "--options",
      paramLabel = "TEXT",
      description = "Such as 'function=MRFST_AMERICAN; max_steps=50; valuation_date=2027-01-04'.")
  private String options = "";

  @Mixin private ListOptions reading = new ListOptions();

  private int steps;

  CalibrateCommand(Catalog catalog) {
    super(catalog);
  }

  @Override
  public Integer call() throws IOException {
    if (!model.contains("=") && new File(model).isFile()) {
      throw misuse(
          "--model takes the text of a model, not its file: --model \"$(cat %s)\"."
              .formatted(model));
    }
    Object[][] table = read(InputFile.of(quotes));
    ProgressBar progress = new ProgressBar(err(), 0, ProgressBar.onTerminal());
    FittedModel fitted;
    try {
      fitted =
          Declarations.calibration()
              .fit(
                  model,
                  table,
                  String.join(",", free),
                  options,
                  error ->
                      progress.show(
                          "step " + ++steps + ", rms error " + Digits.rounded(100 * error, 4)));
    } catch (CellError error) {
      progress.hide();
      note("contango: " + error.describe());
      return Main.UNREADABLE;
    }
    progress.hide();
    out().println(fitted.text());
    for (List<Object> figure : fitted.figures()) {
      Object value = figure.get(1);
      note(figure.get(0) + ": " + (value instanceof Double n ? Digits.rounded(n, 5) : value));
    }
    return fitted.isClean() ? Main.SUCCESS : Main.SOME_ERROR;
  }

  /** Each row stands at its line of the file, so that the report's row numbers are lines. */
  private Object[][] read(InputFile input) throws IOException {
    Dialect dialect = reading.dialect(0, this::misuse);
    Table table = Table.read(input, List.of("price", "implied_vol"), dialect, this::note);
    List<Object[]> rows = new ArrayList<>();
    rows.add(table.header().toArray());
    List<String> keys = table.header().stream().map(Table::key).toList();
    Notation notation =
        new Notation(table, IntStream.range(0, keys.size()).boxed().toList(), dialect);
    table.forEach(
        row -> {
          table.requireNoOverrun(row);
          if (row.isTotal()) {
            note("Line " + row.line() + " is a total, and was left out.");
            return;
          }
          while (rows.size() < row.line() - 1) {
            rows.add(new Object[0]);
          }
          try {
            rows.add(
                IntStream.range(0, keys.size())
                    .mapToObj(i -> notation.read(keys.get(i), row.cells().get(i)))
                    .toArray());
          } catch (CellError ambiguous) {
            throw input.problem("line " + row.line() + ": " + ambiguous.getMessage());
          }
        });
    return rows.toArray(Object[][]::new);
  }
}
