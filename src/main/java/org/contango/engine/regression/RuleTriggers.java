package org.contango.engine.regression;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.contango.engine.volume.TriggerPrices;
import org.contango.math.Complex;
import org.contango.math.Matrix;
import org.contango.math.linear.Vectors;

/**
 * The spots at which the fitted rule starts to buy and to sell on one date, from one level. The
 * spot is moved by the first factor that it loads on, with the others at their means.
 */
final class RuleTriggers {
  /**
   * The fit is trusted so many units along its axes. Beyond that it is continued linearly in the
   * spot.
   */
  private static final double TRUSTED = 2.5;

  /** The distances of the log spot from its centre that are tried: 0, and up to 5 either way. */
  private static final double[] SHIFTS =
      IntStream.rangeClosed(-8, 8)
          .mapToDouble(k -> Math.signum(k) * Math.scalb(0.02, Math.abs(k)))
          .toArray();

  /** The complex step that gives the jumps' mean from their exponent. */
  private static final double SMALL = 1e-5;

  private final ValueFit fit;
  private final int date;
  private final DealNodes.Position position;
  private final TriggerPrices search;
  private final FactorBasis.Evaluator evaluator;
  private final FactorPoints point;
  private final double[][] rows;

  /** The entry of the point that moves the spot, its mean, and how far it is trusted to move. */
  private final double[] mover;

  private final double mean;
  private final double reach;
  private final double loading;
  private final double centralLog;

  RuleTriggers(ValueFit fit, int date, double level, double base) {
    this.fit = fit;
    this.date = date;
    FactorDates dates = fit.dates();
    FactorDates.Date today = dates.get(date);
    position = fit.nodes().new Position(date, level, base);
    search = new TriggerPrices(fit.nodes().problem(), date, position.level(), position.targets());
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
    return search.buyBelow(SHIFTS, this::state, this::spot);
  }

  /** The spot above which to withdraw, or to take more than the least. */
  OptionalDouble sellAbove() {
    return search.sellAbove(SHIFTS, this::state, this::spot);
  }

  private double spot(double shift) {
    return Math.exp(centralLog + shift);
  }

  private TriggerPrices.State state(double shift) {
    double[] means = meansAt(shift);
    double[][] next = fit.coefficients(date + 1);
    double spot = spot(shift);
    return new TriggerPrices.State(
        target -> position.valueAt(target, node -> Rows.dot(next[node], means)),
        leg -> position.gain(leg, spot));
  }

  /** The means of the next date's functions, where the log spot is this far above its centre. */
  private double[] meansAt(double shift) {
    double move = loading == 0 ? 0 : shift / loading;
    double[] functions = functions(Math.max(-reach, Math.min(move, reach)));
    if (Math.abs(move) > reach) {
      double[] central = functions(0);
      double beyond = Math.expm1(shift) / Math.expm1(shift * reach / Math.abs(move));
      functions = Vectors.plus(central, beyond, Vectors.plus(functions, -1, central));
    }
    return functions;
  }

  private double[] functions(double move) {
    mover[0] = mean + move;
    evaluator.means(date + 1, point, rows);
    double[] functions = new double[rows.length];
    Rows.column(rows, 0, functions);
    return functions;
  }
}
