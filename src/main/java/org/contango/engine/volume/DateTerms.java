package org.contango.engine.volume;

import java.util.List;
import java.util.stream.Stream;
import org.contango.contract.Volumes.Range;
import org.contango.engine.volume.RateCurve.Piece;
import org.contango.engine.volume.VolumeLeg.Band;

/** What the holder may do on a date. The dates of one period share an instance. Immutable. */
public final class DateTerms {
  private final Range bounds;
  private final List<VolumeLeg> legs;
  private final List<List<Band>> bands;
  private final List<RateCurve> fullMoves;
  private final double[] ratchets;

  DateTerms(Range bounds, List<VolumeLeg> legs) {
    this.bounds = bounds;
    this.legs = List.copyOf(legs);
    bands = legs.stream().map(VolumeLeg::bands).toList();
    fullMoves =
        legs.stream().flatMap(leg -> Stream.of(leg.least(), leg.most())).distinct().toList();
    ratchets =
        fullMoves.stream()
            .flatMap(curve -> curve.pieces().stream().skip(1))
            .mapToDouble(Piece::from)
            .distinct()
            .sorted()
            .toArray();
  }

  /** Where the level must be after the decision. Either end may be infinite. */
  public Range bounds() {
    return bounds;
  }

  /** The holder moves on one of these. */
  public List<VolumeLeg> legs() {
    return legs;
  }

  List<Band> bands(int leg) {
    return bands.get(leg);
  }

  /** The distinct ends of the legs, holding among them. */
  List<RateCurve> fullMoves() {
    return fullMoves;
  }

  /** The levels at which a rate steps or bends. The array is only to be read. */
  double[] ratchets() {
    return ratchets;
  }
}
