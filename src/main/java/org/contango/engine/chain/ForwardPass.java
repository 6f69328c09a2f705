package org.contango.engine.chain;

import java.util.Arrays;
import java.util.List;
import org.contango.engine.chain.VolumeInduction.Path;
import org.contango.engine.volume.DateMoves;
import org.contango.engine.volume.LevelNodes;
import org.contango.engine.volume.VolumeLeg;
import org.contango.engine.volume.VolumeProblem;
import org.contango.math.Interrupts;

/**
 * Pushes today's state through the choices of an induction, by the transposes of its steps and its
 * interpolations. That gives every date's expected volume and cash flow. The choices are the best,
 * so a change in them moves the value by nothing at first order: a date's delta is just its
 * expected discounted payment for the commodity, over its forward.
 */
final class ForwardPass {
  /** Levels at the two ends whose state prices add up to less than this are left behind. */
  private static final double UNREACHED = 1e-15;

  private final VolumeInduction induction;
  private final VolumeProblem problem;
  private final PriceChain chain;
  private final double[] masses;
  private final double[] changes;
  private final double[] volumes;
  private final double[] payments;

  /** By date and regime. */
  private final double[][] regimeMasses;

  private final Sheet[] sheets = {new Sheet(), new Sheet()};
  private final ChainStep.Scratch scratch = new ChainStep.Scratch();

  ForwardPass(VolumeInduction induction) {
    this.induction = induction;
    problem = induction.problem();
    chain = induction.chain();
    masses = new double[problem.dates()];
    changes = new double[masses.length];
    volumes = new double[masses.length];
    payments = new double[masses.length];
    double[][] prices = chain.today();
    regimeMasses = new double[masses.length][prices.length];
    for (int stage = 0; stage < problem.stages().size(); stage++) {
      int first = problem.stages().get(stage).first();
      int starts = induction.starts(stage).count();
      double[][] opening = new double[chain.rows(first)][starts];
      chain.step(first).forth(prices, opening, 0, starts, scratch);
      prices =
          new double[chain.rows(problem.stages().get(stage).end() - 1)]
              [induction.starts(stage + 1).count()];
      for (int start = 0; start < starts; start++) {
        follow(stage, start, opening, prices);
      }
    }
  }

  /** Takes one start through its stage, and adds where it ends to the next stage's starts. */
  private void follow(int stage, int start, double[][] opening, double[][] closing) {
    Path path = induction.path(stage, start);
    int first = problem.stages().get(stage).first();
    double[][] before = sheets[0].sized(opening.length, 1);
    for (int row = 0; row < opening.length; row++) {
      before[row][0] = opening[row][start];
    }
    int[] reached = reached(before, opening.length, 1);
    for (int i = 0; reached[0] < reached[1]; i++) {
      Interrupts.check();
      int date = first + i;
      LevelNodes next = path.levels().get(i + 1);
      double[][] after = sheets[1].cleared(chain.rows(date), next.count());
      DateMoves moves = new DateMoves(problem, date, path.levels().get(i), next);
      decide(date, moves, path.choices().get(i), reached, before, after);
      if (i + 1 == path.choices().size()) {
        handOver(after, next, induction.starts(stage + 1), closing);
        return;
      }
      reached = reached(after, chain.rows(date), next.count());
      before = sheets[0].sized(chain.rows(date + 1), next.count());
      chain.step(date + 1).forth(after, before, reached[0], reached[1], scratch);
    }
  }

  /** The first level that is reached, and the one after the last. */
  private static int[] reached(double[][] prices, int rows, int levels) {
    double[] sums = new double[levels];
    for (int row = 0; row < rows; row++) {
      double[] own = prices[row];
      for (int k = 0; k < levels; k++) {
        sums[k] += Math.abs(own[k]);
      }
    }
    int from = 0;
    int to = levels;
    while (from < to && sums[from] < UNREACHED) {
      from++;
    }
    while (from < to && sums[to - 1] < UNREACHED) {
      to--;
    }
    return new int[] {from, to};
  }

  private void decide(
      int date,
      DateMoves moves,
      Choices choices,
      int[] reached,
      double[][] before,
      double[][] after) {
    List<VolumeLeg> legs = problem.terms(date).legs();
    double[] moved = new double[legs.size()];
    for (int row = 0; row < chain.rows(date); row++) {
      Arrays.fill(moved, 0);
      choices.push(row, moves, reached[0], reached[1], before[row], after[row], moved);
      int regime = chain.regime(date, row);
      double spot = chain.spotAt(date, row);
      for (int index = 0; index < moved.length; index++) {
        VolumeLeg leg = legs.get(index);
        changes[date] += moved[index];
        volumes[date] += moved[index] * leg.volume();
        payments[date] += moved[index] * leg.units() * spot * chain.toPayment(date, regime);
      }
      double mass = sum(before[row], reached[0], reached[1]);
      masses[date] += mass;
      regimeMasses[date][regime] += mass;
    }
  }

  private static double sum(double[] values, int from, int to) {
    double even = 0;
    double odd = (to - from) % 2 == 0 ? 0 : values[to - 1];
    for (int k = from; k + 1 < to; k += 2) {
      even += values[k];
      odd += values[k + 1];
    }
    return even + odd;
  }

  private static void handOver(
      double[][] prices, LevelNodes ends, LevelNodes known, double[][] closing) {
    for (int node = 0; node < ends.count(); node++) {
      int below = Math.max(known.below(ends.level(node)), 0);
      double share = known.share(below, ends.level(node));
      for (int row = 0; row < closing.length; row++) {
        closing[row][below] += (1 - share) * prices[row][node];
        if (share != 0) {
          closing[row][below + 1] += share * prices[row][node];
        }
      }
    }
  }

  /** The expected change in the level. */
  double change(int date) {
    return changes[date] / masses[date];
  }

  /** The expected volume bought or taken. */
  double volume(int date) {
    return volumes[date] / masses[date];
  }

  /** The present value of the commodity that is delivered on a date. */
  double payment(int date) {
    return payments[date];
  }

  int likeliestRegime(int date) {
    int best = 0;
    for (int regime = 1; regime < regimeMasses[date].length; regime++) {
      best = regimeMasses[date][regime] > regimeMasses[date][best] ? regime : best;
    }
    return best;
  }
}
