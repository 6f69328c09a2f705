package org.contango.math;

/**
 * The log of a normal vector's transform, log E exp(c . X), at the evenly spaced frequencies c = re
 * + i (im + k step) for k = 0, 1, 2 ... That is level + slope k - curvature k^2, plus i (phase +
 * turn k).
 */
public record GaussianLine(
    double level, double slope, double curvature, double phase, double turn) {
  /** Below exp of this, a transform is lost in the rounding of its value at 0. */
  private static final double NEGLIGIBLE = -36;

  /** The recurrence's rounding grows as the square of its length, so it restarts this often. */
  private static final int RUN = 48;

  /** Only the first of each vector's entries are read: one for each row of the covariance. */
  public static GaussianLine of(
      double[] mean, Matrix covariance, double[] re, double[] im, double[] step) {
    double level = 0;
    double slope = 0;
    double curvature = 0;
    double phase = 0;
    double turn = 0;
    for (int i = 0; i < covariance.rows(); i++) {
      double tilted = mean[i];
      level += mean[i] * re[i];
      for (int j = 0; j < covariance.rows(); j++) {
        double entry = covariance.get(i, j);
        tilted += entry * re[j];
        level += entry * (re[i] * re[j] - im[i] * im[j]) / 2;
        slope -= entry * im[i] * step[j];
        curvature += entry * step[i] * step[j] / 2;
      }
      phase += tilted * im[i];
      turn += tilted * step[i];
    }
    return new GaussianLine(level, slope, Math.max(curvature, 0), phase, turn);
  }

  /** The indices from one, up to but not including another. */
  public record Span(int from, int to) {
    public int count() {
      return to - from;
    }
  }

  /** Of the first so many indices, those at which the real part is above a floor. */
  public Span above(double floor, int count) {
    int peak = (int) Math.round(Math.min(Math.max(slope / (2 * curvature), 0), count - 1.0));
    if (count == 0 || !(real(peak) > floor)) {
      return new Span(0, 0);
    }
    return new Span(lastAbove(floor, peak, -1), lastAbove(floor, peak, count) + 1);
  }

  private int lastAbove(double floor, int inside, int outside) {
    int in = inside;
    for (int out = outside; Math.abs(out - in) > 1; ) {
      int middle = (in + out) / 2;
      if (real(middle) > floor) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return in;
  }

  private double real(int k) {
    return level + k * (slope - k * curvature);
  }

  /** Adds this log at the first so many indices. */
  public void addTo(int count, double[] re, double[] im) {
    for (int k = 0; k < count; k++) {
      re[k] += real(k);
      im[k] += phase + k * turn;
    }
  }

  /** Adds a multiple of the transform itself, by a recurrence that takes no exp or sine. */
  public void addExponential(double weight, int count, double[] re, double[] im) {
    Span live = above(NEGLIGIBLE, count);
    if (live.count() == 0) {
      return;
    }
    double shrink = Math.exp(-2 * curvature);
    double cos = Math.cos(turn);
    double sin = Math.sin(turn);
    for (int start = live.from(); start < live.to(); start += RUN) {
      double size = weight * Math.exp(real(start));
      double termRe = size * Math.cos(phase + start * turn);
      double termIm = size * Math.sin(phase + start * turn);
      double ratio = Math.exp(slope - curvature * (2 * start + 1));
      for (int k = start, end = Math.min(start + RUN, live.to()); k < end; k++) {
        re[k] += termRe;
        im[k] += termIm;
        double ratioRe = ratio * cos;
        double ratioIm = ratio * sin;
        double next = termRe * ratioRe - termIm * ratioIm;
        termIm = termRe * ratioIm + termIm * ratioRe;
        termRe = next;
        ratio *= shrink;
      }
    }
  }
}
