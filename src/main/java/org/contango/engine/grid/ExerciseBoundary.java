package org.contango.engine.grid;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.contango.contract.OptionType;
import org.contango.engine.Accuracy;
import org.contango.engine.Estimate;
import org.contango.engine.GridReading;
import org.contango.engine.Refinement;
import org.contango.engine.Richardson;
import org.contango.engine.claim.ExerciseClaim;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.TimePartition;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.mesh.StartState;
import org.contango.engine.mesh.StateProcess;
import org.contango.math.Interrupts;
import org.contango.math.Memo;

/**
 * The spot at which exercising an American becomes best, on one factor. It is the limit of the
 * Bermudans' boundaries, whose error is a series in the square root of the step.
 *
 * @param centred the process that starts at a given spot
 * @param tolerance as a fraction of the boundary
 */
public record ExerciseBoundary(
    DoubleFunction<StateProcess> centred, int regime, double tolerance, Memo memo) {

  private static final int LEAST_STEPS = 16;

  /** The search covers spots within exp of this, about 1100 times, from the strike. */
  public static final double SEARCH = 7;

  /** A gain from exercising below this fraction of the price may be the search's own error. */
  private static final double NOISE = 2e-9;

  /** In tolerances: a change from halving the steps that a few more halvings would not settle. */
  private static final double UNSETTLED = 6;

  /**
   * Thrown where the coarse dates have a boundary in the range searched, and finer ones have none.
   */
  private static final class Vanished extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /**
   * A coarse Bermudan's boundary nearest the strike, or none where exercise is never best.
   *
   * @param centre the strike, or where to search around if that is 0
   * @param budget as for {@link GridEngine#within}
   */
  public OptionalDouble search(
      OptionType type, double strike, WatchedPeriod span, double centre, double budget) {
    GridEngine wide = engine(centre).within(budget);
    ExerciseClaim terms = new ExerciseClaim(type, strike, wide.partition(span, LEAST_STEPS));
    Resolution search = new Resolution(1e-11, 3, 0, 1, 0, false);
    return Refinement.guarded(
        () -> wide.surface(terms, search, SEARCH).exercisePrice(regime, type, strike, NOISE),
        wide.accuracy());
  }

  /** The American's boundary, from the one that the search found around this centre. */
  public Optional<Estimate> refined(
      OptionType type, double strike, WatchedPeriod span, double centre, double found) {
    GridEngine near = engine(found);
    TimePartition partition = near.partition(span, LEAST_STEPS);
    double step = partition.firstStep(0);
    double first = 3 * near.diffusion(step) + near.process().deviation(0, step) + step / 2;
    // A bend in a curve ahead can move the boundary faster than even steps would show.
    TimePartition graded =
        near.resolvingLayer(
            span.breaks().length() > 1 ? partition.graded().graded().graded() : partition, 0);
    // Finer dates move the boundary outwards. Only once it has left the search's range is it gone.
    double last = first + Math.max(SEARCH - type.sign() * Math.log(found / centre), 0);
    for (double margin = first; margin < 4 * last; margin *= 4) {
      try {
        return Optional.of(limit(near, type, strike, graded, Math.min(margin, last)));
      } catch (Vanished vanished) {
        Interrupts.check();
      }
    }
    return Optional.empty();
  }

  private Estimate limit(
      GridEngine engine, OptionType type, double strike, TimePartition partition, double margin) {
    Function<Resolution, GridReading> usual = limits(engine, type, strike, partition, margin);
    // Another regime's boundary may lie close by, and only short first steps tell the two apart.
    boolean unsettled =
        engine.process().generator().rows() > 1
            && Refinement.guarded(() -> isUnsettled(engine, usual, partition), engine.accuracy());
    TimePartition dates = unsettled ? partition.graded().graded() : partition;
    Function<Resolution, GridReading> chosen = limits(engine, type, strike, dates, margin);
    Estimate limit = engine.refine((resolution, choice) -> chosen.apply(resolution), true, dates);
    // A layer too thin to be resolved, and the search's noise, show in no refinement.
    return new Estimate(
        limit.jet(), Math.max(limit.error(), engine.accuracy().absolute() / 3), limit.grid());
  }

  /** Judged on the grids that a refinement starts with. */
  private static boolean isUnsettled(
      GridEngine engine, Function<Resolution, GridReading> limits, TimePartition partition) {
    Resolution first = engine.first(true, partition).finer(Resolution.Knob.ALONG);
    double change =
        limits.apply(first.withDates(1)).jet().value() - limits.apply(first).jet().value();
    return Math.abs(change) > UNSETTLED * engine.accuracy().absolute();
  }

  /** The Bermudans' boundaries at a resolution, taken to continuous time. */
  private Function<Resolution, GridReading> limits(
      GridEngine engine, OptionType type, double strike, TimePartition partition, double margin) {
    ExerciseClaim terms = new ExerciseClaim(type, strike, partition);
    Function<Resolution, GridReading> bermudan =
        resolution -> {
          ValueGrid surface = engine.surface(terms, resolution, margin);
          return surface.reading(
              surface.exercisePrice(regime, type, strike, NOISE / 1000).orElseThrow(Vanished::new));
        };
    double[] powers = engine.powers(partition.span(), 0.5, 1, 1.5, 2);
    return resolution -> Richardson.extrapolate(bermudan, resolution, powers);
  }

  private GridEngine engine(double spot) {
    StartState start = new StartState(0, 0, 1, 0, regime, spot);
    return new GridEngine(centred.apply(spot), start, new Accuracy(tolerance, spot), memo);
  }
}
