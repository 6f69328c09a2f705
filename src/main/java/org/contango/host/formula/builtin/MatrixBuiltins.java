package org.contango.host.formula.builtin;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.NotEvaluated;
import org.contango.host.formula.value.ValueArray;
import org.contango.sheet.CellError;

/** Products, inverses and determinants of matrices. */
final class MatrixBuiltins {
  /** The most multiplications in one call, which is a few seconds' work. */
  private static final long MAX_WORK = 1L << 30;

  private MatrixBuiltins() {}

  static void register(Builtins table) {
    table.add("MMULT", "aa", MatrixBuiltins::product);
    table.add("MDETERM", "a", call -> factorised(call).getDeterminant());
    table.add("MINVERSE", "a", MatrixBuiltins::inverse);
    table.add(
        "MUNIT",
        "v",
        call -> {
          call.requireValue(call.whole(0) >= 1);
          return ValueArray.tabulate(call.whole(0), call.whole(0), (r, c) -> r == c ? 1.0 : 0.0);
        });
  }

  static void requireWork(BuiltinCall call, double multiplications) {
    if (multiplications > MAX_WORK) {
      throw NotEvaluated.pastLimit(
          "%s would take more than the limit of %s multiplications."
              .formatted(call.name(), MAX_WORK));
    }
  }

  /** #VALUE! unless every cell is a number. */
  static RealMatrix matrix(BuiltinCall call, CellGrid grid) {
    ValueArray.requireSize(grid.height(), grid.width());
    double[][] numbers = new double[grid.height()][grid.width()];
    for (int r = 0; r < grid.height(); r++) {
      for (int c = 0; c < grid.width(); c++) {
        Object value = grid.at(r, c);
        call.requireValue(value instanceof Double || value instanceof CellError);
        numbers[r][c] = call.context().number(value);
      }
    }
    return new Array2DRowRealMatrix(numbers, false);
  }

  /** One element that overflows spoils the whole. */
  private static CellGrid array(BuiltinCall call, RealMatrix matrix) {
    return ValueArray.tabulate(
        matrix.getRowDimension(),
        matrix.getColumnDimension(),
        (r, c) -> {
          call.require(Double.isFinite(matrix.getEntry(r, c)));
          return matrix.getEntry(r, c) + 0.0;
        });
  }

  private static CellGrid product(BuiltinCall call) {
    CellGrid a = call.grid(0);
    CellGrid b = call.grid(1);
    call.requireValue(a.width() == b.height());
    ValueArray.requireSize(a.height(), b.width());
    requireWork(call, (double) a.size() * b.width());
    return array(call, matrix(call, a).multiply(matrix(call, b)));
  }

  private static LUDecomposition factorised(BuiltinCall call) {
    CellGrid grid = call.grid(0);
    call.requireValue(grid.height() == grid.width());
    requireWork(call, (double) grid.size() * grid.width());
    // As in Excel, only a pivot of exactly 0 makes a matrix singular.
    return new LUDecomposition(matrix(call, grid), Double.MIN_VALUE);
  }

  private static CellGrid inverse(BuiltinCall call) {
    DecompositionSolver solver = factorised(call).getSolver();
    call.require(solver.isNonSingular());
    return array(call, solver.getInverse());
  }
}
