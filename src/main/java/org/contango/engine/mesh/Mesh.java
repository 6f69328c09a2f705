package org.contango.engine.mesh;

/**
 * The nodes on one date.
 *
 * @param rough whether the nodes are too far apart for the diffusion, so that a step does not
 *     smooth the kinks in the values. High-order corrections are unstable there, so a rough mesh
 *     takes none.
 */
public record Mesh(Axis along, Axis across, int regimes, boolean rough) implements Nodes {
  /** The mesh of a path with no randomness. */
  public static final Mesh POINT = new Mesh(Axis.POINT, Axis.POINT, 1, true);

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
    double[] line = along.exponentials(powers[0]);
    double[] rows = across.exponentials(powers.length > 1 ? powers[1] : 0);
    for (int j = 0; j < rows.length; j++) {
      double factor = scale * rows[j];
      for (int i = 0; i < line.length; i++) {
        result[j * line.length + i] += factor * line[i];
      }
    }
  }

  int lines() {
    return across.count() * regimes;
  }

  public int nodes() {
    return sheet() * regimes;
  }

  public String describe() {
    return along.count()
        + (across.count() > 1 ? " x " + across.count() : "")
        + " nodes"
        + (regimes > 1 ? " in each of " + regimes + " regimes" : "");
  }
}
