package org.contango.engine.step;

import java.util.Arrays;
import java.util.List;
import org.contango.engine.mesh.Mesh;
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

  private final List<Split> splits;
  private final int laterSheet;
  private final int earlierSheet;
  private final double[] mixed;
  private final double[] moved;

  SplitStep(List<Split> splits, Mesh later, Mesh earlier) {
    this.splits = splits;
    laterSheet = later.sheet();
    earlierSheet = earlier.sheet();
    mixed = new double[later.nodes()];
    moved = new double[Math.max(later.nodes(), earlier.nodes())];
  }

  @Override
  public void apply(double[] later, double[] earlier) {
    Arrays.fill(earlier, 0);
    for (Split split : splits) {
      Matrix whole = split.count() == 1 ? split.half() : split.half().times(split.half());
      for (int sub = 1; sub <= split.count(); sub++) {
        Interrupts.check();
        Arrays.fill(mixed, 0);
        addMixture(sub == 1 ? split.half() : whole, 1, sub == 1 ? later : moved, mixed, laterSheet);
        boolean last = sub == split.count();
        for (int regime = 0; regime < whole.rows(); regime++) {
          (last ? split.last() : split.inner())
              .get(regime)
              .apply(
                  mixed, regime * laterSheet, moved, regime * (last ? earlierSheet : laterSheet));
        }
      }
      addMixture(split.half(), weight(split), moved, earlier, earlierSheet);
    }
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
      Matrix chances, double scale, double[] values, double[] sum, int sheet) {
    for (int from = 0; from < chances.rows(); from++) {
      for (int to = 0; to < chances.rows(); to++) {
        double weight = scale * chances.get(from, to);
        for (int node = 0; node < sheet; node++) {
          sum[from * sheet + node] += weight * values[to * sheet + node];
        }
      }
    }
  }
}
