package org.contango.math.linear;

import java.util.ArrayList;
import java.util.List;
import org.contango.math.Complex;
import org.contango.math.Interrupts;

/**
 * A complex matrix A in an orthonormal basis where it is zero below its first subdiagonal. There (s
 * - A) x = b costs only the square of the size, for any shift s.
 */
public final class Hessenberg {
  private static final int EIGENVECTOR_ITERATIONS = 24;

  private final int size;
  private final ComplexVector[] columns;

  /** Householder's reflections 1 - v v*, which lead to the basis. */
  private final List<Reflection> reflections = new ArrayList<>();

  private record Reflection(ComplexVector normal, int from) {
    void apply(ComplexVector vector, Complex scratch) {
      normal.dot(vector, from, scratch);
      vector.add(-scratch.re, -scratch.im, normal, from, vector.size());
    }
  }

  private Hessenberg(ComplexVector[] columns) {
    this.columns = columns;
    size = columns.length;
  }

  /** Takes over the columns. */
  public static Hessenberg of(ComplexVector[] columns) {
    Hessenberg matrix = new Hessenberg(columns);
    for (int k = 0; k + 2 < columns.length; k++) {
      Interrupts.check();
      matrix.reflect(columns[k], k + 1, k);
    }
    return matrix;
  }

  /** Schur's form, whose subdiagonal is zero too, of a small real matrix given by rows. */
  public static Hessenberg triangular(double[][] rows) {
    ComplexVector[] columns = ComplexVector.array(rows.length, rows.length);
    for (int j = 0; j < rows.length; j++) {
      for (int k = 0; k < rows.length; k++) {
        columns[k].re[j] = rows[j][k];
      }
    }
    Hessenberg matrix = new Hessenberg(columns);
    for (int k = 0; k + 1 < columns.length; k++) {
      matrix.reflect(matrix.eigenvector(k), k, k);
    }
    return matrix;
  }

  /**
   * An eigenvector of the trailing block from this row and column, by Rayleigh quotient iteration.
   */
  private ComplexVector eigenvector(int from) {
    int rest = size - from;
    ComplexVector vector = ComplexVector.of(size, from, 1);
    ComplexVector image = new ComplexVector(size);
    ComplexLu system = new ComplexLu(rest);
    double[] pairs = new double[2 * rest];
    Complex value = new Complex();
    value.set(0, 2 * size);
    for (int iteration = 0; iteration < EIGENVECTOR_ITERATIONS; iteration++) {
      for (int j = 0; j < rest; j++) {
        for (int k = 0; k < rest; k++) {
          system.re[j][k] = columns[from + k].re[from + j];
          system.im[j][k] = columns[from + k].im[from + j];
        }
        system.re[j][j] -= value.re;
        system.im[j][j] -= value.im;
        pairs[2 * j] = vector.re[from + j];
        pairs[2 * j + 1] = vector.im[from + j];
      }
      system.factor();
      system.solve(pairs, 0);
      if (!Double.isFinite(pairs[0])) {
        break;
      }
      for (int j = 0; j < rest; j++) {
        vector.re[from + j] = pairs[2 * j];
        vector.im[from + j] = pairs[2 * j + 1];
      }
      vector.set(1 / vector.norm(), 0, vector);
      multiply(vector, from, image);
      vector.dot(image, from, value);
    }
    return vector;
  }

  private void multiply(ComplexVector vector, int from, ComplexVector image) {
    image.set(vector.re[from], vector.im[from], columns[from]);
    for (int k = from + 1; k < size; k++) {
      image.add(vector.re[k], vector.im[k], columns[k]);
    }
  }

  /** Applies the Householder reflection that zeroes the vector's entries after this one. */
  private void reflect(ComplexVector vector, int from, int firstColumn) {
    ComplexVector normal = new ComplexVector(size);
    normal.add(1, 0, vector, from, size);
    double length = normal.norm();
    if (length < 1e-100) {
      return;
    }
    double head = Math.hypot(normal.re[from], normal.im[from]);
    normal.re[from] += head == 0 ? length : length * (normal.re[from] / head);
    normal.im[from] += head == 0 ? 0 : length * (normal.im[from] / head);
    normal.set(1 / Math.sqrt(length * (length + head)), 0, normal);
    Reflection reflection = new Reflection(normal, from);
    reflections.add(reflection);
    Complex scratch = new Complex();
    for (int k = firstColumn; k < size; k++) {
      reflection.apply(columns[k], scratch);
    }
    ComplexVector image = new ComplexVector(size);
    multiply(normal, from, image);
    for (int k = from; k < size; k++) {
      columns[k].add(-normal.re[k], normal.im[k], image);
    }
  }

  /** Not to be changed. */
  public ComplexVector column(int index) {
    return columns[index];
  }

  /** Rewrites the vector in this basis, and returns it. */
  public ComplexVector enter(ComplexVector vector) {
    Complex scratch = new Complex();
    for (Reflection reflection : reflections) {
      reflection.apply(vector, scratch);
    }
    return vector;
  }

  /** Rewrites the vector in the original basis, and returns it. */
  public ComplexVector leave(ComplexVector vector) {
    Complex scratch = new Complex();
    for (int k = reflections.size() - 1; k >= 0; k--) {
      reflections.get(k).apply(vector, scratch);
    }
    return vector;
  }

  /** Solves shifted systems. For one thread. */
  public final class Shifted {
    private final ComplexVector work = new ComplexVector(size);
    private final ComplexVector shares = new ComplexVector(size);
    private final boolean[] swapped = new boolean[size];
    private final Complex unknown = new Complex();
    private final Complex share = new Complex();

    /**
     * Replaces b by the x of (A - s) x = b. Columns are eliminated from the last, with pivoting,
     * and each is substituted as it is finished, so that no factor is stored (Henry's order).
     */
    public void solve(double shiftRe, double shiftIm, ComplexVector vector) {
      work.set(1, 0, columns[size - 1]);
      work.re[size - 1] -= shiftRe;
      work.im[size - 1] -= shiftIm;
      for (int k = size - 1; k > 0; k--) {
        eliminate(k, shiftRe, shiftIm, vector);
      }
      unknown.set(vector.re[0], vector.im[0]);
      unknown.divide(work.re[0], work.im[0]);
      for (int k = 1; k < size; k++) {
        double re = vector.re[k] - shares.re[k] * unknown.re + shares.im[k] * unknown.im;
        double im = vector.im[k] - shares.re[k] * unknown.im - shares.im[k] * unknown.re;
        vector.re[k - 1] = swapped[k] ? re : unknown.re;
        vector.im[k - 1] = swapped[k] ? im : unknown.im;
        if (!swapped[k]) {
          unknown.set(re, im);
        }
      }
      vector.re[size - 1] = unknown.re;
      vector.im[size - 1] = unknown.im;
    }

    private void eliminate(int k, double shiftRe, double shiftIm, ComplexVector vector) {
      ComplexVector next = columns[k - 1];
      swapped[k] =
          Math.abs(next.re[k]) + Math.abs(next.im[k]) > Math.abs(work.re[k]) + Math.abs(work.im[k]);
      ComplexVector pivot = swapped[k] ? next : work;
      ComplexVector other = swapped[k] ? work : next;
      double scale = 1 / (pivot.re[k] * pivot.re[k] + pivot.im[k] * pivot.im[k]);
      share.set(pivot.re[k] * scale, -pivot.im[k] * scale);
      unknown.set(vector.re[k], vector.im[k]);
      unknown.multiply(share.re, share.im);
      share.multiply(other.re[k], other.im[k]);
      vector.re[k] = unknown.re;
      vector.im[k] = unknown.im;
      shares.re[k] = share.re;
      shares.im[k] = share.im;
      substitute(k, pivot, other, vector);
      // The stored column lacks the shift on its diagonal.
      if (swapped[k]) {
        vector.re[k - 1] += unknown.re * shiftRe - unknown.im * shiftIm;
        vector.im[k - 1] += unknown.re * shiftIm + unknown.im * shiftRe;
        work.re[k - 1] += share.re * shiftRe - share.im * shiftIm;
        work.im[k - 1] += share.re * shiftIm + share.im * shiftRe;
      } else {
        work.re[k - 1] -= shiftRe;
        work.im[k - 1] -= shiftIm;
      }
    }

    /** Two loops, since one that did both would be too long for the compiler to vectorise. */
    private void substitute(
        int count, ComplexVector pivot, ComplexVector other, ComplexVector vector) {
      subtract(vector, unknown, pivot, vector, count);
      subtract(other, share, pivot, work, count);
    }
  }

  /** Sets the first so many entries of the result to the left's less a multiple of the right's. */
  private static void subtract(
      ComplexVector left, Complex factor, ComplexVector right, ComplexVector result, int count) {
    double x = factor.re;
    double y = factor.im;
    for (int j = 0; j < count; j++) {
      double a = right.re[j];
      double b = right.im[j];
      result.re[j] = left.re[j] - (x * a - y * b);
      result.im[j] = left.im[j] - (x * b + y * a);
    }
  }
}
