package org.contango.regime.paths;

import com.google.common.primitives.ImmutableDoubleArray;
import org.contango.math.Interrupts;
import org.contango.math.Quadrature;
import org.contango.regime.MarkovChain;
import org.contango.regime.common.ChainStatistics;

/**
 * Integrates over the paths with one switch or two by Gauss's rule, on panels that shrink towards
 * each end of a stay. The cubature has no point near those ends, so all its degrees can agree, and
 * all miss what a fast reversion or the strike does there.
 */
final class SimplexProbe {
  static final int MOST_SWITCHES = 2;

  /** Each panel towards an end is this many times shorter. */
  private static final double GRADING = 4;

  private static final int MAX_DEPTH = 10;

  /** One switch is cheap, so it always has panels short enough to find the strike. */
  private static final int DEPTH_FOR_ONE_SWITCH = 3;

  private final MarkovChain chain;
  private final double time;
  private final int switches;

  /** The rule for each stay but the last, as a share of the time that is left. */
  private final ImmutableDoubleArray shares;

  private final ImmutableDoubleArray weights;

  /** The order is the number of Gauss's nodes in a panel. */
  SimplexProbe(LinearModel model, double time, int switches, int order) {
    chain = model.chain();
    this.time = time;
    this.switches = switches;
    double pace = ChainStatistics.fastestLeaving(chain);
    for (LinearModel.Regime regime : model.regimes()) {
      pace = Math.max(pace, regime.pace());
    }
    double needed = Math.ceil(Math.log(pace * time / 8) / Math.log(GRADING));
    int depth =
        (int) Math.min(Math.max(needed, switches == 1 ? DEPTH_FOR_ONE_SWITCH : 0), MAX_DEPTH);
    Quadrature rule = Quadrature.legendre(order);
    ImmutableDoubleArray.Builder nodes = ImmutableDoubleArray.builder();
    ImmutableDoubleArray.Builder sizes = ImmutableDoubleArray.builder();
    double from = 0;
    for (int panel = depth; panel >= 0; panel--) {
      double to = Math.pow(GRADING, -panel) / 2;
      for (int k = 0; k < order; k++) {
        double node = from + (to - from) * rule.node(k);
        double weight = (to - from) * rule.weight(k);
        nodes.add(node).add(1 - node);
        sizes.add(weight).add(weight);
      }
      from = to;
    }
    shares = nodes.build();
    weights = sizes.build();
  }

  /** The number of points for each order of regimes. */
  double count() {
    return Math.pow(shares.length(), switches);
  }

  void walk(StayPropagator[] flows, double[] start, int group, PathRule.Visitor visitor) {
    Descent descent = new Descent(flows, start.length, group, visitor);
    for (int regime = 0; regime < chain.size(); regime++) {
      if (chain.start().get(regime) > 0) {
        descent.enter(0, regime, start, time, chain.start().get(regime));
      }
    }
  }

  private final class Descent {
    private final StayPropagator[] flows;

    /** The law at the end of each stay. */
    private final double[][] laws;

    private final int group;
    private final PathRule.Visitor visitor;

    Descent(StayPropagator[] flows, int lawSize, int group, PathRule.Visitor visitor) {
      this.flows = flows;
      this.group = group;
      this.visitor = visitor;
      laws = new double[switches + 1][lawSize];
    }

    void enter(int stay, int regime, double[] before, double left, double weight) {
      if (stay == switches) {
        double survival = hold(regime, before, left, laws[stay]);
        visitor.visit(group, weight * survival, regime, laws[stay]);
        return;
      }
      Interrupts.check();
      for (int k = 0; k < shares.length(); k++) {
        double length = left * shares.get(k);
        double held = weight * left * weights.get(k) * hold(regime, before, length, laws[stay]);
        for (int next = 0; next < chain.size(); next++) {
          double rate = chain.generator().get(regime, next);
          if (rate > 0) {
            enter(stay + 1, next, laws[stay], left - length, held * rate);
          }
        }
      }
    }

    /** Sets the law after a stay, and returns the chance of not leaving during it. */
    private double hold(int regime, double[] before, double length, double[] after) {
      System.arraycopy(before, 0, after, 0, before.length);
      flows[regime].advance(after, length);
      return Math.exp(-chain.leaving(regime) * length);
    }
  }
}
