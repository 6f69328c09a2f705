package org.contango.engine.chain;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.contango.math.Interrupts;

/**
 * The expectation over the time between two dates, as a product of sparse matrices. A row of values
 * belongs to a regime and a price node, the regimes' rows following one another.
 *
 * @param factors in the order in which they act on the later date's values
 * @param coarser none, or the same step in half as many sub-steps. A third of its difference is
 *     then taken off, which cancels the splitting's error of second order.
 */
record ChainStep(List<Factor> factors, List<Factor> coarser) {
  ChainStep(List<Factor> factors) {
    this(factors, List.of());
  }

  /** Working memory. It serves one thread. */
  static final class Scratch {
    private final Sheet[] between = {new Sheet(), new Sheet()};
    private final Sheet partial = new Sheet();
    private final Sheet coarser = new Sheet();
    private double[][] joined = {};

    /** The rows of one array and then of another, which are not copied. */
    private double[][] join(double[][] one, int count, double[][] other, int more) {
      joined = joined.length < count + more ? new double[2 * (count + more)][] : joined;
      System.arraycopy(one, 0, joined, 0, count);
      System.arraycopy(other, 0, joined, count, more);
      return joined;
    }
  }

  /**
   * One matrix. What a jump leads to is smooth, so it is found on a few nodes only, as partial sums
   * that the main rows then read as if they followed the inputs.
   */
  static final class Factor {
    private final int inputs;
    private final SparseRows partial;
    private final SparseRows main;
    private final Supplier<SparseRows> partialBack;
    private final Supplier<SparseRows> mainBack;

    Factor(int inputs, SparseRows partial, SparseRows main) {
      this.inputs = inputs;
      this.partial = partial;
      this.main = main;
      partialBack = Suppliers.memoize(() -> partial.transposed(inputs));
      mainBack = Suppliers.memoize(() -> main.transposed(inputs + partial.rows()));
    }

    Factor(int inputs, SparseRows main) {
      this(inputs, new SparseRows(0), main);
    }
  }

  /** From the later date's values to their expectations on the earlier one. */
  void back(double[][] later, double[][] earlier, int levels, Scratch scratch) {
    back(factors, later, earlier, levels, scratch);
    if (!coarser.isEmpty()) {
      int rows = factors.get(factors.size() - 1).main.rows();
      double[][] other = scratch.coarser.sized(rows, levels);
      back(coarser, later, other, levels, scratch);
      extrapolate(earlier, other, rows, 0, levels);
    }
  }

  private static void extrapolate(double[][] fine, double[][] coarse, int rows, int from, int to) {
    for (int row = 0; row < rows; row++) {
      double[] own = fine[row];
      double[] other = coarse[row];
      for (int k = from; k < to; k++) {
        own[k] += (own[k] - other[k]) * (1.0 / 3);
      }
    }
  }

  private static void back(
      List<Factor> factors, double[][] later, double[][] earlier, int levels, Scratch scratch) {
    double[][] in = later;
    for (int i = 0; i < factors.size(); i++) {
      Interrupts.check();
      Factor factor = factors.get(i);
      double[][] out =
          i + 1 == factors.size()
              ? earlier
              : scratch.between[i % 2].sized(factor.main.rows(), levels);
      double[][] partial = scratch.partial.sized(factor.partial.rows(), levels);
      factor.partial.apply(in, partial, false, 0, levels);
      double[][] all = scratch.join(in, factor.inputs, partial, factor.partial.rows());
      factor.main.apply(all, out, false, 0, levels);
      in = out;
    }
  }

  /** The transpose, over a range of levels: from the earlier date's state prices to the later's. */
  void forth(double[][] earlier, double[][] later, int from, int to, Scratch scratch) {
    forth(factors, earlier, later, from, to, scratch);
    if (!coarser.isEmpty()) {
      int rows = factors.get(0).inputs;
      double[][] other = scratch.coarser.sized(rows, to);
      forth(coarser, earlier, other, from, to, scratch);
      extrapolate(later, other, rows, from, to);
    }
  }

  private static void forth(
      List<Factor> factors,
      double[][] earlier,
      double[][] later,
      int from,
      int to,
      Scratch scratch) {
    double[][] in = earlier;
    for (int i = factors.size() - 1; i >= 0; i--) {
      Factor factor = factors.get(i);
      double[][] out = i == 0 ? later : scratch.between[i % 2].sized(factor.inputs, to);
      double[][] partial = scratch.partial.sized(factor.partial.rows(), to);
      double[][] all = scratch.join(out, factor.inputs, partial, factor.partial.rows());
      factor.mainBack.get().apply(in, all, false, from, to);
      if (factor.partial.rows() > 0) {
        factor.partialBack.get().apply(partial, out, true, from, to);
      }
      in = out;
    }
  }
}
