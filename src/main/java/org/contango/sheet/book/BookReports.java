package org.contango.sheet.book;

import com.google.common.primitives.ImmutableDoubleArray;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.contango.book.ScenarioGrid;
import org.contango.book.market.MarketHistory;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;
import org.contango.sheet.Numbers;
import org.contango.sheet.keys.ListReader;
import org.contango.sheet.keys.Options;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.pricing.Results;
import org.jspecify.annotations.Nullable;

/** A blotter on a market, and the reports on it. Each failure is a {@link CellError}. */
public final class BookReports {
  private final BookSweep book;

  /** Hears how many of the trades a report has been through. Any thread may call it. */
  public interface Progress {
    void show(int done, int trades);
  }

  private BookReports(BookSweep book) {
    this.book = book;
  }

  /** For a host that reads files, and asks once: nothing is cached. */
  public static BookReports of(
      List<NamedCells> markets,
      NamedCells trades,
      NamedCells models,
      String options,
      Progress progress) {
    return guarded(
        () -> {
          Settings settings = BookKeys.read(Cells.snapshot(Options.ARGUMENT, options));
          if (settings.has(Options.OUTPUT)) {
            throw CellError.value("options has output, but a report has all its columns.");
          }
          OpenMarket market = OpenMarket.of(markets, settings);
          return new BookReports(new BookSweep(market, trades, models, settings, false, progress));
        });
  }

  /** One report as a worksheet function gives it. The market and each trade's result are cached. */
  public static Object call(
      String function,
      @Nullable Object market,
      @Nullable Object trades,
      @Nullable Object models,
      @Nullable Object options,
      Function<BookReports, BookTable> report) {
    return answer(
        function,
        options,
        settings -> {
          boolean status = !OutputChoice.of(settings, List.of("status"), List.of()).isEmpty();
          BookSweep book =
              new BookSweep(
                  OpenMarket.cached(NamedCells.of("market", market), settings),
                  NamedCells.of("trades", trades),
                  NamedCells.of("models", models),
                  settings,
                  true,
                  (done, all) -> {});
          BookTable table = report.apply(new BookReports(book));
          return status ? table.status() : table.cells();
        });
  }

  /** Reads the options and delivers the result, or an error's message where they ask for it. */
  static Object answer(String function, @Nullable Object options, Function<Settings, Object> work) {
    return Results.deliver(
        function,
        () -> {
          Object cells = Cells.snapshot(Options.ARGUMENT, options);
          return Options.orStatus(cells, Failures.attempt(() -> work.apply(BookKeys.read(cells))));
        });
  }

  public BookTable value() {
    return guarded(() -> TradeTables.value(book));
  }

  public BookTable hedge() {
    return guarded(() -> HedgeTable.of(book));
  }

  /** Each is a list, as a row, a column or text. */
  public BookTable scenarios(@Nullable Object priceShifts, @Nullable Object volShifts) {
    return guarded(
        () ->
            ScenarioTables.grid(
                book,
                new ScenarioGrid(
                    shifts("price_shifts", priceShifts), shifts("vol_shifts", volShifts))));
  }

  /** From a date cell or an ISO date. */
  public BookTable explain(@Nullable Object from) {
    DateCells dates = MarketTables.dates(book.options);
    return guarded(
        () -> TradeTables.explain(book, dates.read("from", Cells.snapshot("from", from))));
  }

  public BookTable valueAtRisk() {
    return guarded(() -> ScenarioTables.valueAtRisk(book));
  }

  public BookTable months() {
    return guarded(() -> DetailTables.months(book));
  }

  public BookTable smiles() {
    return guarded(() -> DetailTables.smiles(book));
  }

  public BookTable intrinsic() {
    return guarded(() -> DetailTables.intrinsic(book));
  }

  public BookTable lots() {
    return guarded(() -> DetailTables.lots(book));
  }

  public BookTable plan() {
    return guarded(() -> DetailTables.plan(book));
  }

  /** A sentence for each sign of a stale market or a faulty blotter that fails no trade. */
  public List<String> warnings() {
    return guarded(() -> BookWarnings.of(book));
  }

  /** Whether the options give the valuation date, which is otherwise the market's latest. */
  public boolean isDated() {
    return MarketTables.valuationDate(book.options).isPresent();
  }

  public LocalDate valuationDate() {
    return book.market.date();
  }

  /** The last earlier date from which to explain: one with volatilities, if today has them. */
  public Optional<LocalDate> previousDate() {
    MarketHistory history = book.market.day().history();
    boolean marked = history.hasOptionMarks(valuationDate());
    return history.dates().headSet(valuationDate(), false).descendingSet().stream()
        .filter(date -> !marked || history.hasOptionMarks(date))
        .findFirst();
  }

  public int trades() {
    return book.blotter.size();
  }

  public double confidence() {
    return book.options.number(BookKeys.CONFIDENCE);
  }

  /** A sentence for each quote that implies no volatility, among the smiles needed so far. */
  public List<String> quotesLeftOut() {
    return book.market.day().leftOutSoFar().stream()
        .map(left -> "%s, %s: %s".formatted(left.contract(), left.quote(), left.reason()))
        .toList();
  }

  private static ImmutableDoubleArray shifts(String name, @Nullable Object given) {
    return ImmutableDoubleArray.copyOf(
        ListReader.cells(name, Cells.snapshot(name, given)).stream()
            .mapToDouble(cell -> Numbers.read(name, cell)));
  }

  private static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException e) {
      throw Failures.explain(e);
    }
  }
}
