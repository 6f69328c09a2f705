package org.contango.host.formula.builtin;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** The normal, lognormal, Student's t and Poisson distributions. */
final class DistributionBuiltins {
  private static final double ROOT_TWO = Math.sqrt(2);
  private static final int MAX_EVALUATIONS = 1000;

  private DistributionBuiltins() {}

  static void register(Builtins table) {
    table.add("NORMSDIST", "v", call -> normal(call.number(0)));
    table.add(
        "NORM.S.DIST",
        "vv",
        call -> call.flag(1) ? normal(call.number(0)) : density(call.number(0)));
    table.add("NORMDIST NORM.DIST", "vvvv", call -> scaled(call, call.number(0), 1));
    table.add("NORMSINV NORM.S.INV", "v", DistributionBuiltins::quantile);
    table.add("NORMINV NORM.INV", "vvv", DistributionBuiltins::scaledQuantile);
    table.add("LOGNORM.DIST", "vvvv", DistributionBuiltins::lognormal);
    table.add("LOGINV LOGNORM.INV", "vvv", call -> Math.exp(scaledQuantile(call)));
    table.add("STANDARDIZE", "vvv", call -> standardised(call, call.number(0)));
    table.add("POISSON POISSON.DIST", "vvv", DistributionBuiltins::poisson);
    table.add("T.DIST", "vvv", DistributionBuiltins::student);
    table.add("T.DIST.RT", "vv", call -> upperTail(call.number(0), freedom(call)));
    table.add("T.DIST.2T", "vv", call -> tails(call, 2));
    table.add("TDIST", "vvv", call -> tails(call, call.whole(2)));
    table.add("T.INV", "vv", call -> -upperQuantile(call, call.number(0)));
    table.add("TINV T.INV.2T", "vv", call -> upperQuantile(call, call.number(0) / 2));
  }

  private static double normal(double z) {
    return Erf.erfc(-z / ROOT_TWO) / 2;
  }

  private static double density(double z) {
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  private static double standardised(BuiltinCall call, double x) {
    double mean = call.number(1);
    call.require(call.number(2) > 0);
    return (x - mean) / call.number(2);
  }

  private static double scaled(BuiltinCall call, double x, double jacobian) {
    boolean cumulative = call.flag(3);
    double z = standardised(call, x);
    return cumulative ? normal(z) : density(z) * jacobian / call.number(2);
  }

  private static double lognormal(BuiltinCall call) {
    double x = call.number(0);
    double value = scaled(call, Math.log(x), 1 / x);
    call.require(x > 0);
    return value;
  }

  /** The inverse error function loses a small probability's digits, so Newton's method on log p. */
  private static double quantile(BuiltinCall call) {
    double p = call.number(0);
    call.require(p > 0 && p < 1);
    double tail = Math.min(p, 1 - p);
    double z = tail > 1e-10 ? ROOT_TWO * Erf.erfInv(2 * tail - 1) : -Math.sqrt(-2 * Math.log(tail));
    for (int i = 0; i < 8 && tail < 0.01; i++) {
      z -= Math.log(normal(z) / tail) * normal(z) / density(z);
    }
    return p > 0.5 ? -z : z;
  }

  private static double scaledQuantile(BuiltinCall call) {
    double mean = call.number(1);
    double deviation = call.number(2);
    double z = quantile(call);
    call.require(deviation > 0);
    return mean + deviation * z;
  }

  private static double poisson(BuiltinCall call) {
    double k = Math.floor(call.number(0));
    double mean = call.number(1);
    boolean cumulative = call.flag(2);
    call.require(k >= 0 && mean >= 0);
    if (mean == 0) {
      return cumulative || k == 0 ? 1 : 0;
    }
    return cumulative
        ? Gamma.regularizedGammaQ(k + 1, mean)
        : Math.exp(k * Math.log(mean) - mean - Gamma.logGamma(k + 1));
  }

  private static double freedom(BuiltinCall call) {
    call.require(call.number(1) >= 1 && call.number(1) <= 1e10);
    return Math.floor(call.number(1));
  }

  private static double upperTail(double t, double freedom) {
    double beyond =
        t * t < 1
            ? 1 - Beta.regularizedBeta(t * t / (freedom + t * t), 0.5, freedom / 2)
            : Beta.regularizedBeta(freedom / (freedom + t * t), freedom / 2, 0.5);
    return t > 0 ? beyond / 2 : 1 - beyond / 2;
  }

  private static double student(BuiltinCall call) {
    return call.flag(2)
        ? upperTail(-call.number(0), freedom(call))
        : new TDistribution(null, freedom(call)).density(call.number(0));
  }

  private static double tails(BuiltinCall call, int tails) {
    call.require(call.number(0) >= 0 && (tails == 1 || tails == 2));
    return tails * upperTail(call.number(0), freedom(call));
  }

  private static double upperQuantile(BuiltinCall call, double p) {
    double freedom = freedom(call);
    call.require(p > 0 && p < 1);
    double tail = Math.min(p, 1 - p);
    double high = 1;
    while (upperTail(high, freedom) > tail) {
      high *= 2;
    }
    double t =
        new BrentSolver(1e-15, 1e-15, 0)
            .solve(MAX_EVALUATIONS, x -> upperTail(x, freedom) - tail, 0, high);
    return p > 0.5 ? -t : t;
  }
}
