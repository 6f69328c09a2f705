package org.contango.engine.mesh;

/**
 * The points of a grid, as a model sees them. An array of values has one block, or sheet, for each
 * regime. Within a sheet the first axis runs fastest, with one line of it for each node of the
 * second.
 */
public interface Nodes {
  int regimes();

  /** The nodes in one regime. */
  int sheet();

  /** The first coordinate of a node of the first line. */
  double at(int node);

  /** Adds scale * exp(powers . Y) at each node of the first sheet. */
  void addExponential(double scale, double[] powers, double[] result);
}
