package org.contango.engine.claim;

import java.util.ArrayList;
import java.util.List;

/**
 * Dates that stand in for continuous time. Each refinement halves every step, so that a value's
 * error is a series in the square root of the step.
 *
 * @param count about how many steps the coarsest partition has
 * @param grading how many times its first steps are quartered, for a spot close to a boundary
 */
public record TimePartition(WatchedPeriod span, int count, int grading) implements DecisionDates {
  public static final int MAX_GRADING = 7;

  private static final int GRADED_STEPS = 4;
  private static final int MAX_DATES = 1 << 18;

  /** At least so many steps, doubled until they are short against the speed of reversion. */
  public static TimePartition of(WatchedPeriod span, int least, double speed) {
    // The odd factor keeps round inputs away from where the count, and so the error, jumps.
    double wanted = 6.9 * speed * span.expiry();
    return new TimePartition(
        span, Math.max(least, Integer.highestOneBit((int) Math.min(wanted, MAX_DATES))), 0);
  }

  public TimePartition graded() {
    return new TimePartition(span, count, grading + 1);
  }

  /** The time to the first date, after so many halvings. */
  public double firstStep(int halvings) {
    return Math.scalb(span.breaks().get(0) / steps(span.breaks().get(0)), -2 * grading - halvings);
  }

  /** Until when the steps are as short as the first. */
  public double firstHorizon() {
    return grading == 0 ? span.expiry() : 4 * GRADED_STEPS * firstStep(0);
  }

  private int steps(double length) {
    return (int) Math.max(1, Math.ceil(length / span.expiry() * count - 0.137));
  }

  /** A step of the coarsest partition, by its end. */
  private record Cut(double time, double quote) {}

  @Override
  public Timeline timeline(Resolution resolution) {
    List<Cut> cuts = new ArrayList<>(List.of(new Cut(0, 0)));
    for (int i = 0; i < span.breaks().length(); i++) {
      double end = span.breaks().get(i);
      divide(
          cuts, new Cut(end, span.quotes().get(i)), steps(end - cuts.get(cuts.size() - 1).time()));
    }
    for (int i = 0; i < grading; i++) {
      cuts = divided(cuts, GRADED_STEPS, 4);
    }
    if (Math.scalb((double) cuts.size(), resolution.dates()) > MAX_DATES) {
      throw new WorkLimitException(
          "continuous time would need more than %s steps: kappa times the expiry is too large, or sigma too small"
              .formatted(MAX_DATES));
    }
    cuts = divided(cuts, cuts.size(), 1 << resolution.dates());
    return new Timeline(
        cuts.stream().mapToDouble(Cut::time).toArray(),
        cuts.stream().mapToDouble(Cut::quote).toArray(),
        false);
  }

  /** The same cuts with each of the first so many steps divided into parts. */
  private static List<Cut> divided(List<Cut> cuts, int steps, int parts) {
    List<Cut> result = new ArrayList<>(cuts.subList(0, 1));
    for (int i = 1; i < cuts.size(); i++) {
      divide(result, cuts.get(i), i <= steps ? parts : 1);
    }
    return result;
  }

  private static void divide(List<Cut> cuts, Cut end, int parts) {
    double start = cuts.get(cuts.size() - 1).time();
    for (int part = 1; part < parts; part++) {
      double time = start + (end.time() - start) * part / parts;
      cuts.add(new Cut(time, time));
    }
    cuts.add(end);
  }
}
