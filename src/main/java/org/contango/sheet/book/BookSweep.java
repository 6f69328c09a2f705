package org.contango.sheet.book;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.contango.book.pricing.OrderedSweep;
import org.contango.book.trade.Trade;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;
import org.contango.sheet.keys.Settings;
import org.jspecify.annotations.Nullable;

/** Takes one measure of every trade in a blotter, and adds it up in all and by group. */
final class BookSweep {
  static final String TOTAL = "total";

  /** Trades times scenarios: some minutes' work. */
  private static final long MAX_REPRICINGS = 60_000_000;

  /** Groups times scenarios. */
  private static final long MAX_FIGURES = 1 << 20;

  final OpenMarket market;
  final Blotter blotter;
  final Settings options;

  /** The column that groups the trades, or nothing. */
  final String by;

  private final ModelTable models;
  private final boolean cached;
  private final BookReports.Progress progress;

  /**
   * What is worked out for each trade.
   *
   * @param key with the market and the trade, all that a result depends on
   * @param bytes about how much memory a result holds
   */
  record Measure<R>(List<Object> key, Function<Trade, R> of, ToLongFunction<R> bytes) {}

  /** A trade that could not be priced. */
  record Failure(int trade, Object id, CellError error) {
    /** The error of a total that would hold the trade. */
    CellError ofTotal() {
      return new CellError(error.code(), "Trade " + name() + " failed. " + error.getMessage());
    }

    String name() {
      return BookSweep.name(id);
    }
  }

  /** The sum over some trades, and those of them that failed. */
  static final class Tally<S> {
    final List<Failure> failures = new ArrayList<>();
    S sum;

    private Tally(S none) {
      sum = none;
    }
  }

  /** The groups are in order of their names, and there are none without the option by. */
  record Tallies<S>(NavigableMap<String, Tally<S>> groups, Tally<S> total) {
    /** Each group, and then the total. */
    List<Map.Entry<String, Tally<S>>> all() {
      List<Map.Entry<String, Tally<S>>> all = new ArrayList<>(groups.entrySet());
      all.add(Map.entry(TOTAL, total));
      return all;
    }
  }

  private record Outcome<R>(@Nullable R result, @Nullable CellError error) {}

  BookSweep(
      OpenMarket market,
      NamedCells trades,
      NamedCells models,
      Settings options,
      boolean cached,
      BookReports.Progress progress) {
    this.market = market;
    this.options = options;
    this.cached = cached;
    this.progress = progress;
    DateCells dates = MarketTables.dates(options);
    blotter = new Blotter(trades, dates);
    this.models =
        new ModelTable(models, BookKeys.text(options, BookKeys.MODEL), market.date(), dates);
    this.models.cells(Cells.BLANK);
    by = BookKeys.text(options, BookKeys.BY);
    if (isGrouped()) {
      blotter.requireColumn(BookKeys.BY.name(), by);
    }
  }

  static String name(Object id) {
    return id instanceof String text ? text : Cells.show(id);
  }

  boolean isGrouped() {
    return !by.isEmpty();
  }

  boolean skipsErrors() {
    return BookKeys.skipsErrors(options);
  }

  /** Refuses more work, or a larger result, than the limits allow. */
  void requireRoomFor(int scenarios) {
    if ((long) scenarios * blotter.size() > MAX_REPRICINGS) {
      throw CellError.num(
          "%s trades in %s scenarios are past the limit of %s repricings. Use fewer scenarios."
              .formatted(blotter.size(), scenarios, MAX_REPRICINGS));
    }
    long groups =
        isGrouped()
            ? IntStream.range(0, blotter.size()).mapToObj(this::group).distinct().count()
            : 1;
    if (groups * scenarios > MAX_FIGURES) {
      throw CellError.num(
          "by=%s makes %s groups, which in %s scenarios are past the limit of %s figures."
              .formatted(by, groups, scenarios, MAX_FIGURES));
    }
  }

  /**
   * Adds up the measure, in the blotter's order.
   *
   * @param plus may change the sum that it is given, and return it
   * @param each hears each result that is no failure, with the trade's place
   */
  <R, S> Tallies<S> add(
      Measure<R> measure, Supplier<S> none, BiFunction<S, R, S> plus, ObjIntConsumer<R> each) {
    Tallies<S> tallies = new Tallies<>(new TreeMap<>(), new Tally<>(none.get()));
    AtomicInteger done = new AtomicInteger();
    OrderedSweep.run(
        blotter.size(),
        trade -> {
          Outcome<R> outcome = outcome(measure, trade);
          progress.show(done.incrementAndGet(), blotter.size());
          return outcome;
        },
        (outcome, trade) -> {
          List<Tally<S>> holders = new ArrayList<>(List.of(tallies.total));
          if (isGrouped()) {
            holders.add(tallies.groups.computeIfAbsent(group(trade), g -> new Tally<>(none.get())));
          }
          R result = outcome.result;
          CellError error = outcome.error;
          if (result != null) {
            each.accept(result, trade);
            holders.forEach(tally -> tally.sum = plus.apply(tally.sum, result));
          } else if (error != null) {
            holders.forEach(t -> t.failures.add(new Failure(trade, blotter.id(trade), error)));
          }
        });
    return tallies;
  }

  Trade trade(int place) {
    return blotter.trade(place, models, true);
  }

  /** The error that stands for a sum, unless failures are skipped. */
  @Nullable CellError errorOf(List<Failure> failures) {
    return failures.isEmpty() || skipsErrors() ? null : failures.get(0).ofTotal();
  }

  private <R> Outcome<R> outcome(Measure<R> measure, int trade) {
    try {
      Supplier<R> work = () -> measure.of.apply(trade(trade));
      if (!cached) {
        return new Outcome<>(work.get(), null);
      }
      Object[] key = {measure.key, market.serial(), blotter.contents(trade, models)};
      return new Outcome<>(BookCache.get(key, work, measure.bytes), null);
    } catch (RuntimeException e) {
      return new Outcome<>(null, Failures.explain(e));
    }
  }

  private String group(int trade) {
    Object cell = blotter.cell(trade, by);
    return cell instanceof String text ? (text.isEmpty() ? "(blank)" : text) : Cells.show(cell);
  }
}
