package org.contango.engine.step;

import java.util.Arrays;
import java.util.List;
import org.contango.engine.mesh.Mesh;
import org.contango.engine.mesh.Transition;
import org.contango.math.Complex;
import org.contango.math.Interrupts;
import org.contango.math.Matrix;
import org.contango.math.linear.ComplexExponential;

/**
 * The exact step with regimes where nothing reverts. It is still a convolution, whose multiplier at
 * each frequency is the matrix exp(generator * time + the regimes' own exponents on the diagonal).
 */
final class CoupledStep implements StepOperator {
  /** With more regimes than this, splitting is the quicker. */
  static final int MAX_REGIMES = 6;

  private final MeshTransform spectrum;
  private final Resampler resampler;
  private final int regimes;
  private final int laterSheet;
  private final int earlierSheet;

  /** A spectrum for each entry of the matrix. */
  private final double[][][][] factors;

  private final double[][][][] transforms;
  private final double[][][] product;

  /** The switching is the generator times the step's length. */
  CoupledStep(
      MeshTransform spectrum,
      Mesh later,
      Mesh earlier,
      Matrix switching,
      List<Transition> transitions) {
    this.spectrum = spectrum;
    regimes = later.regimes();
    laterSheet = later.sheet();
    earlierSheet = earlier.sheet();
    resampler = new Resampler(later, earlier, Matrix.identity(1), Matrix.of(new double[] {0}));
    factors = new double[regimes * regimes][][][];
    Arrays.setAll(factors, entry -> spectrum.newSpectrum());
    transforms = new double[regimes][][][];
    Arrays.setAll(transforms, regime -> spectrum.newSpectrum());
    product = spectrum.newSpectrum();
    for (int strip = 0; strip < product.length; strip++) {
      for (int row = 0; row < spectrum.rows(); row++) {
        Interrupts.check();
        for (int column = 0; column < spectrum.columns(strip); column++) {
          double angle =
              2 * Math.PI * spectrum.alongFrequency(strip, row, column) / spectrum.alongSize();
          double[] matrix = exponential(angle, switching, transitions);
          double scale = spectrum.scale(strip, column) * NoiseTransform.filter(later, angle);
          for (int entry = 0; entry < factors.length; entry++) {
            factors[entry][strip][row][column] = scale * matrix[2 * entry];
            factors[entry][strip][spectrum.rows() + row][column] = scale * matrix[2 * entry + 1];
          }
        }
      }
    }
  }

  /** The multiplier at this angle per node, as pairs of real and imaginary parts. */
  private double[] exponential(double angle, Matrix switching, List<Transition> transitions) {
    double[] re = {spectrum.mesh().along().tilt()};
    double[] im = {angle / spectrum.mesh().along().spacing()};
    double[] matrix = new double[2 * regimes * regimes];
    Complex own = new Complex();
    for (int regime = 0; regime < regimes; regime++) {
      for (int to = 0; to < regimes; to++) {
        matrix[2 * (regime * regimes + to)] = switching.get(regime, to);
      }
      Transition transition = transitions.get(regime);
      transition.exponent().at(re, im, own);
      double drift = transition.drift().get(0, 0);
      matrix[2 * regime * (regimes + 1)] +=
          own.re + re[0] * drift + Math.log(transition.discount());
      matrix[2 * regime * (regimes + 1) + 1] = own.im + im[0] * drift;
    }
    double[] exponential = ComplexExponential.minusIdentity(matrix, regimes);
    for (int regime = 0; regime < regimes; regime++) {
      exponential[2 * regime * (regimes + 1)] += 1;
    }
    return exponential;
  }

  @Override
  public void apply(double[] later, double[] earlier) {
    for (int regime = 0; regime < regimes; regime++) {
      spectrum.forward(later, regime * laterSheet, transforms[regime]);
    }
    for (int from = 0; from < regimes; from++) {
      for (int strip = 0; strip < product.length; strip++) {
        for (double[] row : product[strip]) {
          Arrays.fill(row, 0);
        }
        for (int to = 0; to < regimes; to++) {
          addProduct(transforms[to][strip], factors[from * regimes + to][strip], product[strip]);
        }
      }
      resampler.apply(spectrum.inverse(product), earlier, from * earlierSheet);
    }
  }

  private static void addProduct(double[][] one, double[][] other, double[][] sum) {
    for (int re = 0, im = sum.length / 2; im < sum.length; re++, im++) {
      addProducts(one[re], other[re], -1, one[im], other[im], sum[re]);
      addProducts(one[re], other[im], 1, one[im], other[re], sum[im]);
    }
  }

  private static void addProducts(
      double[] left, double[] right, double sign, double[] left2, double[] right2, double[] sum) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += left[k] * right[k] + sign * left2[k] * right2[k];
    }
  }
}
