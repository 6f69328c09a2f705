package org.contango.engine.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.contango.engine.chain.ChainStep.Factor;
import org.contango.engine.mesh.StateBounds;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.mesh.Transition;
import org.contango.math.Fft;
import org.contango.math.Interrupts;
import org.contango.math.Matrix;

/**
 * Builds the steps of one chain, and shares them between equal gaps. A weight is the expectation of
 * a node's interpolating function, so the first five moments of a step are exact however short it
 * is. Regimes are split from the motion by Strang's rule, in sub-steps where they switch fast.
 */
final class StepBuilder {
  /**
   * A weight is dropped below this share of its row, allowing for the growth of the price. A finer
   * mesh has more weights to drop and must lose less, so past the usual refinement the share falls.
   */
  private static final double NEGLIGIBLE = 1e-7;

  private static final double USUAL_REFINEMENT = 1.5;

  /** Before any refinement, the most switching in a step that is split once, and in a sub-step. */
  private static final double MILD = 0.1;

  private static final double STIFF = 0.7;

  /** Before any refinement, the most sub-steps in a year. Faster switching averages out. */
  private static final double MOST_SUB_STEPS = 500;

  /** Before any refinement, about the most points on which a step's jumps are laid. */
  private static final double JUMP_POINTS = 600;

  private static final double JUMP_DEPTH = 16;

  private final StateProcess process;
  private final int regimes;
  private final double[] rates;
  private final double growth;
  private final double refinement;
  private final double negligible;
  private final Map<Key, ChainStep> steps = new HashMap<>();
  private final Map<JumpKey, NoiseLattice> jumpLaws = new HashMap<>();

  /** Gaps that differ by rounding have the same tick. Meshes are equal only to themselves. */
  private record Key(PriceMesh later, PriceMesh earlier, long tick) {}

  private record JumpKey(int regime, long tick, double cell) {}

  /** The steps discount at these rates, one for each regime. */
  StepBuilder(ChainModel model, double[] rates, double refinement) {
    this.rates = rates;
    this.refinement = refinement;
    negligible = NEGLIGIBLE / Math.pow(Math.max(refinement / USUAL_REFINEMENT, 1), 4);
    process = model.process();
    regimes = model.regimes();
    growth = Math.max(model.loadings().stream().max().orElseThrow(), 0);
  }

  private static long tick(double time) {
    return Math.round(Math.log(time) * 1e7);
  }

  ChainStep between(PriceMesh later, PriceMesh earlier, double time) {
    return steps.computeIfAbsent(
        new Key(later, earlier, tick(time)), key -> build(later, earlier, time));
  }

  private ChainStep build(PriceMesh later, PriceMesh earlier, double time) {
    Interrupts.check();
    if (regimes == 1 || time == 0) {
      return new ChainStep(List.of(motion(later, earlier, time)));
    }
    double leaving = 0;
    for (int regime = 0; regime < regimes; regime++) {
      leaving = Math.max(leaving, -process.generator().get(regime, regime));
    }
    double speed = Math.sqrt(leaving * (leaving + process.speed() + 1));
    if (time * speed * refinement < MILD) {
      return new ChainStep(split(later, earlier, time, 1));
    }
    int count = (int) Math.ceil(time * refinement * Math.min(speed / STIFF, MOST_SUB_STEPS));
    return new ChainStep(
        split(later, earlier, time, 2 * count), split(later, earlier, time, count));
  }

  private List<Factor> split(PriceMesh later, PriceMesh earlier, double time, int count) {
    double subStep = time / count;
    List<Factor> factors = new ArrayList<>(List.of(switching(later, subStep / 2)));
    if (count > 1) {
      List<Factor> inner = List.of(motion(later, later, subStep), switching(later, subStep));
      Collections.nCopies(count - 1, inner).forEach(factors::addAll);
    }
    factors.add(motion(later, earlier, subStep));
    factors.add(switching(earlier, subStep / 2));
    return factors;
  }

  private Factor switching(PriceMesh mesh, double time) {
    Matrix chances = process.generator().times(time).exp();
    SparseRows rows = new SparseRows(regimes * mesh.count());
    for (int row = 0; row < rows.rows(); row++) {
      for (int to = 0; to < regimes; to++) {
        double[] chance = {chances.get(row / mesh.count(), to)};
        rows.append(row, to * mesh.count() + row % mesh.count(), chance);
      }
    }
    return new Factor(rows.rows(), rows);
  }

  /** Each regime's own motion and discount. */
  private Factor motion(PriceMesh later, PriceMesh earlier, double time) {
    int inputs = regimes * later.count();
    int cells = jumpCells(time);
    PriceMesh sources = earlier.thinned(cells);
    SparseRows partial = new SparseRows(cells > 1 ? regimes * sources.count() : 0);
    SparseRows main = new SparseRows(regimes * earlier.count());
    for (int regime = 0; regime < regimes; regime++) {
      Transition step = process.transition(regime, time);
      double discount = Math.exp(-rates[regime] * time);
      double jumping = -Math.expm1(-process.jumpRate(regime) * time);
      NoiseLattice normal = NoiseLattice.normal(step.covariance().get(0, 0), later.spacing() / 2.3);
      double[][] afterJump =
          jumping > 0 ? afterJump(regime, time, later, sources, cells) : new double[0][];
      for (int node = 0; cells > 1 && node < afterJump.length; node++) {
        partial.append(regime * sources.count() + node, regime * later.count(), afterJump[node]);
      }
      for (int node = 0; node < earlier.count(); node++) {
        int row = regime * earlier.count() + node;
        double[] weights = weights(normal, step, earlier.at(node), later);
        for (int i = 0; i < weights.length; i++) {
          double jump = jumping > 0 && cells == 1 ? jumping * afterJump[node][i] : 0;
          weights[i] = discount * ((1 - jumping) * weights[i] + jump);
        }
        main.append(row, regime * later.count(), weights);
        if (jumping > 0 && cells > 1) {
          double[] shares = new double[sources.count()];
          sources.spread(earlier.at(node), discount * jumping, 0, shares);
          main.append(row, inputs + regime * sources.count(), shares);
        }
      }
    }
    return new Factor(inputs, partial, main);
  }

  /** The rarer a jump is in a step, the more cells apart its integral is taken. */
  private int jumpCells(double time) {
    double expected = 0;
    for (int regime = 0; regime < regimes; regime++) {
      expected = Math.max(expected, process.jumpRate(regime) * time);
    }
    return expected == 0 || expected > 0.3 ? 1 : expected > 0.01 ? 3 : 5;
  }

  /** For each source, the weights on the later mesh given that there is a jump. */
  private double[][] afterJump(
      int regime, double time, PriceMesh later, PriceMesh sources, int cells) {
    Transition step = process.transition(regime, time);
    PriceMesh targets = later.thinned(cells);
    NoiseLattice law =
        jumpLaws.computeIfAbsent(
            new JumpKey(regime, tick(time), Fft.powerOfTwoAbove(targets.spacing() / 4)),
            key -> jumpLaw(step, regime, time, key.cell()));
    double[][] rows = new double[sources.count()][later.count()];
    for (int node = 0; node < rows.length; node++) {
      double[] weights = weights(law, step, sources.at(node), targets);
      for (int i = 0; i < weights.length; i++) {
        rows[node][later.cell(targets.at(i))] = weights[i];
      }
    }
    return rows;
  }

  private NoiseLattice jumpLaw(Transition step, int regime, double time, double cell) {
    double expected = process.jumpRate(regime) * time;
    StateBounds range =
        StateBounds.at(
            process.logMoment(time, true),
            0,
            process.deviation(0, time) / Math.sqrt(Math.min(expected, 1)),
            new double[] {growth},
            JUMP_DEPTH - Math.log(Math.min(expected, 1)));
    // With regimes the bounds include the drift, which the noise leaves out.
    double drift = Math.abs(step.drift().get(0, 0));
    range = new StateBounds(range.lowest() - drift, range.highest() + drift);
    double affordable =
        Math.min(range.width() / (JUMP_POINTS * refinement), 0.1 / Math.max(growth, 1));
    return NoiseLattice.jumps(step, Math.exp(-expected), range, Math.max(cell, affordable), growth);
  }

  /** The weights of a law from one source. They add up to 1. */
  private double[] weights(NoiseLattice law, Transition step, double source, PriceMesh targets) {
    double centre = step.decay().get(0, 0) * source + step.drift().get(0, 0);
    double[] weights = new double[targets.count()];
    law.spread(centre, targets, weights);
    double least = negligible * sum(weights);
    for (int i = 0; i < weights.length; i++) {
      double size = Math.abs(weights[i]);
      if (size > 0 && size < least && size * Math.exp(growth * (targets.at(i) - centre)) < least) {
        weights[i] = 0;
      }
    }
    double factor = 1 / sum(weights);
    Arrays.setAll(weights, i -> factor * weights[i]);
    return weights;
  }

  /** A stream's compensated sum is several times slower. */
  private static double sum(double[] weights) {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    return sum;
  }
}
