package org.contango.engine.pide;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.contango.contract.OptionType;
import org.contango.engine.Accuracy;
import org.contango.engine.Estimate;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.mesh.StartState;
import org.contango.engine.mesh.StateEquation;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.pide.Ladder.Rung;
import org.contango.engine.pide.Problem.Exercise;
import org.contango.math.Memo;

/**
 * An American's exercise boundary on one factor, by finite differences. Each mesh is centred on the
 * last one's boundary, and is so fine there that the boundary's cell is within the tolerance. An
 * instance serves one boundary.
 */
public final class PideBoundary {
  /** The search, and each move of the centre, is at this fineness or the least that is stable. */
  private static final int COARSE = 8;

  private static final int MOST_MOVES = 6;

  /** In tolerances, the width of the nodes' cluster at the centre. */
  private static final double FOCUS = 5;

  /** How far the next boundary may lie from the centre, in the log price. */
  private static final double MARGIN = 0.25;

  /**
   * The share of the first period down to which the steps shrink towards today. A boundary can move
   * far faster than the price, and is misplaced by a step in which it outruns the diffusion.
   */
  private static final double LAST_STEPS = 1e-5;

  /** Over a shorter time, what waiting costs is lost in the prices' rounding. */
  private static final double LEAST_TIME = 3e-7;

  private final DoubleFunction<StateProcess> centred;
  private final int regime;
  private final double tolerance;
  private final Memo memo;
  private final Exercise option;
  private double centre;

  /**
   * @param centred the process that starts at a given spot
   * @param tolerance as a fraction of the boundary
   */
  public PideBoundary(
      DoubleFunction<StateProcess> centred,
      int regime,
      double tolerance,
      Memo memo,
      OptionType type,
      double strike,
      WatchedPeriod span) {
    this.centred = centred;
    this.regime = regime;
    this.tolerance = tolerance;
    this.memo = memo;
    option = new Exercise(type, strike, span.breaks(), true);
  }

  /**
   * The boundary nearest the strike, which may miss the tolerance. It is empty where none is found,
   * which does not prove that there is none.
   *
   * @param range how far from the guess to look, in the log price
   */
  public Optional<Estimate> near(double guess, double range) {
    centre = guess;
    double margin = range;
    for (int move = 0; move < MOST_MOVES; move++) {
      double before = centre;
      Layout layout = layout(margin);
      int fineness = (int) Math.max(COARSE, Math.ceil(layout.steps().leastFineness()));
      if (!(layout.work(fineness) < Ladder.affordable(model()) / 10)
          || Double.isNaN(locate(layout, fineness, margin).atOrigin())) {
        return Optional.empty();
      }
      if (move > 0 && Math.abs(Math.log(centre / before)) < 100 * FOCUS * tolerance) {
        break;
      }
      margin = Math.max(MARGIN, margin / 6);
    }
    return new Ladder(
            layout(MARGIN), new Accuracy(tolerance, centre), Ladder.affordable(model()), true)
        .climb((layout, fineness) -> locate(layout, fineness, MARGIN));
  }

  private StateEquation model() {
    return centred
        .apply(centre)
        .equation(new StartState(0, 0, 1, 0, regime, centre), 0)
        .orElseThrow();
  }

  private Layout layout(double margin) {
    Layouts common = new Layouts(model(), option, Math.min(tolerance, 1e-4) / 100, memo);
    double crossing = ExerciseLayout.of(common, option, 0).soon();
    double soon = Math.min(crossing, Math.max(LAST_STEPS * option.ends().get(0), LEAST_TIME));
    return new ExerciseLayout(common, option.type().sign(), FOCUS * tolerance, soon).layout(margin);
  }

  /** Moves the centre to the boundary of one solution. The value is NaN where it has none. */
  private Rung locate(Layout layout, int fineness, double margin) {
    StateEquation model = model();
    Solution solution = new Solution.Solving(model, option, layout, fineness).make(memo);
    TimeValue value = new TimeValue(solution, model.start());
    OptionalDouble found = value.boundary(option.type().sign(), margin);
    if (found.isEmpty()) {
      return new Rung(LogSpotDerivatives.constant(Double.NaN), Double.NaN, solution.grid());
    }
    centre *= Math.exp(found.getAsDouble());
    double cell = centre * value.spacing(found.getAsDouble());
    return new Rung(LogSpotDerivatives.constant(centre), centre, solution.grid(), cell / 2, false);
  }
}
