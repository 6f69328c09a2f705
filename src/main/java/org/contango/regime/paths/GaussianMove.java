package org.contango.regime.paths;

import java.util.Arrays;
import org.contango.math.Draws;

/**
 * Arithmetic on Gaussian moves Z to F Z + b + noise of covariance C, held flat as the log discount,
 * then b, C and F. A law of Z is a move from nothing, so its array ends before F. For one thread.
 */
final class GaussianMove {
  static final int LOG_DISCOUNT = 0;
  static final int MEAN = 1;

  final int size;
  final int covariance;
  final int transition;

  private final double[] scratch;

  GaussianMove(int size) {
    this.size = size;
    covariance = MEAN + size;
    transition = covariance + size * size;
    scratch = new double[size * size];
  }

  /** The move that changes nothing. */
  double[] rest() {
    double[] move = new double[transition + size * size];
    for (int i = 0; i < size; i++) {
      move[transition + i * size + i] = 1;
    }
    return move;
  }

  /** The law of a state that is known. */
  double[] certain(double[] state) {
    double[] law = new double[transition];
    System.arraycopy(state, 0, law, MEAN, size);
    return law;
  }

  /** Sets the result, which must be a third array, to a law or a move followed by a move. */
  void follow(double[] first, double[] move, double[] result) {
    result[LOG_DISCOUNT] = first[LOG_DISCOUNT] + move[LOG_DISCOUNT];
    if (size == 2) {
      followInTwo(first, move, result);
      return;
    }
    for (int i = 0; i < size; i++) {
      int row = transition + i * size;
      double mean = move[MEAN + i];
      for (int k = 0; k < size; k++) {
        mean += move[row + k] * first[MEAN + k];
        scratch[k] = dot(move, row, first, covariance + k * size, 1);
      }
      result[MEAN + i] = mean;
      for (int j = 0; j <= i; j++) {
        double entry = move[covariance + i * size + j];
        entry += dot(scratch, 0, move, transition + j * size, 1);
        result[covariance + i * size + j] = entry;
        result[covariance + j * size + i] = entry;
      }
      for (int j = 0; j < size && result.length > transition; j++) {
        result[row + j] = dot(move, row, first, transition + j, size);
      }
    }
  }

  /** The usual size, written out: loops this short cost several times their arithmetic. */
  private void followInTwo(double[] first, double[] move, double[] result) {
    for (int i = 0; i < 2; i++) {
      int row = transition + 2 * i;
      double left = move[row];
      double right = move[row + 1];
      result[MEAN + i] = move[MEAN + i] + left * first[MEAN] + right * first[MEAN + 1];
      double withFirst = left * first[covariance] + right * first[covariance + 1];
      double withSecond = left * first[covariance + 2] + right * first[covariance + 3];
      result[covariance + 3 * i] =
          move[covariance + 3 * i] + (withFirst * left + withSecond * right);
      if (i == 1) {
        double cross = withFirst * move[transition] + withSecond * move[transition + 1];
        result[covariance + 1] = move[covariance + 2] + cross;
        result[covariance + 2] = result[covariance + 1];
      }
      if (result.length > transition) {
        result[row] = left * first[transition] + right * first[transition + 2];
        result[row + 1] = left * first[transition + 1] + right * first[transition + 3];
      }
    }
  }

  private double dot(double[] left, int leftAt, double[] right, int rightAt, int stride) {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += left[leftAt + k] * right[rightAt + k * stride];
    }
    return sum;
  }

  /** Replaces a law by one draw from it, conditioning on each component in turn. */
  void draw(double[] law, Draws draws) {
    for (int k = 0; k < size; k++) {
      scratch[k] = 1e-13 * law[covariance + k * size + k];
    }
    for (int k = 0; k < size; k++) {
      int row = covariance + k * size;
      double variance = law[row + k];
      double normal = draws.normal();
      // A component that the others fix is left with a variance of mere rounding.
      if (variance > scratch[k]) {
        double surprise = normal * Math.sqrt(variance);
        for (int i = k; i < size; i++) {
          double slope = law[row + i] / variance;
          law[MEAN + i] += slope * surprise;
          for (int j = i; j < size && i > k; j++) {
            law[covariance + i * size + j] -= slope * law[row + j];
          }
        }
      }
    }
    Arrays.fill(law, covariance, transition, 0);
  }
}
