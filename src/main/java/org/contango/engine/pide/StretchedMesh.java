package org.contango.engine.pide;

import java.util.Arrays;
import org.contango.engine.mesh.Nodes;

/**
 * The nodes of one solution, the same at every time. Values on it are held by regime, then by node
 * of the second axis, as lines along the first. An instance serves one thread.
 */
final class StretchedMesh implements Nodes {
  private final StretchedAxis along;
  private final StretchedAxis across;
  private final int regimes;

  /** By a power, its exponentials along the first axis. A spot's power never changes. */
  private double power;

  private final double[] exponentials;

  StretchedMesh(StretchedAxis along, StretchedAxis across, int regimes) {
    this.along = along;
    this.across = across;
    this.regimes = regimes;
    exponentials = new double[along.count()];
    Arrays.fill(exponentials, 1);
  }

  StretchedAxis along() {
    return along;
  }

  StretchedAxis across() {
    return across;
  }

  @Override
  public int regimes() {
    return regimes;
  }

  @Override
  public int sheet() {
    return along.count() * across.count();
  }

  @Override
  public double at(int node) {
    return along.at(node);
  }

  @Override
  public void addExponential(double scale, double[] powers, double[] result) {
    if (powers[0] != power) {
      power = powers[0];
      Arrays.setAll(exponentials, i -> Math.exp(power * along.at(i)));
    }
    for (int j = 0; j < across.count(); j++) {
      double factor = scale * (powers.length > 1 ? Math.exp(powers[1] * across.at(j)) : 1);
      int offset = j * exponentials.length;
      for (int i = 0; i < exponentials.length; i++) {
        result[offset + i] += factor * exponentials[i];
      }
    }
  }

  /** Where a line starts in an array of all the nodes. */
  int offset(int regime, int line) {
    return regime * sheet() + line * along.count();
  }

  double[][][] zeros() {
    return new double[regimes][across.count()][along.count()];
  }

  String describe() {
    return along.count()
        + (across.count() > 1 ? " x " + across.count() : "")
        + " uneven nodes"
        + (regimes > 1 ? " in each of " + regimes + " regimes" : "");
  }
}
