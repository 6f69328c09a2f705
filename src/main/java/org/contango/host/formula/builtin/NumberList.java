package org.contango.host.formula.builtin;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.contango.host.formula.value.ValueArray;

/** A list of numbers that grows, up to the limit on an array's size. */
final class NumberList {
  private double[] numbers = new double[16];
  private int size;

  void add(double number, long times) {
    ValueArray.requireSize(size + times, 1);
    int end = size + (int) times;
    numbers = Doubles.ensureCapacity(numbers, end, end);
    Arrays.fill(numbers, size, end, number);
    size = end;
  }

  double[] toArray() {
    return Arrays.copyOf(numbers, size);
  }
}
