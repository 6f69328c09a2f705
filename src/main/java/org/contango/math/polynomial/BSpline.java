package org.contango.math.polynomial;

/**
 * The B-spline of degree 7. It costs what eight-point Lagrange interpolation does and errs hundreds
 * of times less, because its prefilter costs nothing: a convolution by FFT just divides by {@link
 * #symbol}.
 */
public final class BSpline {
  public static final int TAPS = 8;

  /** The taps before the node at or below a point. */
  public static final int BEFORE = TAPS / 2 - 1;

  private static final double FACTORIAL = 5040;

  private BSpline() {}

  /** The transform of the spline's values at the nodes, at this angle per node. */
  public static double symbol(double angle) {
    double c = Math.cos(angle);
    return (272 + c * (297 + c * (60 + c))) / 630;
  }

  /** Writes the weights of the eight coefficients around a point this far into a cell. */
  public static void weights(double t, double scale, double[] result, int offset) {
    half(1 - t, scale / FACTORIAL, result, offset, 1);
    half(t, scale / FACTORIAL, result, offset + TAPS - 1, -1);
  }

  /** The four pieces from one end of the spline to its middle, each at s into its cell. */
  private static void half(double s, double scale, double[] result, int end, int inwards) {
    double square = s * s;
    result[end] = scale * square * square * square * s;
    result[end + inwards] =
        scale * (1 + s * (7 + s * (21 + s * (35 + s * (35 + s * (21 + s * (7 - 7 * s)))))));
    result[end + 2 * inwards] =
        scale * (120 + s * (392 + s * (504 + s * (280 + square * (-84 + s * (-42 + 21 * s))))));
    result[end + 3 * inwards] =
        scale
            * (1191
                + s
                    * (1715
                        + s * (315 + s * (-665 + s * (-315 + s * (105 + s * (105 - 35 * s)))))));
  }
}
