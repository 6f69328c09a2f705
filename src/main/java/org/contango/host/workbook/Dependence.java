package org.contango.host.workbook;

import org.jspecify.annotations.Nullable;

/** What is learnt from the cells that are read for a formula, or for a range's totals. */
final class Dependence {
  /** The first cell behind them that was not worked out, and kept its saved value. */
  @Nullable Place unchecked;

  /**
   * The outermost formula that they lead back to while it is still being worked out. It is the low
   * link of Tarjan's search for the cycles in a graph.
   */
  @Nullable FormulaCell cycle;

  void add(Dependence other) {
    unchecked = unchecked == null ? other.unchecked : unchecked;
    FormulaCell root = other.cycle;
    // A formula that has finished passes its link on, unless the cycle ended with it.
    while (root != null && root.depth < 0) {
      root = root.equals(root.dependence.cycle) ? null : root.dependence.cycle;
    }
    if (root != null) {
      leadsBackTo(root);
    }
  }

  void leadsBackTo(FormulaCell open) {
    cycle = cycle == null || open.depth < cycle.depth ? open : cycle;
  }
}
