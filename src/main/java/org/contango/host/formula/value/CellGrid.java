package org.contango.host.formula.value;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A rectangle of values: a reference to cells, or an array. Rows and columns count from 0.
 *
 * <p>A whole column has a million rows, nearly all blank. So a grid is run-length encoded: it tells
 * where each run of equal rows or columns ends, and work is done once for each run.
 */
public interface CellGrid {
  int height();

  int width();

  /** A Double, String, Boolean or CellError, or null for a blank. */
  @Nullable Object at(int row, int column);

  /** The first row after this one that may differ from it, or the height if there is none. */
  int nextRow(int row);

  /** As {@link #nextRow}, for columns. */
  int nextColumn(int column);

  /** A rectangle inside this one. Part of a reference is a reference. */
  default CellGrid part(int top, int left, int height, int width) {
    return new GridView(this, top, left, height, width, false);
  }

  default CellGrid transposed() {
    return new GridView(this, 0, 0, width(), height(), true);
  }

  default long size() {
    return (long) height() * width();
  }

  /** Whether it is one row or one column. */
  default boolean isVector() {
    return height() == 1 || width() == 1;
  }

  /** One row as a column, and any other grid as it is. */
  default CellGrid upright() {
    return height() == 1 && width() > 1 ? transposed() : this;
  }

  default boolean hasShapeOf(CellGrid other) {
    return height() == other.height() && width() == other.width();
  }

  /** Told of a cell that stands for so many equal ones. */
  interface RunVisitor {
    void visit(int row, int column, long count);
  }

  /** Visits, row by row, each rectangle in which all of these grids of one shape are constant. */
  static void forEachRun(List<? extends CellGrid> grids, RunVisitor visitor) {
    int height = grids.get(0).height();
    int width = grids.get(0).width();
    int[] columns = starts(width, c -> least(grids, c, false));
    for (int row = 0; row < height; ) {
      int below = least(grids, row, true);
      for (int i = 0; i < columns.length; i++) {
        int right = i + 1 < columns.length ? columns[i + 1] : width;
        visitor.visit(row, columns[i], (long) (below - row) * (right - columns[i]));
      }
      row = below;
    }
  }

  private static int least(List<? extends CellGrid> grids, int index, boolean rows) {
    int next = Integer.MAX_VALUE;
    for (int i = 0; i < grids.size() && next > index + 1; i++) {
      next = Math.min(next, rows ? grids.get(i).nextRow(index) : grids.get(i).nextColumn(index));
    }
    return next;
  }

  /** Where each run starts, given the start of the next. */
  static int[] starts(int length, IntUnaryOperator next) {
    int[] starts = new int[Math.min(length, 16)];
    int count = 0;
    for (int i = 0; i < length; i = next.applyAsInt(i)) {
      if (count == starts.length) {
        starts = Arrays.copyOf(starts, 2 * count);
      }
      starts[count++] = i;
    }
    return count == starts.length ? starts : Arrays.copyOf(starts, count);
  }

  /** Every cell. Throws {@link NotEvaluated} past the limit on an array's size. */
  default Object[][] cells() {
    return ValueArray.fill(height(), width(), this::at);
  }
}
