package org.contango.engine.step;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.contango.engine.mesh.Axis;
import org.contango.engine.mesh.Mesh;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every layout of the transform: both kinds of length, on one axis and two, in strips or not. */
class MeshTransformTest {
  private static final int ALONG_SHIFT = 3;
  private static final int ACROSS_SHIFT = 2;

  @ParameterizedTest
  @CsvSource({
    "9, 1",
    "360, 1",
    "497, 1",
    "1008, 1",
    "3000, 1",
    "24000, 1",
    "190000, 1",
    "11, 11",
    "30, 32",
    "101, 380",
    "369, 72",
    "1400, 29",
    "16, 3000"
  })
  void multiplyingByAPhaseShiftsTheDampedValues(int along, int across) {
    Axis first = new Axis(1.0 / along, -along / 2, along, 0.7);
    Axis second = across == 1 ? Axis.POINT : new Axis(1.0 / across, -3, across, -0.4);
    MeshTransform transform = MeshTransform.of(new Mesh(first, second, 1, false));
    double[] values = new Random(along).doubles((long) along * across).toArray();
    double[][][] shift = shift(transform);
    // The first pass leaves its results in the buffers, which the second must not see.
    transform.convolved(new Random(1).doubles(values.length, 0, 1e9).toArray(), shift);
    double[][] lines = transform.convolved(values, shift);
    double worst = 0;
    for (int j = 0; j < across; j++) {
      double[] line = lines[across == 1 ? 0 : PeriodicPadding.LEAD + j - ACROSS_SHIFT];
      for (int i = 0; i < along; i++) {
        double damped = values[j * along + i] * Math.exp(-0.7 * first.at(i) + 0.4 * second.at(j));
        worst = Math.max(worst, Math.abs(line[PeriodicPadding.LEAD + i - ALONG_SHIFT] - damped));
      }
    }
    assertThat(worst).isLessThan(1e-13);
  }

  private static double[][][] shift(MeshTransform transform) {
    double[][][] spectrum = transform.newSpectrum();
    for (int strip = 0; strip < spectrum.length; strip++) {
      for (int row = 0; row < transform.rows(); row++) {
        for (int column = 0; column < transform.columns(strip); column++) {
          double cycles = transform.alongFrequency(strip, row, column);
          double phase =
              ALONG_SHIFT * 2 * Math.PI * cycles / transform.alongSize()
                  + ACROSS_SHIFT * transform.acrossAngle(strip, column);
          double scale = transform.scale(strip, column);
          spectrum[strip][row][column] = scale * Math.cos(phase);
          spectrum[strip][transform.rows() + row][column] = scale * Math.sin(phase);
        }
      }
    }
    return spectrum;
  }
}
