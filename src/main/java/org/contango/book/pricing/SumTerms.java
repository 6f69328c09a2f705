package org.contango.book.pricing;

import java.util.List;
import org.contango.contract.OptionType;
import org.contango.exchange.ContractMonth;

/**
 * An option on a weighted sum of futures, each read at its own time: an average, a swaption or a
 * spread.
 *
 * @param contracts the futures, each once
 * @param strike less whatever is already fixed
 * @param payment in years from today
 */
record SumTerms(
    OptionType type,
    double strike,
    List<ContractMonth> contracts,
    List<Reading> readings,
    double payment,
    double discount) {

  /**
   * One term of the sum.
   *
   * @param future its place among the contracts
   * @param time in years from today, above 0
   */
  record Reading(int future, double weight, double time) {}

  /** Each future's total weight. */
  double[] weights() {
    double[] weights = new double[contracts.size()];
    for (Reading reading : readings) {
      weights[reading.future] += reading.weight;
    }
    return weights;
  }
}
