package org.contango.engine.pide;

import org.contango.engine.mesh.StateEquation.Jump;

/**
 * Where a solution has its nodes and its time steps. A fineness multiplies the count of each.
 *
 * @param paths the part of the first axis' density that follows the state, and not a barrier
 */
record Layout(Span along, Span across, NodeDensity paths, int regimes, TimeSteps steps) {
  /** The share of each axis' density that the axis of an oblique jump takes. */
  private static final double OBLIQUE_SHARE = 0.6;

  /** An axis, which has a node on its anchor. With no width it is a point. */
  record Span(double lowest, double anchor, double highest, NodeDensity density) {

    StretchedAxis nodes(int fineness) {
      return highest > lowest
          ? density.nodes(lowest, anchor, highest, fineness)
          : StretchedAxis.POINT;
    }

    Span times(double multiple) {
      return new Span(lowest, anchor, highest, density.mapped(0, 1, multiple));
    }

    /** The same range with an earlier axis' density, which moves with the anchor. */
    Span spacedAs(Span earlier) {
      return new Span(
          lowest, anchor, highest, earlier.density.mapped(anchor - earlier.anchor, 1, 1));
    }

    double count(int fineness) {
      return 1 + fineness * density.count(lowest, highest);
    }
  }

  boolean isPlane() {
    return across.highest() > across.lowest();
  }

  Layout withSteps(TimeSteps others) {
    return new Layout(along, across, paths, regimes, others);
  }

  /**
   * Under slightly moved inputs, with the nodes and steps of an earlier layout, so that the errors
   * of the two cancel. If a date has passed, it keeps its own steps.
   */
  Layout heldAs(Layout earlier) {
    return new Layout(
        along.spacedAs(earlier.along),
        across.spacedAs(earlier.across),
        earlier.paths,
        regimes,
        steps.periods() == earlier.steps.periods()
            ? new TimeSteps(steps.ends(), earlier.steps.scales(), earlier.steps.counts())
            : steps);
  }

  StretchedMesh mesh(int fineness) {
    return new StretchedMesh(along.nodes(fineness), across.nodes(fineness), regimes);
  }

  double nodes(int fineness) {
    return along.count(fineness) * across.count(fineness) * regimes;
  }

  /** Nodes times steps. */
  double work(int fineness) {
    return nodes(fineness) * steps.total() * fineness;
  }

  /** The values of y - slope x for a jump that moves both axes together, over the whole mesh. */
  StretchedAxis oblique(Jump jump, StretchedMesh mesh, int fineness) {
    if (!JumpAverage.isOblique(jump)) {
      return StretchedAxis.POINT;
    }
    double one = -jump.slope() * mesh.along().at(0);
    double other = -jump.slope() * mesh.along().last();
    double lowest = Math.min(jump.offset(), 0) + mesh.across().at(0) + Math.min(one, other);
    double highest = Math.max(jump.offset(), 0) + mesh.across().last() + Math.max(one, other);
    return across
        .density()
        .mapped(jump.offset() / 2, 1, OBLIQUE_SHARE)
        .plus(paths.mapped(jump.offset() / 2, -jump.slope(), OBLIQUE_SHARE))
        .nodes(lowest, 0, highest, fineness);
  }
}
