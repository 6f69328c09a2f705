package org.contango.engine.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.contango.engine.claim.Claim;
import org.contango.engine.claim.OverBudgetException;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.Timeline;
import org.contango.engine.claim.WorkLimitException;
import org.contango.engine.grid.Mesher.Group;
import org.contango.engine.mesh.Axis;
import org.contango.engine.mesh.Mesh;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.step.StepFactory;
import org.contango.math.Digits;
import org.contango.math.polynomial.LagrangeStencil;

/**
 * Gives each date its mesh, and refuses work past the limits before any is done. Dates with like
 * steps share a mesh, which resolves the shorter step beside each of them.
 */
final class MeshSchedule {
  private static final double MAX_VALUES = 6e6;

  /** Nodes times states times steps: some seconds of one core. */
  static final double MAX_WORK = 1e9;

  /** Building a step costs about so many times as much as taking it. */
  private static final double BUILDING = 3;

  private final StateProcess process;
  private final Resolution resolution;
  private final Timeline timeline;

  private final double[] smoothing;
  private final Mesh[] meshes;
  private final Mesh[] wide;
  private final int states;
  private boolean rough;
  private double work;
  private double building;

  /** Today's values are wanted this far beyond the process's own start, on the first axis. */
  MeshSchedule(StateProcess process, Claim claim, Resolution resolution, double margin) {
    this.process = process;
    this.resolution = resolution;
    timeline = claim.timeline();
    smoothing = smoothing();
    states = IntStream.rangeClosed(1, timeline.last()).map(claim::states).max().orElseThrow();
    meshes = new Mesh[timeline.last() + 1];
    wide = new Mesh[resolution.nested() ? meshes.length : 0];
    chooseMeshes(claim, margin);
    requireAffordable(claim);
  }

  Mesh mesh(int date) {
    return meshes[date];
  }

  /** Of a nested grid, the mesh for the paths that have jumped. */
  Mesh wide(int date) {
    return wide[date];
  }

  String describeWide() {
    return resolution.nested() ? " within " + wide[timeline.last()].describe() : "";
  }

  /** Nodes times states times steps. */
  double work() {
    return work;
  }

  /** The work, with that of building a step for each new gap between dates. */
  double effort() {
    return work + building;
  }

  void requireWithin(double budget) {
    if (effort() > budget) {
      throw new OverBudgetException();
    }
  }

  /** Whether values converge at a low order. */
  boolean rough() {
    return rough || Arrays.stream(wide).anyMatch(Mesh::rough);
  }

  private double smoothingAround(int date) {
    return Math.min(smoothing[date], smoothing[Math.min(date + 1, timeline.last())]);
  }

  /** The width over which today's values are smooth. */
  double firstSmoothing() {
    return smoothing[1];
  }

  private int subSteps(int date) {
    return regimes() == 1
        ? 1
        : Arrays.stream(StepFactory.splits(process, resolution, timeline.gap(date))).sum();
  }

  private int regimes() {
    return process.generator().rows();
  }

  /** The diffusive deviation of the step into each date, in the calmest regime. */
  private double[] smoothing() {
    double[] deviations = new double[timeline.last() + 1];
    for (int date = 1; date <= timeline.last(); date++) {
      double gap = timeline.gap(date);
      if (date > 1 && Math.abs(gap - timeline.gap(date - 1)) < 1e-9 * gap) {
        deviations[date] = deviations[date - 1];
        continue;
      }
      deviations[date] = Mesher.smoothing(process, gap);
    }
    return deviations;
  }

  private void chooseMeshes(Claim claim, double margin) {
    int last = timeline.last();
    double widest = Arrays.stream(smoothing).max().orElseThrow();
    int[] octaves = new int[last + 1];
    Map<Integer, Group> groups = new HashMap<>();
    for (int date = 1; date <= last; date++) {
      double least = smoothingAround(date);
      octaves[date] = Math.getExponent(1.15 * widest / least);
      double steps = (double) claim.states(date) * subSteps(date);
      groups.merge(
          octaves[date],
          new Group(least, timeline.gap(date), timeline.time(date), steps),
          Group::with);
    }
    Mesher mesher = new Mesher(process, claim, resolution, margin);
    Map<Integer, Mesh> fine = new HashMap<>();
    Map<Integer, Mesh> jumped = new HashMap<>();
    Arrays.setAll(
        meshes,
        date ->
            fine.computeIfAbsent(
                octaves[Math.max(date, 1)],
                at -> mesher.fine(Objects.requireNonNull(groups.get(at)))));
    Arrays.setAll(
        wide,
        date ->
            jumped.computeIfAbsent(
                octaves[Math.max(date, 1)],
                at -> mesher.wide(Objects.requireNonNull(groups.get(at)))));
    rough = fine.values().stream().anyMatch(Mesh::rough);
    meshes[0] =
        new Mesh(
            patch(meshes[1].along(), process.startWidth(0) + margin),
            process.axes() == 1 ? Axis.POINT : patch(meshes[1].across(), process.startWidth(1)),
            regimes(),
            rough);
  }

  /** Today's nodes cover only where the state may start, finely enough to be interpolated. */
  private static Axis patch(Axis next, double width) {
    return Axis.covering(-width, width, next.spacing() / 4, LagrangeStencil.SIZE / 2 + 1, 0);
  }

  private void requireAffordable(Claim claim) {
    int terms = StepFactory.splits(process, resolution, 1).length;
    Set<Long> gaps = new HashSet<>();
    for (int date = 1; date <= timeline.last(); date++) {
      double nodes = transform(meshes[date], terms);
      if (resolution.nested()) {
        nodes += 2 * transform(wide[date], terms);
      }
      work += claim.states(date) * nodes * (subSteps(date) + claim.effort());
      if (gaps.add(Math.round(1e6 * Math.log(timeline.gap(date))))) {
        building += BUILDING * nodes * terms;
      }
    }
    // A rough grid gains so little from more work that it is better refused soon.
    double limit = rough ? MAX_WORK / (states == 1 && !resolution.nested() ? 25 : 4) : MAX_WORK;
    if (work > limit) {
      throw tooLarge(work, limit, "node steps");
    }
  }

  /** The nodes in a mesh's transform, if they fit in memory so many times over. */
  private double transform(Mesh mesh, int terms) {
    double nodes = (double) mesh.along().count() * mesh.across().count() * mesh.regimes();
    double transform =
        nodes > Mesher.MAX_TRANSFORM
            ? nodes
            : (double) mesh.along().size() * mesh.across().size() * mesh.regimes();
    if (transform * terms > Mesher.MAX_TRANSFORM) {
      throw tooLarge(transform * terms, Mesher.MAX_TRANSFORM, "nodes");
    }
    if (states * nodes > MAX_VALUES) {
      throw tooLarge(states * nodes, MAX_VALUES, "values on one date");
    }
    return transform;
  }

  private WorkLimitException tooLarge(double needed, double limit, String unit) {
    String cause = "sigma diffuses too little between dates, beside how far the price can range";
    if (subSteps(timeline.last()) > 100) {
      cause = "the generator switches, or kappa reverts, too often between dates";
    } else if (states > 1 && !rough) {
      cause = "there are too many dates and volume levels for this model's range of prices";
    } else if (process.speed() * timeline.time(timeline.last()) > 20) {
      cause =
          "kappa is so fast that the steps must be very short beside how far the price can range";
    }
    return new WorkLimitException(
        "the grid would need %s %s, and the limit is %s: %s"
            .formatted(Digits.rounded(needed, 3), unit, Digits.rounded(limit, 7), cause));
  }
}
