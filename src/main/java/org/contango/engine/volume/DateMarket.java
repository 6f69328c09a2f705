package org.contango.engine.volume;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Today's forward for each of a deal's dates, and the discount factors to its two payments. */
public record DateMarket(
    ImmutableDoubleArray forwards, ImmutableDoubleArray toDays, ImmutableDoubleArray toPayments) {

  /** The forward and the discount factor are functions of time. */
  public static DateMarket of(
      VolumeProblem problem, DoubleUnaryOperator forward, DoubleUnaryOperator discount) {
    ImmutableDoubleArray toDays = each(problem, i -> discount.applyAsDouble(problem.time(i)));
    double[] toPayments = toDays.toArray();
    for (int i = 0; i < toPayments.length; i++) {
      double due = problem.paymentTime(i);
      if (due > problem.time(i)) {
        boolean sameInvoice = i > 0 && due == problem.paymentTime(i - 1);
        toPayments[i] = sameInvoice ? toPayments[i - 1] : discount.applyAsDouble(due);
      }
    }
    return new DateMarket(
        each(problem, i -> forward.applyAsDouble(problem.time(i))),
        toDays,
        ImmutableDoubleArray.copyOf(toPayments));
  }

  private static ImmutableDoubleArray each(VolumeProblem problem, IntToDoubleFunction value) {
    return ImmutableDoubleArray.copyOf(IntStream.range(0, problem.dates()).mapToDouble(value));
  }

  public double forward(int date) {
    return forwards.get(date);
  }

  public double toDay(int date) {
    return toDays.get(date);
  }

  public double toPayment(int date) {
    return toPayments.get(date);
  }

  /** The present value of a unit of change on a leg, at the date's forward. */
  public double gain(int date, VolumeLeg leg) {
    return leg.gain(forward(date), toPayment(date), toDay(date));
  }
}
