package org.contango.engine.step;

import java.util.Arrays;
import java.util.List;
import org.contango.engine.mesh.Axis;
import org.contango.engine.mesh.Mesh;
import org.contango.engine.mesh.Transition;
import org.contango.math.Complex;
import org.contango.math.Interrupts;
import org.contango.math.Matrix;

/**
 * The exact step with regimes where nothing reverts. It is still a convolution, whose multiplier at
 * each frequency is the matrix exp(generator * time + the regimes' own exponents on the diagonal).
 */
final class CoupledStep implements StepOperator {
  /** With more regimes than this, splitting is the quicker. */
  static final int MAX_REGIMES = 6;

  private static final int TAYLOR_TERMS = 11;

  private final MeshTransform spectrum;
  private final Resampler resampler;
  private final int regimes;
  private final int laterSheet;
  private final int earlierSheet;

  /** By entry of the matrix, laid out as the spectrum is. */
  private final double[][] factors;

  private final double[][] transforms;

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
    factors = new double[regimes * regimes][MeshTransform.stride(later)];
    transforms = new double[regimes][MeshTransform.stride(later)];
    Axis axis = later.along();
    double[] re = {axis.tilt()};
    double[] im = new double[1];
    double[] matrix = new double[2 * regimes * regimes];
    Complex own = new Complex();
    for (int k = 0; k <= axis.size() / 2; k++) {
      Interrupts.check();
      im[0] = MeshTransform.angle(k, axis.size()) / axis.spacing();
      Arrays.setAll(matrix, i -> i % 2 == 0 ? switching.get(i / 2 / regimes, i / 2 % regimes) : 0);
      for (int regime = 0; regime < regimes; regime++) {
        Transition transition = transitions.get(regime);
        transition.exponent().at(re, im, own);
        double drift = transition.drift().get(0, 0);
        matrix[2 * regime * (regimes + 1)] +=
            own.re + re[0] * drift + Math.log(transition.discount());
        matrix[2 * regime * (regimes + 1) + 1] = own.im + im[0] * drift;
      }
      double[] exponential = exponential(matrix);
      double scale = NoiseTransform.scale(later, k);
      for (int entry = 0; entry < factors.length; entry++) {
        factors[entry][2 * k] = scale * exponential[2 * entry];
        factors[entry][2 * k + 1] = scale * exponential[2 * entry + 1];
      }
    }
  }

  /** Of a complex matrix, by a Taylor series on a small step and repeated squaring of exp - 1. */
  private double[] exponential(double[] matrix) {
    double norm = 0;
    for (double part : matrix) {
      norm += Math.abs(part);
    }
    int squarings = Math.max(0, Math.getExponent(norm) + 3);
    double[] step = new double[matrix.length];
    Arrays.setAll(step, i -> Math.scalb(matrix[i], -squarings));
    double[] excess = new double[matrix.length];
    double[] spare = new double[matrix.length];
    for (int order = TAYLOR_TERMS; order > -squarings; order--) {
      // The series' next term is (step + step excess) / order; a squaring is 2 excess + excess^2.
      double[] left = order > 0 ? step : excess;
      for (int i = 0; i < spare.length; i++) {
        spare[i] = order > 0 ? left[i] : 2 * left[i];
      }
      addProduct(left, excess, spare);
      for (int i = 0; i < spare.length; i++) {
        excess[i] = spare[i] / Math.max(order, 1);
      }
    }
    for (int regime = 0; regime < regimes; regime++) {
      excess[2 * regime * (regimes + 1)] += 1;
    }
    return excess;
  }

  private void addProduct(double[] left, double[] right, double[] sum) {
    int row = 2 * regimes;
    for (int i = 0; i < sum.length; i += row) {
      for (int k = 0; k < regimes; k++) {
        double re = left[i + 2 * k];
        double im = left[i + 2 * k + 1];
        for (int j = 0; j < row; j += 2) {
          sum[i + j] += re * right[k * row + j] - im * right[k * row + j + 1];
          sum[i + j + 1] += re * right[k * row + j + 1] + im * right[k * row + j];
        }
      }
    }
  }

  @Override
  public void apply(double[] later, double[] earlier) {
    double[] buffer = transforms[0];
    for (int regime = 0; regime < regimes; regime++) {
      buffer = spectrum.forward(later, regime * laterSheet);
      System.arraycopy(buffer, 0, transforms[regime], 0, buffer.length);
    }
    for (int from = 0; from < regimes; from++) {
      Arrays.fill(buffer, 0);
      for (int to = 0; to < regimes; to++) {
        double[] factor = factors[from * regimes + to];
        double[] value = transforms[to];
        for (int i = 0; i < buffer.length; i += 2) {
          buffer[i] += value[i] * factor[i] - value[i + 1] * factor[i + 1];
          buffer[i + 1] += value[i] * factor[i + 1] + value[i + 1] * factor[i];
        }
      }
      resampler.apply(spectrum.inverse(), earlier, from * earlierSheet);
    }
  }
}
