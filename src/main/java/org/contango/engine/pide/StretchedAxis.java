package org.contango.engine.pide;

import java.util.Arrays;

/** Unevenly spaced nodes in rising order. Between them a value is cubic, and past the ends flat. */
final class StretchedAxis {
  /** The axis that a model with one factor does not have. */
  static final StretchedAxis POINT = new StretchedAxis(new double[1]);

  /** The nodes of an interpolation. */
  static final int CUBIC = 4;

  private final double[] nodes;

  StretchedAxis(double[] nodes) {
    this.nodes = nodes;
  }

  int count() {
    return nodes.length;
  }

  double at(int node) {
    return nodes[node];
  }

  double last() {
    return nodes[nodes.length - 1];
  }

  /** The same nodes with their signs changed, and so in the opposite order. */
  StretchedAxis mirrored() {
    double[] mirror = new double[nodes.length];
    Arrays.setAll(mirror, i -> -nodes[nodes.length - 1 - i]);
    return new StretchedAxis(mirror);
  }

  /** The last node at or below this point, or -1. */
  int cell(double x) {
    int found = Arrays.binarySearch(nodes, x + 0.0);
    return found >= 0 ? found : -found - 2;
  }

  int nearest(double x) {
    int below = Math.max(cell(x), 0);
    return below + 1 < nodes.length && nodes[below + 1] - x < x - nodes[below] ? below + 1 : below;
  }

  /** The first of so many nodes around a cell, all of them on the axis. */
  int firstAround(int cell, int count) {
    return Math.max(0, Math.min(cell - (count - 1) / 2, nodes.length - count));
  }

  /** As {@link Stencil#weights}. */
  double[][] weights(int first, int count, double at, int order) {
    return Stencil.weights(nodes, first, count, at, order);
  }

  /** Adds this multiple of the weights that interpolate at a point from the first node onwards. */
  void addCubic(double point, int first, double scale, double[] weights, int offset) {
    double x = Math.max(nodes[0], Math.min(point, last()));
    double a = nodes[first];
    double b = nodes[first + 1];
    double c = nodes[first + 2];
    double d = nodes[first + 3];
    double low = scale * (x - a) * (x - b);
    double high = scale * (x - c) * (x - d);
    weights[offset] += high * (x - b) / ((a - b) * (a - c) * (a - d));
    weights[offset + 1] += high * (x - a) / ((b - a) * (b - c) * (b - d));
    weights[offset + 2] += low * (x - d) / ((c - a) * (c - b) * (c - d));
    weights[offset + 3] += low * (x - c) / ((d - a) * (d - b) * (d - c));
  }
}
