package org.contango.engine.mesh;

/**
 * Today's state within a {@link StateProcess}.
 *
 * @param alongSlope how far it moves on the first axis as the log of the spot rises by 1
 * @param price the underlying today
 */
public record StartState(
    double along, double across, double alongSlope, double acrossSlope, int regime, double price) {

  /** The same state, where a step in the futures curve moves the price straight after today. */
  public StartState priced(double moved) {
    return new StartState(along, across, alongSlope, acrossSlope, regime, moved);
  }

  public StartState at(double coordinate) {
    return new StartState(coordinate, across, alongSlope, acrossSlope, regime, price);
  }
}
