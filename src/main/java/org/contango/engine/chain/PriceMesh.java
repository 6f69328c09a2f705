package org.contango.engine.chain;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The factor's nodes on a date, unevenly spaced, and interpolation of degree five between them. */
final class PriceMesh {
  static final int STENCIL = 6;

  /** Today's state. */
  static final PriceMesh POINT = new PriceMesh(new double[] {0}, 0);

  private final double[] nodes;
  private final double spacing;

  /** For each cell, the reciprocals of Lagrange's denominators. */
  private final double[] scales;

  /** The spacing is the finest. */
  PriceMesh(double[] nodes, double spacing) {
    this.nodes = nodes;
    this.spacing = spacing;
    scales = new double[STENCIL * nodes.length];
    for (int cell = 0; cell + 1 < nodes.length; cell++) {
      int half = half(cell);
      int first = cell + 1 - half;
      for (int m = 0; m < 2 * half; m++) {
        double product = 1;
        for (int other = 0; other < 2 * half; other++) {
          product *= other == m ? 1 : nodes[first + m] - nodes[first + other];
        }
        scales[STENCIL * cell + m] = 1 / product;
      }
    }
  }

  int count() {
    return nodes.length;
  }

  double at(int node) {
    return nodes[node];
  }

  double spacing() {
    return spacing;
  }

  /** A lopsided stencil is unstable, so the degree falls towards the edges. */
  private int half(int cell) {
    return Math.min(STENCIL / 2, Math.min(cell + 1, nodes.length - 1 - cell));
  }

  /** The last node at or below a point, or the first node. */
  int cell(double point) {
    int found = Arrays.binarySearch(nodes, point);
    return Math.max(found < 0 ? -found - 2 : found, 0);
  }

  /**
   * Adds a multiple of the weights that interpolate at a point, which are flat beyond the edges.
   *
   * @param near a cell at or below the point's, from which that is sought
   * @return the point's cell
   */
  int spread(double point, double mass, int near, double[] weights) {
    int cell = near;
    while (cell + 1 < nodes.length && nodes[cell + 1] <= point) {
      cell++;
    }
    if (cell + 1 == nodes.length || point <= nodes[cell]) {
      weights[cell] += mass;
      return cell;
    }
    int half = half(cell);
    int first = cell + 1 - half;
    if (half == STENCIL / 2) {
      spreadOverSix(point, mass, cell, weights);
      return cell;
    }
    double product = mass;
    for (int m = 0; m < 2 * half; m++) {
      product *= point - nodes[first + m];
    }
    for (int m = 0; m < 2 * half; m++) {
      weights[first + m] += product / (point - nodes[first + m]) * scales[STENCIL * cell + m];
    }
    return cell;
  }

  /** The whole stencil, with no division: most of the time to build a step is spent here. */
  private void spreadOverSix(double point, double mass, int cell, double[] weights) {
    int first = cell - 2;
    int at = STENCIL * cell;
    double d0 = point - nodes[first];
    double d1 = point - nodes[first + 1];
    double d2 = point - nodes[first + 2];
    double d3 = point - nodes[first + 3];
    double d4 = point - nodes[first + 4];
    double d5 = point - nodes[first + 5];
    double butLow = mass * (d2 * d3) * (d4 * d5);
    double butMiddle = mass * (d0 * d1) * (d4 * d5);
    double butHigh = mass * (d0 * d1) * (d2 * d3);
    weights[first] += butLow * d1 * scales[at];
    weights[first + 1] += butLow * d0 * scales[at + 1];
    weights[first + 2] += butMiddle * d3 * scales[at + 2];
    weights[first + 3] += butMiddle * d2 * scales[at + 3];
    weights[first + 4] += butHigh * d5 * scales[at + 4];
    weights[first + 5] += butHigh * d4 * scales[at + 5];
  }

  /** Some of these nodes, both edges among them, about so many of the finest cells apart. */
  PriceMesh thinned(int cells) {
    if (cells == 1 || nodes.length == 1) {
      return this;
    }
    DoubleStream.Builder kept = DoubleStream.builder().add(nodes[0]);
    double last = nodes[0];
    double least = (cells - 0.5) * spacing;
    for (int i = 1; i + 1 < nodes.length; i++) {
      if (nodes[i] - last >= least && nodes[nodes.length - 1] - nodes[i] >= least / 2) {
        last = nodes[i];
        kept.add(last);
      }
    }
    return new PriceMesh(kept.add(nodes[nodes.length - 1]).build().toArray(), cells * spacing);
  }
}
