package org.contango.engine.volume;

import com.google.common.primitives.ImmutableDoubleArray;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.contango.contract.Timetable;
import org.contango.contract.VolumeDeal;
import org.contango.contract.Volumes.Range;

/**
 * A storage or swing deal as every engine sees it. On each date the holder moves a level, which is
 * the inventory or the total taken, <b>less today's</b>: it starts at 0. Immutable, and equal to
 * another of the same deal and dates.
 */
public final class VolumeProblem {
  /** Levels within this share of the volume in play are one. */
  private static final double SAME = 1e-11;

  /** Stopping just short of a step ratchet means stopping so many times that distance below it. */
  private static final double HAIR = 100;

  private final VolumeDeal deal;
  private final Timetable dates;
  private final DealLayout layout;
  private final ImmutableDoubleArray paymentTimes;
  private final FeasibleLevels feasible;

  /**
   * A run of dates whose changes must add up to a total within a range. A deal with no period
   * totals is one stage, with an infinite range.
   *
   * @param end the date after its last
   */
  public record Stage(int first, int end, Range total) {}

  /**
   * The level after the last date: where it may be, and what it is worth on that date.
   *
   * @param target the level below which each unit short costs the penalty
   */
  public record Ending(Range allowed, double base, double price, double target, double penalty) {
    public double value(double level) {
      return base + price * level - penalty * Math.max(target - level, 0);
    }
  }

  /** Refuses terms that cannot be met. */
  public VolumeProblem(VolumeDeal deal, Timetable dates) {
    this.deal = deal;
    this.dates = dates;
    layout = DealLayout.of(deal, dates);
    paymentTimes = deal.payments().times(dates);
    feasible = new FeasibleLevels(layout, same(), hair(), new Clashes(deal, dates, layout));
  }

  public VolumeDeal deal() {
    return deal;
  }

  public Timetable timetable() {
    return dates;
  }

  public int dates() {
    return dates.size();
  }

  public double time(int date) {
    return dates.time(date);
  }

  /** When the date's gas, or its q (spot - strike), is paid for. */
  public double paymentTime(int date) {
    return paymentTimes.get(date);
  }

  public DateTerms terms(int date) {
    return layout.terms().get(date);
  }

  public Ending ending() {
    return layout.ending();
  }

  public List<Stage> stages() {
    return layout.stages();
  }

  /** Whether any period's total is bounded, so that the level at a stage's start is a state too. */
  public boolean hasPeriodTotals() {
    return layout.hasPeriodTotals();
  }

  /** Today's inventory, or the volume taken so far: add it to a level to report that. */
  public double origin() {
    return layout.origin();
  }

  /** The volume that an accuracy is a share of. A limit far out of reach does not count. */
  public double size() {
    return layout.size();
  }

  /** The range of the feasible levels. With period totals, the most that one period covers. */
  double span() {
    double low = 0;
    double high = 0;
    for (Intervals levels : feasible(0, 0)) {
      low = Math.min(low, levels.least());
      high = Math.max(high, levels.most());
    }
    for (int stage = 1; stage < stages().size(); stage++) {
      low = Math.min(low, totalOf(stage).least());
      high = Math.max(high, totalOf(stage).most());
    }
    return high - low;
  }

  /** About how many full moves cross that range. */
  public double movesAcross() {
    double reach = 0;
    int count = 0;
    for (DateTerms terms : layout.terms()) {
      for (VolumeLeg leg : terms.legs()) {
        double width = leg.most().at(0, 0) - leg.least().at(0, 0);
        reach += width;
        count += width > 0 ? 1 : 0;
      }
    }
    return count == 0 ? 0 : span() * count / reach;
  }

  /** The distance within which two levels are one. */
  public double same() {
    return Math.max(SAME * size(), 16 * Math.ulp(origin()));
  }

  /** How far below a step ratchet the holder stops to keep the rate below it; 0 with none. */
  public double hair() {
    return layout.stepped() ? HAIR * same() : 0;
  }

  /** A volume to eight digits of the volume in play, which hides a hair and rounding. */
  public double rounded(double volume) {
    if (size() == 0) {
      return volume;
    }
    int places = 8 - (int) Math.ceil(Math.log10(size()));
    return BigDecimal.valueOf(volume).setScale(places, RoundingMode.HALF_EVEN).doubleValue();
  }

  /** Whether the value is concave in the level, and so linear between its kinks. */
  public boolean concave() {
    return layout.concave();
  }

  /**
   * The levels at the start of a stage from which the terms can be met, within today's reach. The
   * stage after the last is the end of the deal.
   */
  public Intervals startsOf(int stage) {
    return feasible.startsOf(stage);
  }

  /** The least and the most that a stage's changes can add up to, within its own bounds. */
  Range totalOf(int stage) {
    return feasible.totalOf(stage);
  }

  /**
   * The feasible levels before each date of a stage that starts at this level, and after its last
   * date. Under step ratchets they can have holes.
   */
  public List<Intervals> feasible(int stage, double start) {
    return feasible.within(stage, start);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof VolumeProblem problem
        && deal.equals(problem.deal)
        && dates.equals(problem.dates);
  }

  @Override
  public int hashCode() {
    return 31 * deal.hashCode() + dates.hashCode();
  }
}
