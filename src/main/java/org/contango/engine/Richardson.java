package org.contango.engine;

import java.util.Arrays;
import java.util.function.Function;
import org.contango.engine.claim.Resolution;
import org.contango.math.Matrix;
import org.contango.math.linear.Vectors;

/** Takes values on ever shorter steps to continuous time. */
public final class Richardson {
  private Richardson() {}

  /** Halves the resolution's step once for each power of the step that is to be eliminated. */
  public static GridReading extrapolate(
      Function<Resolution, GridReading> source, Resolution resolution, double... powers) {
    LogSpotDerivatives[] jets = new LogSpotDerivatives[powers.length + 1];
    // The finest comes first, so that a refusal comes before the work.
    GridReading finest = source.apply(resolution.withDates(resolution.dates() + powers.length));
    jets[powers.length] = finest.jet();
    for (int i = 0; i < powers.length; i++) {
      jets[i] = source.apply(resolution.withDates(resolution.dates() + i)).jet();
    }
    for (int done = 0; done < powers.length; done++) {
      double weight = 1 / (Math.pow(2, powers[done]) - 1);
      for (int i = 0; i < powers.length - done; i++) {
        jets[i] = jets[i + 1].plus(weight, jets[i + 1].plus(-1, jets[i]));
      }
    }
    return finest.with(jets[0]);
  }

  /** The same series at a step that is this share of the resolution's own, and not at 0. */
  public static GridReading interpolate(
      Function<Resolution, GridReading> source,
      Resolution resolution,
      double share,
      double... powers) {
    int last = powers.length;
    Matrix.Entries terms = (i, k) -> k == 0 ? 1 : Math.pow(0.5, i * powers[k - 1]);
    double[] wanted = new double[last + 1];
    Arrays.setAll(wanted, k -> k == 0 ? 1 : Math.pow(share, powers[k - 1]));
    double[] weights = Vectors.apply(wanted, Vectors.inverse(Matrix.of(last + 1, last + 1, terms)));
    GridReading finest = source.apply(resolution.withDates(resolution.dates() + last));
    LogSpotDerivatives sum = finest.jet();
    for (int i = 0; i < last; i++) {
      LogSpotDerivatives jet = source.apply(resolution.withDates(resolution.dates() + i)).jet();
      sum = sum.plus(weights[i], jet.plus(-1, finest.jet()));
    }
    return finest.with(sum);
  }
}
