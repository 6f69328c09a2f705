package org.contango.regime.common;

/**
 * What a contract is written on: the future for a delivery, read at an expiry. The spot is the case
 * where the two times agree.
 *
 * @param spot today's
 */
public record Underlying(double spot, double expiry, double delivery) {
  public double gap() {
    return delivery - expiry;
  }

  public boolean isSpot() {
    return delivery == expiry;
  }
}
