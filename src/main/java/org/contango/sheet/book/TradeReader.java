package org.contango.sheet.book;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.contango.book.trade.BookModel;
import org.contango.book.trade.Deal;
import org.contango.book.trade.MonthPrice;
import org.contango.book.trade.Trade;
import org.contango.contract.OptionType;
import org.contango.exchange.ContractStrip;
import org.contango.market.QuotedOption.Style;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.DateSystem;
import org.contango.sheet.Words;
import org.contango.sheet.book.TradeKeys.Product;
import org.contango.sheet.keys.Entry;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Options;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Turns a trade's keys into a typed trade. */
final class TradeReader {
  private static final List<String> PRODUCTS =
      Arrays.stream(Product.values()).map(Product::word).toList();

  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "futures", "future", "asian", "average", "apo", "average", "cso", "spread", "store",
          "storage");

  /** Keys that change what a trade is, so that a value in the wrong row is more than clutter. */
  private static final List<Key> NEVER_IDLE = List.of(TradeKeys.CONTRACT2, TradeKeys.NORMAL_VOL);

  private final Product product;
  private final Settings settings;
  private final DateCells dates;
  private final Map<Key, Object> dateCells = new HashMap<>();

  /**
   * A blotter's column that its row's product does not take is passed over, since a desk fills such
   * columns for every row. In the terms it is an error.
   */
  TradeReader(List<Entry> columns, List<Entry> terms, DateCells dates) {
    this.dates = dates;
    List<Entry> entries = new ArrayList<>(columns);
    entries.addAll(terms);
    product = product(entries);
    Vocabulary keys = TradeKeys.of(product);
    entries.subList(0, columns.size()).removeIf(column -> isIdle(column, keys));
    settings =
        DateSystem.counting(
            dates.from1904(), () -> Settings.read("trade", entries, keys, e -> unknown(e, keys)));
    for (Entry entry : entries) {
      keys.find(entry.folded())
          .filter(key -> key.shape() == Key.Shape.DATE)
          .ifPresent(key -> dateCells.put(key, entry.rows().get(0).get(0)));
    }
  }

  /** The strike may be left out only where the result does not depend on it. */
  Trade trade(String id, @Nullable BookModel model, boolean needsStrike) {
    return new Trade(
        id,
        deal(needsStrike),
        settings.number(TradeKeys.QUANTITY),
        model,
        date(TradeKeys.TRADE_DATE),
        settings.number(TradeKeys.PREMIUM));
  }

  private Deal deal(boolean needsStrike) {
    ContractStrip strip = strip(TradeKeys.CONTRACT);
    if (product == Product.STORAGE) {
      return new Deal.Physical(
          strip, today -> PhysicalTerms.storage(settings, today), optional(Options.TOLERANCE));
    }
    if (product == Product.SWING) {
      return new Deal.Physical(
          strip, today -> PhysicalTerms.swing(settings, today), optional(Options.TOLERANCE));
    }
    double strike =
        needsStrike || settings.has(TradeKeys.STRIKE) ? settings.number(TradeKeys.STRIKE) : 0;
    double correlation = settings.number(TradeKeys.CORRELATION);
    LocalDate expiry = date(TradeKeys.EXPIRY);
    return switch (product) {
      case FUTURE -> new Deal.Futures(strip, strike);
      case OPTION ->
          new Deal.Option(
              strip,
              type(),
              strike,
              expiry,
              settings.has(TradeKeys.STYLE) ? settings.choice(TradeKeys.STYLE, Style.class) : null,
              settings.word(TradeKeys.PAYOFF).equals("digital"));
      case AVERAGE -> new Deal.Average(swap(strip, strike), type(), correlation);
      case SWAPTION -> {
        settings.require(TradeKeys.EXPIRY);
        yield new Deal.Swaption(
            swap(strip, strike), type(), Objects.requireNonNull(expiry), correlation);
      }
      case SPREAD ->
          new Deal.Spread(
              strip,
              strip(TradeKeys.CONTRACT2),
              type(),
              strike,
              expiry,
              optional(TradeKeys.CORRELATION),
              optional(TradeKeys.NORMAL_VOL));
      default -> swap(strip, strike);
    };
  }

  private Deal.Swap swap(ContractStrip strip, double price) {
    MonthPrice.Fixing fixing =
        settings.has(TradeKeys.FIXING)
            ? settings.choice(TradeKeys.FIXING, MonthPrice.Fixing.class)
            : MonthPrice.usualFor(strip.symbol()).fixing();
    boolean early = settings.word(TradeKeys.ROLL).equals("early");
    if (early && fixing == MonthPrice.Fixing.LAST) {
      throw CellError.value("roll=early needs fixing=average, since one fixing has no roll.");
    }
    return new Deal.Swap(
        strip, price, new MonthPrice(fixing, early, (int) settings.number(TradeKeys.PAY_LAG)));
  }

  private ContractStrip strip(Key key) {
    settings.require(key);
    return ContractCells.strip(key.name(), BookKeys.text(settings, key));
  }

  private OptionType type() {
    settings.require(TradeKeys.TYPE);
    return ContractCells.type(BookKeys.text(settings, TradeKeys.TYPE));
  }

  private OptionalDouble optional(Key key) {
    return settings.has(key) ? OptionalDouble.of(settings.number(key)) : OptionalDouble.empty();
  }

  private @Nullable LocalDate date(Key key) {
    Object cell = dateCells.get(key);
    return cell == null ? null : dates.read(key.name(), cell);
  }

  private static boolean isIdle(Entry column, Vocabulary keys) {
    if (keys.knows(column.folded())) {
      return false;
    }
    Key key = TradeKeys.ANY.find(column.folded()).orElseThrow();
    boolean digital =
        key.equals(TradeKeys.PAYOFF)
            && Words.fold(column.rows().get(0).get(0).toString()).equals("digital");
    return !digital && !NEVER_IDLE.contains(key);
  }

  private CellError unknown(Entry entry, Vocabulary keys) {
    return TradeKeys.ANY.knows(entry.label())
        ? CellError.value("The product %s takes no %s.".formatted(product.word(), entry.label()))
        : Settings.unknown(entry, keys);
  }

  private static Product product(List<Entry> entries) {
    for (Entry entry : entries) {
      if (entry.folded().equals(TradeKeys.PRODUCT.name()) && !entry.rows().isEmpty()) {
        List<Object> cells = entry.rows().get(0);
        Object typed =
            cells.size() == 1
                ? cells.get(0)
                : String.join(" ", cells.stream().map(Cells::show).toList());
        String other = OTHER_NAMES.get(Words.fold(typed.toString()));
        String word = other != null ? other : Words.choose("product", typed, PRODUCTS);
        return Product.valueOf(word.toUpperCase(Locale.ROOT));
      }
    }
    for (Entry entry : entries) {
      if (!TradeKeys.ANY.knows(entry.label())) {
        throw Settings.unknown(entry, TradeKeys.ANY);
      }
    }
    throw CellError.value("trade needs a product: " + Words.either(PRODUCTS) + ".");
  }
}
