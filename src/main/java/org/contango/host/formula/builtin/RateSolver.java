package org.contango.host.formula.builtin;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.contango.sheet.CellError;

/** Finds the rate above -100% at which a present value is 0. */
final class RateSolver {
  /** The search steps by this much in log(1 + rate) at first, and by a tenth more each time. */
  private static final double FIRST_STEP = 0.01;

  /** 1 + rate is sought between about 1e-9 and 1e9 times 1 + guess. */
  private static final double REACH = 21;

  private static final int MAX_EVALUATIONS = 1000;

  private static final int MAX_SECANT_STEPS = 60;

  private RateSolver() {}

  /** The root nearest to the guess. Excel's iteration may find another, so that is noted. */
  static double root(BuiltinCall call, DoubleUnaryOperator value, double guess) {
    DoubleUnaryOperator f = x -> value.applyAsDouble(Math.expm1(x));
    double centre = Math.log1p(guess);
    List<double[]> brackets = new ArrayList<>();
    double[] inner = {f.applyAsDouble(centre), f.applyAsDouble(centre)};
    for (double near = 0; near < REACH; near = 1.1 * near + FIRST_STEP) {
      double far = 1.1 * near + FIRST_STEP;
      for (int side = 0; side < 2; side++) {
        int sign = 1 - 2 * side;
        double outer = f.applyAsDouble(centre + sign * far);
        if (Double.isFinite(outer - inner[side]) && (outer > 0) != (inner[side] > 0)) {
          brackets.add(new double[] {centre + sign * near, centre + sign * far});
        }
        inner[side] = outer;
      }
    }
    if (brackets.isEmpty()) {
      return touchingRoot(call, value, guess);
    }
    if (brackets.size() > 1) {
      call.context().doubt(call.name() + " has several solutions, and Excel may find another.");
    }
    call.context().markIterative();
    double[] ends = brackets.get(0);
    return Math.expm1(
        new BrentSolver(1e-15, 1e-16, 0)
            .solve(MAX_EVALUATIONS, f::applyAsDouble, Doubles.min(ends), Doubles.max(ends)));
  }

  /** The secant method, for a root at which the sign does not change, or two close together. */
  private static double touchingRoot(BuiltinCall call, DoubleUnaryOperator value, double guess) {
    double before = guess + FIRST_STEP;
    double rate = guess;
    double small = 1e-12 * Math.abs(value.applyAsDouble(guess));
    for (int i = 0; i < MAX_SECANT_STEPS && rate > -1; i++) {
      double now = value.applyAsDouble(rate);
      double step = now * (rate - before) / (now - value.applyAsDouble(before));
      if (Math.abs(step) < 1e-7 && Math.abs(now) < small) {
        call.context().doubt(call.name() + " has a double root, which Excel finds only roughly.");
        return rate;
      }
      before = rate;
      rate -= step;
    }
    throw CellError.num(call.name() + " finds no rate at which the present value is 0.");
  }
}
