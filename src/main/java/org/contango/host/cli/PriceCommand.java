package org.contango.host.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.contango.host.catalog.Catalog;
import org.contango.host.table.Dialect;
import org.contango.host.table.InputFile;
import org.contango.host.table.OutputFile;
import org.contango.host.table.Table;
import org.contango.host.trades.AddedColumns;
import org.contango.host.trades.PricedOutput;
import org.contango.host.trades.PricedRow;
import org.contango.host.trades.TradeList;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "price",
    description = "Price a list of trades, one call a row.",
    footer = {
      "%nThe list has a column \"function\" and one for each of that function's arguments. Other"
          + " columns pass through, and \"value\" and \"status\" are added."
    })
final class PriceCommand extends Subcommand {
  private static final int MAX_THREADS = 1024;

  @Parameters(
      paramLabel = "TRADES",
      description = "A CSV file or a workbook, or - for standard input.")
  private Path trades = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Write this file, CSV or .xlsx, not standard output.")
  private @Nullable Path output;

  @Option(
      names = "--models",
      paramLabel = "FILE",
      description =
          "A workbook whose named ranges the column \"model\" may name, or a CSV list of name and"
              + " model.")
  private @Nullable Path models;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

  @Option(names = "--timing", description = "Add a column \"millis\": each row's time.")
  private boolean timing;

  @Option(
      names = "--split",
      description =
          "Give each of several outputs its own column, and each row of a table its own row.")
  private boolean split;

  @Mixin private ListOptions reading = new ListOptions();

  PriceCommand(Catalog catalog) {
    super(catalog);
  }

  @Override
  public Integer call() throws IOException {
    if (threads < 1 || threads > MAX_THREADS) {
      throw misuse("--threads is %s, but must be from 1 to %s.".formatted(threads, MAX_THREADS));
    }
    List<Path> inputs = models == null ? List.of(trades) : List.of(trades, models);
    OutputFile file = output == null ? null : OutputFile.of(output, inputs);
    Dialect dialect = reading.dialect(0, this::misuse);
    InputFile input = InputFile.of(trades);
    Table table =
        Table.read(input, List.of(TradeList.FUNCTION), dialect, this::note).withUnnamedColumns();
    Progress progress = new Progress(table.size());
    TradeList trades = new TradeList(catalog, table, dialect, models, progress::interrupt);
    AddedColumns added =
        split ? AddedColumns.split(trades, timing) : AddedColumns.joined(trades, timing);
    PricedOutput priced = new PricedOutput(trades, threads, added, progress);
    try {
      if (file == null) {
        priced.print(out());
      } else {
        priced.write(file, progress::interrupt);
      }
    } finally {
      progress.bar.hide();
    }
    if (progress.errors > 0) {
      note(
          "%s of %s rows could not be priced, the first on line %s. The status column says why."
              .formatted(progress.errors, table.size(), progress.firstErrorLine));
      return Main.SOME_ERROR;
    }
    if (table.size() == 0) {
      note(input.name() + " has a header but no rows.");
    }
    return Main.SUCCESS;
  }

  /** Counts the rows and their errors, and keeps the bar clear of whatever is printed. */
  private final class Progress implements TradeList.Receiver {
    private final ProgressBar bar;
    private long done;
    private long errors;
    private long firstErrorLine;

    Progress(long rows) {
      this.bar = new ProgressBar(err(), rows, ProgressBar.onTerminal());
    }

    void interrupt(String message) {
      bar.hide();
      note(message);
    }

    @Override
    public void accept(PricedRow row) {
      if (output == null) {
        bar.hide();
      }
      done++;
      if (row.error().isPresent() && errors++ == 0) {
        firstErrorLine = row.row().line();
      }
    }

    @Override
    public void waiting() {
      bar.show(done);
    }
  }
}
