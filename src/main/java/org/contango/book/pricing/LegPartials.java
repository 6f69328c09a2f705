package org.contango.book.pricing;

import java.util.HashMap;
import java.util.Map;
import org.contango.exchange.ContractMonth;

/** The derivatives of a {@link UnitValue}, which it fills in. */
final class LegPartials {
  /** In each of the leg's futures. */
  final double[] deltas;

  /** Of each delta, as all the futures of its symbol rise together. */
  final double[] gammas;

  /** In a shift of each contract's smile. A future may borrow the smile of another. */
  final Map<ContractMonth, Double> vegas = new HashMap<>();

  LegPartials(int futures) {
    deltas = new double[futures];
    gammas = new double[futures];
  }

  void addVega(ContractMonth contract, double vega) {
    vegas.merge(contract, vega, Double::sum);
  }
}
