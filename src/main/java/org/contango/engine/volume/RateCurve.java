package org.contango.engine.volume;

import java.util.List;

/**
 * One end of a date's move, as a function of the level before it. It is linear on each piece, and
 * the pieces cover all levels, in order.
 */
public record RateCurve(List<Piece> pieces) {
  /** From one level up to the next piece's, the change is base + slope * level. */
  public record Piece(double from, double base, double slope) {
    public double at(double level) {
      return base + slope * level;
    }
  }

  public RateCurve {
    pieces = List.copyOf(pieces);
  }

  static RateCurve constant(double change) {
    return new RateCurve(List.of(new Piece(Double.NEGATIVE_INFINITY, change + 0.0, 0)));
  }

  /** The piece that holds this level. */
  public Piece piece(double level) {
    int index = pieces.size() - 1;
    while (index > 0 && level < pieces.get(index).from()) {
      index--;
    }
    return pieces.get(index);
  }

  /** The change from a level. One that is below a ratchet by no more than slack counts as on it. */
  public double at(double level, double slack) {
    return piece(level + slack).at(level);
  }

  boolean isZero() {
    return pieces.size() == 1 && pieces.get(0).base() == 0;
  }
}
