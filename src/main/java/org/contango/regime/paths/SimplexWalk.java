package org.contango.regime.paths;

import java.util.Arrays;
import org.contango.math.Interrupts;
import org.contango.regime.MarkovChain;

/**
 * Visits the cubature's points of one level for one number of switches, depth first, so that paths
 * share the work on the stays that they begin with. Where the rest of a path is forced, as with two
 * regimes once the level is spent, it is one move made beforehand.
 */
final class SimplexWalk {
  private final MarkovChain chain;
  private final GaussianMove motion;
  private final double time;
  private final int switches;
  private final int level;

  /** By regime and by b: the move over a stay, and the chance of not leaving during it. */
  private final double[][][] moves;

  private final double[][] survival;

  /** By stay and regime: the move to the end, its weight, and the final regime, or -1. */
  private final double[][][] forcedMoves;

  private final double[][] forcedWeights;
  private final int[][] forcedEnds;

  SimplexWalk(
      MarkovChain chain,
      StayPropagator[] flows,
      double time,
      int switches,
      int level,
      int components) {
    this.chain = chain;
    this.time = time;
    this.switches = switches;
    this.level = level;
    motion = new GaussianMove(components);
    moves = new double[chain.size()][level + 1][];
    survival = new double[chain.size()][level + 1];
    for (int regime = 0; regime < chain.size(); regime++) {
      for (int b = 0; b <= level; b++) {
        double stay = time * (2 * b + 1) / (2 * level + switches + 1);
        moves[regime][b] = motion.rest();
        flows[regime].advance(moves[regime][b], stay);
        survival[regime][b] = Math.exp(-chain.leaving(regime) * stay);
      }
    }
    forcedMoves = new double[switches + 1][chain.size()][];
    forcedWeights = new double[switches + 1][chain.size()];
    forcedEnds = new int[switches + 1][chain.size()];
    for (int stay = switches; stay >= 0; stay--) {
      for (int regime = 0; regime < chain.size(); regime++) {
        force(stay, regime);
      }
    }
  }

  private void force(int stay, int regime) {
    forcedMoves[stay][regime] = moves[regime][0];
    forcedWeights[stay][regime] = survival[regime][0];
    forcedEnds[stay][regime] = stay == switches ? regime : -1;
    for (int next = 0; next < chain.size() && stay < switches; next++) {
      double rate = chain.generator().get(regime, next);
      if (rate > 0 && rate == chain.leaving(regime) && forcedEnds[stay + 1][next] >= 0) {
        forcedMoves[stay][regime] = motion.rest();
        motion.follow(moves[regime][0], forcedMoves[stay + 1][next], forcedMoves[stay][regime]);
        forcedWeights[stay][regime] *= switching(stay, rate) * forcedWeights[stay + 1][next];
        forcedEnds[stay][regime] = forcedEnds[stay + 1][next];
      }
    }
  }

  /** Over all the switches, these factors also make up the simplex's volume, time^n / n!. */
  private double switching(int stay, double rate) {
    return rate * time / (stay + 1);
  }

  void walk(double[] start, int group, PathRule.Visitor visitor) {
    double[][] laws = new double[switches + 2][];
    Arrays.setAll(laws, stay -> start.clone());
    Descent descent = new Descent(laws, group, visitor);
    for (int regime = 0; regime < chain.size(); regime++) {
      if (chain.start().get(regime) > 0) {
        descent.enter(0, regime, level, chain.start().get(regime));
      }
    }
  }

  private final class Descent {
    /** The law at the start of each stay. */
    private final double[][] laws;

    private final int group;
    private final PathRule.Visitor visitor;

    Descent(double[][] laws, int group, PathRule.Visitor visitor) {
      this.laws = laws;
      this.group = group;
      this.visitor = visitor;
    }

    void enter(int stay, int regime, int left, double weight) {
      double[] after = laws[stay + 1];
      if (left == 0 && forcedEnds[stay][regime] >= 0) {
        motion.follow(laws[stay], forcedMoves[stay][regime], after);
        visitor.visit(group, weight * forcedWeights[stay][regime], forcedEnds[stay][regime], after);
      } else if (stay == switches) {
        motion.follow(laws[stay], moves[regime][left], after);
        visitor.visit(group, weight * survival[regime][left], regime, after);
      } else {
        Interrupts.check();
        for (int b = 0; b <= left; b++) {
          motion.follow(laws[stay], moves[regime][b], after);
          for (int next = 0; next < chain.size(); next++) {
            double rate = chain.generator().get(regime, next);
            if (rate > 0) {
              enter(stay + 1, next, left - b, weight * survival[regime][b] * switching(stay, rate));
            }
          }
        }
      }
    }
  }
}
