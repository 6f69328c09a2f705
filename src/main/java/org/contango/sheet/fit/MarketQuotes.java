package org.contango.sheet.fit;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.contango.book.market.MarketDay;
import org.contango.book.market.MarketHistory;
import org.contango.book.market.Smile;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.exchange.ContractMonth;
import org.contango.market.Bachelier;
import org.contango.market.Black76;
import org.contango.market.ImpliedVolatility;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Matrix;
import org.contango.math.Normal;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.book.MarketTables;
import org.contango.sheet.book.NamedCells;
import org.contango.sheet.keys.Entry;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.TypedModel;

/**
 * One day of a market as quotes: each point of each smile is a European option on a future that
 * delivers on its last trade date. A spot model is given the day's curve, and its nearest price as
 * the spot.
 */
final class MarketQuotes {
  private static final String LEFT_OUT = "left out, ";

  private static final Key MIN_DELTA =
      Key.of(
              "min_delta",
              Key.Shape.NUMBER,
              AllowedRange.fraction(0, 0.5),
              "Of a market, the least Black delta of an option that is fitted.")
          .orElse(0);
  private static final Key MIN_PRICE =
      Key.of(
              "min_price",
              Key.Shape.NUMBER,
              AllowedRange.NOT_NEGATIVE,
              "Of a market, the least premium of an option that is fitted.")
          .orElse(0);

  /** The options that only a market takes. */
  static final List<Key> KEYS =
      List.of(
          MarketChoice.CONTRACTS, MIN_DELTA, MIN_PRICE, MarketTables.SYMBOL, MarketTables.HOLIDAYS);

  private final MarketDay day;
  private final Settings options;
  private final String model;
  private final boolean onSpot;
  private final List<ContractMonth> curve = new ArrayList<>();
  private final List<Object[]> rows = new ArrayList<>();
  private final List<String> contracts = new ArrayList<>();
  private final FitFigures figures = new FitFigures();
  private int filtered;

  private MarketQuotes(MarketDay day, Settings options, String model) {
    this.day = day;
    this.options = options;
    this.model = model;
    this.onSpot = !model.equals("crosby");
  }

  /**
   * The quotes of the market's latest date, or of the valuation_date in the options. The model's
   * own date is not used while the market has dates, since it is yesterday's in a daily refit.
   *
   * @param given the model with the options over it
   * @param dated whether the options themselves have a valuation_date
   */
  static QuoteSource read(NamedCells market, TypedModel<?> given, boolean dated) {
    Settings options = given.settings();
    MarketHistory history = MarketTables.read(List.of(market), options);
    Optional<LocalDate> typed = MarketTables.valuationDate(options);
    MarketDay day =
        MarketTables.day(
            history, oneRate(dated ? options : options.without(List.of(Settings.VALUATION_DATE))));
    MarketQuotes quotes = new MarketQuotes(day, options, given.type().name());
    quotes.figures.add("market date", day.date().toString());
    if (typed.isPresent()
        && !typed.get().equals(day.date())
        && history.dates().contains(typed.get())) {
      quotes.figures.add(
          "caution",
          "The model was dated %s. To fit that day, give valuation_date in the options."
              .formatted(typed.get()));
    }
    return quotes.source(MarketChoice.symbol(history, options));
  }

  /** Premiums are read at the first regime's rate, where each has its own. */
  private static Settings oneRate(Settings options) {
    return options.has(MarketKeys.RATE) && !options.has(MarketKeys.RATE_TIMES)
        ? options.with(MarketKeys.RATE, Matrix.of(new double[] {options.number(MarketKeys.RATE)}))
        : options;
  }

  private QuoteSource source(String symbol) {
    List<ContractMonth> trading =
        day.history().contracts(day.date()).stream()
            .filter(contract -> contract.symbol().equals(symbol))
            .filter(contract -> lastTrade(contract).isAfter(day.date()))
            .toList();
    trading.stream().filter(this::hasUsablePrice).forEach(curve::add);
    String underlying = onSpot ? "spot" : "future";
    rows.add(
        new Object[] {
          underlying, "strike", "expiry", "future_maturity", "type", QuoteTable.IMPLIED_VOL
        });
    trading.stream().limit(MarketChoice.contracts(options, Integer.MAX_VALUE)).forEach(this::add);
    if (contracts.isEmpty()) {
      throw CellError.value(
          "quotes has no volatility of %s to fit on %s.".formatted(symbol, day.date())
              + (filtered > 0 ? " All are under min_delta or min_price." : firstReason()));
    }
    if (filtered > 0) {
      figures.add("under min_delta or min_price", (double) filtered);
    }
    String function =
        switch (model) {
          case "crosby" -> "CROSBY_OPTION";
          case "levy" -> "MRFST_EUROPEAN";
          default -> "RS_FUTURE_OPTION";
        };
    return new QuoteSource(
        rows.toArray(Object[][]::new), contracts, modelKeys(), Optional.of(function), figures);
  }

  private String firstReason() {
    return figures.rows().stream()
        .filter(row -> row.get(0).toString().startsWith(LEFT_OUT))
        .map(row -> " " + row.get(1))
        .findFirst()
        .orElse("");
  }

  private boolean hasUsablePrice(ContractMonth contract) {
    try {
      return day.history().findPrice(contract, day.date()).orElse(0) > 0;
    } catch (DomainException faulty) {
      figures.addFault(LEFT_OUT + contract, String.valueOf(faulty.getMessage()));
      return false;
    }
  }

  private void add(ContractMonth contract) {
    String label = LEFT_OUT + contract;
    try {
      if (day.listings().optionExpiry(contract).isAfter(day.date())) {
        day.ownSmile(contract).ifPresent(smile -> smile.points().forEach(p -> add(smile, p)));
        List<MarketDay.LeftOut> leftOut = day.leftOut(contract);
        if (!leftOut.isEmpty()) {
          // No fault: every real chain has some, deep in the money.
          figures.add(
              label,
              "No volatility is implied by %s. For the first, %s"
                  .formatted(
                      leftOut.stream().map(MarketDay.LeftOut::quote).collect(joining(", ")),
                      leftOut.get(0).reason()));
        }
      }
    } catch (DomainException faulty) {
      figures.addFault(label, String.valueOf(faulty.getMessage()));
    }
  }

  private void add(Smile smile, Smile.Point point) {
    ContractMonth contract = smile.contract();
    double future = smile.future();
    if (!(future > 0 && point.strike() > 0)) {
      figures.addFault(
          LEFT_OUT + contract,
          "At the strike %s, the models need a positive strike and future."
              .formatted(Digits.exact(point.strike())));
      return;
    }
    LocalDate expiry = day.listings().optionExpiry(contract);
    double years = day.years(expiry);
    OptionType type = point.strike() >= future ? OptionType.CALL : OptionType.PUT;
    double volatility = point.volatility();
    if (smile.isNormal()) {
      double premium = Bachelier.price(type, future, point.strike(), volatility * Math.sqrt(years));
      volatility =
          ImpliedVolatility.of(new Vanilla(type, point.strike(), years), future, 1, premium);
    }
    if (!isLiquid(type, future, point.strike(), volatility * Math.sqrt(years), years)) {
      filtered++;
      return;
    }
    contracts.add(contract.toString());
    rows.add(
        new Object[] {
          onSpot ? day.price(curve.get(0)) : future,
          point.strike(),
          expiry.toString(),
          lastTrade(contract).toString(),
          type.name(),
          volatility
        });
  }

  private boolean isLiquid(
      OptionType type, double future, double strike, double deviation, double years) {
    double premium = Black76.price(type, future, strike, deviation) * day.rates().discount(years);
    double delta =
        Normal.cumulative(type.sign() * (Math.log(future / strike) / deviation + deviation / 2));
    // A premium that is exactly the least must not be lost to rounding.
    return !(delta < options.number(MIN_DELTA) || premium * (1 + 1e-6) < options.number(MIN_PRICE));
  }

  private List<Entry> modelKeys() {
    List<Entry> keys = new ArrayList<>();
    keys.add(entry(Settings.VALUATION_DATE.name(), Stream.of(day.date().toString())));
    if (onSpot) {
      keys.add(entry("curve_times", curve.stream().map(c -> lastTrade(c).toString())));
      keys.add(entry("curve_prices", curve.stream().map(day::price)));
    }
    return keys;
  }

  private static Entry entry(String key, Stream<Object> cells) {
    return new Entry(QuoteTable.ARGUMENT, key, List.of(cells.toList()), false);
  }

  private LocalDate lastTrade(ContractMonth contract) {
    return day.listings().lastTrade(contract);
  }
}
