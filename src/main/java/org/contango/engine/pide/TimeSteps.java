package org.contango.engine.pide;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.stream.IntStream;

/**
 * The time steps of a solution. A period ends on a date that leaves a kink or a jump in the value,
 * so its steps are even in the square root of the time to that end. Once the reversion has made the
 * value stationary they grow geometrically. They shrink again towards today, where the spot may be
 * far from its mean or close to a boundary.
 *
 * @param ends those of the periods, in order
 * @param counts each period's steps at a fineness of 1
 */
record TimeSteps(ImmutableDoubleArray ends, Scales scales, ImmutableIntArray counts) {
  /** The weights of the steps: at a period's end, at today, even, and for each jump or switch. */
  private static final double AT_END = 3;

  private static final double AT_TODAY = 1;
  private static final double EVEN = 2;
  private static final double PER_EVENT = 0.15;

  /** The most jumps or switches that may be expected in a step. */
  private static final double STABLE_EVENTS = 0.65;

  /**
   * @param speed the fastest reversion
   * @param events the jumps and switches of a year
   * @param today the time over which the value at the spot may first change much
   */
  record Scales(double speed, double events, double today) {}

  static TimeSteps of(ImmutableDoubleArray ends, Scales scales) {
    TimeSteps blank = new TimeSteps(ends, scales, ImmutableIntArray.of());
    return blank.withCounts(
        ImmutableIntArray.copyOf(
            IntStream.range(0, ends.length())
                .map(period -> (int) Math.min(blank.count(period, 1) + 0.7, 1e6))
                .map(count -> Math.max(count, 1))));
  }

  TimeSteps withCounts(ImmutableIntArray others) {
    return new TimeSteps(ends, scales, others);
  }

  /** With about this multiple of each period's steps. */
  TimeSteps times(double multiple) {
    return withCounts(
        ImmutableIntArray.copyOf(
            counts.stream().map(count -> (int) Math.min(count * multiple + 0.7, 1e6))));
  }

  /** The least fineness at which the explicit terms are stable. */
  double leastFineness() {
    return scales.events() == 0 ? 0 : longest() * scales.events() / STABLE_EVENTS;
  }

  /** With more steps, if these would not be stable at this fineness. */
  TimeSteps stableAt(int fineness) {
    double multiple = leastFineness() / fineness;
    return multiple > 1 ? times(multiple) : this;
  }

  int periods() {
    return ends.length();
  }

  double start(int period) {
    return period == 0 ? 0 : ends.get(period - 1);
  }

  /** The steps in all, at a fineness of 1. */
  double total() {
    return counts.stream().asDoubleStream().sum();
  }

  /** The steps back from a period's end to the share root^2 of its length, at a fineness of 1. */
  private double count(int period, double root) {
    double end = ends.get(period);
    double length = end - start(period);
    double expiry = ends.get(periods() - 1);
    double back = length * root * root;
    double z = root * Math.sqrt(1 + scales.speed() * length);
    double time = Math.max(end - back, 0);
    return AT_END * Math.cbrt(length / expiry) * Math.log(z + Math.sqrt(z * z + 1))
        + AT_TODAY * Math.log((end + scales.today()) / (time + scales.today()))
        + (EVEN / expiry + PER_EVENT * scales.events()) * back;
  }

  /** A period's times, from its end back to its start. */
  double[] times(int period, int fineness) {
    int steps = counts.get(period) * fineness;
    double end = ends.get(period);
    double whole = count(period, 1);
    double[] times = new double[steps + 1];
    times[0] = end;
    times[steps] = start(period);
    double low = 0;
    for (int k = 1; k < steps; k++) {
      double high = 1;
      for (int halving = 0; halving < 44; halving++) {
        double middle = (low + high) / 2;
        if (count(period, middle) < whole * k / steps) {
          low = middle;
        } else {
          high = middle;
        }
      }
      times[k] = end - (end - start(period)) * low * low;
    }
    return times;
  }

  /** About the longest step at a fineness of 1. */
  private double longest() {
    int sample = 8;
    double longest = 0;
    for (int period = 0; period < periods(); period++) {
      double[] times = times(period, Math.max(sample / counts.get(period), 1));
      for (int k = 1; k < times.length; k++) {
        double scaled = (times[k - 1] - times[k]) * (times.length - 1) / counts.get(period);
        longest = Math.max(longest, scaled);
      }
    }
    return longest;
  }
}
