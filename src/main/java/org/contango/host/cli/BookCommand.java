package org.contango.host.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.contango.host.book.BookDocument;
import org.contango.host.book.BookPage;
import org.contango.host.book.BookWorkbook;
import org.contango.host.book.Report;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Values;
import org.contango.host.table.CsvWriter;
import org.contango.host.table.Dialect;
import org.contango.host.table.InputFile;
import org.contango.host.table.OutputFile;
import org.contango.host.table.TableCells;
import org.contango.sheet.CellError;
import org.contango.sheet.DateSystem;
import org.contango.sheet.book.BookReports;
import org.contango.sheet.book.BookTable;
import org.contango.sheet.book.NamedCells;
import org.contango.sheet.pricing.ResultTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "book",
    description =
        "Value a blotter on a market, or give its hedge, scenarios, P&L or value at risk.",
    footer = {
      "%nThe trades have the columns product and contract, and usually id, quantity, type and"
          + " strike. A market has date, contract, price and vol; or date and a column for each"
          + " contract or nearby, such as CL01. --sheet may be TRADES:MARKET. The exit status is 1"
          + " if a trade fails, even with skip_errors=yes."
    })
final class BookCommand extends Subcommand {
  private static final int NOTES_SHOWN = 5;

  private static final String REPORTS =
      "value, hedge, scenarios, explain, var, months, smile, intrinsic, lots or plan";

  private static final List<String> MARKET_COLUMNS =
      List.of("contract", "ticker", "delivery_month", "contract_month", "date", "trade_date");

  @Parameters(
      paramLabel = "TRADES",
      description = "A CSV file or a workbook, or - for standard input.")
  private Path trades = Path.of("");

  @Option(
      names = "--market",
      required = true,
      paramLabel = "FILE",
      description = "Closing prices and volatilities. Repeat it to add history.")
  private List<Path> markets = new ArrayList<>();

  @Option(
      names = "--models",
      paramLabel = "FILE",
      description = "A list with the columns name and model.")
  private @Nullable Path models;

  @Option(
      names = "--options",
      paramLabel = "TEXT",
      description = "Such as 'rate=4%%; valuation_date=2027-06-03; by=trader; skip_errors=yes'.")
  private String options = "";

  @Option(
      names = "--report",
      paramLabel = "NAME",
      description = "One of " + REPORTS + ". Default: value.")
  private String report = Report.VALUE.word();

  @Option(
      names = "--price-shifts",
      paramLabel = "LIST",
      description = "For scenarios. Default: -20%% to 20%%, in steps of 5%%.")
  private String priceShifts = "-20% -15% -10% -5% 0 5% 10% 15% 20%";

  @Option(
      names = "--vol-shifts",
      paramLabel = "LIST",
      description = "For scenarios. Default: '-10%% -5%% 0 5%% 10%%'.")
  private String volShifts = "-10% -5% 0 5% 10%";

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "For explain. Default: the market's last earlier date with volatilities.")
  private String from = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "A .csv, .xlsx or .html file. For any of the first five reports, the last two hold all"
              + " five.")
  private @Nullable Path output;

  @Option(
      names = "--strict",
      description =
          "For a nightly job: valuation_date must be given, and a warning, such as of prices that"
              + " repeat the day before's, gives the exit status 1.")
  private boolean strict;

  @Mixin private ListOptions reading = new ListOptions();

  private final Set<Boolean> dateSystems = new LinkedHashSet<>();
  private @Nullable ProgressBar bar;

  BookCommand(Catalog catalog) {
    super(catalog);
  }

  @Override
  public Integer call() throws IOException {
    Report chosen =
        Report.find(report)
            .orElseThrow(() -> misuse("--report is " + report + ", but must be " + REPORTS + "."));
    List<Path> inputs = new ArrayList<>(List.of(trades));
    inputs.addAll(markets);
    if (models != null) {
      inputs.add(models);
    }
    OutputFile file = output == null ? null : OutputFile.of(output, inputs);
    if (file != null
        && !List.of("", "csv", "txt", "xlsx", "html", "htm").contains(file.extension())) {
      throw misuse("-o is " + output + ", but must end in .csv, .xlsx or .html.");
    }
    try {
      BookReports book = open();
      if (strict && !book.isDated()) {
        throw misuse(
            "--strict needs valuation_date in --options, or a market that was not updated would be"
                + " valued on its own last date.");
      }
      Report.Request request = new Report.Request(priceShifts, volShifts, from);
      List<BookTable> tables =
          file != null && (file.extension().equals("xlsx") || file.extension().startsWith("htm"))
              ? writeAll(book, request, chosen, file)
              : List.of(write(chosen.of(book, request), file));
      if (!book.isDated()) {
        note("Valued on " + book.valuationDate() + ", the market's latest date.");
      }
      if (chosen == Report.EXPLAIN && from.isEmpty()) {
        note("Explained from " + request.start(book) + ".");
      }
      return finish(book, tables);
    } catch (CellError error) {
      hide();
      note("contango: " + error.describe());
      return Main.UNREADABLE;
    }
  }

  private BookReports open() throws IOException {
    NamedCells blotter = read(trades, List.of("product"), 0);
    List<NamedCells> prices = new ArrayList<>();
    for (Path market : markets) {
      prices.add(read(market, MARKET_COLUMNS, 1));
    }
    NamedCells named =
        models == null ? NamedCells.of("models", null) : read(models, List.of("name"), 2);
    // A workbook's date cells arrive as ISO text, so only bare serials depend on its date system.
    return DateSystem.counting(
        dateSystems.equals(Set.of(true)),
        () -> BookReports.of(prices, blotter, named, options, this::show));
  }

  private NamedCells read(Path path, List<String> columns, int place) throws IOException {
    Dialect dialect = reading.dialect(place, this::misuse);
    if (place == 2) {
      dialect = new Dialect(dialect.encoding(), dialect.decimal(), dialect.dates(), null);
    }
    InputFile input = InputFile.of(path);
    TableCells cells = TableCells.read(input, columns, dialect, this::note);
    if (input.isWorkbook()) {
      dateSystems.add(cells.from1904());
    }
    return NamedCells.of(String.valueOf(input.name()), cells.rows());
  }

  private BookTable write(BookTable table, @Nullable OutputFile file) throws IOException {
    hide();
    String text =
        Arrays.stream(table.cells())
            .map(row -> CsvWriter.line(Arrays.stream(row).map(Values::text).toList()))
            .collect(Collectors.joining());
    if (file == null) {
      out().print(text);
    } else {
      file.write(bytes -> bytes.write(text.getBytes(UTF_8)));
    }
    return table;
  }

  private List<BookTable> writeAll(
      BookReports book, Report.Request request, Report chosen, OutputFile file) throws IOException {
    BookDocument document =
        BookDocument.of(book, request, chosen, String.valueOf(trades.getFileName()), options);
    hide();
    if (file.extension().equals("xlsx")) {
      file.write(bytes -> BookWorkbook.write(document, bytes));
    } else {
      file.write(bytes -> bytes.write(BookPage.of(document).getBytes(UTF_8)));
    }
    document.omissions().forEach(this::note);
    return List.copyOf(document.tables().values());
  }

  private int finish(BookReports book, List<BookTable> tables) {
    List<String> failures = tables.stream().flatMap(t -> t.failures().stream()).distinct().toList();
    list(book.quotesLeftOut().stream().map(quote -> "Left out of the smile of " + quote).toList());
    list(failures);
    List<String> warnings = new ArrayList<>(book.warnings());
    tables.forEach(table -> warnings.addAll(table.warnings()));
    warnings.forEach(warning -> note("Warning: " + warning));
    boolean sound =
        failures.isEmpty()
            && (!strict || warnings.isEmpty())
            && tables.stream().allMatch(t -> ResultTable.firstFailure(t.cells()).isEmpty());
    return sound ? Main.SUCCESS : Main.SOME_ERROR;
  }

  private void list(List<String> notes) {
    notes.stream().limit(NOTES_SHOWN).forEach(this::note);
    if (notes.size() > NOTES_SHOWN) {
      note(
          "And "
              + (notes.size() - NOTES_SHOWN)
              + " more. An .xlsx or .html report lists them all.");
    }
  }

  /** Each pass over the trades has a bar of its own, which is drawn about a hundred times. */
  private synchronized void show(int done, int all) {
    if (bar == null || done == 1) {
      hide();
      bar = new ProgressBar(err(), all, ProgressBar.onTerminal());
    }
    if (done % (1 + all / 100) == 0) {
      bar.show(done);
    }
  }

  private synchronized void hide() {
    if (bar != null) {
      bar.hide();
    }
  }
}
