package org.contango.levy;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.contango.fourier.Jumps;
import org.contango.math.Decay;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Matrix;
import org.contango.math.Require;
import org.contango.math.linear.Vectors;

/**
 * The factors X, with dX = (drift - kappa X) dt + dW + jumps. The jumps are not compensated.
 *
 * @param covariance that of W over a year
 * @param jumps each factor's own
 */
public record Factors(
    Matrix kappa,
    ImmutableDoubleArray drift,
    Matrix covariance,
    List<Jumps> jumps,
    CommonJumps common) {

  public static final int MAX_FACTORS = 16;

  public Factors {
    jumps = List.copyOf(jumps);
    int size = kappa.rows();
    Require.between("The number of factors", size, 1, MAX_FACTORS);
    for (int other :
        new int[] {
          kappa.columns(), drift.length(), covariance.rows(), jumps.size(), common.mean().length()
        }) {
      Require.between("The number of factors in a parameter", other, size, size);
    }
    drift.forEach(value -> Require.finite("drift", value));
    for (int i = 0; i < size; i++) {
      Require.finite("kappa", kappa.get(i, i));
      Require.notNegative("sigma squared", covariance.get(i, i));
    }
    requireStable(kappa);
  }

  /** One factor. */
  public static Factors of(double kappa, double drift, double sigma, Jumps jumps) {
    return new Factors(
        Matrix.of(new double[] {kappa}),
        ImmutableDoubleArray.of(drift),
        Matrix.of(new double[] {sigma * sigma}),
        List.of(jumps),
        CommonJumps.none(1));
  }

  private static void requireStable(Matrix kappa) {
    // The eigenvalues of a triangular matrix are its diagonal.
    double least =
        isZeroBelowDiagonal(kappa) || isZeroBelowDiagonal(kappa.transpose())
            ? diagonalOf(kappa).min().orElseThrow()
            : Arrays.stream(
                    new EigenDecomposition(MatrixUtils.createRealMatrix(kappa.toArray()))
                        .getRealEigenvalues())
                .min()
                .orElseThrow();
    // An eigenvalue of 0 that is repeated is found only to the square root of the rounding.
    if (least < (isDiagonal(kappa) ? 0 : -1e-7)) {
      throw new DomainException(
          "kappa has the eigenvalue %s, which makes the factors explode. None may be below 0."
              .formatted(Digits.rounded(least, 4)));
    }
  }

  private static DoubleStream diagonalOf(Matrix matrix) {
    return IntStream.range(0, matrix.rows()).mapToDouble(i -> matrix.get(i, i));
  }

  private static boolean isZeroBelowDiagonal(Matrix matrix) {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < i; j++) {
        if (matrix.get(i, j) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isDiagonal(Matrix matrix) {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.rows(); j++) {
        if (i != j && matrix.get(i, j) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  int size() {
    return kappa.rows();
  }

  /** Whether each factor reverts on its own. */
  boolean uncoupled() {
    return isDiagonal(kappa);
  }

  /** The fastest rate at which anything reverts. */
  double speed() {
    double speed = 0;
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        speed = Math.max(speed, Math.abs(kappa.get(i, j)));
      }
    }
    return speed;
  }

  /** The expected number of jumps a year, of all kinds. */
  double jumpRate() {
    return common.rate() + jumps.stream().mapToDouble(Jumps::rate).sum();
  }

  /** exp(-kappa time). */
  Matrix decay(double time) {
    return uncoupled()
        ? Matrix.of(size(), size(), (i, j) -> i == j ? Math.exp(-kappa.get(i, i) * time) : 0)
        : kappa.times(-time).exp();
  }

  /** Where the factors go from here over this time, with no diffusion and no jumps. */
  double[] path(double[] start, double time) {
    int size = size();
    double[] result = new double[size];
    if (uncoupled()) {
      for (int i = 0; i < size; i++) {
        double speed = kappa.get(i, i);
        result[i] = start[i] * Math.exp(-speed * time) + drift.get(i) * Decay.integral(speed, time);
      }
      return result;
    }
    // The drift is a further factor that stays at 1.
    Matrix.Entries rates = (i, j) -> i == size ? 0 : j == size ? drift.get(i) : -kappa.get(i, j);
    double[] extended = Arrays.copyOf(start, size + 1);
    extended[size] = 1;
    return Arrays.copyOf(
        Vectors.apply(Matrix.of(size + 1, size + 1, rates).times(time).exp(), extended), size);
  }

  /** The covariance that the diffusion builds up over this time. */
  Matrix diffusion(double time) {
    return accumulated(covariance, time);
  }

  /** The same with the jumps. */
  Matrix dispersion(double time) {
    Matrix.Entries yearly =
        (i, j) ->
            covariance.get(i, j)
                + (i == j ? jumps.get(i).rate() * jumps.get(i).size().meanSquare() : 0)
                + common.rate()
                    * (common.covariance().get(i, j) + common.mean().get(i) * common.mean().get(j));
    return accumulated(Matrix.of(size(), size(), yearly), time);
  }

  /** The integral of exp(-kappa u) yearly exp(-kappa' u) over u up to this time. */
  private Matrix accumulated(Matrix yearly, double time) {
    if (uncoupled()) {
      return Matrix.of(
          size(),
          size(),
          (i, j) -> yearly.get(i, j) * Decay.integral(kappa.get(i, i) + kappa.get(j, j), time));
    }
    // A Taylor series on a short step, then doubling: eigenvectors fail where two speeds are equal.
    int doublings = Math.max(0, Math.getExponent(speed() * size() * time) + 4);
    double step = Math.scalb(time, -doublings);
    Matrix term = yearly.times(step);
    Matrix sum = term;
    for (int order = 2; order <= 12; order++) {
      Matrix half = kappa.times(term);
      double share = -step / order;
      term = Matrix.of(size(), size(), (i, j) -> (half.get(i, j) + half.get(j, i)) * share);
      sum = sum.plus(term);
    }
    Matrix decay = decay(step);
    for (int i = 0; i < doublings; i++) {
      sum = sum.plus(Vectors.sandwich(decay, sum));
      decay = decay.times(decay);
    }
    return sum;
  }

  /** The factors at these places, which the others must not drive. */
  Factors only(int[] places) {
    return new Factors(
        Vectors.pick(kappa, places),
        Vectors.pick(drift, places),
        Vectors.pick(covariance, places),
        Arrays.stream(places).mapToObj(jumps::get).toList(),
        common.only(places));
  }
}
