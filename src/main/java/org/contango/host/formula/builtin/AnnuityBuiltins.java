package org.contango.host.formula.builtin;

import org.contango.sheet.CellError;

/**
 * Level payments at a fixed rate r for n periods. Each function solves, for one of its terms,
 *
 * <pre>pv (1 + r)^n + pmt (1 + r type) ((1 + r)^n - 1) / r + fv = 0</pre>
 *
 * where type is 1 if payments fall at the start of each period, and 0 at the end.
 */
final class AnnuityBuiltins {
  private AnnuityBuiltins() {}

  private record Annuity(double rate, boolean inAdvance) {
    double growth(double periods) {
      return Math.pow(1 + rate, periods);
    }

    /** The value after so many periods of paying 1 in each. */
    double accumulated(double periods) {
      double gain = rate > -1 ? Math.expm1(periods * Math.log1p(rate)) : growth(periods) - 1;
      return rate == 0 ? periods : (inAdvance ? 1 + rate : 1) * gain / rate;
    }

    double future(double periods, double payment, double present) {
      return -(present * growth(periods) + payment * accumulated(periods));
    }

    double payment(double periods, double present, double future) {
      return -(present * growth(periods) + future) / accumulated(periods);
    }

    /** The part of this period's payment, from 1, that is interest. */
    double interest(double period, double payment, double present) {
      if (inAdvance && period == 1) {
        return 0;
      }
      return rate * future(period - 1, payment, present) / (inAdvance ? 1 + rate : 1);
    }
  }

  static void register(Builtins table) {
    table.add("FV", "vvv|vv", AnnuityBuiltins::futureValue);
    table.add("PV", "vvv|vv", AnnuityBuiltins::presentValue);
    table.add("PMT", "vvv|vv", call -> payment(call, 1));
    table.add("NPER", "vvv|vv", AnnuityBuiltins::periods);
    table.add("RATE", "vvv|vvv", AnnuityBuiltins::rate);
    table.add("IPMT", "vvvv|vv", AnnuityBuiltins::interest);
    table.add("PPMT", "vvvv|vv", call -> payment(call, 2) - interest(call));
    table.add("CUMIPMT", "tttttt", call -> cumulative(call, false));
    table.add("CUMPRINC", "tttttt", call -> cumulative(call, true));
    table.add("EFFECT", "tt", call -> compounded(call, true));
    table.add("NOMINAL", "tt", call -> compounded(call, false));
  }

  private static Annuity annuity(BuiltinCall call, int type) {
    return new Annuity(call.number(0), call.number(type) != 0);
  }

  private static double futureValue(BuiltinCall call) {
    Annuity annuity = annuity(call, 4);
    call.require(annuity.rate != -1 || call.number(1) >= 0, CellError.Code.DIVISION);
    call.require(annuity.rate != -1 || call.number(1) != 0);
    return annuity.future(call.number(1), call.number(2), call.number(3));
  }

  private static double presentValue(BuiltinCall call) {
    Annuity annuity = annuity(call, 4);
    double periods = call.number(1);
    double owed = call.number(2) * annuity.accumulated(periods) + call.number(3);
    call.require(annuity.rate != -1 || periods != 0);
    call.require(annuity.rate != -1, CellError.Code.DIVISION);
    return -call.divide(owed, annuity.growth(periods));
  }

  /** The number of periods is the argument at this index, and pv, fv and type follow it. */
  private static double payment(BuiltinCall call, int index) {
    Annuity annuity = annuity(call, index + 3);
    double payment =
        annuity.payment(call.number(index), call.number(index + 1), call.number(index + 2));
    call.require(annuity.rate > -1);
    return payment;
  }

  private static double interest(BuiltinCall call) {
    double period = call.number(1);
    double payment = payment(call, 2);
    call.require(period >= 1 && period < call.number(2) + 1);
    return annuity(call, 5).interest(period, payment, call.number(3));
  }

  private static double periods(BuiltinCall call) {
    Annuity annuity = annuity(call, 4);
    double payment = call.number(1);
    double present = call.number(2);
    double future = call.number(3);
    if (annuity.rate == 0) {
      return -call.divide(present + future, payment);
    }
    call.require(annuity.rate > -1);
    double perpetuity = payment * annuity.accumulated(1) / annuity.rate;
    return Math.log((perpetuity - future) / (perpetuity + present)) / Math.log1p(annuity.rate);
  }

  private static double rate(BuiltinCall call) {
    double periods = call.number(0);
    double payment = call.number(1);
    double present = call.number(2);
    double future = call.number(3);
    boolean inAdvance = call.number(4) != 0;
    double guess = call.number(5, 0.1);
    call.requireValue(guess > -1);
    call.require(periods > 0);
    return RateSolver.root(
        call,
        rate -> {
          Annuity annuity = new Annuity(rate, inAdvance);
          return (future - annuity.future(periods, payment, present)) / annuity.growth(periods);
        },
        guess);
  }

  private static double cumulative(BuiltinCall call, boolean principal) {
    Annuity annuity = annuity(call, 5);
    double periods = call.number(1);
    double present = call.number(2);
    double first = Math.ceil(call.number(3));
    double last = Math.floor(call.number(4));
    call.require(annuity.rate > 0 && periods > 0 && present > 0);
    call.require(call.number(3) >= 1 && call.number(3) <= call.number(4) && last <= periods);
    call.require(call.number(5) == 0 || call.number(5) == 1);
    double payment = annuity.payment(periods, present, 0);
    // The balance after k payments is pv ((1 + r)^n - (1 + r)^k) / ((1 + r)^n - 1). Its change is
    // taken in closed form, since two balances can be equal to nearly all their digits.
    double share =
        annuity.growth(first - 1 - periods)
            * (annuity.growth(last - first + 1) - 1)
            / (1 - annuity.growth(-periods));
    double repaid = -present * share;
    if (annuity.inAdvance) {
      // Each payment comes a period earlier, and the first has no interest to pay.
      repaid = (repaid - (first == 1 ? present * annuity.rate : 0)) / (1 + annuity.rate);
    }
    return principal ? repaid : payment * (last - first + 1) - repaid;
  }

  private static double compounded(BuiltinCall call, boolean toEffective) {
    double rate = call.number(0);
    double times = Math.floor(call.number(1));
    call.require(rate > 0 && times >= 1);
    return toEffective
        ? Math.pow(1 + rate / times, times) - 1
        : times * (Math.pow(1 + rate, 1 / times) - 1);
  }
}
