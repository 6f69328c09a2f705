package org.contango.host.formula.value;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.contango.host.catalog.Values;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** An array that lies in no cells. A run of equal rows or columns is stored once. */
public final class ValueArray implements CellGrid {
  /** The most values that one array may store: two whole columns of a sheet. */
  public static final int MAX_CELLS = 1 << 21;

  /** The most characters of text in one array. */
  public static final int MAX_CHARACTERS = 1 << 26;

  private final Object[][] stored;
  private final int height;
  private final int width;

  /** Where each run starts. Null if every row, or column, is a run of its own. */
  private final int @Nullable [] rows;

  private final int @Nullable [] columns;

  private ValueArray(
      Object[][] stored, int height, int width, int @Nullable [] rows, int @Nullable [] columns) {
    this.stored = stored;
    this.height = height;
    this.width = width;
    this.rows = stored.length == height ? null : rows;
    this.columns = stored[0].length == width ? null : columns;
  }

  public static ValueArray of(Object[][] cells) {
    return new ValueArray(cells, cells.length, cells[0].length, null, null);
  }

  public static ValueArray tabulate(int height, int width, Values.Cells cells) {
    return of(fill(height, width, cells));
  }

  /** An array whose cells are worked out only at the start of each run. */
  public static ValueArray inRuns(
      int height,
      int width,
      IntUnaryOperator nextRow,
      IntUnaryOperator nextColumn,
      Values.Cells cells) {
    int[] rows = CellGrid.starts(height, nextRow);
    int[] columns = CellGrid.starts(width, nextColumn);
    if ((long) rows.length * columns.length > MAX_CELLS) {
      throw tooLarge(height, width);
    }
    Object[][] stored = fill(rows.length, columns.length, (r, c) -> cells.at(rows[r], columns[c]));
    return new ValueArray(stored, height, width, rows, columns);
  }

  /** The values of a grid, which no longer refer to cells. */
  public static ValueArray copyOf(CellGrid grid) {
    return grid instanceof ValueArray array
        ? array
        : inRuns(grid.height(), grid.width(), grid::nextRow, grid::nextColumn, grid::at);
  }

  /** A function of the values that several grids have at one place. */
  public interface Elementwise {
    @Nullable Object apply(@Nullable Object[] values);
  }

  /**
   * Applies a function place by place, as Excel broadcasts: a single row or column repeats, and a
   * grid that is otherwise too small gives #N/A.
   */
  public static ValueArray broadcast(List<CellGrid> grids, Elementwise function) {
    int height = grids.stream().mapToInt(CellGrid::height).max().orElseThrow();
    int width = grids.stream().mapToInt(CellGrid::width).max().orElseThrow();
    List<CellGrid> flipped = grids.stream().map(CellGrid::transposed).toList();
    return inRuns(
        height,
        width,
        row -> nextStretched(grids, row, height),
        column -> nextStretched(flipped, column, width),
        (row, column) -> {
          @Nullable Object[] values = new Object[grids.size()];
          for (int i = 0; i < values.length; i++) {
            values[i] = stretched(grids.get(i), row, column);
          }
          return function.apply(values);
        });
  }

  private static int nextStretched(List<CellGrid> grids, int row, int height) {
    int next = height;
    for (CellGrid grid : grids) {
      if (grid.height() > 1 && row < grid.height()) {
        next = Math.min(next, grid.nextRow(row));
      }
    }
    return next;
  }

  /** What a grid gives at a place in a larger one. */
  public static @Nullable Object stretched(CellGrid grid, int row, int column) {
    int r = grid.height() == 1 ? 0 : row;
    int c = grid.width() == 1 ? 0 : column;
    return r < grid.height() && c < grid.width()
        ? grid.at(r, c)
        : ErrorValues.notAvailable(
            "This cell lies outside a result of " + grid.height() + " by " + grid.width() + ".");
  }

  static Object[][] fill(int height, int width, Values.Cells cells) {
    requireSize(height, width);
    @Nullable Object[][] grid = new Object[height][width];
    long characters = 0;
    for (int r = 0; r < height; r++) {
      for (int c = 0; c < width; c++) {
        Object value = cells.at(r, c);
        grid[r][c] =
            value instanceof Double number && !Double.isFinite(number)
                ? CellError.num("The arithmetic has no finite result.")
                : value;
        characters += value instanceof String text ? text.length() : 0;
        if (characters > MAX_CHARACTERS) {
          throw NotEvaluated.pastLimit(
              "An array's text is past the limit of " + MAX_CHARACTERS + " characters.");
        }
      }
    }
    return grid;
  }

  /** Refuses an array of this size before any work is done on it. */
  public static void requireSize(long height, long width) {
    if (height * width > MAX_CELLS) {
      throw tooLarge(height, width);
    }
  }

  private static NotEvaluated tooLarge(long height, long width) {
    return NotEvaluated.pastLimit(
        "An array of %s by %s is past the limit of %s cells.".formatted(height, width, MAX_CELLS));
  }

  /** How many values it holds in memory. */
  public long storedCells() {
    return (long) stored.length * stored[0].length;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public @Nullable Object at(int row, int column) {
    return stored[run(rows, row)][run(columns, column)];
  }

  @Override
  public int nextRow(int row) {
    return next(rows, row, height);
  }

  @Override
  public int nextColumn(int column) {
    return next(columns, column, width);
  }

  private static int run(int @Nullable [] starts, int index) {
    if (starts == null || (index < starts.length && starts[index] == index)) {
      return index;
    }
    int found = Arrays.binarySearch(starts, index);
    return found >= 0 ? found : -found - 2;
  }

  private static int next(int @Nullable [] starts, int index, int length) {
    if (starts == null) {
      return index + 1;
    }
    int next = run(starts, index) + 1;
    return next < starts.length ? starts[next] : length;
  }
}
