package org.contango.engine.grid;

import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.contango.engine.claim.Claim;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.Timeline;
import org.contango.engine.mesh.JumpFreeProcess;
import org.contango.engine.mesh.Mesh;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.step.StepFactory;
import org.contango.engine.step.StepOperator;
import org.contango.math.Cores;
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
 * @param budget the most {@link MeshSchedule#effort} that the caller would spend
 */
record Induction(
    StateProcess process, Claim.Terms terms, Resolution resolution, double margin, double budget)
    implements Memo.Recipe<ValueGrid> {
  /** The nodes, over all states, that one core takes at a time. */
  private static final int BLOCK_NODES = 6000;

  /** Each core needs its own steps, which take too much memory past so many nodes. */
  private static final int MOST_SHARED_NODES = 1 << 16;

  @Override
  public ValueGrid make(Memo memo) {
    Claim claim = terms.claim(resolution);
    Timeline timeline = claim.timeline();
    MeshSchedule layout = new MeshSchedule(process, claim, resolution, margin);
    layout.requireWithin(budget);
    StateProcess.Prices underlying = process.prices(memo);
    Values fine = new Values(claim, underlying);
    Values wide = new Values(claim, underlying);
    Deque<Stepper> idle = new ConcurrentLinkedDeque<>();
    Map<Long, Double> gaps = new HashMap<>();
    for (int date = timeline.last(); date > 0; date--) {
      double discount = process.discount(timeline.time(date));
      int nodes = layout.mesh(date).nodes();
      fine.open(date, layout.mesh(date), layout.mesh(date - 1), discount);
      if (resolution.nested()) {
        wide.open(date, layout.wide(date), layout.wide(date - 1), discount);
        nodes += layout.wide(date).nodes();
      }
      int states = claim.states(date);
      int blocks = Math.min(Math.max((int) ((long) states * nodes / BLOCK_NODES), 1), states);
      int current = date;
      double gap = common(timeline.gap(date), gaps);
      Cores.eachBrief(
          blocks,
          nodes <= MOST_SHARED_NODES,
          block -> {
            Stepper stepper =
                Objects.requireNonNullElseGet(
                    idle.poll(), () -> new Stepper(process, claim, resolution));
            stepper.step(
                current,
                gap,
                (int) ((long) block * states / blocks),
                (int) ((block + 1L) * states / blocks),
                fine,
                wide);
            idle.push(stepper);
          });
    }
    double[] today = new double[layout.mesh(0).nodes()];
    underlying.fill(0, layout.mesh(0), today);
    return new ValueGrid(layout, claim, Arrays.copyOf(fine.expected, claim.states(1)), today);
  }

  /** Gaps that differ only by rounding all become the first one seen, and so share a step. */
  private static double common(double gap, Map<Long, Double> seen) {
    return seen.computeIfAbsent(Math.round(Math.log(gap) * 1e9), tick -> gap);
  }

  /** Settles states and steps them back. It serves one thread, and all give the same bits. */
  private static final class Stepper {
    private final boolean nested;
    private final StepFactory whole;
    private final StepFactory jumpFree;
    private final Settlement fineRule;
    private final Settlement wideRule;
    private double[] fineValues = {};
    private double[] wideValues = {};
    private double[] afterJump = {};

    Stepper(StateProcess process, Claim claim, Resolution resolution) {
      nested = resolution.nested();
      whole = new StepFactory(process, resolution);
      jumpFree = nested ? new StepFactory(new JumpFreeProcess(process), resolution) : whole;
      fineRule = Settlement.of(claim);
      wideRule = Settlement.of(claim);
    }

    /** Sets the expectations of a range of a date's states. */
    void step(int date, double gap, int from, int to, Values fine, Values wide) {
      StepOperator step = jumpFree.between(fine.slice.mesh(), fine.earlier, gap);
      fineValues = sized(fineValues, fine.slice.mesh());
      for (int state = from; state < to; state++) {
        Interrupts.check();
        fineRule.settle(date, state, fine.slice, fine.next, fineValues);
        step.apply(fineValues, fine.expected[state]);
      }
      if (nested) {
        stepWide(date, gap, from, to, fine, wide);
      }
    }

    private void stepWide(int date, double gap, int from, int to, Values fine, Values wide) {
      Mesh mesh = wide.slice.mesh();
      StepOperator jump = whole.less(jumpFree, mesh, fine.earlier, gap);
      // Nothing reads today's wide values.
      StepOperator step = date > 1 ? whole.between(mesh, wide.earlier, gap) : null;
      wideValues = sized(wideValues, mesh);
      afterJump = sized(afterJump, fine.earlier);
      for (int state = from; state < to; state++) {
        Interrupts.check();
        wideRule.settle(date, state, wide.slice, wide.next, wideValues);
        jump.apply(wideValues, afterJump);
        add(afterJump, fine.expected[state]);
        if (step != null) {
          step.apply(wideValues, wide.expected[state]);
        }
      }
    }

    private static void add(double[] part, double[] sum) {
      for (int node = 0; node < sum.length; node++) {
        sum[node] += part[node];
      }
    }
  }

  private static double[] sized(double[] values, Mesh mesh) {
    return values.length == mesh.nodes() ? values : new double[mesh.nodes()];
  }

  /** On one of the meshes, what a date's states lead to, and their values' expectations. */
  private static final class Values {
    private final Claim claim;
    private final StateProcess.Prices underlying;
    private DatePrices slice = new DatePrices(Mesh.POINT, new double[1], 1);
    private Mesh earlier = Mesh.POINT;

    /** By the next date's state, on this date's mesh. */
    private double[][] next = {};

    /** By this date's state, on the earlier mesh. */
    private double[][] expected = {};

    Values(Claim claim, StateProcess.Prices underlying) {
      this.claim = claim;
      this.underlying = underlying;
    }

    /** Moves back to a date. */
    void open(int date, Mesh mesh, Mesh earlierMesh, double discount) {
      double[][] spare = next;
      next =
          date == claim.timeline().last()
              ? new double[claim.states(date + 1)][mesh.nodes()]
              : expected;
      earlier = earlierMesh;
      expected = reused(spare, claim.states(date), earlier.nodes());
      slice = new DatePrices(mesh, sized(slice.prices(), mesh), discount);
      underlying.fill(claim.timeline().quoteTime(date), mesh, slice.prices());
    }

    /** At least so many arrays of this length, made anew only where the old ones do not serve. */
    private static double[][] reused(double[][] arrays, int count, int length) {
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
