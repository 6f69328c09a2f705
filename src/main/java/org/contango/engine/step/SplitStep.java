package org.contango.engine.step;

import java.util.Arrays;
import java.util.List;
import org.contango.engine.mesh.Mesh;
import org.contango.math.Cores;
import org.contango.math.Interrupts;
import org.contango.math.Matrix;

/**
 * The step with regimes, by Strang's splitting: half of the switching, each regime's own motion,
 * and the other half. The error is in even powers of the sub-step, so splittings into m, 2m, 3m ...
 * sub-steps are extrapolated to a sub-step of 0.
 */
final class SplitStep implements StepOperator {
  /**
   * One splitting.
   *
   * @param half the chain's transition matrix over half a sub-step
   * @param inner each regime's sub-step, on the later mesh
   * @param last each regime's sub-step onto the earlier mesh
   */
  record Split(int count, Matrix half, List<ConvolutionStep> inner, List<ConvolutionStep> last) {}

  /** From so many nodes in a regime, the regimes' sub-steps go to different cores. */
  private static final int SHARED_NODES = 1000;

  private final List<Split> splits;

  /** By splitting, the chain's transition matrix over a whole sub-step. */
  private final List<Matrix> wholes;

  // Each has a row for each regime, so that the loops over them vectorise.
  private final double[][] start;
  private final double[][] mixed;
  private final double[][][] moved;
  private final double[][] arrived;
  private final double[][] sum;

  SplitStep(List<Split> splits, Mesh later, Mesh earlier) {
    this.splits = splits;
    wholes = splits.stream().map(split -> split.half().times(split.half())).toList();
    int regimes = later.regimes();
    start = new double[regimes][later.sheet()];
    mixed = new double[regimes][later.sheet()];
    moved = new double[splits.get(splits.size() - 1).count() > 1 ? 2 : 0][regimes][later.sheet()];
    arrived = new double[regimes][earlier.sheet()];
    sum = new double[regimes][earlier.sheet()];
  }

  @Override
  public void apply(double[] later, double[] earlier) {
    for (int regime = 0; regime < sum.length; regime++) {
      System.arraycopy(later, regime * start[0].length, start[regime], 0, start[0].length);
      Arrays.fill(sum[regime], 0);
    }
    for (int index = 0; index < splits.size(); index++) {
      Split split = splits.get(index);
      for (int sub = 1; sub <= split.count(); sub++) {
        Interrupts.check();
        boolean last = sub == split.count();
        subStep(
            sub == 1 ? split.half() : wholes.get(index),
            last ? split.last() : split.inner(),
            sub == 1 ? start : moved[(sub - 1) % 2],
            last ? arrived : moved[sub % 2]);
      }
      for (int regime = 0; regime < sum.length; regime++) {
        addMixture(split.half(), regime, weight(split), arrived, sum[regime]);
      }
    }
    for (int regime = 0; regime < sum.length; regime++) {
      System.arraycopy(sum[regime], 0, earlier, regime * sum[0].length, sum[0].length);
    }
  }

  private void subStep(Matrix chances, List<ConvolutionStep> moves, double[][] in, double[][] out) {
    Cores.eachBrief(
        in.length,
        in[0].length >= SHARED_NODES,
        regime -> {
          Arrays.fill(mixed[regime], 0);
          addMixture(chances, regime, 1, in, mixed[regime]);
          moves.get(regime).apply(mixed[regime], out[regime]);
        });
  }

  /** Lagrange's weight at 0 for the point 1 / count^2. */
  private double weight(Split split) {
    double weight = 1;
    double square = (double) split.count() * split.count();
    for (Split other : splits) {
      if (other.count() != split.count()) {
        weight *= square / (square - (double) other.count() * other.count());
      }
    }
    return weight;
  }

  private static void addMixture(
      Matrix chances, int from, double scale, double[][] values, double[] result) {
    for (int to = 0; to < values.length; to++) {
      double weight = scale * chances.get(from, to);
      double[] row = values[to];
      for (int node = 0; node < result.length; node++) {
        result[node] += weight * row[node];
      }
    }
  }
}
