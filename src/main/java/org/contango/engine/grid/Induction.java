package org.contango.engine.grid;

import java.util.Arrays;
import org.contango.engine.claim.Claim;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.Timeline;
import org.contango.engine.mesh.JumpFreeProcess;
import org.contango.engine.mesh.Mesh;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.step.StepFactory;
import org.contango.engine.step.StepOperator;
import org.contango.math.Interrupts;
import org.contango.math.Memo;

/**
 * Rolls a claim back from its last date to today, on one grid.
 *
 * <p>A nested grid rolls it back twice, side by side. A wide, coarse mesh takes the whole process.
 * A narrow, fine one takes the paths that do not jump, and reads what a jump leads to from the wide
 * one. The coarse mesh's errors are then weighted by the chance of a jump, and averaged by its
 * size.
 *
 * @param margin how far beyond the process's own start today's values are wanted
 */
record Induction(StateProcess process, Claim.Terms terms, Resolution resolution, double margin)
    implements Memo.Recipe<ValueGrid> {
  @Override
  public ValueGrid make(Memo memo) {
    Claim claim = terms.claim(resolution);
    Timeline timeline = claim.timeline();
    MeshSchedule layout = new MeshSchedule(process, claim, resolution, margin);
    boolean nested = resolution.nested();
    StepFactory whole = new StepFactory(process, resolution);
    StepFactory calm = nested ? new StepFactory(new JumpFreeProcess(process), resolution) : whole;
    StateProcess.Prices underlying = process.prices(memo);
    Values fine = new Values(claim, underlying);
    Values wide = new Values(claim, underlying);
    for (int date = timeline.last(); date > 0; date--) {
      double discount = process.discount(timeline.time(date));
      double gap = timeline.gap(date);
      Mesh earlier = layout.mesh(date - 1);
      fine.settle(date, layout.mesh(date), discount);
      fine.step(calm.between(layout.mesh(date), earlier, gap), earlier);
      if (nested) {
        Mesh mesh = layout.wide(date);
        wide.settle(date, mesh, discount);
        wide.addTo(fine, whole.less(calm, mesh, earlier, gap));
        if (date > 1) {
          wide.step(whole.between(mesh, layout.wide(date - 1), gap), layout.wide(date - 1));
        }
      }
    }
    double[] today = new double[layout.mesh(0).nodes()];
    underlying.fill(0, layout.mesh(0), today);
    return new ValueGrid(layout, claim, Arrays.copyOf(fine.next, claim.states(1)), today);
  }

  /** Each state's values on a date, and their expectations on the date before. */
  private static final class Values {
    private final Claim claim;
    private final Settlement settlement;
    private final StateProcess.Prices underlying;
    private double[][] next = {};
    private double[][] settled = {};
    private double[] prices = {};
    private double[] part = {};
    private int states;

    Values(Claim claim, StateProcess.Prices underlying) {
      this.claim = claim;
      this.settlement = Settlement.of(claim);
      this.underlying = underlying;
    }

    void settle(int date, Mesh mesh, double discount) {
      if (date == claim.timeline().last()) {
        next = sized(next, claim.states(date + 1), mesh.nodes());
      }
      states = claim.states(date);
      prices = prices.length == mesh.nodes() ? prices : new double[mesh.nodes()];
      underlying.fill(claim.timeline().quoteTime(date), mesh, prices);
      settled = sized(settled, states, mesh.nodes());
      settlement.settle(date, new DatePrices(mesh, prices, discount), next, settled);
    }

    void step(StepOperator step, Mesh earlier) {
      next = sized(next, states, earlier.nodes());
      for (int state = 0; state < states; state++) {
        Interrupts.check();
        step.apply(settled[state], next[state]);
      }
    }

    /** Adds a step of these values to the expectations on another mesh. */
    void addTo(Values other, StepOperator step) {
      for (int state = 0; state < states; state++) {
        Interrupts.check();
        double[] sum = other.next[state];
        part = part.length == sum.length ? part : new double[sum.length];
        step.apply(settled[state], part);
        for (int node = 0; node < sum.length; node++) {
          sum[node] += part[node];
        }
      }
    }

    /** At least so many arrays of this length, made anew only where the old ones do not serve. */
    private static double[][] sized(double[][] arrays, int count, int length) {
      boolean fits = arrays.length > 0 && arrays[0].length == length;
      if (fits && arrays.length >= count) {
        return arrays;
      }
      double[][] result = new double[count][];
      Arrays.setAll(result, i -> fits && i < arrays.length ? arrays[i] : new double[length]);
      return result;
    }
  }
}
