package org.contango.sheet.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.contango.calibration.Calibrator;
import org.contango.calibration.Fit;
import org.contango.market.Valuation;
import org.contango.math.Memo;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.DateSystem;
import org.contango.sheet.Failures;
import org.contango.sheet.book.MarketTables;
import org.contango.sheet.book.NamedCells;
import org.contango.sheet.keys.Entry;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Options;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.TypedModel;
import org.contango.sheet.keys.Vocabulary;
import org.contango.sheet.models.ModelTypes;
import org.contango.sheet.pricing.Caches;
import org.contango.sheet.pricing.CellsKey;
import org.contango.sheet.pricing.Inputs;
import org.contango.sheet.pricing.Pricing;
import org.contango.sheet.pricing.Results;
import org.jspecify.annotations.Nullable;

/** Fits a model in cells to a table of quotes, or to a market. */
public final class Calibration {
  private static final String NAME = "CONTANGO_CALIBRATE";
  private static final String RESIDUALS = "residuals";
  private static final String STANDARD_ERRORS = "standard_errors";

  /** The most slopes, quotes times free numbers, that a step may hold. */
  private static final int MAX_SLOPES = 2_500_000;

  private static final Key FUNCTION =
      Key.of(QuoteReader.FUNCTION, Key.Shape.WORDS, "The function that prices the quotes.");
  private static final Key MAX_STEPS =
      Key.of(
              "max_steps",
              Key.Shape.NUMBER,
              AllowedRange.whole(1, 10_000),
              "The most steps of a fit.")
          .alias("max_iterations", "iterations")
          .orElse(200);
  private static final Key RESTARTS =
      Key.of(
          "restarts",
          Key.Shape.NUMBER,
          AllowedRange.whole(0, 100),
          "How many other starts to try.");
  private static final Key ANCHOR =
      Key.of(
              "anchor",
              Key.Shape.NUMBER,
              AllowedRange.between(0, 1e12),
              "The weight that holds the free keys near their starting values.")
          .orElse(0);
  private static final Vocabulary OWN =
      new Vocabulary(
              List.of(
                  FUNCTION,
                  MAX_STEPS,
                  RESTARTS,
                  ANCHOR,
                  DeliveryScales.BY_DELIVERY,
                  Options.OUTPUT))
          .plus(new Vocabulary(MarketQuotes.KEYS));
  private static final Vocabulary TODAY = new Vocabulary(List.of(Settings.VALUATION_DATE));
  private static final TypedModel.Reader<Object> READER =
      new TypedModel.Reader<>(NAME, ModelTypes.ALL, OWN.keys(), ModelTypes.ALL);

  private final List<Pricing<?>> functions;

  /** The quotes may be priced by any of these functions. */
  public Calibration(List<Pricing<?>> functions) {
    this.functions = List.copyOf(functions);
  }

  /** The fitted block, for a cell. */
  public Object call(
      @Nullable Object model,
      @Nullable Object quotes,
      @Nullable Object free,
      @Nullable Object options) {
    return Results.deliver(
        NAME,
        () -> {
          Object optionCells = Cells.snapshot(Options.ARGUMENT, options);
          return Options.orStatus(
              optionCells,
              Failures.attempt(() -> cached(snapshots(model, quotes, free, optionCells))));
        });
  }

  /**
   * The fit, for a host that shows its progress.
   *
   * @param progress hears the root-mean-square error after each step
   * @throws CellError where there is none
   */
  public FittedModel fit(
      Object model, Object quotes, Object free, @Nullable Object options, DoubleConsumer progress) {
    try {
      return fit(snapshots(model, quotes, free, options), progress);
    } catch (RuntimeException e) {
      throw Failures.explain(e);
    }
  }

  private Object cached(Object[] cells) {
    return Caches.RESULTS.get(
        new CellsKey(NAME, DateSystem.from1904(), cells),
        () -> Failures.attempt(() -> result(cells)));
  }

  private Object result(Object[] cells) {
    FittedModel fitted = fit(cells, error -> {});
    return Options.askForStatusAlone(cells[3]) ? fitted.status() : fitted.cells();
  }

  private FittedModel fit(Object[] cells, DoubleConsumer progress) {
    List<Entry> options = READER.optionEntries(cells[3]);
    Vocabulary modelKeys = READER.read(cells[0], List.of()).type().vocabulary().plus(OWN);
    List<Entry> ours = options.stream().filter(entry -> modelKeys.knows(entry.label())).toList();
    TypedModel<Object> given = READER.read(cells[0], ours);
    Settings own = given.settings();
    String output = FittedModel.output(own, List.of(RESIDUALS, STANDARD_ERRORS));
    QuoteSource source = source(cells[1], given, ours);
    TypedModel<Object> start =
        given.with(
            own.without(OWN.keys()).overriddenBy(READER.options(given.type(), source.modelKeys())));
    start.build();
    Optional<String> function =
        own.has(FUNCTION) ? Optional.of(String.join(" ", own.words(FUNCTION))) : Optional.empty();
    List<Entry> passed = options.stream().filter(entry -> !ours.contains(entry)).toList();
    QuoteReader reader =
        new QuoteReader(functions, start, source.cells(), passed, function.or(source::function));
    if (EstimationOptions.isSet(own, DeliveryScales.BY_DELIVERY)) {
      Set<Key> named = FreeKeys.named(start.type().vocabulary(), cells[2]);
      start = DeliveryScales.writtenOut(start, named, reader.rows());
    }
    FreeKeys free = new FreeKeys(start, cells[2]);
    Map<Integer, String> leftOut = new TreeMap<>();
    List<QuoteReader.Line> lines = lines(reader, start.settings(), leftOut);
    Fit fit = fit(lines, free, effort(own, progress));
    fit.leftOut().forEach((quote, reason) -> leftOut.put(lines.get(quote).row(), reason));
    CalibrationReport report = new CalibrationReport(fit, free, lines, source, leftOut);
    return new FittedModel(
        start.with(free.settings(fit.values().toArray())),
        report.figures(reader.unreadColumns()),
        switch (output) {
          case RESIDUALS -> Optional.of(report.residuals());
          case STANDARD_ERRORS -> Optional.of(report.standardErrors());
          default -> Optional.empty();
        });
  }

  private static Fit fit(List<QuoteReader.Line> lines, FreeKeys free, Calibrator.Effort effort) {
    if ((long) lines.size() * free.parameters().size() > MAX_SLOPES) {
      throw CellError.num(
          "quotes has %s rows and free has %s numbers, but their product may be at most %s."
              .formatted(lines.size(), free.parameters().size(), MAX_SLOPES));
    }
    return Calibrator.fit(
        (values, memo) -> pricer(lines, free.settings(values), memo),
        free.parameters(),
        lines.stream().map(QuoteReader.Line::quote).toList(),
        effort);
  }

  private static QuoteSource source(Object quotes, TypedModel<?> given, List<Entry> options) {
    if (!QuoteTable.hasArguments(Cells.grid(quotes))) {
      NamedCells cells = NamedCells.of(QuoteTable.ARGUMENT, quotes);
      if (MarketTables.isMarket(cells)) {
        boolean dated = options.stream().anyMatch(entry -> TODAY.knows(entry.label()));
        return MarketQuotes.read(cells, given, dated);
      }
    }
    for (Key key : MarketQuotes.KEYS) {
      if (given.settings().has(key)) {
        throw CellError.value(key + " is an option for a market, but quotes is not one.");
      }
    }
    return QuoteSource.typed(quotes);
  }

  private static Calibrator.Effort effort(Settings options, DoubleConsumer progress) {
    return new Calibrator.Effort(
        (int) options.number(MAX_STEPS),
        options.has(RESTARTS)
            ? OptionalInt.of((int) options.number(RESTARTS))
            : OptionalInt.empty(),
        options.number(ANCHOR),
        progress);
  }

  private static List<QuoteReader.Line> lines(
      QuoteReader reader, Settings start, Map<Integer, String> leftOut) {
    List<QuoteReader.Line> lines = new ArrayList<>();
    Map<QuoteReader.Style<?>, Inputs<?>> inputs = new HashMap<>();
    CellError first = null;
    for (QuoteTable.Row row : reader.rows()) {
      try {
        QuoteReader.Style<?> style = reader.style(row);
        Inputs<?> under = inputs.computeIfAbsent(style, key -> key.under(start, Memo.NONE));
        lines.add(QuoteReader.line(row, style, under));
      } catch (RuntimeException e) {
        CellError error = Failures.explain(e);
        first = first == null ? error : first;
        leftOut.put(row.number(), error.getMessage());
      }
    }
    if (lines.isEmpty() && first != null) {
      throw new CellError(
          first.code(), "No quote can be used. For the first, " + first.getMessage());
    }
    return lines;
  }

  private static IntFunction<Valuation> pricer(
      List<QuoteReader.Line> lines, Settings trial, Memo memo) {
    Map<QuoteReader.Style<?>, Inputs<?>> inputs = new ConcurrentHashMap<>();
    return quote -> {
      QuoteReader.Line line = lines.get(quote);
      return QuoteReader.price(
          inputs.computeIfAbsent(line.style(), style -> style.under(trial, memo)), line.values());
    };
  }

  private static Object[] snapshots(
      @Nullable Object model,
      @Nullable Object quotes,
      @Nullable Object free,
      @Nullable Object options) {
    return new Object[] {
      Cells.snapshot("model", model),
      Cells.snapshot(QuoteTable.ARGUMENT, quotes),
      Cells.snapshot("free", free),
      Cells.snapshot(Options.ARGUMENT, options)
    };
  }
}
