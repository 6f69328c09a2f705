package org.contango.engine.regression;

import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.contango.contract.SwingDeal;
import org.contango.engine.volume.VolumeLeg;
import org.contango.engine.volume.VolumeProblem;
import org.contango.math.Complex;
import org.contango.math.Matrix;
import org.contango.math.linear.Vectors;

/**
 * The spots at which the fitted rule starts to buy and to sell on one date, from one level. The
 * spot is moved by the first factor that it loads on, with the others at their means.
 */
final class RuleTriggers {
  /** The fit is trusted so many units along its axes. Beyond that it is continued in a line. */
  private static final double TRUSTED = 2.5;

  /** The search goes this far from the central log spot, in steps that double from the first. */
  private static final double FURTHEST = 5;

  private static final double FIRST_STEP = 0.01;
  private static final int BISECTIONS = 14;

  /** The complex step that gives the jumps' mean from their exponent. */
  private static final double SMALL = 1e-5;

  private final ValueFit fit;
  private final int date;
  private final Moves moves = new Moves();
  private final FactorBasis.Evaluator evaluator;
  private final FactorPoints point;
  private final double[][] rows;

  /** The entry of the point that moves the spot, its mean, and how far it is trusted to move. */
  private final double[] mover;

  private final double mean;
  private final double reach;
  private final double loading;
  private final double centralLog;

  /** The holder's receipt of gas for each unit of volume, and the least that the terms allow. */
  private final int side;

  private final double leastSale;
  private final double rounding;

  RuleTriggers(ValueFit fit, int date, double level, double base) {
    this.fit = fit;
    this.date = date;
    FactorDates dates = fit.dates();
    FactorDates.Date today = dates.get(date);
    VolumeProblem problem = fit.nodes().problem();
    fit.nodes().moves(date, fit.nodes().nearestFeasible(date, level, base), base, moves);
    evaluator = fit.basis().new Evaluator(1);
    rows = new double[fit.basis().size()][1];
    point = means(dates, today.time());
    double[] spot = new double[1];
    point.spots(today, spot);
    centralLog = Math.log(spot[0]);
    int factor = 0;
    while (factor + 1 < dates.size() && today.loading().get(0, factor) == 0) {
      factor++;
    }
    loading = today.loading().get(0, factor);
    boolean diffuses = !dates.jumps() || dates.model().diffusion(1).get(factor, factor) > 0;
    mover = (diffuses ? point.diffusion : point.jumps)[factor];
    mean = mover[0];
    Matrix axes = (diffuses ? today.diffusion() : today.jumps()).toAxes();
    double[] units = axes.transpose().row(factor);
    reach = TRUSTED / Math.sqrt(Vectors.dot(units, units));
    side = problem.deal() instanceof SwingDeal ? 1 : -1;
    double least = Double.POSITIVE_INFINITY;
    for (VolumeLeg leg : problem.terms(date).legs()) {
      double sign = side * leg.volume();
      least =
          Math.min(
              least, Math.min(sign * leg.least().at(level, 0), sign * leg.most().at(level, 0)));
    }
    leastSale = Math.max(least, 0);
    rounding = 1e-7 * problem.size();
  }

  private static FactorPoints means(FactorDates dates, double time) {
    FactorPoints point = new FactorPoints(dates.size(), 1);
    Complex exponent = new Complex();
    for (int factor = 0; dates.jumps() && factor < dates.size(); factor++) {
      double[] step = new double[dates.size()];
      step[factor] = SMALL;
      dates.model().jumpExponent(time).at(new double[step.length], step, exponent);
      point.jumps[factor][0] = exponent.im / SMALL;
    }
    return point;
  }

  /** The spot below which to inject, or to sell back under a swing. */
  OptionalDouble buyBelow() {
    return threshold(shift -> sale(shift) >= -rounding);
  }

  /** The spot above which to withdraw, or to take more than the least. */
  OptionalDouble sellAbove() {
    return threshold(shift -> sale(shift) > leastSale + rounding);
  }

  /** The nearest spot at which a test turns true as the log spot rises. Empty if it never turns. */
  private OptionalDouble threshold(DoublePredicate holds) {
    boolean atCentre = holds.test(0);
    double near = 0;
    double far = atCentre ? -FIRST_STEP : FIRST_STEP;
    while (holds.test(far) == atCentre) {
      if (Math.abs(far) > FURTHEST) {
        return OptionalDouble.empty();
      }
      near = far;
      far *= 2;
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (near + far) / 2;
      if (holds.test(middle) == atCentre) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return OptionalDouble.of(Math.exp(centralLog + (near + far) / 2));
  }

  /**
   * The gas that the rule receives the spot for, where the log spot is this far above its centre.
   */
  private double sale(double shift) {
    double move = loading == 0 ? 0 : shift / loading;
    double[] functions = functions(Math.max(-reach, Math.min(move, reach)));
    if (Math.abs(move) > reach) {
      double[] central = functions(0);
      functions =
          Vectors.plus(central, Math.abs(move) / reach, Vectors.plus(functions, -1, central));
    }
    int best = moves.best(Math.exp(centralLog + shift), fit.coefficients(date + 1), functions);
    return side * moves.volume(best);
  }

  private double[] functions(double move) {
    mover[0] = mean + move;
    evaluator.means(date + 1, point, rows);
    double[] functions = new double[rows.length];
    Rows.column(rows, 0, functions);
    return functions;
  }
}
