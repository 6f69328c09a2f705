package org.contango.engine.pide;

/**
 * Takes the larger of two smooth values at the nodes of an axis. Sums over the nodes act as the
 * trapezoid rule, whose error at a kink depends on where that falls in its cell, and would spoil
 * extrapolation. So the first two Euler-Maclaurin terms are added to the nodes beside it.
 */
final class Kinks {
  private Kinks() {}

  /**
   * Raises the values to the rival's where those are higher.
   *
   * @param floored whether the result is then kept above the rival, which would undo a correction
   *     on the rival's side. All of it is then put on the other side.
   */
  static void raise(double[] rival, double[] values, boolean floored) {
    double[] lead = new double[values.length];
    for (int i = 0; i < lead.length; i++) {
      lead[i] = rival[i] - values[i];
      values[i] = Math.max(values[i], rival[i]);
    }
    for (int i = 2; i < lead.length - 1; i++) {
      if ((lead[i] > 0) != (lead[i - 1] > 0)) {
        int won = lead[i] > 0 ? i : i - 1;
        correct(lead, won, 2 * i - 1 - won, floored, values);
      }
    }
  }

  /** The same across some lines, at each of their nodes. */
  static void raiseAcross(double[][] rivals, double[][] lines, boolean floored) {
    double[] rival = new double[lines.length];
    double[] values = new double[lines.length];
    for (int i = 0; i < lines[0].length; i++) {
      for (int j = 0; j < lines.length; j++) {
        rival[j] = rivals[j][i];
        values[j] = lines[j][i];
      }
      raise(rival, values, floored);
      for (int j = 0; j < lines.length; j++) {
        lines[j][i] = values[j];
      }
    }
  }

  /** The rival leads at the first of these neighbours, and not at the second. */
  private static void correct(double[] lead, int won, int lost, boolean floored, double[] values) {
    double rise = lead[won] - lead[lost];
    double bend = (lead[2 * won - lost] - lead[won] - lead[lost] + lead[2 * lost - won]) / 2;
    // A lead that bends more than it rises is not resolved, and is taken as straight.
    bend = Math.abs(bend) < rise ? bend : 0;
    // The kink's distance from the winning node, in cells, and the lead's slope there.
    double straight = lead[won] / rise;
    double gap = straight + bend * straight * (straight - 1) / (2 * rise);
    double slope = rise + bend * (0.5 - gap);
    double second = gap * (gap - 1) + 1.0 / 6;
    double third = gap * (gap - 0.5) * (gap - 1);
    double mass = slope * second / 2 + bend * third / 6;
    double onWon = slope * third / 3 + (1 - gap) * mass;
    if (floored) {
      // The same sum and first moment, from the two nodes on the other side.
      values[lost] += mass + onWon;
      values[2 * lost - won] -= onWon;
    } else {
      values[won] += onWon;
      values[lost] += mass - onWon;
    }
  }
}
