package org.contango.host.formula.value;

import java.util.List;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** What SUM, COUNT, COUNTA, AVERAGE, MIN and MAX need, gathered in one pass. */
public final class RangeTotals {
  private double sum;
  private double lastTerm;
  private long numbers;
  private long filled;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private @Nullable CellError error;

  /** A range's totals, which may be shared and must not be added to, or an array's. */
  public static RangeTotals of(CellGrid grid) {
    return grid instanceof CellRange range
        ? range.sheets().totals(range)
        : new RangeTotals().add(grid);
  }

  public RangeTotals add(CellGrid grid) {
    CellGrid.forEachRun(List.of(grid), (row, column, count) -> add(grid.at(row, column), count));
    return this;
  }

  /** Adds a cell so many times. Text and logicals only count as filled. */
  public void add(@Nullable Object cell, long count) {
    filled += cell == null ? 0 : count;
    if (cell instanceof Double number) {
      lastTerm = number * count;
      sum += lastTerm;
      numbers += count;
      min = Math.min(min, number);
      max = Math.max(max, number);
    } else if (error == null && cell instanceof CellError first) {
      error = first;
    }
  }

  public RangeTotals add(RangeTotals other) {
    sum += other.sum;
    lastTerm = other.numbers > 0 ? other.lastTerm : lastTerm;
    numbers += other.numbers;
    filled += other.filled;
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
    error = error == null ? other.error : error;
    return this;
  }

  public double count() {
    return (double) numbers;
  }

  public double filled() {
    return (double) filled;
  }

  public double sum() {
    return checked(Operators.cancelled(sum, lastTerm));
  }

  public double average() {
    if (error == null && numbers == 0) {
      throw ErrorValues.division("There are no numbers to average.");
    }
    return sum() / count();
  }

  public double min() {
    return checked(numbers == 0 ? 0 : min);
  }

  public double max() {
    return checked(numbers == 0 ? 0 : max);
  }

  private double checked(double result) {
    if (error != null) {
      throw error;
    }
    return result;
  }
}
