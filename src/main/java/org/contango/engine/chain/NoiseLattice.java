package org.contango.engine.chain;

import java.util.Arrays;
import org.contango.engine.mesh.StateBounds;
import org.contango.engine.mesh.Transition;
import org.contango.math.Complex;
import org.contango.math.Fft;

/** Part of the law of one step's noise, as masses on evenly spaced points. */
final class NoiseLattice {
  private static final double DEVIATIONS = 5.7;

  /** The filter exp(-(frequency * spacing / this)^8) is nothing at the highest frequency. */
  private static final double CUTOFF = 2.05;

  /** The points over which that filter spreads a mass, on each side. */
  private static final int FILTER_POINTS = 40;

  private final double first;
  private final double spacing;
  private final double[] masses;

  private NoiseLattice(double first, double spacing, double[] masses) {
    this.first = first;
    this.spacing = spacing;
    this.masses = masses;
  }

  /** A normal law, on points at most this far apart. It reaches far enough for exp of it too. */
  static NoiseLattice normal(double variance, double widest) {
    double deviation = Math.sqrt(variance);
    if (deviation <= 1e-9 * widest) {
      return new NoiseLattice(0, 0, new double[] {1});
    }
    double spacing = Math.min(deviation / 1.5, widest);
    int half = (int) Math.ceil((DEVIATIONS * deviation + variance) / spacing);
    double[] masses = new double[2 * half + 1];
    Arrays.setAll(masses, i -> Math.exp(-Math.pow((i - half) * spacing, 2) / (2 * variance)));
    return new NoiseLattice(-half * spacing, spacing, masses);
  }

  /**
   * The paths of a step on which there is a jump, by inverting their transform. A filter that keeps
   * seven moments smooths any atom or edge in the law.
   *
   * @param quiet the chance of no jump
   * @param tilt values grow as exp of this times the noise, so the upper tail is found under that
   *     weighting, where rounding cannot swamp it
   */
  static NoiseLattice jumps(
      Transition step, double quiet, StateBounds range, double spacing, double tilt) {
    int below = (int) Math.ceil(Math.max(-range.lowest(), 0) / spacing) + FILTER_POINTS;
    int count = below + (int) Math.ceil(Math.max(range.highest(), 0) / spacing) + FILTER_POINTS;
    int size = Fft.powerOfTwo(count);
    double[] plain = inverted(step, quiet, size, spacing, 0);
    double[] tilted =
        tilt * range.highest() > 8 ? inverted(step, quiet, size, spacing, tilt) : plain;
    double[] masses = new double[count];
    for (int i = 0; i < count; i++) {
      int point = i - below;
      masses[i] =
          point > 0 && tilted != plain
              ? tilted[point] * Math.exp(-tilt * point * spacing)
              : plain[Math.floorMod(point, size)];
    }
    return new NoiseLattice(-below * spacing, spacing, masses);
  }

  private static double[] inverted(
      Transition step, double quiet, int size, double spacing, double tilt) {
    double variance = step.covariance().get(0, 0);
    double[] packed = new double[size];
    double[] re = {tilt};
    double[] im = new double[1];
    Complex whole = new Complex();
    Complex part = new Complex();
    for (int k = 0; k < size / 2; k++) {
      double frequency = -2 * Math.PI * k / (size * spacing);
      im[0] = frequency;
      double diffusion = variance * (tilt * tilt - frequency * frequency) / 2;
      if (diffusion < -40) {
        break;
      }
      step.exponent().at(re, im, whole);
      whole.exponentiate();
      part.set(diffusion, variance * tilt * frequency);
      part.exponentiate();
      whole.add(-quiet * part.re, -quiet * part.im);
      part.set(tilt * spacing / CUTOFF, frequency * spacing / CUTOFF);
      for (int squarings = 0; squarings < 3; squarings++) {
        part.multiply(part.re, part.im);
      }
      part.set(-part.re, -part.im);
      part.exponentiate();
      whole.multiply(part.re, part.im);
      packed[2 * k] = whole.re;
      // The place of the first imaginary part holds the highest frequency.
      packed[2 * k + 1] = k == 0 ? 0 : whole.im;
    }
    Fft.plan(size).realInverse(packed, true);
    return packed;
  }

  /** Adds the weights by which a mesh's values give their integral, around this centre. */
  void spread(double centre, PriceMesh mesh, double[] weights) {
    int cell = mesh.cell(centre + first);
    for (int i = 0; i < masses.length; i++) {
      cell = mesh.spread(centre + first + i * spacing, masses[i], cell, weights);
    }
  }
}
