package org.contango.engine.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.contango.contract.Volumes.Range;
import org.contango.engine.volume.RateCurve.Piece;
import org.contango.engine.volume.VolumeLeg.Band;
import org.contango.engine.volume.VolumeProblem.Stage;
import org.contango.math.Interrupts;

/**
 * The levels on each date from which a deal's terms can still be met, between the least and the
 * most that today's can reach. With period totals, a swing's running bounds hold at the periods'
 * ends.
 */
final class FeasibleLevels {
  /** A rate that falls one for one with the level, to within this, always lands on one level. */
  static final double NO_STRETCH = 1e-12;

  private final DealLayout layout;
  private final double same;
  private final double hair;
  private final Clashes clashes;
  private final Intervals[] starts;
  private final Range[] totals;

  /** Those of the first stage, which has only one start. */
  private final List<Intervals> opening;

  FeasibleLevels(DealLayout layout, double same, double hair, Clashes clashes) {
    this.layout = layout;
    this.same = same;
    this.hair = hair;
    this.clashes = clashes;
    List<Stage> stages = layout.stages();
    starts = new Intervals[stages.size() + 1];
    starts[0] = Intervals.of(0, 0);
    totals = new Range[stages.size()];
    for (int s = 0; s < totals.length; s++) {
      Stage stage = stages.get(s);
      Intervals reached = reach(stage, Intervals.of(0, 0))[stage.end() - stage.first()];
      Intervals total = reached.within(stage.total().least(), stage.total().most(), same);
      if (total.isEmpty()) {
        throw clashes.ofPeriod(stage, reached);
      }
      totals[s] = new Range(total.least(), total.most());
      starts[s + 1] =
          bounded(
              Intervals.of(starts[s].least() + total.least(), starts[s].most() + total.most()),
              stage.end() - 1);
    }
    Range end = layout.ending().allowed();
    Intervals reached = starts[totals.length];
    starts[totals.length] = reached.within(end.least(), end.most(), same);
    if (starts[totals.length].isEmpty()) {
      throw clashes.ofEnd(reached);
    }
    for (int s = totals.length - 1; s > 0; s--) {
      Intervals next = starts[s + 1];
      starts[s] =
          starts[s].within(next.least() - totals[s].most(), next.most() - totals[s].least(), same);
    }
    opening = carriedBack(0, 0);
  }

  Intervals startsOf(int stage) {
    return starts[stage];
  }

  Range totalOf(int stage) {
    return totals[stage];
  }

  List<Intervals> within(int stage, double start) {
    return stage == 0 ? opening : carriedBack(stage, start);
  }

  private List<Intervals> carriedBack(int index, double start) {
    Stage stage = layout.stages().get(index);
    Intervals[] levels = reach(stage, Intervals.of(start, start));
    int last = levels.length - 1;
    // The start was itself found to within rounding, so the slack here is wider.
    double slack = 4 * same;
    levels[last] =
        starts[index + 1]
            .within(start + stage.total().least(), start + stage.total().most(), slack)
            .within(levels[last].least(), levels[last].most(), slack);
    for (int i = last - 1; i >= 0; i--) {
      Interrupts.check();
      levels[i] = sources(stage.first() + i, levels[i + 1], levels[i], index == 0 ? same : slack);
      if (levels[i].isEmpty()) {
        throw clashes.ofRatchets();
      }
    }
    levels[0] = Intervals.of(start, start);
    return Arrays.asList(levels);
  }

  /** The least and the most that can be reached before each date of a stage, and after them. */
  private Intervals[] reach(Stage stage, Intervals start) {
    Intervals[] reached = new Intervals[stage.end() - stage.first() + 1];
    reached[0] = start;
    for (int date = stage.first(); date < stage.end(); date++) {
      Intervals from = reached[date - stage.first()];
      DateTerms terms = layout.terms().get(date);
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int leg = 0; leg < terms.legs().size(); leg++) {
        for (Band band : terms.bands(leg)) {
          for (Range part : from.within(band.from(), band.to() - hair, same).parts()) {
            for (double level : new double[] {part.least(), part.most()}) {
              low = Math.min(low, level + band.least().at(level));
              high = Math.max(high, level + band.most().at(level));
            }
          }
        }
      }
      Intervals next = Intervals.of(low, high);
      reached[date - stage.first() + 1] = layout.hasPeriodTotals() ? next : bounded(next, date);
    }
    return reached;
  }

  private Intervals bounded(Intervals reached, int date) {
    Range bounds = layout.terms().get(date).bounds();
    Intervals kept =
        reached.isEmpty()
            ? reached
            : Intervals.of(bounds.least(), bounds.most())
                .within(reached.least(), reached.most(), same);
    if (kept.isEmpty()) {
      throw reached.isEmpty() ? clashes.ofRatchets() : clashes.ofBounds(date, reached);
    }
    return kept;
  }

  /** The levels within a range from which a date's move can land on a target. */
  private Intervals sources(int date, Intervals targets, Intervals range, double slack) {
    DateTerms terms = layout.terms().get(date);
    List<Range> found = new ArrayList<>();
    for (int leg = 0; leg < terms.legs().size(); leg++) {
      for (Band band : terms.bands(leg)) {
        Intervals own = range.within(band.from(), band.to() - hair, slack);
        for (int i = 0; i < targets.parts().size() && !own.isEmpty(); i++) {
          Range target = targets.parts().get(i);
          Range up = landing(band.most(), target.least(), 1);
          Range down = landing(band.least(), target.most(), -1);
          found.addAll(
              own.within(up.least(), up.most(), slack)
                  .within(down.least(), down.most(), slack)
                  .parts());
        }
      }
    }
    return Intervals.union(found, hair + slack);
  }

  /** The levels whose full move lands on a level or beyond it: above for side 1, below for -1. */
  static Range landing(Piece move, double level, int side) {
    double stretch = 1 + move.slope();
    double infinity = Double.POSITIVE_INFINITY;
    if (Math.abs(stretch) < NO_STRETCH) {
      boolean always = side * (move.base() - level) >= -1e-12 * Math.abs(level);
      return always ? new Range(-infinity, infinity) : new Range(infinity, -infinity);
    }
    double edge = (level - move.base()) / stretch;
    return side * stretch > 0 ? new Range(edge, infinity) : new Range(-infinity, edge);
  }
}
