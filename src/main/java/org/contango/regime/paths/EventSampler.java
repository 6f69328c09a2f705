package org.contango.regime.paths;

import java.util.Arrays;
import org.contango.fourier.Jumps;
import org.contango.math.Draws;
import org.contango.math.Interrupts;

/**
 * Draws paths of events, which are switches and jumps. Where only those are drawn, every path has
 * one at least: the quiet paths are known exactly, and a sample that held few others would have a
 * standard error that looked small and was wrong. For one thread at a time.
 */
final class EventSampler {
  private final LinearModel model;
  private final double time;
  private final boolean whole;
  private final StayPropagator[] flows;
  private final GaussianMove motion;
  private final double[][] rates;

  /** By today's regime, the probability of the paths that are drawn. */
  private final double[] drawn;

  private final double weight;

  /** Whole is as in {@link SimulatedPaths}. */
  EventSampler(LinearModel model, double time, boolean whole) {
    this.model = model;
    this.time = time;
    this.whole = whole;
    flows = model.flows(time);
    motion = new GaussianMove(model.components());
    rates = model.chain().generator().toArray();
    drawn = new double[rates.length];
    Arrays.setAll(drawn, i -> model.chain().start().get(i) * (whole ? 1 : eventful(i)));
    weight = whole ? 1 : Arrays.stream(drawn).sum();
  }

  private double eventful(int regime) {
    return -Math.expm1(-model.eventRate(regime) * time);
  }

  /** The probability of all the paths that are drawn. */
  double weight() {
    return weight;
  }

  /** Visits the paths that are never drawn, each with its probability. */
  void visitQuiet(double[] start, int group, PathRule.Visitor visitor) {
    for (int regime = 0; regime < rates.length && !whole; regime++) {
      double today = model.chain().start().get(regime);
      if (today > 0) {
        double[] law = start.clone();
        flows[regime].advance(law, time);
        visitor.visit(group, today * Math.exp(-model.eventRate(regime) * time), regime, law);
      }
    }
  }

  /** Sets the law at the end of one path, and returns its final regime. */
  int walk(double[] start, Draws draws, double[] law) {
    System.arraycopy(start, 0, law, 0, law.length);
    int regime = pick(drawn, weight * draws.uniform());
    double left = time;
    for (boolean forced = !whole; ; forced = false) {
      Interrupts.check();
      double rate = model.eventRate(regime);
      double stay = left;
      if (rate > 0) {
        double wait = forced ? firstWait(regime, draws) : draws.exponential();
        stay = Math.min(wait / rate, left);
      }
      flows[regime].advance(law, stay);
      if (whole) {
        motion.draw(law, draws);
      }
      if (stay == left) {
        return regime;
      }
      left -= stay;
      Jumps jumps = model.regimes().get(regime).jumps();
      double choice = draws.uniform() * rate;
      if (choice < jumps.rate()) {
        law[GaussianMove.MEAN] += jumps.size().draw(draws);
      } else {
        regime = pick(rates[regime], choice - jumps.rate());
      }
    }
  }

  /** An exponential draw, given that its event comes in time. */
  private double firstWait(int regime, Draws draws) {
    double chance = drawn[regime] == 0 ? 1 : drawn[regime] / model.chain().start().get(regime);
    return -Math.log1p(-draws.uniform() * Math.min(chance, 1));
  }

  /** The entry at which the positive weights pass this sum. */
  private static int pick(double[] weights, double sum) {
    double left = sum;
    int picked = 0;
    for (int i = 0; i < weights.length && left >= 0; i++) {
      if (weights[i] > 0) {
        left -= weights[i];
        picked = i;
      }
    }
    return picked;
  }
}
