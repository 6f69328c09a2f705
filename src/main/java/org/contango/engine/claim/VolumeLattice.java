package org.contango.engine.claim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.contango.contract.Volumes;
import org.contango.contract.Volumes.Leg;
import org.contango.contract.Volumes.Range;
import org.contango.math.DomainException;
import org.contango.math.Interrupts;

/**
 * The levels at which a swing or a store is valued, before each decision and after the last.
 *
 * <p>A concave value is linear between its kinks, which are the bounds carried back by full moves.
 * Valuing it there is exact, for real volumes too. Otherwise it is convex between such levels, so
 * the holder stops only at them or a full move from them, and all of those are needed. At a ratchet
 * it may pay to stop a hair short, so each level then has a twin just below it.
 */
final class VolumeLattice {
  /** Levels within this share of the volume in play are one. */
  private static final double SAME = 1e-11;

  /** A twin lies this many times that distance below its level. */
  private static final double HAIR = 100;

  /** Levels over all dates, beyond which the grid could not be afforded anyway. */
  private static final int MAX_TOTAL = 4_000_000;

  private final Volumes volumes;
  private final int dates;
  private final int budget;
  private final double size;
  private final double same;
  private final double hair;
  private final DateLevels[] rungs;
  private boolean thinned;
  private long total;

  private VolumeLattice(Volumes volumes, int dates, int budget) {
    this.volumes = volumes;
    this.dates = dates;
    this.budget = budget;
    size = volumes.size(dates);
    // A large inventory with small moves has only so many digits.
    same = Math.max(SAME * size, 16 * Math.ulp(volumes.start()));
    hair = HAIR * same;
    rungs = new DateLevels[dates + 1];
  }

  /**
   * Refuses terms that cannot be met.
   *
   * @param budget about how many levels a date may have
   * @param exactOnly gives up as soon as it has to thin, leaving only {@link #thinned} to be asked
   */
  static VolumeLattice of(Volumes volumes, int dates, int budget, boolean exactOnly) {
    VolumeLattice levels = new VolumeLattice(volumes, dates, budget);
    if (volumes.concave()) {
      levels.placeKinks(exactOnly);
    } else {
      double[] lattice = levels.closure();
      if (!(exactOnly && levels.thinned)) {
        levels.placeLattice(lattice);
      }
    }
    return levels;
  }

  boolean thinned() {
    return thinned;
  }

  int count(int decisions) {
    return rungs[decisions].count();
  }

  int widest() {
    return Arrays.stream(rungs).mapToInt(DateLevels::count).max().orElseThrow();
  }

  /** About how many moves a level has. */
  int mostMoves() {
    return moves(dates / 2, count(dates / 2) / 2).size();
  }

  /** In the order of their exposure to the price, which is the order in which they are best. */
  List<Move> moves(int decisions, int state) {
    return movesFrom(rungs[decisions].level(state), rungs[decisions + 1]);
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

  private void placeKinks(boolean exactOnly) {
    double[] moves = fullMoves(volumes.start());
    double least = Arrays.stream(moves).min().orElseThrow();
    double most = Arrays.stream(moves).max().orElseThrow();
    Range bounds = volumes.bounds();
    Range feasible = volumes.end();
    double[] kinks = {feasible.least(), feasible.most()};
    for (int decisions = dates; decisions >= 0 && !(exactOnly && thinned); decisions--) {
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
    }
  }

  private double[] carriedBack(double[] kinks, double[] moves, Range feasible) {
    LevelBudget earlier = new LevelBudget(size, same, budget);
    earlier.keep(feasible.least());
    earlier.keep(feasible.most());
    for (double move : moves) {
      for (double kink : kinks) {
        if (kink - move > feasible.least() && kink - move < feasible.most()) {
          // Levels that stay put are kept, so that holding still needs no interpolation.
          if (move == 0) {
            earlier.keep(kink);
          } else {
            earlier.offer(kink - move);
          }
        }
      }
    }
    thinned |= earlier.thinned();
    return earlier.toArray();
  }

  /** Every level that full moves, forwards or back, link to one that the terms name. */
  private double[] closure() {
    Range bounds = volumes.bounds();
    Range end = volumes.end();
    LevelBudget levels = new LevelBudget(size, same, budget);
    double[] named =
        DoubleStream.concat(
                volumes.ratchets().stream(),
                DoubleStream.of(
                    volumes.start(), end.least(), end.most(), bounds.least(), bounds.most()))
            .toArray();
    double[] moves =
        Arrays.stream(named).flatMap(at -> Arrays.stream(fullMoves(at))).distinct().toArray();
    List<Double> frontier = new ArrayList<>();
    Arrays.stream(named).filter(levels::keep).forEach(frontier::add);
    // The edges of what can still meet the end are never thinned away.
    List<Double> edges = new ArrayList<>(List.of(end.least(), end.most()));
    for (int generation = 0; generation < 2 * dates && !frontier.isEmpty(); generation++) {
      Interrupts.check();
      List<Double> fresh = new ArrayList<>();
      edges = generation < dates ? widened(edges, moves) : List.of();
      edges.stream().filter(levels::keep).forEach(fresh::add);
      for (double level : frontier) {
        DoubleStream forwards =
            DoubleStream.of(level, level - hair).flatMap(at -> Arrays.stream(fullMoves(at)));
        DoubleStream.concat(forwards.map(move -> level + move), sources(level, moves))
            .filter(at -> at > bounds.least() && at < bounds.most())
            .filter(at -> Math.abs(at - volumes.start()) <= size && levels.offer(at))
            .forEach(fresh::add);
      }
      frontier = fresh;
    }
    thinned = levels.thinned();
    DoubleStream twins =
        Arrays.stream(volumes.ratchets().isEmpty() ? new double[0] : levels.toArray())
            .map(level -> level - hair)
            .filter(level -> level > bounds.least());
    return DoubleStream.concat(Arrays.stream(levels.toArray()), twins).sorted().toArray();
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
  private void placeLattice(double[] lattice) {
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
    }
  }

  private boolean isFeasible(double level, int decisions) {
    return decisions == dates
        ? level >= volumes.end().least() - same && level <= volumes.end().most() + same
        : volumes.legs(level).stream().anyMatch(leg -> rungs[decisions + 1].reaches(level, leg));
  }

  private void place(int decisions, double[] levels, BitSet gaps) {
    Interrupts.check();
    rungs[decisions] = new DateLevels(levels, gaps, same);
    total += levels.length;
    if (total > MAX_TOTAL) {
      throw new WorkLimitException(
          "the dates would need more than %s volume levels in all. Use fewer dates, or volumes that are multiples of one large unit"
              .formatted(MAX_TOTAL));
    }
  }
}
