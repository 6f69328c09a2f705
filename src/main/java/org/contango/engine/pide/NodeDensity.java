package org.contango.engine.pide;

import java.util.ArrayList;
import java.util.List;

/**
 * How densely an axis is covered with nodes. It is a sum of clusters, each of which alone would
 * give Tavella and Randall's sinh mesh. Every refinement samples the same smooth density, so that
 * the errors of two meshes differ by a power of their spacing.
 */
record NodeDensity(List<Cluster> clusters) {

  /**
   * The density weight / hypot(width, x - centre). Beyond the width, the spacing grows in
   * proportion to the distance.
   */
  record Cluster(double centre, double width, double weight) {}

  NodeDensity {
    clusters = List.copyOf(clusters);
  }

  NodeDensity with(Cluster cluster) {
    return plus(new NodeDensity(List.of(cluster)));
  }

  NodeDensity plus(NodeDensity other) {
    List<Cluster> both = new ArrayList<>(clusters);
    both.addAll(other.clusters);
    return new NodeDensity(both);
  }

  /** The density for offset + factor x, with this share of the nodes. */
  NodeDensity mapped(double offset, double factor, double share) {
    return new NodeDensity(
        clusters.stream()
            .map(
                own ->
                    new Cluster(
                        offset + factor * own.centre(),
                        Math.abs(factor) * own.width(),
                        share * own.weight()))
            .toList());
  }

  private double at(double x) {
    double sum = 0;
    for (Cluster cluster : clusters) {
      double gap = x - cluster.centre();
      sum += cluster.weight() / Math.sqrt(cluster.width() * cluster.width() + gap * gap);
    }
    return sum;
  }

  /** The density's integral up to here. */
  private double count(double x) {
    double sum = 0;
    for (Cluster cluster : clusters) {
      double z = (x - cluster.centre()) / cluster.width();
      sum += cluster.weight() * Math.copySign(Math.log(Math.abs(z) + Math.sqrt(z * z + 1)), z);
    }
    return sum;
  }

  /** About how many nodes this range takes at a fineness of 1. */
  double count(double lowest, double highest) {
    return count(highest) - count(lowest);
  }

  /** Nodes at this multiple of the density that cover the range, with one of them on the anchor. */
  StretchedAxis nodes(double lowest, double anchor, double highest, int fineness) {
    int least = lowest < anchor && anchor < highest ? Stencil.READING / 2 + 1 : Stencil.READING;
    int below = steps(lowest, anchor, fineness, least);
    double[] nodes = new double[below + 1 + steps(anchor, highest, fineness, least)];
    double origin = count(anchor);
    nodes[below] = anchor;
    for (int i = below + 1; i < nodes.length; i++) {
      nodes[i] = next(nodes[i - 1], origin + (i - below) / (double) fineness, 1);
    }
    for (int i = below - 1; i >= 0; i--) {
      nodes[i] = next(nodes[i + 1], origin + (i - below) / (double) fineness, -1);
    }
    return new StretchedAxis(nodes);
  }

  /** Either none, or enough for the widest stencil. */
  private int steps(double from, double to, int fineness, int least) {
    return to > from ? Math.max((int) Math.ceil(fineness * count(from, to)), least) : 0;
  }

  /** Where the count reaches the target on this side, by Newton's method within a bracket. */
  private double next(double from, double target, int side) {
    double near = from;
    double far = side * Double.POSITIVE_INFINITY;
    double x = from;
    for (int i = 0; i < 100; i++) {
      double miss = target - count(x);
      double step = miss / at(x);
      if (Math.abs(miss) < 1e-6) {
        return x + step;
      }
      if (side * miss > 0) {
        near = x;
      } else {
        far = x;
      }
      x += step;
      if (!(side * (x - near) > 0 && side * (far - x) > 0)) {
        x = (near + far) / 2;
      }
    }
    return x;
  }
}
