package org.contango.engine.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.contango.engine.volume.RateCurve.Piece;

/**
 * One way to move the level on a date: by any change from least to most. A store has two,
 * withdrawing and injecting, and a swing one, or two if it counts sales and takes alike.
 *
 * @param volume what is bought or taken for each unit of change, without fuel: 1 or -1
 * @param units the multiple of the spot that a unit of change receives on the payment date
 * @param strike the cash that it receives then
 * @param fee the cash that it receives on the day
 */
public record VolumeLeg(
    RateCurve least, RateCurve most, double volume, double units, double strike, double fee) {

  /** Levels from one up to another, over which both ends of the move are linear. */
  record Band(double from, double to, Piece least, Piece most) {}

  /** The present value of a unit of change, given the discount factors to the two dates. */
  public double gain(double spot, double toPayment, double toDay) {
    return toPayment * (units * spot + strike) + toDay * fee;
  }

  /**
   * The next date's levels that are worth weighing from this one: the ends, and the nodes between.
   */
  public double[] targets(double level, LevelNodes next, double same) {
    double low = level + least.at(level, same);
    double high = level + most.at(level, same);
    DoubleStream ends =
        DoubleStream.of(low, Math.min(Math.max(level, low), high), high)
            .filter(end -> Math.abs(next.feasible().nearest(end) - end) <= 16 * same);
    DoubleStream nodes =
        IntStream.rangeClosed(next.below(low) + 1, next.below(high - 2 * same))
            .mapToDouble(next::level);
    return DoubleStream.concat(ends, nodes).sorted().distinct().toArray();
  }

  /** All levels, cut at the ratchets. */
  List<Band> bands() {
    double[] cuts =
        Stream.concat(least.pieces().stream(), most.pieces().stream())
            .mapToDouble(Piece::from)
            .distinct()
            .sorted()
            .toArray();
    List<Band> bands = new ArrayList<>();
    for (int i = 0; i < cuts.length; i++) {
      double to = i + 1 < cuts.length ? cuts[i + 1] : Double.POSITIVE_INFINITY;
      bands.add(new Band(cuts[i], to, least.piece(cuts[i]), most.piece(cuts[i])));
    }
    return bands;
  }
}
