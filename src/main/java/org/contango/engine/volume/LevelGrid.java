package org.contango.engine.volume;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.contango.contract.Volumes.Range;
import org.contango.engine.volume.RateCurve.Piece;
import org.contango.engine.volume.VolumeProblem.Stage;
import org.contango.math.Interrupts;

/**
 * Places the volume levels of each date.
 *
 * <p>The value has a kink, or under step ratchets a jump, wherever a run of full moves just reaches
 * a bound or a ratchet. A grid that misses those levels loses a little on every date, and two such
 * grids can agree while both are wrong. So each bound and ratchet is carried back through the
 * dates. While the levels that <i>any</i> mixture of full moves gives are few, they are all kept,
 * and a concave value needs no others. Beyond that, only the chains of one move repeated are kept,
 * beside evenly spaced levels.
 */
public final class LevelGrid {
  private static final double[] NONE = {};

  private final VolumeProblem problem;
  private final Budget budget;
  private final double spacing;

  /**
   * How many levels a date may have.
   *
   * @param even the evenly spaced ones, over the whole range of the level
   * @param kinks the most for which every mixture of full moves is followed
   * @param chains the most on the chains of one move. Beyond it, the longest chains are cut.
   */
  public record Budget(int even, int kinks, int chains) {}

  /**
   * The levels before each date of a stage, and after its last.
   *
   * @param exact whether the value is linear between them
   */
  public record StageLevels(List<LevelNodes> dates, boolean exact) {}

  public LevelGrid(VolumeProblem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    spacing = Math.max(problem.span(), problem.size() / 100) / budget.even();
  }

  /** The levels after the last date. */
  public LevelNodes atEnd() {
    double[] kink =
        problem.ending().penalty() > 0 ? new double[] {problem.ending().target()} : NONE;
    return new LevelNodes(kink, problem.startsOf(problem.stages().size()), problem.same());
  }

  /**
   * The levels from which a stage is solved, about so many at most, and between which its value is
   * interpolated. For the stage after the last they are those at the end.
   */
  public LevelNodes atStart(int stage, int count) {
    if (stage == problem.stages().size()) {
      return atEnd();
    }
    Intervals feasible = problem.startsOf(stage);
    double width = feasible.most() - feasible.least();
    if (stage == 0 || width <= problem.same()) {
      return new LevelNodes(NONE, feasible, problem.same());
    }
    Optional<LevelNodes> kinks = kinksAtStart(stage, 3 * count / 2);
    if (kinks.isPresent()) {
      return kinks.get();
    }
    // A spacing in step with the takes of the stage before leaves that stage few kinks to follow.
    DateTerms before = problem.terms(problem.stages().get(stage).first() - 1);
    double[] takes = before.fullMoves().stream().mapToDouble(move -> move.at(0, 0)).toArray();
    double unit = takes.length > 1 ? Math.abs(takes[1] - takes[0]) : width;
    double step = Math.scalb(unit, Math.getExponent(1.5 * width / count / unit));
    double[] bends = totalsThatStopBinding(stage);
    return new LevelNodes(
        merge(lattice(feasible, problem.startsOf(problem.stages().size()).most(), step), bends),
        feasible,
        problem.same());
  }

  /**
   * Every total at a stage's start at which a concave value can bend, if there are at most so many.
   * It bends where the period's least or most total, or least takes alone, lead to a later kink,
   * give or take any number of swaps of a least take for a most.
   */
  private Optional<LevelNodes> kinksAtStart(int index, int most) {
    if (index == problem.stages().size()) {
      return Optional.of(atEnd());
    }
    Stage stage = problem.stages().get(index);
    VolumeLeg leg = problem.terms(stage.first()).legs().get(0);
    double least = leg.least().at(0, 0);
    double swap = leg.most().at(0, 0) - least;
    Intervals feasible = problem.startsOf(index);
    int dates = stage.end() - stage.first();
    if (!problem.concave() || (swap > 0 && feasible.most() - feasible.least() > most * swap)) {
      return Optional.empty();
    }
    Range total = problem.totalOf(index);
    return kinksAtStart(index + 1, most)
        .map(
            later ->
                Arrays.stream(later.levels())
                    .flatMap(
                        kink ->
                            DoubleStream.of(dates * least, total.least(), total.most())
                                .map(sum -> kink - sum))
                    .flatMap(
                        level ->
                            swap > 0
                                ? Arrays.stream(lattice(feasible, level, swap))
                                : DoubleStream.of(level))
                    .sorted()
                    .toArray())
        .map(levels -> new LevelNodes(levels, feasible, problem.same()))
        .filter(nodes -> nodes.count() <= most);
  }

  /** The levels from which the later periods' least or most totals just meet the contract's. */
  private double[] totalsThatStopBinding(int stage) {
    double least = 0;
    double most = 0;
    for (int s = stage; s < problem.stages().size(); s++) {
      Range total = problem.totalOf(s);
      least += total.least();
      most += total.most();
    }
    double[] sums = {least, most};
    return Arrays.stream(atEnd().levels())
        .flatMap(end -> Arrays.stream(sums).map(sum -> end - sum))
        .sorted()
        .toArray();
  }

  /**
   * The levels of a stage that starts at this level.
   *
   * @param end those at which the value after the stage is known
   */
  public StageLevels of(int index, double start, LevelNodes end) {
    Stage stage = problem.stages().get(index);
    List<Intervals> feasible = problem.feasible(index, start);
    int last = feasible.size() - 1;
    LevelNodes[] nodes = new LevelNodes[last + 1];
    nodes[last] = new LevelNodes(end.levels(), feasible.get(last), problem.same());
    double[] kinks = nodes[last].levels();
    Chain rising = new Chain(kinks);
    Chain falling = new Chain(kinks);
    boolean whole = true;
    double anchor = 0;
    for (int i = last - 1; i >= 0; i--) {
      Interrupts.check();
      DateTerms terms = problem.terms(stage.first() + i);
      Intervals own = feasible.get(i);
      double[] seeds = seeds(terms, own);
      if (whole) {
        double[] earlier = seeds;
        for (RateCurve move : terms.fullMoves()) {
          earlier = merge(earlier, new Chain(kinks).sources(move, own).levels);
        }
        kinks = new LevelNodes(earlier, own, problem.same()).levels();
        whole = kinks.length <= budget.kinks();
      }
      List<VolumeLeg> legs = terms.legs();
      // The even levels move with a swing's least take, which then needs no interpolation.
      anchor -= legs.size() == 1 ? legs.get(0).least().at(0, 0) : 0;
      rising = rising.sources(legs.get(legs.size() - 1).most(), own).joined(seeds);
      falling = falling.sources(legs.get(0).least(), own).joined(seeds);
      double[] levels = whole ? kinks : merge(rising.levels, falling.levels);
      if (!(whole && problem.concave())) {
        levels = merge(levels, lattice(own, anchor, spacing));
      }
      nodes[i] = new LevelNodes(levels, own, problem.same());
    }
    return new StageLevels(List.of(nodes), whole && problem.concave());
  }

  /** A date's own kinks: the edges of its feasible set, its ratchets, and just below a step. */
  private double[] seeds(DateTerms terms, Intervals feasible) {
    DoubleStream.Builder seeds = DoubleStream.builder();
    feasible.parts().forEach(part -> seeds.add(part.least()).add(part.most()));
    for (double ratchet : terms.ratchets()) {
      seeds.add(ratchet).add(ratchet - problem.hair());
    }
    return seeds.build().sorted().toArray();
  }

  private static double[] lattice(Intervals range, double anchor, double step) {
    double first = Math.ceil((range.least() - anchor) / step);
    double[] levels = new double[(int) (Math.floor((range.most() - anchor) / step) - first + 1)];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = anchor + (first + i) * step;
    }
    return levels;
  }

  private static double[] merge(double[] one, double[] other) {
    double[] both = new double[one.length + other.length];
    int i = 0;
    int j = 0;
    for (int k = 0; k < both.length; k++) {
      both[k] = j == other.length || (i < one.length && one[i] <= other[j]) ? one[i++] : other[j++];
    }
    return both;
  }

  /** Levels in order, each with the number of full moves by which it leads to a seed. */
  private final class Chain {
    private final double[] levels;
    private final int[] moves;

    Chain(double[] seeds) {
      this(seeds, new int[seeds.length]);
    }

    private Chain(double[] levels, int[] moves) {
      this.levels = levels;
      this.moves = moves;
    }

    /** The feasible levels from which this full move lands on one of these. */
    Chain sources(RateCurve move, Intervals feasible) {
      Chain all = new Chain(NONE);
      List<Piece> pieces = move.pieces();
      for (int p = 0; p < pieces.size(); p++) {
        double to = p + 1 < pieces.size() ? pieces.get(p + 1).from() : Double.POSITIVE_INFINITY;
        Piece piece = pieces.get(p);
        all =
            all.with(
                sources(
                    piece,
                    Math.max(piece.from(), feasible.least()),
                    Math.min(to - problem.hair(), feasible.most())));
      }
      return all;
    }

    private Chain sources(Piece piece, double low, double high) {
      double stretch = 1 + piece.slope();
      double[] found = new double[levels.length];
      int[] counts = new int[levels.length];
      int count = 0;
      for (int n = 0; n < levels.length && low < high; n++) {
        int i = stretch > 0 ? n : levels.length - 1 - n;
        double source = (levels[i] - piece.base()) / stretch;
        if (source > low && source < high) {
          found[count] = source;
          counts[count++] = moves[i] + 1;
        }
      }
      return new Chain(Arrays.copyOf(found, count), Arrays.copyOf(counts, count));
    }

    /** With a date's seeds, and without the longest chains' ends if there are too many levels. */
    Chain joined(double[] seeds) {
      if (levels.length <= budget.chains()) {
        return with(new Chain(seeds));
      }
      int[] sorted = moves.clone();
      Arrays.sort(sorted);
      int longest = sorted[budget.chains()];
      double[] kept = new double[budget.chains()];
      int[] counts = new int[kept.length];
      int count = 0;
      for (int i = 0; i < levels.length; i++) {
        if (moves[i] < longest) {
          kept[count] = levels[i];
          counts[count++] = moves[i];
        }
      }
      return new Chain(Arrays.copyOf(kept, count), counts).with(new Chain(seeds));
    }

    private Chain with(Chain other) {
      double[] both = new double[levels.length + other.levels.length];
      int[] counts = new int[both.length];
      double same = problem.same();
      int count = 0;
      for (int i = 0, j = 0; i < levels.length || j < other.levels.length; ) {
        boolean mine =
            j == other.levels.length || (i < levels.length && levels[i] <= other.levels[j]);
        double level = mine ? levels[i] : other.levels[j];
        int length = mine ? moves[i++] : other.moves[j++];
        if (count > 0 && level <= both[count - 1] + same) {
          counts[count - 1] = Math.min(counts[count - 1], length);
        } else {
          both[count] = level;
          counts[count++] = length;
        }
      }
      return new Chain(Arrays.copyOf(both, count), counts);
    }
  }
}
