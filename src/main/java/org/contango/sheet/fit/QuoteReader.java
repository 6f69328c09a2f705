package org.contango.sheet.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.contango.calibration.Quote;
import org.contango.contract.Vanilla;
import org.contango.market.Valuation;
import org.contango.math.Memo;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Numbers;
import org.contango.sheet.ValuationDate;
import org.contango.sheet.keys.Entry;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.ModelType;
import org.contango.sheet.keys.Options;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.TypedModel;
import org.contango.sheet.pricing.Inputs;
import org.contango.sheet.pricing.Parameter;
import org.contango.sheet.pricing.Pricing;
import org.contango.sheet.pricing.Setup;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table into quotes, each with the call that prices it under a trial model. */
final class QuoteReader {
  static final String FUNCTION = "function";

  private final List<Pricing<?>> functions;
  private final TypedModel<?> model;
  private final List<Entry> options;
  private final @Nullable Pricing<?> implied;
  private final QuoteTable table;
  private final Map<List<Object>, Style<?>> styles = new HashMap<>();
  private final Set<String> read =
      new HashSet<>(
          List.of(
              QuoteTable.PRICE,
              QuoteTable.IMPLIED_VOL,
              QuoteTable.WEIGHT,
              FUNCTION,
              Options.ARGUMENT));

  /** A row that can be priced. */
  record Line(int row, Quote quote, Style<?> style, List<Object> values) {}

  /** A function and its options, which many rows share. */
  static final class Style<M> {
    private final Pricing<M> pricing;
    private final ModelType<? extends M> type;
    private final Settings overrides;

    private Style(Pricing<M> pricing, String model, List<Entry> shared, List<Entry> own) {
      this.pricing = pricing;
      this.type = pricing.reader().type(model);
      this.overrides =
          pricing.reader().options(type, shared).overriddenBy(pricing.reader().options(type, own));
    }

    String function() {
      return pricing.name();
    }

    /** The function under a trial model, with no arguments yet. */
    Inputs<M> under(Settings trial, Memo memo) {
      TypedModel<M> typed = new TypedModel<>(type, trial.overriddenBy(overrides));
      return new Inputs<>(pricing, typed, Setup.build(pricing, typed), memo);
    }
  }

  /**
   * Reads the table's header.
   *
   * @param all every pricing function
   * @param options those that are not the model's, for the pricing function
   * @param function the one that the options name, if any
   */
  QuoteReader(
      List<Pricing<?>> all,
      TypedModel<?> model,
      Object quotes,
      List<Entry> options,
      Optional<String> function) {
    this.model = model;
    this.options = options;
    this.functions =
        all.stream().filter(f -> f.hasGreeks() && f.reader().takes(model.type().name())).toList();
    List<String> names = new ArrayList<>(read);
    functions.forEach(f -> names.addAll(columnsOf(f).toList()));
    this.table = new QuoteTable(Cells.grid(quotes), names);
    Optional<Pricing<?>> named = function.map(this::byName);
    this.implied =
        table.has(FUNCTION)
            ? named.orElse(null)
            : FunctionChoice.byColumns(named.isEmpty() ? functions : List.of(named.get()), table);
  }

  List<QuoteTable.Row> rows() {
    return table.rows();
  }

  /** The headings that no row has read. */
  List<String> unreadColumns() {
    return Stream.concat(
            table.columns().stream().filter(column -> !read.contains(column)).map(Cells::show),
            table.unknownColumns().stream())
        .toList();
  }

  /** The row's function and options, which may stand in columns of their own. */
  Style<?> style(QuoteTable.Row row) {
    Object cell = row.cell(FUNCTION);
    Pricing<?> function = Cells.isBlank(cell) ? requireImplied() : byName(cell);
    List<Entry> own = new ArrayList<>();
    if (!Cells.isBlank(row.cell(Options.ARGUMENT))) {
      own.addAll(function.reader().optionEntries(row.cell(Options.ARGUMENT)));
    }
    for (Key option : function.ownOptions()) {
      Object value = row.cell(option.name());
      if (!Cells.isBlank(value)) {
        own.add(new Entry(QuoteTable.ARGUMENT, option.name(), List.of(List.of(value)), false));
      }
    }
    return styles.computeIfAbsent(
        List.of(function, own),
        absent -> {
          columnsOf(function).forEach(read::add);
          return new Style<>(function, model.type().name(), options, own);
        });
  }

  static <M> Line line(QuoteTable.Row row, Style<?> style, Inputs<M> start) {
    List<Parameter<?>> arguments = start.pricing().arguments();
    Object[] values = new Object[arguments.size()];
    ValuationDate calendar = start.settings().calendar();
    Arrays.setAll(values, i -> arguments.get(i).read(row.cell(arguments.get(i).name()), calendar));
    Inputs<M> inputs = start.of(values);
    boolean isVolatility = Cells.isBlank(row.cell(QuoteTable.PRICE));
    if (isVolatility && Cells.isBlank(row.cell(QuoteTable.IMPLIED_VOL))) {
      throw CellError.value("It has neither a price nor an implied_vol.");
    }
    Quote quote =
        new Quote(
            option(inputs, isVolatility),
            isVolatility
                ? number(row, QuoteTable.IMPLIED_VOL, AllowedRange.VOLATILITY)
                : number(row, QuoteTable.PRICE, AllowedRange.ANY),
            isVolatility,
            Cells.isBlank(row.cell(QuoteTable.WEIGHT))
                ? 1
                : number(row, QuoteTable.WEIGHT, AllowedRange.ANY),
            List.of(style, inputs.timesAhead().boxed().toList()));
    return new Line(row.number(), quote, style, List.of(values));
  }

  static <M> Valuation price(Inputs<M> trial, List<Object> values) {
    return trial.pricing().price(trial.of(values.toArray()));
  }

  /** A price that has no volatility, such as a digital's, is fitted as a price. */
  private static <M> @Nullable Vanilla option(Inputs<M> inputs, boolean isVolatility) {
    try {
      return inputs.pricing().quotedAs(inputs).orElse(null);
    } catch (CellError noVolatility) {
      if (isVolatility) {
        throw noVolatility;
      }
      return null;
    }
  }

  private static double number(QuoteTable.Row row, String column, AllowedRange range) {
    return range.require(column, Numbers.read(column, row.cell(column)));
  }

  private Pricing<?> byName(Object cell) {
    return FunctionChoice.byName(functions, cell);
  }

  private Pricing<?> requireImplied() {
    if (implied == null) {
      throw CellError.value("function is blank, but needs a value.");
    }
    return implied;
  }

  private static Stream<String> columnsOf(Pricing<?> function) {
    return Stream.concat(
        function.arguments().stream().map(Parameter::name),
        function.ownOptions().stream().map(Key::name));
  }
}
