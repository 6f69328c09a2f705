package org.contango.engine.volume;

import org.contango.contract.StorageDeal;
import org.contango.contract.SwingDeal;
import org.contango.contract.Timetable;
import org.contango.contract.VolumeDeal;
import org.contango.contract.Volumes.Range;
import org.contango.engine.volume.VolumeProblem.Stage;
import org.contango.math.Digits;
import org.contango.math.DomainException;

/** Says which of a deal's terms cannot be met, and what can be reached instead. */
record Clashes(VolumeDeal deal, Timetable dates, DealLayout layout) {

  /** The levels that can be reached after a date all miss its bounds. */
  DomainException ofBounds(int date, Intervals reached) {
    if (!(deal instanceof StorageDeal storage)) {
      return refusal(
          totals()
              + " cannot be met: by date %s of exercises the total is %s, given %s."
                  .formatted(date + 1, span(reached, layout.origin()), swingTerms()));
    }
    Range bounds = layout.terms().get(date).bounds();
    boolean low = reached.most() < bounds.least();
    int period = storage.periodsOf(dates)[date];
    return refusal(
        "%s %s%s cannot be met on date %s of exercises: from inventory %s, %s leaves %s %s by then."
            .formatted(
                low ? "min_inventory" : "capacity",
                volume((low ? bounds.least() : bounds.most()) + layout.origin()),
                storage.periods().size() > 1 ? " of period " + (period + 1) : "",
                date + 1,
                volume(layout.origin()),
                low ? "max_injection" : "max_withdrawal",
                low ? "at most" : "at least",
                volume((low ? reached.most() : reached.least()) + layout.origin())));
  }

  /** The levels that can be reached after the last date all miss the end. */
  DomainException ofEnd(Intervals reached) {
    String span = span(reached, layout.origin());
    if (deal instanceof StorageDeal storage) {
      double end = storage.end().inventory().orElseThrow();
      return refusal(
          ("final_inventory %s cannot be reached from inventory %s in the %s dates of exercises:"
                  + " %s leave an inventory %s.")
              .formatted(
                  volume(end),
                  volume(layout.origin()),
                  dates.size(),
                  end - layout.origin() > reached.most()
                      ? "max_injection and capacity"
                      : "max_withdrawal and min_inventory",
                  span));
    }
    return refusal(
        totals()
            + " cannot be met: the %s dates in exercises give a total %s, given %s."
                .formatted(dates.size(), span, swingTerms()));
  }

  /** The changes that a period's dates can add up to all miss its total. */
  DomainException ofPeriod(Stage stage, Intervals reached) {
    SwingDeal swing = (SwingDeal) deal;
    int period = swing.periodsOf(dates)[stage.first()];
    Range total = swing.periods().get(period).total();
    double taken = stage.first() == 0 ? swing.taken().period() : 0;
    boolean low = reached.most() < stage.total().least();
    return refusal(
        "%s %s of period %s cannot be met: with %s%s, its %s dates in exercises give a total %s."
            .formatted(
                low ? "period_min" : "period_max",
                volume(low ? total.least() : total.most()),
                period + 1,
                low ? "max_take" : "min_take",
                taken == 0 ? "" : " and period_taken " + volume(taken),
                stage.end() - stage.first(),
                span(reached, taken)));
  }

  /** Each bound is within reach, but no one path meets them all. */
  DomainException ofRatchets() {
    return refusal(
        deal instanceof StorageDeal
            ? "No schedule meets min_inventory, capacity and final_inventory at the rates that"
                + " ratchet_inventory allows on the way."
            : totals() + " cannot be met, given " + swingTerms() + ".");
  }

  private String totals() {
    Range total = ((SwingDeal) deal).totals().range();
    return "min_total %s and max_total %s".formatted(volume(total.least()), volume(total.most()));
  }

  private String swingTerms() {
    return "min_take and max_take"
        + (layout.hasPeriodTotals() ? ", period_min and period_max" : "")
        + (layout.origin() == 0 ? "" : ", and taken " + volume(layout.origin()));
  }

  private DomainException refusal(String message) {
    return new DomainException(
        deal.plain().map(plain -> plain.clash(dates.size())).orElse(message));
  }

  private static String span(Intervals levels, double origin) {
    return "from %s to %s"
        .formatted(volume(levels.least() + origin), volume(levels.most() + origin));
  }

  private static String volume(double volume) {
    return Digits.rounded(volume, 8);
  }
}
