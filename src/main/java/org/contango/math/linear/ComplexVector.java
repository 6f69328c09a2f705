package org.contango.math.linear;

import org.contango.math.Complex;

/** A mutable vector, with its real and imaginary parts apart so that its loops vectorise. */
public final class ComplexVector {
  public final double[] re;
  public final double[] im;

  public ComplexVector(int size) {
    re = new double[size];
    im = new double[size];
  }

  public static ComplexVector[] array(int count, int size) {
    ComplexVector[] vectors = new ComplexVector[count];
    for (int i = 0; i < count; i++) {
      vectors[i] = new ComplexVector(size);
    }
    return vectors;
  }

  /** Zeros, but for these real values from an offset. */
  public static ComplexVector of(int size, int offset, double... values) {
    ComplexVector vector = new ComplexVector(size);
    System.arraycopy(values, 0, vector.re, offset, values.length);
    return vector;
  }

  int size() {
    return re.length;
  }

  /** Becomes (x + i y) times the other. */
  public void set(double x, double y, ComplexVector other) {
    for (int k = 0; k < re.length; k++) {
      double a = other.re[k];
      double b = other.im[k];
      re[k] = x * a - y * b;
      im[k] = x * b + y * a;
    }
  }

  /** Adds (x + i y) times the other. */
  public void add(double x, double y, ComplexVector other) {
    add(x, y, other, 0, re.length);
  }

  /** The same, over a range of entries. */
  void add(double x, double y, ComplexVector other, int from, int to) {
    for (int k = from; k < to; k++) {
      double a = other.re[k];
      double b = other.im[k];
      re[k] += x * a - y * b;
      im[k] += x * b + y * a;
    }
  }

  /** Sets the result to the sum of this vector's conjugate times the other, from an entry on. */
  public void dot(ComplexVector other, int from, Complex result) {
    double x = 0;
    double y = 0;
    for (int k = from; k < re.length; k++) {
      x += re[k] * other.re[k] + im[k] * other.im[k];
      y += re[k] * other.im[k] - im[k] * other.re[k];
    }
    result.set(x, y);
  }

  public double norm() {
    double sum = 0;
    for (int k = 0; k < re.length; k++) {
      sum += re[k] * re[k] + im[k] * im[k];
    }
    return Math.sqrt(sum);
  }
}
