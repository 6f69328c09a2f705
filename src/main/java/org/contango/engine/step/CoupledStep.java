package org.contango.engine.step;

import java.util.Arrays;
import java.util.List;
import org.contango.engine.mesh.Axis;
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
      double[] exponential = ComplexExponential.minusIdentity(matrix, regimes);
      for (int regime = 0; regime < regimes; regime++) {
        exponential[2 * regime * (regimes + 1)] += 1;
      }
      double scale = NoiseTransform.scale(later, k);
      for (int entry = 0; entry < factors.length; entry++) {
        factors[entry][2 * k] = scale * exponential[2 * entry];
        factors[entry][2 * k + 1] = scale * exponential[2 * entry + 1];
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
