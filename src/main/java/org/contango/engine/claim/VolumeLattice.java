package org.contango.engine.claim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.contango.contract.Volumes;
import org.contango.contract.Volumes.Leg;
import org.contango.contract.Volumes.Range;
import org.contango.math.DomainException;
import org.contango.math.Interrupts;
import org.contango.math.Memo;

/**
 * The levels at which a plain swing or store is valued exactly, where there are few enough of them.
 *
 * <p>A concave value is linear between its kinks, which are the bounds carried back by full moves.
 * Valuing it there is exact, for real volumes too. Otherwise it is convex between such levels, so
 * the holder stops only at them or a full move from them, and all of those are needed. At a ratchet
 * it may pay to stop a hair short, so each level then has a twin just below it.
 */
public final class VolumeLattice implements VolumeStates {
  /** The most levels on one date. */
  private static final int MAX_LEVELS = 600;

  /** Levels within this share of the volume in play are one. */
  private static final double SAME = 1e-11;

  /** A twin lies this many times that distance below its level. */
  private static final double HAIR = 100;

  /** Levels over all dates, beyond which the grid could not be afforded anyway. */
  private static final int MAX_TOTAL = 4_000_000;

  private final Volumes volumes;
  private final int dates;
  private final double size;
  private final double same;
  private final double hair;
  private final DateLevels[] byDate;
  private long total;

  private record Search(Volumes volumes, int dates) implements Memo.Recipe<Found> {
    @Override
    public Found make(Memo memo) {
      VolumeLattice lattice = new VolumeLattice(volumes, dates);
      boolean placed = volumes.concave() ? lattice.placeKinks() : lattice.placeClosure();
      return new Found(placed ? Optional.of(lattice) : Optional.empty());
    }
  }

  private record Found(Optional<VolumeLattice> lattice) implements Memo.Product {
    @Override
    public long bytes() {
      return 200 + lattice.map(own -> 100L * own.dates + 8 * own.total).orElse(0L);
    }
  }

  private VolumeLattice(Volumes volumes, int dates) {
    this.volumes = volumes;
    this.dates = dates;
    size = volumes.size(dates);
    // A large inventory with small moves has only so many digits.
    same = Math.max(SAME * size, 16 * Math.ulp(volumes.start()));
    hair = HAIR * same;
    byDate = new DateLevels[dates + 1];
  }

  /** The lattice over so many dates, unless it is too large. Refuses terms that cannot be met. */
  public static Optional<VolumeLattice> of(Volumes volumes, int dates, Memo memo) {
    return memo.get(new Search(volumes, dates)).lattice();
  }

  @Override
  public int count(int decisions) {
    return byDate[decisions].count();
  }

  @Override
  public List<Move> moves(int decisions, int state) {
    return movesFrom(byDate[decisions].level(state), byDate[decisions + 1]);
  }

  private List<Move> movesFrom(double level, DateLevels next) {
    List<Move> moves = new ArrayList<>();
    for (Leg leg : volumes.legs(level)) {
      next.addMoves(level, leg, moves);
    }
    moves.sort(Comparator.comparingDouble(Move::units));
    return moves;
  }

  /** The full moves from a level, the smallest first. */
  private double[] fullMoves(double level) {
    return volumes.legs(level).stream()
        .flatMap(leg -> List.of(leg.change().least() + 0.0, leg.change().most() + 0.0).stream())
        .distinct()
        .sorted(Comparator.comparingDouble(Math::abs))
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  private boolean placeKinks() {
    double[] moves = fullMoves(volumes.start());
    double least = Arrays.stream(moves).min().orElseThrow();
    double most = Arrays.stream(moves).max().orElseThrow();
    Range bounds = volumes.bounds();
    Range feasible = volumes.end();
    double[] kinks = {feasible.least(), feasible.most()};
    for (int decisions = dates; decisions >= 0; decisions--) {
      double low = Math.max(feasible.least(), volumes.start() + decisions * least);
      double high = Math.min(feasible.most(), volumes.start() + decisions * most);
      if (low > high + same) {
        throw new DomainException(volumes.clash(dates));
      }
      kinks = Arrays.stream(kinks).filter(at -> at >= low - same && at <= high + same).toArray();
      DoubleStream inner = Arrays.stream(kinks).filter(at -> at > low + same && at < high - same);
      DoubleStream ends = high > low + same ? DoubleStream.of(low, high) : DoubleStream.of(low);
      place(decisions, DoubleStream.concat(ends, inner).sorted().toArray(), new BitSet());
      feasible =
          new Range(
              Math.max(feasible.least() - most, bounds.least()),
              Math.min(feasible.most() - least, bounds.most()));
      kinks = carriedBack(kinks, moves, feasible);
      if (kinks.length > MAX_LEVELS || total > MAX_TOTAL) {
        return false;
      }
    }
    return true;
  }

  private double[] carriedBack(double[] kinks, double[] moves, Range feasible) {
    NavigableSet<Double> earlier = new TreeSet<>();
    add(earlier, feasible.least());
    add(earlier, feasible.most());
    for (double move : moves) {
      for (double kink : kinks) {
        if (kink - move > feasible.least() && kink - move < feasible.most()) {
          add(earlier, kink - move);
        }
      }
    }
    return earlier.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Adds a level, and says so, unless the set has it to within rounding. */
  private boolean add(NavigableSet<Double> levels, double level) {
    Double near = levels.ceiling(level - same);
    return (near == null || near > level + same) && levels.add(level);
  }

  /** Places every level that full moves, forwards or back, link to one that the terms name. */
  private boolean placeClosure() {
    Range bounds = volumes.bounds();
    Range end = volumes.end();
    NavigableSet<Double> levels = new TreeSet<>();
    double[] named =
        DoubleStream.concat(
                volumes.ratchets().stream(),
                DoubleStream.of(
                    volumes.start(), end.least(), end.most(), bounds.least(), bounds.most()))
            .toArray();
    double[] moves =
        Arrays.stream(named).flatMap(at -> Arrays.stream(fullMoves(at))).distinct().toArray();
    List<Double> frontier = new ArrayList<>();
    Arrays.stream(named).filter(at -> add(levels, at)).forEach(frontier::add);
    // The edges of what can still meet the end are needed even beyond today's reach.
    List<Double> edges = new ArrayList<>(List.of(end.least(), end.most()));
    for (int generation = 0; generation < 2 * dates && !frontier.isEmpty(); generation++) {
      Interrupts.check();
      List<Double> fresh = new ArrayList<>();
      edges = generation < dates ? widened(edges, moves) : List.of();
      edges.stream().filter(at -> add(levels, at)).forEach(fresh::add);
      for (double level : frontier) {
        DoubleStream forwards =
            DoubleStream.of(level, level - hair).flatMap(at -> Arrays.stream(fullMoves(at)));
        DoubleStream.concat(forwards.map(move -> level + move), sources(level, moves))
            .filter(at -> at > bounds.least() && at < bounds.most())
            .filter(at -> Math.abs(at - volumes.start()) <= size && add(levels, at))
            .forEach(fresh::add);
      }
      frontier = fresh;
      if (levels.size() > MAX_LEVELS) {
        return false;
      }
    }
    double[] found = levels.stream().mapToDouble(Double::doubleValue).toArray();
    DoubleStream twins =
        Arrays.stream(volumes.ratchets().isEmpty() ? new double[0] : found)
            .map(level -> level - hair)
            .filter(level -> level > bounds.least());
    return placeLattice(DoubleStream.concat(Arrays.stream(found), twins).sorted().toArray());
  }

  /** The levels from which one of these moves is a full one, and lands here. */
  private DoubleStream sources(double level, double[] moves) {
    return Arrays.stream(moves)
        .filter(
            move ->
                DoubleStream.of(level - move + same, level - move - hair)
                    .flatMap(at -> Arrays.stream(fullMoves(at)))
                    .anyMatch(full -> full == move))
        .map(move -> level - move);
  }

  /** The lowest and the highest level from which one date leads into the range of these two. */
  private List<Double> widened(List<Double> edges, double[] moves) {
    Range bounds = volumes.bounds();
    double low = edges.get(0);
    double high = edges.get(1);
    double reach = Arrays.stream(moves).map(Math::abs).max().orElseThrow();
    double[] candidates =
        DoubleStream.concat(
                DoubleStream.concat(sources(low, moves), sources(high, moves)),
                volumes.ratchets().stream().filter(at -> at > low - reach && at < high + reach))
            .toArray();
    return List.of(
        Math.max(Arrays.stream(candidates).reduce(low, Math::min), bounds.least()),
        Math.min(Arrays.stream(candidates).reduce(high, Math::max), bounds.most()));
  }

  /** Keeps, on each date, the levels that can be reached and can still meet the end. */
  private boolean placeLattice(double[] lattice) {
    DateLevels all = new DateLevels(lattice, new BitSet(), same);
    int[] first = new int[dates + 1];
    int[] last = new int[dates + 1];
    first[0] = all.above(volumes.start()) - 1;
    last[0] = first[0];
    for (int decisions = 0; decisions < dates; decisions++) {
      double low = lattice[first[decisions]];
      double high = lattice[last[decisions]];
      for (int i = first[decisions]; i <= last[decisions]; i++) {
        for (Leg leg : volumes.legs(lattice[i])) {
          low = Math.min(low, lattice[i] + leg.change().least());
          high = Math.max(high, lattice[i] + leg.change().most());
        }
      }
      first[decisions + 1] = Math.max(all.above(low) - 1, 0);
      last[decisions + 1] = Math.min(all.above(high - 2 * same), lattice.length - 1);
    }
    for (int decisions = dates; decisions >= 0; decisions--) {
      DoubleStream.Builder kept = DoubleStream.builder();
      BitSet gaps = new BitSet();
      int count = 0;
      for (int i = first[decisions]; i <= last[decisions]; i++) {
        if (isFeasible(lattice[i], decisions)) {
          kept.add(lattice[i]);
          count++;
        } else if (count > 0) {
          gaps.set(count - 1);
        }
      }
      if (count == 0) {
        throw new DomainException(volumes.clash(dates));
      }
      place(decisions, kept.build().toArray(), gaps);
      if (total > MAX_TOTAL) {
        return false;
      }
    }
    return true;
  }

  private boolean isFeasible(double level, int decisions) {
    return decisions == dates
        ? level >= volumes.end().least() - same && level <= volumes.end().most() + same
        : volumes.legs(level).stream().anyMatch(leg -> byDate[decisions + 1].reaches(level, leg));
  }

  private void place(int decisions, double[] levels, BitSet gaps) {
    Interrupts.check();
    byDate[decisions] = new DateLevels(levels, gaps, same);
    total += levels.length;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof VolumeLattice lattice
        && volumes.equals(lattice.volumes)
        && dates == lattice.dates;
  }

  @Override
  public int hashCode() {
    return 31 * volumes.hashCode() + dates;
  }
}
