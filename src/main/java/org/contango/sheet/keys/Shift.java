package org.contango.sheet.keys;

/**
 * How far a sensitivity has moved the arguments from what was typed.
 *
 * @param underlying added to the spot or future
 * @param second added to the second spot or future
 * @param elapsed years that have passed
 */
public record Shift(double underlying, double second, double elapsed) {
  public static final Shift NONE = new Shift(0, 0, 0);

  public boolean isNone() {
    return underlying == 0 && second == 0 && elapsed == 0;
  }

  /** A future time, less the years that theta lets pass. Today's and past times stay. */
  public static double nearer(double time, double elapsed) {
    return time > 0 ? time - elapsed : time;
  }
}
