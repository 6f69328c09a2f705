package org.contango.host.formula.builtin;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.contango.host.formula.value.NumberText;
import org.contango.sheet.CellError;

/** Present values and rates of return of uneven cash flows. */
final class CashFlowBuiltins {
  private CashFlowBuiltins() {}

  /** Amounts, and when each falls in periods or years after the first. */
  private static final class Flows {
    private final double[] amounts;
    private final double[] times;

    Flows(double[] amounts, double[] times) {
      this.amounts = amounts;
      this.times = times;
    }

    static Flows periodic(double[] amounts) {
      return new Flows(amounts, IntStream.range(0, amounts.length).asDoubleStream().toArray());
    }

    double presentValue(double rate) {
      double sum = 0;
      for (int i = 0; i < amounts.length; i++) {
        sum += amounts[i] == 0 ? 0 : amounts[i] / Math.pow(1 + rate, times[i]);
      }
      return sum;
    }

    Flows map(DoubleUnaryOperator change) {
      return new Flows(Arrays.stream(amounts).map(change).toArray(), times);
    }
  }

  static void register(Builtins table) {
    table.add("NPV", "vr*r", CashFlowBuiltins::netPresentValue);
    table.add("IRR", "a|v", CashFlowBuiltins::internalRate);
    table.add("MIRR", "avv", CashFlowBuiltins::modifiedRate);
    table.add("XNPV", "taa", CashFlowBuiltins::datedPresentValue);
    table.add("XIRR", "aa|t", CashFlowBuiltins::datedRate);
  }

  private static double netPresentValue(BuiltinCall call) {
    double rate = call.number(0);
    return call.divide(Flows.periodic(call.numbers(1, call.count())).presentValue(rate), 1 + rate);
  }

  private static double internalRate(BuiltinCall call) {
    double guess = call.number(1, 0.1);
    call.requireValue(guess > -1);
    return RateSolver.root(call, Flows.periodic(call.numbers(0, 1))::presentValue, guess);
  }

  private static double modifiedRate(BuiltinCall call) {
    Flows flows = Flows.periodic(call.numbers(0, 1));
    double finance = call.number(1);
    double reinvestment = call.number(2);
    int periods = flows.amounts.length - 1;
    double cost = -flows.map(x -> Math.min(x, 0)).presentValue(finance);
    double proceeds = 0;
    for (double amount : flows.amounts) {
      proceeds = proceeds * (1 + reinvestment) + Math.max(amount, 0);
    }
    return Math.pow(call.divide(proceeds, cost), call.divide(1, periods)) - 1;
  }

  /** The amounts are the argument at this index, and their dates the next. */
  private static Flows dated(BuiltinCall call, int index, boolean lenient) {
    double[] amounts = everyCell(call, index, lenient);
    double[] dates = everyCell(call, index + 1, lenient);
    call.require(amounts.length == dates.length);
    double start = Math.floor(dates[0]);
    call.require(Arrays.stream(dates).allMatch(date -> call.dates().isDate(date) && date >= start));
    return new Flows(
        amounts, Arrays.stream(dates).map(d -> (Math.floor(d) - start) / 365).toArray());
  }

  /** XIRR is lenient and takes a blank as 0, where XNPV refuses it. */
  private static double[] everyCell(BuiltinCall call, int index, boolean lenient) {
    NumberList numbers = new NumberList();
    ShapeBuiltins.forEachInOrder(
        call.grid(index),
        value -> true,
        value -> {
          call.require(
              lenient
                  || value instanceof Double
                  || value instanceof CellError
                  || (value instanceof String text
                      && NumberText.read(text, call.context()).isPresent()));
          call.requireValue(!(value instanceof Boolean));
          numbers.add(call.context().number(value), 1);
        });
    return numbers.toArray();
  }

  private static double datedPresentValue(BuiltinCall call) {
    double rate = call.number(0);
    Flows flows = dated(call, 1, false);
    call.require(rate > 0);
    return flows.presentValue(rate);
  }

  private static double datedRate(BuiltinCall call) {
    Flows flows = dated(call, 0, true);
    double guess = call.number(2, 0.1);
    call.require(guess > -1);
    if (flows.amounts[0] == 0) {
      call.context().doubt("Excel's XIRR fails, giving about 0, if the first amount is 0.");
    }
    return RateSolver.root(call, flows::presentValue, guess);
  }
}
