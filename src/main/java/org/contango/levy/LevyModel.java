package org.contango.levy;

import com.google.common.primitives.Booleans;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.contango.market.Curves;
import org.contango.market.DiscountCurve;
import org.contango.math.DomainException;
import org.contango.math.Knots;
import org.contango.math.Matrix;
import org.contango.math.Require;
import org.contango.math.linear.Vectors;
import org.contango.regime.OneFactorRegime;

/**
 * Jaimungal and Surkov's model: log S_i = log level_i + (loading X)_i, for the {@link Factors} X.
 *
 * @param loading a row for each commodity
 * @param state today's values of the factors after the first few, which the spots fix
 */
public record LevyModel(
    Factors factors,
    Matrix loading,
    ImmutableDoubleArray levels,
    ImmutableDoubleArray state,
    Curves curves)
    implements SpotModel {

  /** A loading with a smaller pivot does not let the spots fix the factors. */
  private static final double SINGULAR = 1e-9;

  public LevyModel {
    int commodities = levels.length();
    if (loading.rows() != commodities
        || loading.columns() != factors.size()
        || commodities > factors.size()) {
      throw new DomainException(
          ("loading is %s by %s, but needs a row for each of the %s commodities in level and a"
                  + " column for each of the %s factors, with no more commodities than factors.")
              .formatted(loading.rows(), loading.columns(), commodities, factors.size()));
    }
    if (state.length() != factors.size() - commodities) {
      throw new DomainException(
          "state has %s values, but needs %s: one for each factor that the spots do not fix."
              .formatted(state.length(), factors.size() - commodities));
    }
    levels.forEach(level -> Require.positive("level", level));
    state.forEach(value -> Require.finite("state", value));
    Matrix fixed = Matrix.of(commodities, commodities, loading::get);
    if (isSingular(fixed)) {
      throw new DomainException(
          "loading starts with the columns %s, so the spots cannot fix the first %s. Put the factors that the spots load on first."
              .formatted(fixed, commodities == 1 ? "factor" : commodities + " factors"));
    }
    for (int i = 0; i < commodities; i++) {
      for (int j = 0; j < factors.size(); j++) {
        factors.jumps().get(j).requireFiniteForward(loading.get(i, j));
      }
      double[] row = loading.row(i);
      factors.common().copula().ifPresent(sizes -> sizes.requireFiniteForward(row));
    }
  }

  private static boolean isSingular(Matrix matrix) {
    return matrix.rows() == 1
        ? Math.abs(matrix.get(0, 0)) < SINGULAR
        : !new LUDecomposition(MatrixUtils.createRealMatrix(matrix.toArray()), SINGULAR)
            .getSolver()
            .isNonSingular();
  }

  /** One commodity on one factor. */
  public static LevyModel of(Factors factor, double level, Curves curves) {
    return new LevyModel(
        factor,
        Matrix.identity(1),
        ImmutableDoubleArray.of(level),
        ImmutableDoubleArray.of(),
        curves);
  }

  /** The model of a regime that is never left. Its own rate joins the zero curve. */
  static LevyModel of(OneFactorRegime regime, Curves curves) {
    Knots zero = curves.rates().rates();
    DiscountCurve rates =
        DiscountCurve.of(
            ImmutableDoubleArray.copyOf(IntStream.range(0, zero.size()).mapToDouble(zero::time)),
            ImmutableDoubleArray.copyOf(
                IntStream.range(0, zero.size()).mapToDouble(i -> zero.value(i) + regime.rate())));
    double drift = regime.drift() - (curves.carried() ? regime.rate() : 0);
    return of(
        Factors.of(regime.kappa(), drift, regime.sigma(), regime.jumps()),
        1,
        new Curves(rates, curves.carried(), curves.futures()));
  }

  int commodities() {
    return levels.length();
  }

  /** How today's factors move with the log spots: a row for each factor, a column for each spot. */
  Matrix response() {
    Matrix inverse = Vectors.inverse(Matrix.of(commodities(), commodities(), loading::get));
    return Matrix.of(
        factors.size(), commodities(), (i, j) -> i < commodities() ? inverse.get(i, j) : 0);
  }

  /** Today's factors at these log spots. */
  double[] start(double... logSpots) {
    double[] known = new double[factors.size()];
    System.arraycopy(state.toArray(), 0, known, commodities(), state.length());
    double[] left = new double[commodities()];
    Arrays.setAll(
        left, i -> logSpots[i] - Math.log(levels.get(i)) - Vectors.dot(loading.row(i), known));
    return Vectors.plus(known, 1, Vectors.apply(response(), left));
  }

  /** The model of the first so many commodities, without the factors that do not bear on them. */
  LevyModel first(int count) {
    if (count > commodities()) {
      throw new DomainException(
          "level has 1 value, but a spread needs two commodities: give a level for each.");
    }
    int size = factors.size();
    boolean[] bears = new boolean[size];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < size; j++) {
        markDrivers(loading.get(i, j) != 0 || j == i, j, bears);
      }
    }
    if (!Booleans.contains(bears, false) && count == commodities()) {
      return this;
    }
    int[] kept = IntStream.range(0, size).filter(j -> bears[j]).toArray();
    if (Arrays.stream(kept).anyMatch(j -> j >= count && j < commodities())) {
      throw new DomainException(
          ("level has %s commodities, and through loading or kappa this price depends on a spot"
               + " that the function is not given. Give one level and one row of loading for each"
               + " spot, and the other factors in state.")
              .formatted(commodities()));
    }
    int[] hidden =
        Arrays.stream(kept).filter(j -> j >= count).map(j -> j - commodities()).toArray();
    return new LevyModel(
        factors.only(kept),
        Matrix.of(count, kept.length, (i, j) -> loading.get(i, kept[j])),
        levels.subArray(0, count),
        Vectors.pick(state, hidden),
        new Curves(
            curves.rates(), curves.carried(), curves.futures().stream().limit(count).toList()));
  }

  private void markDrivers(boolean linked, int factor, boolean[] bears) {
    if (linked && !bears[factor]) {
      bears[factor] = true;
      for (int other = 0; other < bears.length; other++) {
        markDrivers(factors.kappa().get(factor, other) != 0, other, bears);
      }
    }
  }
}
