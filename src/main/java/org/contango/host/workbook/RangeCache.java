package org.contango.host.workbook;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.Ordering;
import org.contango.host.formula.value.RangeTotals;

/**
 * Keeps what many formulas want of the same cells, so that a column of running totals or look-ups
 * costs in proportion to its length and not to the square.
 */
final class RangeCache {
  /** A shorter range is read each time. */
  private static final int MIN_ROWS = 32;

  /** A column gets an index, or totals in chunks, once it has been read this often. */
  private static final int READS_BEFORE_SHARING = 8;

  private static final int MAX_INDEXED_VALUES = 1 << 22;

  private final Tracer tracer;

  /** For each top row of a range, the totals down to each height that has been asked for. */
  private final Map<CellRange, NavigableMap<Integer, Subtotal>> downwards = new HashMap<>();

  private final Map<CellRange, Integer> bottoms = new HashMap<>();
  private final Map<CellRange, Integer> searches = new HashMap<>();
  private final Cache<CellRange, Map<Object, Integer>> indexes =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(MAX_INDEXED_VALUES)
          .weigher((CellRange column, Map<Object, Integer> index) -> index.size())
          .build();

  /** Notes what reading cells depends on, for the formula that is being worked out. */
  interface Tracer {
    /** Does the work, and adds what it reads to this record and not to the formula's. */
    <T> T tracing(Dependence dependence, Supplier<T> work);

    void dependsOn(Dependence dependence);
  }

  private record Subtotal(RangeTotals value, Dependence dependence) {}

  RangeCache(Tracer tracer) {
    this.tracer = tracer;
  }

  RangeTotals totals(CellRange range) {
    boolean newTop =
        range.height() >= MIN_ROWS && !downwards.containsKey(range.part(0, 0, 1, range.width()));
    return newTop && isCommonBottom(range) ? inChunks(range) : inOrder(range);
  }

  /** Goes on from the tallest range with the same top, so the terms add in Excel's order. */
  private RangeTotals inOrder(CellRange range) {
    if (range.height() < MIN_ROWS) {
      return new RangeTotals().add(range);
    }
    NavigableMap<Integer, Subtotal> known =
        downwards.computeIfAbsent(range.part(0, 0, 1, range.width()), top -> new TreeMap<>());
    Map.Entry<Integer, Subtotal> above = known.floorEntry(range.height());

    RangeTotals totals = new RangeTotals();
    Dependence dependence = new Dependence();
    if (above != null) {
      totals.add(above.getValue().value);
      dependence.add(above.getValue().dependence);
    }
    for (int done = above == null ? 0 : above.getKey(); done < range.height(); ) {
      // Stopping halfway leaves a start for shorter ranges, as in totals that are asked for
      // upwards.
      int rest = range.height() - done;
      CellRange next = range.part(done, 0, rest < 2 * MIN_ROWS ? rest : rest / 2, range.width());
      tracer.tracing(dependence, () -> totals.add(next));
      done += next.height();
      if (dependence.cycle == null) {
        Dependence soFar = new Dependence();
        soFar.add(dependence);
        known.put(done, new Subtotal(new RangeTotals().add(totals), soFar));
      }
    }
    tracer.dependsOn(dependence);
    return totals;
  }

  private boolean isCommonBottom(CellRange range) {
    CellRange bottom = range.part(range.height() - 1, 0, 1, range.width());
    return bottoms.merge(bottom, 1, Integer::sum) > READS_BEFORE_SHARING;
  }

  /** For totals of all the rows below, as in SUM(A2:A$999). Only their rounding differs. */
  private RangeTotals inChunks(CellRange range) {
    RangeTotals totals = new RangeTotals();
    for (int done = 0; done < range.height(); ) {
      // A chunk starts at a multiple of its height, so that ranges with other tops share it.
      int aligned = Math.max(1, Integer.lowestOneBit(range.top() + done));
      int rows =
          Math.min(
              Math.max(aligned, MIN_ROWS - (range.top() + done) % MIN_ROWS), range.height() - done);
      totals.add(inOrder(range.part(done, 0, rows, range.width())));
      done += rows;
    }
    return totals;
  }

  /** An index is made only of cells that are known, since a search may stop before the others. */
  Optional<Map<Object, Integer>> index(CellRange column, Predicate<CellRange> known) {
    if (column.height() < MIN_ROWS) {
      return Optional.empty();
    }
    Map<Object, Integer> index = indexes.getIfPresent(column);
    if (index == null) {
      int count = searches.merge(column, 1, Integer::sum);
      if (count < READS_BEFORE_SHARING || Integer.bitCount(count) > 1 || !known.test(column)) {
        return Optional.empty();
      }
      Dependence dependence = new Dependence();
      index = tracer.tracing(dependence, () -> firstRows(column));
      // Whether a look-up rests on a cell that was not checked depends on where its search stops.
      if (dependence.unchecked != null || dependence.cycle != null) {
        return Optional.empty();
      }
      indexes.put(column, index);
    }
    return Optional.of(index);
  }

  private static Map<Object, Integer> firstRows(CellRange column) {
    Map<Object, Integer> rows = new HashMap<>();
    for (int row = 0; row < column.height(); row = column.nextRow(row)) {
      rows.putIfAbsent(Ordering.key(column.at(row, 0)), row);
    }
    return rows;
  }
}
