package org.contango.sheet.keys;

import java.util.Arrays;

/**
 * Probabilities that sum to 1, as one number fewer that may each lie anywhere from 0 to 1. Share k
 * is the chance of an outcome after k, given none before k. So raising the first share moves
 * probability from the first outcome to the others, in their present proportions.
 */
final class StickBreaking {
  private StickBreaking() {}

  /** Outcomes that cannot be reached are taken to be equally likely. */
  static double[] shares(double[] probabilities) {
    int size = probabilities.length;
    double[] shares = new double[size - 1];
    for (int k = 0; k < shares.length; k++) {
      double later = Arrays.stream(probabilities, k + 1, size).sum();
      double reached = probabilities[k] + later;
      shares[k] = reached > 0 ? later / reached : 1 - 1.0 / (size - k);
    }
    return shares;
  }

  static double[] probabilities(double[] shares) {
    double[] probabilities = new double[shares.length + 1];
    double reached = 1;
    for (int k = 0; k < shares.length; k++) {
      probabilities[k] = reached * (1 - shares[k]);
      reached *= shares[k];
    }
    probabilities[shares.length] = reached;
    return probabilities;
  }

  /** Such as "2" for the second of two, or "3 to 4, given 2 to 4". */
  static String label(int share, int outcomes) {
    String later = share + 2 == outcomes ? "" + outcomes : (share + 2) + " to " + outcomes;
    return share == 0 ? later : later + ", given " + (share + 1) + " to " + outcomes;
  }
}
