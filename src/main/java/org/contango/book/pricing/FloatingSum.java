package org.contango.book.pricing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.contango.book.pricing.SumTerms.Reading;
import org.contango.contract.OptionType;
import org.contango.exchange.ContractMonth;

/** Collects a weighted sum of fixings: what is already fixed, and what the futures will fix. */
final class FloatingSum {
  private final Marks marks;
  private final List<ContractMonth> contracts = new ArrayList<>();
  private final List<Reading> readings = new ArrayList<>();
  private double fixed;
  private double totalWeight;

  FloatingSum(Marks marks) {
    this.marks = marks;
  }

  /** Adds a month's price. Each fixing to come is read on its own day, or by this one at latest. */
  void add(List<MonthFixings.Fixing> fixings, double weight, LocalDate latest) {
    double each = weight / fixings.size();
    totalWeight += weight;
    for (MonthFixings.Fixing fixing : fixings) {
      if (fixing.date().isAfter(marks.date())) {
        read(fixing.contract(), each, fixing.date().isAfter(latest) ? latest : fixing.date());
      } else {
        fixed += each * marks.fixing(fixing.contract(), fixing.date());
      }
    }
  }

  /** Fixings come in order, so those of one future at one time are neighbours, and are merged. */
  private void read(ContractMonth contract, double weight, LocalDate day) {
    if (contracts.isEmpty() || !contracts.get(contracts.size() - 1).equals(contract)) {
      contracts.add(contract);
    }
    Reading reading = new Reading(contracts.size() - 1, weight, marks.years(day));
    Reading last = readings.isEmpty() ? null : readings.get(readings.size() - 1);
    if (last != null && last.future() == reading.future() && last.time() == reading.time()) {
      readings.set(
          readings.size() - 1, new Reading(last.future(), last.weight() + weight, last.time()));
    } else {
      readings.add(reading);
    }
  }

  double totalWeight() {
    return totalWeight;
  }

  double[] prices() {
    double[] prices = new double[contracts.size()];
    for (int i = 0; i < prices.length; i++) {
      prices[i] = marks.price(contracts.get(i));
    }
    return prices;
  }

  /** The weighted mean of the fixings, with these prices for those to come. */
  double mean(double[] prices) {
    double sum = fixed;
    for (Reading reading : readings) {
      sum += reading.weight() * prices[reading.future()];
    }
    return sum / totalWeight;
  }

  /** The option on the sum, struck at this price for each unit of weight. */
  SumTerms option(OptionType type, double strike, LocalDate payment) {
    return new SumTerms(
        type,
        strike * totalWeight - fixed,
        contracts,
        readings,
        marks.years(payment),
        marks.discount(payment));
  }
}
