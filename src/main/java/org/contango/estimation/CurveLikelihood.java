package org.contango.estimation;

import java.time.Month;
import java.util.Arrays;
import java.util.List;
import org.contango.math.linear.Vectors;

/**
 * The likelihood of futures returns that are normal, with mean 0 and covariance dt (B B' + noise^2
 * I), where B is the shapes of a {@link FactorLayout} times its weights.
 *
 * <p>By Woodbury's identity a step needs only the products of its shapes with each other and with
 * its returns. Those are kept until a decay changes.
 */
final class CurveLikelihood implements LogLikelihood {
  /** Two factors have merged once they are this correlated and this many times too volatile. */
  private static final double MERGED_CORRELATION = 0.98;

  private static final double MERGED_VOLATILITY = 6;

  private static final double[] COSINES =
      Arrays.stream(Month.values()).mapToDouble(CurveFactorEstimate::seasonalShape).toArray();

  private final CurveReturns returns;
  private final FactorLayout layout;
  private final int shapes;
  private final int shocks;

  /** By the step: the products of its shapes and, last, its returns. */
  private final double[][][] products;

  /** By the time to maturity, then the shape. */
  private final double[][] shapeTable;

  private final double[] logYears;
  private final double[][] weighted;
  private final double[][] system;
  private double[] tabulatedAt = {};

  CurveLikelihood(CurveReturns returns, FactorLayout layout) {
    this.returns = returns;
    this.layout = layout;
    shapes = layout.shapes();
    shocks = layout.shocks();
    products = new double[returns.steps().size()][shapes + 1][shapes + 1];
    shapeTable = new double[returns.maturities().length][shapes + 1];
    logYears = returns.steps().stream().mapToDouble(step -> Math.log(step.years())).toArray();
    weighted = new double[shocks][shapes + 1];
    system = new double[shocks + 1][shocks + 1];
  }

  @Override
  public double[] terms(double[] x) {
    double[][] weights = prepare(x);
    double variance = layout.noise(x) * layout.noise(x);
    double logVariance = Math.log(variance);
    double[] terms = new double[products.length];
    for (int t = 0; t < terms.length; t++) {
      int count = returns.steps().get(t).returns().length;
      double left = factor(products[t], weights, variance);
      double determinant = 1;
      for (int k = 0; k < shocks; k++) {
        determinant *= system[k][k];
      }
      double logScale = count * (LOG_TWO_PI + logYears[t]) + (count - shocks) * logVariance;
      terms[t] = -Math.log(determinant) - (logScale + left / variance) / 2;
    }
    return terms;
  }

  /** Two shapes that tend to each other mimic a third, with huge weights of opposite sign. */
  @Override
  public boolean isDegenerate(double[] x) {
    for (int i = 0; i < layout.factors(); i++) {
      for (int j = 0; j < i; j++) {
        double smaller = Math.min(layout.volatility(x, i), layout.volatility(x, j));
        if (layout.correlation(x, i, j) < -MERGED_CORRELATION
            && smaller > MERGED_VOLATILITY * layout.unit()) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public boolean isRoot(int coordinate) {
    return layout.seasonal() && coordinate == layout.size() - 1;
  }

  /** The share of the squared returns that each step's regression on the loadings catches. */
  double explained(double[] x) {
    double[][] weights = prepare(x);
    double left = 0;
    double all = 0;
    for (double[][] step : products) {
      left += factor(step, weights, 1e-12 * layout.unit() * layout.unit());
      all += step[shapes][shapes];
    }
    return 1 - left / all;
  }

  /** The variance, without noise, of a step's returns with these weights. */
  double variance(double[] x, CurveReturns.Step step, double[] portfolio) {
    double variance = 0;
    for (double[] shock : prepare(x)) {
      double loading = 0;
      for (int i = 0; i < portfolio.length; i++) {
        loading += portfolio[i] * Vectors.dot(shock, shapes(step, i), shapes);
      }
      variance += loading * loading;
    }
    return variance;
  }

  /**
   * Leaves in the system the Cholesky factor of B'B + variance I, and returns r'r less r'B (B'B +
   * variance I)^-1 B'r.
   */
  private double factor(double[][] step, double[][] weights, double variance) {
    double left = step[shapes][shapes];
    double[] solved = system[shocks];
    for (int k = 0; k < shocks; k++) {
      for (int a = 0; a <= shapes; a++) {
        weighted[k][a] = Vectors.dot(weights[k], step[a], shapes);
      }
      for (int j = 0; j <= k; j++) {
        double entry =
            Vectors.dot(weighted[k], weights[j], shapes) - Vectors.dot(system[k], system[j], j);
        system[k][j] = j < k ? entry / system[j][j] : Math.sqrt(entry + variance);
      }
      solved[k] = (weighted[k][shapes] - Vectors.dot(system[k], solved, k)) / system[k][k];
      left -= solved[k] * solved[k];
    }
    return left;
  }

  /** Brings the products up to date, and returns each shock's weights. */
  private double[][] prepare(double[] x) {
    double[] decays = Arrays.copyOfRange(x, 1, 1 + layout.decays());
    if (!Arrays.equals(decays, tabulatedAt)) {
      tabulatedAt = decays;
      tabulate(x);
    }
    double[][] weights = new double[shocks][shapes];
    for (int k = 0; k < shocks; k++) {
      for (int a = 0; a < shapes; a++) {
        weights[k][a] = layout.weight(x, a, k);
      }
    }
    return weights;
  }

  private void tabulate(double[] x) {
    for (int a = 0; a <= layout.decays(); a++) {
      double decay = a == 0 ? 0 : layout.decay(x, a);
      for (int k = 0; k < shapeTable.length; k++) {
        shapeTable[k][a] = Math.exp(-decay * returns.maturities()[k]);
      }
    }
    List<CurveReturns.Step> steps = returns.steps();
    double[][] columns = new double[shapes + 1][returns.width()];
    for (int t = 0; t < products.length; t++) {
      int count = steps.get(t).returns().length;
      for (int i = 0; i < count; i++) {
        double[] row = shapes(steps.get(t), i);
        for (int a = 0; a <= shapes; a++) {
          columns[a][i] = row[a];
        }
      }
      for (int a = 0; a <= shapes; a++) {
        for (int b = 0; b <= a; b++) {
          products[t][a][b] = Vectors.dot(columns[a], columns[b], count);
          products[t][b][a] = products[t][a][b];
        }
      }
    }
  }

  /** One contract's shapes, then its return, in an array that the next call may overwrite. */
  private double[] shapes(CurveReturns.Step step, int contract) {
    double[] row = shapeTable[step.maturityOf()[contract]];
    if (layout.seasonal()) {
      row[shapes - 1] = COSINES[step.months()[contract] % 12];
    }
    row[shapes] = step.returns()[contract];
    return row;
  }
}
