package org.contango.engine.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.contango.contract.Timetable;
import org.contango.engine.mesh.StateBounds;
import org.contango.engine.mesh.StateProcess;

/**
 * Where each date's price nodes lie. The spacing follows how far the factor has spread by then, not
 * how far it moves in a step, so hourly dates need no more nodes than daily ones. It is even over
 * the likely prices, and grows beyond them.
 *
 * <p>A change of decision between two nodes makes an error whose mean over the places in the cell
 * is 0. A threshold that stays put, as at a strike, would make the same error on every date, so the
 * mesh is shifted by two fifths of a cell whenever the diffusion has had time to hide that.
 */
final class MeshLayout {
  /** The nodes to a standard deviation, at a fineness of 1. */
  private static final double NODES = 7;

  /** At that fineness, how much a cell widens with its distance from the likely prices. */
  private static final double WIDENING = 0.15;

  /**
   * At that fineness, the widest cell in the log price among the likely prices, and beyond them.
   */
  private static final double WIDEST_LIKELY = 0.09;

  private static final double WIDEST = 0.33;

  /** At that fineness, the most cells among the likely prices. */
  private static final double MOST_LIKELY = 160;

  /** Minus the log of the chance of leaving the mesh on either side, and the likely prices. */
  private static final double DEPTH = 15;

  private static final double LIKELY_DEPTH = 2;
  private static final double LIKELY_JUMP_DEPTH = 0.4;

  private static final int SHIFTS = 5;

  /** A trigger price is sought at least this far from the forward, in the log price. */
  private static final double TRIGGER_RANGE = 1.1;

  private final StateProcess process;
  private final Timetable dates;
  private final double loading;
  private final List<Epoch> epochs = new ArrayList<>();

  /**
   * Dates over which the time at most doubles, which share a mesh.
   *
   * @param scale the deviation that the spacing follows
   * @param variance the diffusion's in a year
   */
  private record Epoch(
      int first, int end, StateBounds likely, StateBounds all, double scale, double variance) {}

  MeshLayout(ChainModel model, Timetable dates) {
    this.dates = dates;
    process = model.process();
    loading = Math.max(model.loadings().stream().map(Math::abs).max().orElseThrow(), 1e-9);
    double growth =
        model.loadings().stream().reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
    int first = dates.time(0) == 0 ? 1 : 0;
    while (dates.last() > 0 && first < dates.size()) {
      int end = first + 1;
      while (end < dates.size() && dates.time(end) < 1.999 * dates.time(first)) {
        end++;
      }
      epochs.add(epoch(first, end, growth));
      first = end;
    }
  }

  private Epoch epoch(int first, int end, double growth) {
    double start = dates.time(first);
    double stop = dates.time(end - 1);
    double middle = Math.sqrt(start * stop);
    StateBounds likely = bounds(middle, false, 0, LIKELY_DEPTH);
    likely = union(likely, bounds(stop, false, 0, LIKELY_DEPTH));
    likely = union(likely, bounds(stop, true, 0, LIKELY_JUMP_DEPTH));
    StateBounds all = union(likely, bounds(start, true, growth, DEPTH));
    all = union(union(all, bounds(stop, true, growth, DEPTH)), new StateBounds(0, 0));
    // A quiet regime, or the paths with no jump, make a peak that is narrower than the whole.
    double scale = Math.sqrt(variances(middle).min().orElseThrow());
    scale = Math.max(scale, process.deviation(0, middle) / 2);
    double instant = Math.min(1e-6, start);
    return new Epoch(
        first, end, likely, all, scale, variances(instant).max().orElseThrow() / instant);
  }

  private DoubleStream variances(double time) {
    return IntStream.range(0, process.generator().rows())
        .mapToDouble(regime -> process.transition(regime, time).covariance().get(0, 0));
  }

  private StateBounds bounds(double time, boolean withJumps, double growth, double depth) {
    return StateBounds.at(
        process.logMoment(time, withJumps),
        0,
        process.deviation(0, time),
        new double[] {growth},
        depth);
  }

  private static StateBounds union(StateBounds one, StateBounds other) {
    return new StateBounds(
        Math.min(one.lowest(), other.lowest()), Math.max(one.highest(), other.highest()));
  }

  /** Each date's mesh. Dates that share one have the same instance. */
  PriceMesh[] meshes(double fineness) {
    PriceMesh[] meshes = new PriceMesh[dates.size()];
    Arrays.fill(meshes, PriceMesh.POINT);
    int shift = 0;
    for (Epoch epoch : epochs) {
      double spacing = spacing(epoch.scale(), epoch.likely()) / fineness;
      PriceMesh[] shifted = new PriceMesh[SHIFTS];
      double since = epoch.first() == 0 ? 0 : dates.time(epoch.first() - 1);
      for (int date = epoch.first(); date < epoch.end(); date++) {
        if (epoch.variance() * (dates.time(date) - since) > spacing * spacing / 2) {
          since = dates.time(date);
          shift = (shift + 2) % SHIFTS;
        }
        if (shifted[shift] == null) {
          Spacing cells =
              new Spacing(
                  spacing, epoch.likely(), WIDENING / fineness, WIDEST / loading / fineness);
          shifted[shift] = cells.mesh(epoch.all(), (double) shift / SHIFTS);
        }
        meshes[date] = shifted[shift];
      }
    }
    return meshes;
  }

  private double spacing(double scale, StateBounds likely) {
    double wanted = Math.min(scale / NODES, WIDEST_LIKELY / loading);
    return Math.max(wanted, likely.width() / MOST_LIKELY);
  }

  /**
   * One mesh for all dates, today too, that reaches far beyond the likely prices. A trigger price
   * is often one that the spot is very unlikely to reach by then.
   */
  PriceMesh[] wide(double fineness) {
    double range = TRIGGER_RANGE / loading;
    StateBounds likely = new StateBounds(0, 0);
    StateBounds all = likely;
    double scale = 0.1 / loading;
    for (Epoch epoch : epochs) {
      likely = union(likely, epoch.likely());
      all = union(all, epoch.all());
      scale = Math.max(scale, epoch.scale());
    }
    double spacing = spacing(scale, likely) / fineness;
    double kept = process.transition(0, dates.last()).decay().get(0, 0);
    all =
        new StateBounds(
            Math.min(all.lowest() - kept * range, -1.3 * range),
            Math.max(all.highest() + kept * range, 1.3 * range));
    PriceMesh[] meshes = new PriceMesh[dates.size()];
    Spacing cells =
        new Spacing(spacing, likely, WIDENING / 2 / fineness, WIDEST / loading / fineness);
    Arrays.fill(meshes, cells.mesh(all, 0));
    return meshes;
  }

  /** The width of a cell, by where it lies. */
  private record Spacing(double finest, StateBounds likely, double widening, double widest) {
    /** Nodes that pass these bounds, one of which is this fraction of a cell above 0. */
    PriceMesh mesh(StateBounds all, double shift) {
      double anchor = shift * width(0);
      DoubleStream.Builder nodes = DoubleStream.builder().add(anchor);
      for (int side = -1; side <= 1; side += 2) {
        double edge = side * (side < 0 ? all.lowest() : all.highest());
        int beyond = 0;
        for (double node = anchor; beyond < 2; beyond += side * node > edge ? 1 : 0) {
          node += side * width(node + side * width(node) / 2);
          nodes.add(node);
        }
      }
      return new PriceMesh(nodes.build().sorted().toArray(), finest);
    }

    private double width(double point) {
      double distance = Math.max(Math.max(likely.lowest() - point, point - likely.highest()), 0);
      return Math.max(finest, Math.min(finest + widening * distance, widest));
    }
  }
}
