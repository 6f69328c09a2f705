package org.contango.engine.claim;

import org.contango.contract.Timetable;

/**
 * When a claim decides or observes: on listed dates, or on dates that stand in for every moment.
 */
public interface DecisionDates {
  Timeline timeline(Resolution resolution);

  /** The contract's own dates. */
  record Listed(Timetable timetable) implements DecisionDates {
    @Override
    public Timeline timeline(Resolution resolution) {
      return Timeline.of(timetable);
    }
  }
}
