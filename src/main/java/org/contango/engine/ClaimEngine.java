package org.contango.engine;

import org.contango.contract.Barrier;
import org.contango.contract.OptionType;
import org.contango.contract.Timetable;
import org.contango.engine.claim.Claim;
import org.contango.engine.claim.DecisionDates;
import org.contango.engine.claim.ExerciseClaim;
import org.contango.engine.claim.WatchedPeriod;

/** Values contracts under one model, from one starting state, by one method. */
public interface ClaimEngine {
  /** Any claim that decides or observes on these dates. */
  Estimate value(Claim.Terms terms, Timetable dates);

  /**
   * An option on one price that can be exercised on these dates.
   *
   * @param span the time up to the last of them
   */
  default Estimate bermudan(OptionType type, double strike, Timetable dates, WatchedPeriod span) {
    return value(new ExerciseClaim(type, strike, new DecisionDates.Listed(dates)), dates);
  }

  /**
   * A knock-out that is watched at every moment after today. For a knock-in, as for one on listed
   * dates, this is the plain option less the knock-in, except that a simulation gives the knock-in
   * itself.
   */
  Estimate knockout(OptionType type, double strike, Barrier barrier, WatchedPeriod span);

  /** An option that can be exercised at any moment, today included. */
  Estimate american(OptionType type, double strike, WatchedPeriod span);
}
