package org.contango.math;

import com.google.common.primitives.ImmutableDoubleArray;

/** Values at increasing times: the points of a curve. */
public final class Knots {
  /**
   * Times this close count as equal: i/12 and the same month typed to 15 digits must not differ.
   */
  private static final double SAME_TIME = 1e-12;

  private final ImmutableDoubleArray times;
  private final ImmutableDoubleArray values;

  private Knots(ImmutableDoubleArray times, ImmutableDoubleArray values) {
    this.times = times;
    this.values = values;
  }

  /** The names are those that a refusal gives to the two lists. */
  public static Knots of(
      String timesName,
      ImmutableDoubleArray times,
      String valuesName,
      ImmutableDoubleArray values) {
    if (times.isEmpty() || times.length() != values.length()) {
      throw new DomainException(
          "%s has %s values and %s has %s, but each time needs one value."
              .formatted(timesName, times.length(), valuesName, values.length()));
    }
    Require.increasing(timesName, times.toArray());
    values.forEach(value -> Require.finite(valuesName, value));
    return new Knots(times, values);
  }

  public int size() {
    return times.length();
  }

  public double time(int index) {
    return times.get(index);
  }

  public double value(int index) {
    return values.get(index);
  }

  /** The index of the first point at or after this time, else of the last. */
  public int atOrAfter(double time) {
    int low = 0;
    int high = size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (time(middle) >= time - SAME_TIME) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Knots that && times.equals(that.times) && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return 31 * times.hashCode() + values.hashCode();
  }

  @Override
  public String toString() {
    return values + " at " + times;
  }
}
