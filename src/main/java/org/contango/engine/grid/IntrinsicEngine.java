package org.contango.engine.grid;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.contango.contract.Barrier;
import org.contango.contract.OptionType;
import org.contango.contract.Timetable;
import org.contango.engine.Accuracy;
import org.contango.engine.ClaimEngine;
import org.contango.engine.Estimate;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.Refinement;
import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.Claim;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.TimePartition;
import org.contango.engine.claim.Timeline;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.mesh.Mesh;
import org.contango.math.Interrupts;

/**
 * Values contracts on a price that follows a known path: their intrinsic value. It has no slopes.
 */
public final class IntrinsicEngine implements ClaimEngine {
  /** A path is searched at about so many times, and then between the best of them. */
  private static final int SAMPLES = 256;

  private final DoubleUnaryOperator price;
  private final DoubleUnaryOperator discount;
  private final Accuracy accuracy;

  /** The underlying and the discount factor are functions of time. */
  public IntrinsicEngine(
      DoubleUnaryOperator price, DoubleUnaryOperator discount, Accuracy accuracy) {
    this.price = price;
    this.discount = discount;
    this.accuracy = accuracy;
  }

  @Override
  public Estimate value(Claim.Terms terms, Timetable dates) {
    Claim claim = Refinement.guarded(() -> terms.claim(accuracy.coarsest()), accuracy);
    Timeline timeline = claim.timeline();
    Settlement settlement = Settlement.of(claim);
    double[][] next = new double[claim.states(timeline.last() + 1)][1];
    for (int date = timeline.last(); date >= 0; date--) {
      Interrupts.check();
      double time = timeline.time(date);
      double[] prices = {price.applyAsDouble(time)};
      double[][] values = new double[claim.states(date)][1];
      settlement.settle(
          date, new DatePrices(Mesh.POINT, prices, discount.applyAsDouble(time)), next, values);
      next = values;
    }
    double rounding = 1e-12 * accuracy.scale() + 1e-14 * Math.abs(next[0][0]);
    return new Estimate(LogSpotDerivatives.constant(next[0][0]), rounding, claim.describe());
  }

  @Override
  public Estimate american(OptionType type, double strike, WatchedPeriod span) {
    DoubleUnaryOperator gain =
        time -> discount.applyAsDouble(time) * type.sign() * (price.applyAsDouble(time) - strike);
    double[] times = samples(span);
    double[] gains = Arrays.stream(times).map(gain).toArray();
    double best = 0;
    for (int i = 0; i < times.length; i++) {
      int before = Math.max(i - 1, 0);
      int after = Math.min(i + 1, times.length - 1);
      boolean peak = (i == 0 || gains[i] > gains[before]) && gains[i] >= gains[after];
      best = Math.max(best, peak ? peak(gain, times[before], times[after]) : 0);
      best = Math.max(best, gains[i]);
    }
    return exact(best);
  }

  private static double peak(DoubleUnaryOperator gain, double from, double to) {
    double low = from;
    double high = to;
    for (int i = 0; i < 30; i++) {
      double third = (high - low) / 3;
      if (gain.applyAsDouble(low + third) < gain.applyAsDouble(high - third)) {
        low += third;
      } else {
        high -= third;
      }
    }
    return gain.applyAsDouble((low + high) / 2);
  }

  @Override
  public Estimate knockout(OptionType type, double strike, Barrier barrier, WatchedPeriod span) {
    BarrierClaim terms = new BarrierClaim(type, strike, barrier, partition(span));
    double clear = 0;
    for (double time : samples(span)) {
      if (barrier.isHitAt(price.applyAsDouble(time))) {
        double hit = time;
        for (int i = 0; i < 40; i++) {
          double middle = (clear + hit) / 2;
          if (barrier.isHitAt(price.applyAsDouble(middle))) {
            hit = middle;
          } else {
            clear = middle;
          }
        }
        return exact(terms.atHit() * discount.applyAsDouble(hit));
      }
      clear = time;
    }
    double expiry = span.expiry();
    return exact(discount.applyAsDouble(expiry) * terms.atExpiry(price.applyAsDouble(expiry)));
  }

  /** Its grading follows a path that reverts within the first steps. */
  private static TimePartition partition(WatchedPeriod span) {
    return new TimePartition(span, SAMPLES, 4);
  }

  private static double[] samples(WatchedPeriod span) {
    if (span.expiry() == 0) {
      return new double[] {0};
    }
    Timeline timeline = partition(span).timeline(Resolution.coarsest(0));
    double[] times = new double[timeline.last() + 1];
    Arrays.setAll(times, timeline::quoteTime);
    return times;
  }

  private Estimate exact(double value) {
    return new Estimate(LogSpotDerivatives.constant(value), 1e-12 * accuracy.scale(), "one path");
  }
}
