package org.contango.engine.volume;

import java.util.Arrays;
import java.util.List;

/**
 * A piecewise linear function of the level, which may jump and have gaps. Its pieces are closed and
 * in order. It is built from left to right, and then only read.
 */
final class LinearPieces {
  private static final int FIELDS = 4;

  /** Two lines whose values differ by less than this are one. */
  private final double noise;

  private double[] table;
  private int count;

  LinearPieces(double noise, int room) {
    this.noise = noise;
    table = new double[FIELDS * Math.max(room, 1)];
  }

  /** The greatest of these functions, at each level where any is defined. */
  static LinearPieces upperEnvelope(List<LinearPieces> all, double noise) {
    if (all.size() <= 1) {
      return all.isEmpty() ? new LinearPieces(noise, 0) : all.get(0);
    }
    int half = all.size() / 2;
    return upperEnvelope(all.subList(0, half), noise)
        .max(upperEnvelope(all.subList(half, all.size()), noise));
  }

  int count() {
    return count;
  }

  double from(int piece) {
    return table[FIELDS * piece];
  }

  double to(int piece) {
    return table[FIELDS * piece + 1];
  }

  /** The value of the piece's line at level 0. */
  double base(int piece) {
    return table[FIELDS * piece + 2];
  }

  double slope(int piece) {
    return table[FIELDS * piece + 3];
  }

  double at(int piece, double level) {
    return base(piece) + slope(piece) * level;
  }

  /** The first piece that ends at or above a level. */
  int firstReaching(double level) {
    int low = 0;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (to(middle) < level) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Adds a piece at the right, unless it is empty. One in line with the last extends that. */
  LinearPieces add(double from, double to, double base, double slope) {
    if (!(to > from)) {
      return this;
    }
    int last = count - 1;
    if (last >= 0
        && from <= to(last)
        && Math.abs(at(last, from) - (base + slope * from)) <= noise
        && Math.abs(at(last, to) - (base + slope * to)) <= noise) {
      table[FIELDS * last + 1] = to;
      return this;
    }
    if (table.length == FIELDS * count) {
      table = Arrays.copyOf(table, 2 * table.length);
    }
    int offset = FIELDS * count++;
    table[offset] = from;
    table[offset + 1] = to;
    table[offset + 2] = base;
    table[offset + 3] = slope;
    return this;
  }

  LinearPieces within(double least, double most) {
    LinearPieces kept = new LinearPieces(noise, count);
    for (int i = 0; i < count; i++) {
      kept.add(Math.max(from(i), least), Math.min(to(i), most), base(i), slope(i));
    }
    return kept;
  }

  private LinearPieces max(LinearPieces other) {
    LinearPieces best = new LinearPieces(noise, Math.max(count, other.count) + 4);
    double infinity = Double.POSITIVE_INFINITY;
    double level = -infinity;
    for (int i = 0, j = 0; i < count || j < other.count; ) {
      double mine = i < count ? Math.max(from(i), level) : infinity;
      double theirs = j < other.count ? Math.max(other.from(j), level) : infinity;
      if (mine < theirs) {
        level = Math.min(to(i), theirs);
        best.add(mine, level, base(i), slope(i));
      } else if (theirs < mine) {
        level = Math.min(other.to(j), mine);
        best.add(theirs, level, other.base(j), other.slope(j));
      } else {
        level = Math.min(to(i), other.to(j));
        best.addGreater(mine, level, this, i, other, j);
      }
      i += i < count && to(i) <= level ? 1 : 0;
      j += j < other.count && other.to(j) <= level ? 1 : 0;
    }
    return best;
  }

  private void addGreater(
      double from, double to, LinearPieces one, int i, LinearPieces other, int j) {
    double leadFrom = one.at(i, from) - other.at(j, from);
    double leadTo = one.at(i, to) - other.at(j, to);
    double cross = to;
    boolean oneFirst = leadFrom + leadTo >= 0;
    if (Math.min(leadFrom, leadTo) < -noise && Math.max(leadFrom, leadTo) > noise) {
      cross = Math.min(from + (to - from) * leadFrom / (leadFrom - leadTo), to);
      oneFirst = leadFrom > 0;
    }
    if (oneFirst) {
      add(from, cross, one.base(i), one.slope(i)).add(cross, to, other.base(j), other.slope(j));
    } else {
      add(from, cross, other.base(j), other.slope(j)).add(cross, to, one.base(i), one.slope(i));
    }
  }
}
