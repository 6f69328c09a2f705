package org.contango.engine.regression;

import java.util.Arrays;
import org.contango.math.Interrupts;

/**
 * The best hedged cash on each path for a holder who knows the whole path, and is charged the
 * rule's hedge at whatever level he holds. The hedge costs a holder without foresight nothing on
 * average, so the mean is an upper bound on the value (Rogers; Brown, Smith and Sun). The better
 * the fit, the less foresight gains.
 */
final class Foresight {
  private Foresight() {}

  static double[] values(ValueFit fit, FactorPaths paths) {
    int end = fit.dates().count();
    int count = paths.points().count;
    DealNodes nodes = fit.nodes();
    FactorPoints[] before = new FactorPoints[end + 1];
    before[0] = paths.points().copy();
    for (int date = 0; date < end; date++) {
      paths.advance(date);
      before[date + 1] = paths.points().copy();
    }
    FactorBasis.Evaluator evaluator = fit.basis().new Evaluator(count);
    double[][] next = new double[nodes.widest()][count];
    double[][] values = new double[nodes.widest()][count];
    double[][] charges = new double[fit.basis().size()][count];
    double[][] functions = new double[fit.basis().size()][count];
    double[] spots = new double[count];
    double[] scratch = new double[count];
    Moves moves = new Moves();
    for (int node = 0; node < nodes.count(end); node++) {
      Arrays.fill(next[node], nodes.endValue(node));
    }
    for (int date = end - 1; date >= 0; date--) {
      Interrupts.check();
      before[date + 1].spots(fit.dates().get(date), spots);
      evaluator.means(date, before[date], charges);
      evaluator.values(date, before[date + 1], functions);
      for (int i = 0; i < charges.length; i++) {
        Rows.add(-1, functions[i], charges[i], count);
      }
      for (int node = 0; node < nodes.count(date); node++) {
        nodes.moves(date, node, moves);
        moves.bestValues(spots, next, scratch, values[node]);
        Rows.combine(fit.coefficients(date)[node], charges, scratch, count);
        Rows.add(1, scratch, values[node], count);
      }
      double[][] spare = next;
      next = values;
      values = spare;
    }
    return next[0];
  }
}
