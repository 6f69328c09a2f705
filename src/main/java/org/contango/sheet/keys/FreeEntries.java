package org.contango.sheet.keys;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.contango.math.Matrix;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;

/**
 * The numbers under a key that can move on their own, for a sensitivity or a fit. The others
 * follow: a generator's diagonal, and a correlation matrix's lower triangle. Probabilities that sum
 * to 1 move by their {@link StickBreaking} shares.
 */
public final class FreeEntries {
  private final Key key;
  private final Matrix matrix;
  private final List<Place> places = new ArrayList<>();

  private record Place(int row, int column) {}

  public FreeEntries(Settings settings, Key key) {
    boolean numeric =
        switch (key.shape()) {
          case NUMBER, LIST, MATRIX, DIAGONAL, GENERATOR, CORRELATION -> !key.range().whole();
          default -> false;
        };
    if (!numeric) {
      throw CellError.value(key + " is not a number that can move by a little.");
    }
    this.key = key;
    this.matrix = key.sumsToOne() ? shares(settings.matrix(key).row(0)) : settings.matrix(key);
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        if (isFree(i, j)) {
          places.add(new Place(i, j));
        }
      }
    }
  }

  /** One probability that serves every outcome says how many there are. */
  private static Matrix shares(double[] typed) {
    double[] probabilities = typed;
    if (typed.length == 1) {
      probabilities = new double[(int) Math.rint(1 / typed[0])];
      Arrays.fill(probabilities, typed[0]);
    }
    return Matrix.of(StickBreaking.shares(probabilities));
  }

  /** The range of one number under a key. */
  static AllowedRange range(Key key, Matrix matrix, int row, int column) {
    boolean unbounded =
        switch (key.shape()) {
          case GENERATOR -> row == column;
          case DIAGONAL -> matrix.rows() > 1 && row != column;
          default -> false;
        };
    return unbounded ? AllowedRange.ANY : key.range();
  }

  public int size() {
    return places.size();
  }

  public double[] values() {
    return places.stream().mapToDouble(at -> matrix.get(at.row, at.column)).toArray();
  }

  public AllowedRange range(int index) {
    return range(key, matrix, places.get(index).row, places.get(index).column);
  }

  /** Such as "sigma", "sigma 2" or "jump_scale 1,12". */
  public String label(int index) {
    if (key.sumsToOne()) {
      return key + " " + StickBreaking.label(index, size() + 1);
    }
    Place at = places.get(index);
    return size() == 1
        ? key.name()
        : key + " " + (matrix.rows() > 1 ? (at.row + 1) + "," : "") + (at.column + 1);
  }

  /**
   * Whether d_key raises this number. Of a full reversion matrix it raises the diagonal, and of
   * probabilities the chance of any outcome but the first.
   */
  public boolean rises(int index) {
    if (key.sumsToOne()) {
      return index == 0;
    }
    Place at = places.get(index);
    return key.shape() != Key.Shape.DIAGONAL || matrix.rows() == 1 || at.row == at.column;
  }

  /** The settings with these values in the free places. */
  public Settings apply(Settings settings, double[] values) {
    if (key.sumsToOne()) {
      return settings.with(key, Matrix.of(StickBreaking.probabilities(values)));
    }
    double[][] rows = matrix.toArray();
    for (int n = 0; n < values.length; n++) {
      Place at = places.get(n);
      rows[at.row][at.column] = values[n];
      if (isCorrelationMatrix()) {
        rows[at.column][at.row] = values[n];
      }
    }
    if (key.shape() == Key.Shape.GENERATOR) {
      for (int i = 0; i < rows.length; i++) {
        rows[i][i] = 0;
        rows[i][i] -= Arrays.stream(rows[i]).sum();
      }
    }
    return settings.with(key, Matrix.of(rows));
  }

  private boolean isFree(int row, int column) {
    if (isCorrelationMatrix()) {
      return row < column;
    }
    return key.shape() != Key.Shape.GENERATOR || row != column;
  }

  private boolean isCorrelationMatrix() {
    return key.shape() == Key.Shape.CORRELATION && matrix.rows() > 1;
  }
}
