package org.contango.book.market;

import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.contango.exchange.ContractMonth;
import org.contango.math.DomainException;

/**
 * One contract's volatility by strike: a shape-preserving cubic through its points, flat beyond
 * them. Black's volatilities are interpolated in log(strike / future), and normal ones in strike -
 * future. Immutable.
 */
public final class Smile {
  private static final int BISECTIONS = 60;

  private final ContractMonth contract;
  private final double future;
  private final double expiry;
  private final boolean normal;
  private final List<Point> points;
  private final MonotoneCubic curve;

  /** A quoted or implied volatility. */
  public record Point(double strike, double volatility) {}

  /** The points are in order of strike, and the expiry is in years. */
  Smile(ContractMonth contract, double future, double expiry, boolean normal, List<Point> points) {
    this.contract = contract;
    this.future = future;
    this.expiry = expiry;
    this.normal = normal;
    this.points = List.copyOf(points);
    double[] places = new double[points.size()];
    double[] volatilities = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      places[i] = place(points.get(i).strike);
      volatilities[i] = points.get(i).volatility;
    }
    curve = new MonotoneCubic(places, volatilities);
  }

  /** The contract whose quotes these are. */
  public ContractMonth contract() {
    return contract;
  }

  public double future() {
    return future;
  }

  /** Whether the volatilities are Bachelier's, in price units a year. */
  public boolean isNormal() {
    return normal;
  }

  public List<Point> points() {
    return points;
  }

  public double volatility(double strike) {
    return curve.value(place(strike));
  }

  /** The derivative of the volatility in the strike. */
  public double slope(double strike) {
    double slope = curve.slope(place(strike));
    return normal || slope == 0 ? slope : slope / strike;
  }

  /** What a shift of 1 in Black's volatility adds to these: for normal ones, the absolute price. */
  public double shiftUnit() {
    return normal ? Math.abs(future) : 1;
  }

  public double strike(Moneyness at) {
    if (at instanceof Moneyness.Strike given) {
      return given.strike();
    }
    if (!(at instanceof Moneyness.Delta delta)) {
      return future;
    }
    if (!(expiry > 0)) {
      throw new DomainException(
          "%s has no option expiry ahead, so no strike has the delta %s.".formatted(contract, at));
    }
    // The volatility sought gives a strike at which the smile has that very volatility.
    double low = points.stream().mapToDouble(Point::volatility).min().orElseThrow();
    double high = points.stream().mapToDouble(Point::volatility).max().orElseThrow();
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (volatility(strikeAt(delta, future, middle * Math.sqrt(expiry), normal)) > middle) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return strikeAt(delta, future, high * Math.sqrt(expiry), normal);
  }

  /** The strike that has this delta, where the deviation is volatility times root of expiry. */
  static double strikeAt(Moneyness.Delta delta, double future, double deviation, boolean normal) {
    double score = delta.type().sign() * Math.sqrt(2) * Erf.erfInv(2 * delta.size() - 1);
    return normal
        ? future - score * deviation
        : future * Math.exp(deviation * (deviation / 2 - score));
  }

  private double place(double strike) {
    if (normal) {
      return strike - future + 0;
    }
    return strike > 0 ? Math.log(strike / future) : Double.NEGATIVE_INFINITY;
  }
}
