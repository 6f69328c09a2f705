package org.contango.engine.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.contango.contract.Volumes.Range;
import org.contango.engine.volume.CertainStep.Best;
import org.contango.engine.volume.CertainStep.Offer;
import org.contango.engine.volume.RateCurve.Piece;
import org.contango.engine.volume.VolumeLeg.Band;
import org.contango.engine.volume.VolumeProblem.Ending;
import org.contango.engine.volume.VolumeProblem.Stage;
import org.contango.market.VolumePlan;
import org.contango.math.Interrupts;

/**
 * The best schedule if the spot follows today's forwards, and its value. There is no grid: the
 * value is carried back through the dates as a piecewise linear function of the level.
 *
 * <p>Real terms are full of ties, such as a run of full moves that lands exactly on a ratchet. So
 * that rounding settles none of them, the rates are slowed, the bounds widened and step ratchets
 * lowered, each by far more than the one before. The schedule is then put back on the true terms.
 */
public final class IntrinsicPlan {
  /** The three changes, and the move that counts as none, as multiples of a level's rounding. */
  private static final double SLOWED = 0.01;

  private static final double WIDENED = 30;
  private static final double LOWERED = 100;
  private static final double NO_MOVE = 400;

  /** Past so many dates only some dates' values are kept, and the rest are found again. */
  private static final int KEPT_DATES = 1200;

  private final VolumeProblem problem;
  private final DateMarket market;
  private final double same;
  private final double noise;
  private final double[] changes;
  private final int[] legs;
  private final double[] levels;

  private IntrinsicPlan(VolumeProblem problem, DateMarket market) {
    this.problem = problem;
    this.market = market;
    same = problem.same();
    changes = new double[problem.dates()];
    legs = new int[problem.dates()];
    levels = new double[problem.dates()];
    double dearest = 0;
    for (int date = 0; date < problem.dates(); date++) {
      for (VolumeLeg leg : problem.terms(date).legs()) {
        dearest = Math.max(dearest, Math.abs(market.gain(date, leg)));
      }
    }
    noise = 1e-13 * dearest * problem.size();
  }

  public static IntrinsicPlan of(VolumeProblem problem, DateMarket market) {
    IntrinsicPlan plan = new IntrinsicPlan(problem, market);
    if (problem.size() > 0) {
      if (problem.hasPeriodTotals()) {
        plan.solveByPeriod();
      } else {
        plan.solve();
      }
      plan.restoreTerms();
    }
    return plan;
  }

  public double value() {
    int last = problem.dates() - 1;
    double value = market.toDay(last) * problem.ending().value(levels[last]);
    for (int date = 0; date <= last; date++) {
      value += changes[date] * market.gain(date, leg(date));
    }
    return value;
  }

  /** What is bought or taken on a date, without the last digits that the ties leave. */
  public double volume(int date) {
    return problem.rounded(leg(date).volume() * changes[date]);
  }

  /** The level after a date's decision. */
  public double level(int date) {
    return levels[date];
  }

  /** The derivative of the value in a date's forward. */
  public double delta(int date) {
    return problem.rounded(changes[date]) * leg(date).units() * market.toPayment(date) + 0.0;
  }

  /** A date of the plan of a holder who follows this schedule. */
  public VolumePlan.Row row(int date, OptionalDouble buyBelow, OptionalDouble sellAbove) {
    return new VolumePlan.Row(
        problem.time(date),
        market.forward(date),
        delta(date),
        volume(date),
        volume(date),
        problem.rounded(problem.origin() + levels[date]),
        buyBelow,
        sellAbove);
  }

  private VolumeLeg leg(int date) {
    return problem.terms(date).legs().get(legs[date]);
  }

  private void solve() {
    List<Intervals> feasible = problem.feasible(0, 0);
    IntFunction<Range> allowed =
        date -> {
          Range bounds = widened(problem.terms(date).bounds());
          Intervals reach = feasible.get(date + 1);
          double margin = NO_MOVE * same;
          return new Range(
              Math.max(bounds.least(), reach.least() - margin),
              Math.min(bounds.most(), reach.most() + margin));
        };
    new Run(problem.stages().get(0), atEnd(), allowed).follow(0);
  }

  /**
   * A swing's takes do not depend on its level. So each period is solved once, for every total, and
   * then the periods are solved as if each were one date.
   */
  private void solveByPeriod() {
    List<Stage> stages = problem.stages();
    Run[] runs = new Run[stages.size()];
    CertainStep[] steps = new CertainStep[runs.length];
    LinearPieces[] after = new LinearPieces[runs.length];
    LinearPieces value = atEnd();
    for (int s = runs.length - 1; s >= 0; s--) {
      // The run ends at 0, so its value at a level is that of taking minus that level.
      LinearPieces end = new LinearPieces(noise, 1).add(-WIDENED * same, WIDENED * same, 0, 0);
      Range any = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      runs[s] = new Run(stages.get(s), end, date -> any);
      Range total = widened(problem.totalOf(s));
      LinearPieces byTotal = runs[s].opening.within(-total.most(), -total.least());
      List<Offer> offers = new ArrayList<>();
      for (int i = 0; i < byTotal.count(); i++) {
        Piece least = new Piece(0, -byTotal.to(i), 0);
        Piece most = new Piece(0, -byTotal.from(i), 0);
        Band band = new Band(any.least(), any.most(), least, most);
        offers.add(new Offer(0, band, -byTotal.slope(i), byTotal.base(i)));
      }
      Intervals ends = problem.startsOf(s + 1);
      Range allowed = widened(new Range(ends.least(), ends.most()));
      after[s] = value.within(allowed.least(), allowed.most());
      steps[s] = step(offers);
      value = steps[s].before(after[s]);
    }
    double level = 0;
    for (int s = 0; s < runs.length; s++) {
      double next = steps[s].from(level, after[s]).level();
      runs[s].follow(level - next);
      level = next;
    }
  }

  private LinearPieces atEnd() {
    Ending ending = problem.ending();
    Intervals ends = problem.startsOf(problem.stages().size());
    Range range = widened(new Range(ends.least(), ends.most()));
    double discount = market.toDay(problem.dates() - 1);
    double kink = Math.min(Math.max(ending.target(), range.least()), range.most());
    double shortSlope = discount * (ending.price() + ending.penalty());
    return new LinearPieces(noise, 2)
        .add(range.least(), kink, -discount * ending.penalty() * ending.target(), shortSlope)
        .add(kink, range.most(), 0, discount * ending.price());
  }

  private Range widened(Range range) {
    return new Range(range.least() - WIDENED * same, range.most() + WIDENED * same);
  }

  private CertainStep step(int date) {
    DateTerms terms = problem.terms(date);
    double lowered = problem.hair() > 0 ? LOWERED * same : 0;
    // Over all the dates, the slowing stays well inside the widened bounds.
    double slowed = problem.hair() > 0 ? same * Math.min(SLOWED, 10.0 / problem.dates()) : 0;
    List<Offer> offers = new ArrayList<>();
    for (int leg = 0; leg < terms.legs().size(); leg++) {
      double gain = market.gain(date, terms.legs().get(leg));
      for (Band band : terms.bands(leg)) {
        Band changed =
            new Band(
                band.from() - lowered,
                band.to() - lowered,
                slowed(band.least(), slowed),
                slowed(band.most(), slowed));
        offers.add(new Offer(leg, changed, gain, 0));
      }
    }
    return step(offers);
  }

  private CertainStep step(List<Offer> offers) {
    return new CertainStep(offers, noise, 2e-4 * same);
  }

  private static Piece slowed(Piece move, double by) {
    double base = Math.copySign(Math.max(Math.abs(move.base()) - by, 0), move.base());
    return new Piece(move.from(), base, move.slope());
  }

  /** Drops the tiny moves that only use the widened bounds, and stops on the true ones. */
  private void restoreTerms() {
    double level = 0;
    double tiny = NO_MOVE * same;
    for (int date = 0; date < changes.length; date++) {
      double next = Math.abs(changes[date]) < tiny ? level : level + changes[date];
      Range bounds =
          date + 1 < changes.length ? problem.terms(date).bounds() : problem.ending().allowed();
      next = next != level && Math.abs(next - bounds.least()) < tiny ? bounds.least() : next;
      next = next != level && Math.abs(next - bounds.most()) < tiny ? bounds.most() : next;
      changes[date] = next - level;
      levels[date] = next;
      level = next;
    }
  }

  /** The values after each date of a stage. */
  private final class Run {
    private final Stage stage;
    private final IntFunction<Range> allowed;
    private final int stride;

    /** The value after the last date of each block of so many dates. */
    private final LinearPieces[] kept;

    private final LinearPieces opening;

    Run(Stage stage, LinearPieces end, IntFunction<Range> allowed) {
      this.stage = stage;
      this.allowed = allowed;
      int dates = stage.end() - stage.first();
      stride = problem.dates() <= KEPT_DATES ? 1 : (int) Math.ceil(Math.sqrt(dates));
      kept = new LinearPieces[(dates + stride - 1) / stride];
      LinearPieces value = end;
      for (int block = kept.length - 1; block >= 0; block--) {
        kept[block] = value;
        value = step(stage.first() + block * stride).before(block(block)[0]);
      }
      opening = value;
    }

    private LinearPieces[] block(int block) {
      int first = stage.first() + block * stride;
      LinearPieces[] after = new LinearPieces[Math.min(stride, stage.end() - first)];
      for (int i = after.length - 1; i >= 0; i--) {
        Interrupts.check();
        Range range = allowed.apply(first + i);
        LinearPieces value =
            i == after.length - 1 ? kept[block] : step(first + i + 1).before(after[i + 1]);
        after[i] = value.within(range.least(), range.most());
      }
      return after;
    }

    void follow(double start) {
      double level = start;
      int date = stage.first();
      for (int block = 0; block < kept.length; block++) {
        for (LinearPieces after : block(block)) {
          Best best = step(date).from(level, after);
          changes[date] = best.level() - level;
          legs[date++] = best.leg();
          level = best.level();
        }
      }
    }
  }
}
