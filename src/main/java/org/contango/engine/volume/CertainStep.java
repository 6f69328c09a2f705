package org.contango.engine.volume;

import java.util.ArrayList;
import java.util.List;
import org.contango.contract.Volumes.Range;
import org.contango.engine.volume.RateCurve.Piece;
import org.contango.engine.volume.VolumeLeg.Band;

/**
 * One decision at a known price, taken exactly on a piecewise linear value.
 *
 * @param noise the difference in value that rounding can make
 * @param rounding the same for a level
 */
record CertainStep(List<Offer> offers, double noise, double rounding) {
  /** The moves of a band of levels on one leg. Each pays cash + gain * change. */
  record Offer(int leg, Band band, double gain, double cash) {}

  /** The best move from one level, and where it lands. */
  record Best(int leg, double level) {}

  /** The value before the decision, given that after it. */
  LinearPieces before(LinearPieces after) {
    List<LinearPieces> candidates = new ArrayList<>();
    for (Offer offer : offers) {
      candidates.add(fullMove(after, offer, offer.band().least()));
      addStops(after, offer, candidates);
      candidates.add(fullMove(after, offer, offer.band().most()));
    }
    return LinearPieces.upperEnvelope(candidates, noise);
  }

  private LinearPieces fullMove(LinearPieces after, Offer offer, Piece move) {
    Band band = offer.band();
    double stretch = 1 + move.slope();
    if (Math.abs(stretch) < FeasibleLevels.NO_STRETCH) {
      // Every level of the band lands on the same one.
      List<LinearPieces> lines = new ArrayList<>();
      for (int i = after.firstReaching(move.base());
          i < after.count() && after.from(i) <= move.base();
          i++) {
        lines.add(line(offer, band.from(), band.to(), move.base(), after.at(i, move.base())));
      }
      return LinearPieces.upperEnvelope(lines, noise);
    }
    double one = move.base() + stretch * band.from();
    double other = move.base() + stretch * band.to();
    int first = after.firstReaching(Math.min(one, other));
    int end = Math.min(after.firstReaching(Math.max(one, other)) + 1, after.count());
    LinearPieces result = new LinearPieces(noise, end - first);
    for (int n = first; n < end; n++) {
      int i = stretch > 0 ? n : first + end - 1 - n;
      double left = ((stretch > 0 ? after.from(i) : after.to(i)) - move.base()) / stretch;
      double right = ((stretch > 0 ? after.to(i) : after.from(i)) - move.base()) / stretch;
      result.add(
          Math.max(left, band.from()),
          Math.min(right, band.to()),
          after.at(i, move.base()) + offer.gain() * move.base() + offer.cash(),
          after.slope(i) * stretch + offer.gain() * move.slope());
    }
    return result;
  }

  /** A move can stop short of full only at a local maximum of the value plus the move's gain. */
  private void addStops(LinearPieces after, Offer offer, List<LinearPieces> candidates) {
    for (int i = 0; i < after.count(); i++) {
      boolean rises = after.slope(i) + offer.gain() > 0;
      double level = rises ? after.to(i) : after.from(i);
      int beside = rises ? i + 1 : i - 1;
      boolean joined =
          beside >= 0
              && beside < after.count()
              && (rises ? after.from(beside) <= level : after.to(beside) >= level);
      double value = after.at(i, level);
      boolean peak =
          !joined
              || after.at(beside, level) < value - 4 * noise
              || (rises && after.slope(beside) + offer.gain() <= 0);
      if (peak) {
        Range up = FeasibleLevels.landing(offer.band().most(), level, 1);
        Range down = FeasibleLevels.landing(offer.band().least(), level, -1);
        double from = Math.max(offer.band().from(), Math.max(up.least(), down.least()));
        double to = Math.min(offer.band().to(), Math.min(up.most(), down.most()));
        if (to > from) {
          candidates.add(line(offer, from, to, level, value));
        }
      }
    }
  }

  /** The value of moving to one target. */
  private LinearPieces line(Offer offer, double from, double to, double target, double value) {
    return new LinearPieces(noise, 1)
        .add(from, to, value + offer.gain() * target + offer.cash(), -offer.gain());
  }

  /** The best move from a feasible level. Of those that tie, it is the smallest. */
  Best from(double level, LinearPieces after) {
    Best best = new Best(-1, level);
    double most = Double.NEGATIVE_INFINITY;
    for (Offer offer : offers) {
      Band band = offer.band();
      if (level < band.from() - rounding || level > band.to() + rounding) {
        continue;
      }
      double low = level + band.least().at(level);
      double high = level + band.most().at(level);
      for (int i = after.firstReaching(low - rounding);
          i < after.count() && after.from(i) <= high + rounding;
          i++) {
        for (double wanted : new double[] {low, high}) {
          double target = Math.min(Math.max(wanted, after.from(i)), after.to(i));
          double value = after.at(i, target) + offer.gain() * (target - level) + offer.cash();
          boolean smaller = Math.abs(target - level) < Math.abs(best.level() - level);
          if (value > most + (smaller ? -4 * noise : 4 * noise)) {
            most = value;
            best = new Best(offer.leg(), target);
          }
        }
      }
    }
    if (best.leg() < 0) {
      throw new IllegalStateException("no feasible move from the level " + level);
    }
    return best;
  }
}
