package org.contango.host.formula.builtin;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.NotEvaluated;
import org.contango.host.formula.value.ValueArray;
import org.contango.sheet.CellError;

/**
 * Multiple linear regression for LINEST, TREND and, on logarithms, LOGEST and GROWTH. It uses a
 * thin QR factorisation by modified Gram-Schmidt: commons-math3's forms a Q of n by n for its
 * errors.
 */
final class LinearFit {
  /** A regressor that has no more than this share of its length of its own is collinear. */
  private static final double COLLINEAR = 1e-12;

  private final BuiltinCall call;
  private final boolean logarithmic;
  private final boolean constant;
  private final CellGrid knownY;
  private final CellGrid knownX;
  private final int regressors;

  /** The constant's comes first, if there is one. */
  private final RealVector coefficients;

  /** The inverse of R. Its rows' lengths are the coefficients' errors per unit of residual. */
  private final RealMatrix inverse;

  private final double residualSquares;
  private final double explainedSquares;

  private LinearFit(BuiltinCall call, boolean logarithmic, boolean constant) {
    this.call = call;
    this.logarithmic = logarithmic;
    this.constant = constant;
    this.knownY = call.grid(0);
    this.knownX =
        call.has(1)
            ? call.grid(1)
            : ValueArray.tabulate(
                knownY.height(), knownY.width(), (r, c) -> r * knownY.width() + c + 1.0);
    RealVector y = flat(knownY);
    call.require(!logarithmic || y.getMinValue() > 0);
    y = logarithmic ? y.map(Math::log) : y;
    List<RealVector> columns = columns(knownX);
    call.require(columns.get(0).getDimension() == y.getDimension(), CellError.Code.REFERENCE);
    this.regressors = columns.size();
    if (constant) {
      columns.add(0, new ArrayRealVector(y.getDimension(), 1));
    }
    int k = columns.size();
    ValueArray.requireSize(k, k);
    MatrixBuiltins.requireWork(call, (double) k * k * y.getDimension());
    columns.add(y);
    RealMatrix r = orthogonalise(columns);
    this.inverse = MatrixUtils.inverse(r.getSubMatrix(0, k - 1, 0, k - 1), 0);
    RealVector projections = r.getColumnVector(k);
    this.coefficients = inverse.operate(projections);
    this.residualSquares = Math.pow(columns.get(k).getNorm(), 2);
    this.explainedSquares =
        Math.pow(projections.getSubVector(k - regressors, regressors).getNorm(), 2);
  }

  /** The last argument says which of the call's turns the constant off. */
  static LinearFit of(BuiltinCall call, boolean logarithmic, int constant) {
    return new LinearFit(call, logarithmic, !call.has(constant) || call.flag(constant));
  }

  /** Leaves the residuals in the last column, and gives R with Q'y beside it. */
  private RealMatrix orthogonalise(List<RealVector> columns) {
    int k = columns.size() - 1;
    RealMatrix r = new Array2DRowRealMatrix(k, k + 1);
    double[] lengths = columns.stream().mapToDouble(RealVector::getNorm).toArray();
    for (int i = 0; i < k; i++) {
      double own = columns.get(i).getNorm();
      if (!(own > COLLINEAR * lengths[i])) {
        throw new NotEvaluated(
            call.name() + " is not worked out for collinear columns, of which Excel drops some.");
      }
      RealVector unit = columns.get(i).mapDivide(own);
      r.setEntry(i, i, own);
      for (int j = i + 1; j <= k; j++) {
        r.setEntry(i, j, unit.dotProduct(columns.get(j)));
        columns.get(j).combineToSelf(1, -r.getEntry(i, j), unit);
      }
    }
    return r;
  }

  private RealVector flat(CellGrid grid) {
    return new ArrayRealVector(Doubles.concat(MatrixBuiltins.matrix(call, grid).getData()), false);
  }

  private boolean hasOneRegressor() {
    return knownX.hasShapeOf(knownY);
  }

  /** Each regressor's values. They run the way that the known y do. */
  private List<RealVector> columns(CellGrid grid) {
    if (hasOneRegressor()) {
      return new ArrayList<>(List.of(flat(grid)));
    }
    call.require(knownY.isVector(), CellError.Code.REFERENCE);
    RealMatrix x = MatrixBuiltins.matrix(call, knownY.width() == 1 ? grid : grid.transposed());
    return IntStream.range(0, x.getColumnDimension())
        .mapToObj(x::getColumnVector)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private double level(double fitted) {
    return logarithmic ? Math.exp(fitted) : fitted;
  }

  /** The coefficients from the last regressor to the constant, and under them the statistics. */
  CellGrid table(boolean statistics) {
    double freedom = (double) knownY.size() - coefficients.getDimension();
    if (statistics && residualSquares <= 1e-24 * explainedSquares) {
      call.context().doubt(call.name() + "'s statistics of a perfect fit are all round-off.");
    }
    double error = freedom > 0 ? Math.sqrt(residualSquares / freedom) : 0;
    double[][] summary = {
      {explainedSquares / (explainedSquares + residualSquares), error},
      {explainedSquares / regressors / (error * error), freedom},
      {explainedSquares, residualSquares}
    };
    CellError none = call.error(CellError.Code.NOT_AVAILABLE);
    return ValueArray.tabulate(
        statistics ? 5 : 1,
        regressors + 1,
        (row, column) -> {
          int term = coefficients.getDimension() - 1 - column;
          return switch (row) {
            case 0 -> level(term < 0 ? 0 : coefficients.getEntry(term));
            case 1 -> term < 0 ? none : (Object) (error * inverse.getRowVector(term).getNorm());
            default -> column < 2 ? (Object) summary[row - 2][column] : none;
          };
        });
  }

  /** The fitted values at the call's third argument, or else at the known x. */
  CellGrid predictions() {
    CellGrid at = call.has(2) ? call.grid(2) : knownX;
    List<RealVector> columns = columns(at);
    call.require(columns.size() == regressors, CellError.Code.REFERENCE);
    int size = columns.get(0).getDimension();
    RealVector fitted = new ArrayRealVector(size, constant ? coefficients.getEntry(0) : 0);
    for (int i = 0; i < regressors; i++) {
      fitted.combineToSelf(1, coefficients.getEntry(constant ? i + 1 : i), columns.get(i));
    }
    int width = hasOneRegressor() ? at.width() : knownY.width() == 1 ? 1 : size;
    return ValueArray.tabulate(
        size / width, width, (r, c) -> level(fitted.getEntry(r * width + c)));
  }
}
