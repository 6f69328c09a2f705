package org.contango.engine.volume;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.contango.contract.Volumes.Range;

/** A set of volume levels, as closed intervals that are apart and in order. */
public record Intervals(List<Range> parts) {
  public Intervals {
    parts = List.copyOf(parts);
  }

  public static Intervals of(double least, double most) {
    return new Intervals(least <= most ? List.of(new Range(least, most)) : List.of());
  }

  /** The union of these ranges, with any gap up to this width closed. */
  static Intervals union(List<Range> ranges, double gap) {
    List<Range> merged = new ArrayList<>();
    for (Range next : ranges.stream().sorted(Comparator.comparingDouble(Range::least)).toList()) {
      int last = merged.size() - 1;
      if (last >= 0 && next.least() <= merged.get(last).most() + gap) {
        Range before = merged.get(last);
        merged.set(last, new Range(before.least(), Math.max(before.most(), next.most())));
      } else {
        merged.add(next);
      }
    }
    return new Intervals(merged);
  }

  public boolean isEmpty() {
    return parts.isEmpty();
  }

  public double least() {
    return parts.get(0).least();
  }

  public double most() {
    return parts.get(parts.size() - 1).most();
  }

  /** The part between two levels. An interval that misses them by no more than slack is a point. */
  public Intervals within(double least, double most, double slack) {
    List<Range> kept = new ArrayList<>();
    for (Range part : parts) {
      double low = Math.max(part.least(), least);
      double high = Math.min(part.most(), most);
      if (low <= high + slack) {
        double top = Math.max(high, part.least());
        kept.add(new Range(Math.min(low, top), top));
      }
    }
    return new Intervals(kept);
  }

  /** The member that is closest to this level. */
  public double nearest(double level) {
    double best = Double.POSITIVE_INFINITY;
    for (Range part : parts) {
      double own = Math.min(Math.max(level, part.least()), part.most());
      best = Math.abs(own - level) < Math.abs(best - level) ? own : best;
    }
    return best;
  }
}
