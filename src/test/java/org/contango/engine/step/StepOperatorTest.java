package org.contango.engine.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.contango.engine.OrnsteinUhlenbeck;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.Resolution.Knob;
import org.contango.engine.mesh.Axis;
import org.contango.engine.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One step by itself, against expectations that are known in closed form. */
class StepOperatorTest {
  private static final double TIME = 0.25;
  private static final Resolution COARSEST = Resolution.coarsest(1e-9);

  private static Mesh mesh(double reach, double spacing, double tilt, int regimes) {
    return new Mesh(Axis.covering(-reach, reach, spacing, 0, tilt), Axis.POINT, regimes, false);
  }

  /** The earlier mesh is narrower, and shares no node but 0 with the later one. */
  private static double[] step(
      OrnsteinUhlenbeck process, Resolution resolution, double tilt, DoubleUnaryOperator value) {
    int regimes = process.sigmas().size();
    Mesh later = mesh(3, 0.02, tilt, regimes);
    Mesh earlier = mesh(0.5, 0.037, 0, regimes);
    double[] values = new double[later.nodes()];
    Arrays.setAll(values, node -> value.applyAsDouble(later.at(node % later.sheet())));
    double[] expectations = new double[earlier.nodes()];
    new StepFactory(process, resolution).between(later, earlier, TIME).apply(values, expectations);
    return expectations;
  }

  private static double at(int node) {
    Mesh earlier = mesh(0.5, 0.037, 0, 1);
    return earlier.at(node % earlier.sheet());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2, 80})
  void gaussianBumpStaysGaussianAtAnySpeedOfReversion(double kappa) {
    OrnsteinUhlenbeck process = OrnsteinUhlenbeck.of(kappa, 0.6, 0);
    double[] found = step(process, COARSEST, 0, y -> Math.exp(-Math.pow(y - 0.1, 2) / 0.08));
    double width = 0.04 + process.variance(0, TIME);
    for (int node = 0; node < found.length; node++) {
      double mean = at(node) * Math.exp(-kappa * TIME);
      double expected = Math.sqrt(0.04 / width) * Math.exp(-Math.pow(mean - 0.1, 2) / (2 * width));
      assertThat(found[node]).isCloseTo(expected, within(1e-9));
    }
  }

  @Test
  void priceThatGrowsAcrossTheMeshKeepsItsLognormalMean() {
    OrnsteinUhlenbeck process = OrnsteinUhlenbeck.of(1.5, 0.6, 0);
    double[] found = step(process, COARSEST, 1, Math::exp);
    for (int node = 0; node < found.length; node++) {
      double expected = Math.exp(at(node) * Math.exp(-1.5 * TIME) + process.variance(0, TIME) / 2);
      assertThat(found[node]).isCloseTo(expected, within(1e-10));
    }
  }

  /** With no reversion the step is exact. With it, the step is split and extrapolated. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1.5})
  void secondMomentUnderRegimesFollowsTheChain(double kappa) {
    OrnsteinUhlenbeck process = new OrnsteinUhlenbeck(kappa, List.of(0.2, 0.5), 3, 0, 0);
    double[] found = step(process, COARSEST.moved(Knob.SPLITTING, 3), 0, y -> y * y);
    // The expected variance rate relaxes to the mean of the two, at twice the rate of switching.
    double lasting = (process.variance(0, TIME) + process.variance(1, TIME)) / 2;
    double fading = (Math.exp(-6 * TIME) - Math.exp(-2 * kappa * TIME)) / (2 * kappa - 6);
    for (int node = 0; node < found.length; node++) {
      double excess = (node < found.length / 2 ? -1 : 1) * (0.25 - 0.04) / 2;
      double mean = at(node) * Math.exp(-kappa * TIME);
      assertThat(found[node]).isCloseTo(mean * mean + lasting + excess * fading, within(1e-9));
    }
  }
}
