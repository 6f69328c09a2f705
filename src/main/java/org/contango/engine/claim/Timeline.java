package org.contango.engine.claim;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.contango.contract.Timetable;

/** The dates of a claim. Date 0 is today, whether or not the contract lists it. */
public final class Timeline {
  private final double[] times;
  private final double[] quoteTimes;
  private final boolean todayListed;

  /** A quote time differs from its date only to pick one side of a step in the futures curve. */
  Timeline(double[] times, double[] quoteTimes, boolean todayListed) {
    this.times = times;
    this.quoteTimes = quoteTimes;
    this.todayListed = todayListed;
  }

  public static Timeline of(Timetable timetable) {
    boolean listed = timetable.time(0) == 0;
    int offset = listed ? 0 : 1;
    double[] times = new double[timetable.size() + offset];
    Arrays.setAll(times, date -> date < offset ? 0 : timetable.time(date - offset));
    return new Timeline(times, times, listed);
  }

  /** The last date's number. */
  public int last() {
    return times.length - 1;
  }

  public double time(int date) {
    return times[date];
  }

  public double quoteTime(int date) {
    return quoteTimes[date];
  }

  /** The time from the date before. */
  public double gap(int date) {
    return times[date] - times[date - 1];
  }

  public double shortestGap() {
    return IntStream.rangeClosed(1, last()).mapToDouble(this::gap).min().orElse(0);
  }

  /** Whether the contract decides or observes anything on this date. */
  boolean isListed(int date) {
    return date > 0 || todayListed;
  }
}
