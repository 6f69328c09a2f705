package org.contango.book.basket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.contango.contract.OptionType;
import org.contango.market.Black76;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against a method that shares nothing with conditioning on the mean of the logs. */
class LognormalBasketTest {
  private static final int CELLS = 1500;

  @ParameterizedTest
  @CsvSource({
    "2, 0, 0.6, 1.0",
    "2, 0.53, 1.34, 1.4",
    "3, 0.3, 1.0, 0.8",
    "4, 0.17, 0.7, 1.3",
    "5, 0.34, 0.8, 1.5",
    "6, 0.53, 0.7, 2.0",
    "3, 0.2, 0.45, 1.15",
    "5, 0.5, 0.5, 0.9",
    "6, 0, 0.3, 1.0",
    "12, 0.5, 0.4, 1.05",
    "12, 0.8, 0.7, 0.8",
    "12, 0.9, 0.6, 1.3"
  })
  void swaptionHoldsItsAccuracyAtLowCorrelations(
      int size, double correlation, double deviation, double strike) {
    double[] deviations =
        IntStream.range(0, size).mapToDouble(i -> deviation * (1 - 0.3 * i / size)).toArray();
    double[] weights = new Random(size).doubles(size, 0.6, 1.4).toArray();
    double[] means = Arrays.stream(weights).map(w -> w / Arrays.stream(weights).sum()).toArray();
    double[][] covariance = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        covariance[i][j] = (i == j ? 1 : correlation) * deviations[i] * deviations[j];
      }
    }
    double coarse = convolvedPut(means, deviations, correlation, strike, CELLS / 2);
    double fine = convolvedPut(means, deviations, correlation, strike, CELLS);
    assertThat(
            LognormalBasket.of(covariance, means, strike)
                .value(OptionType.PUT, means, strike, null))
        .isCloseTo(fine + (fine - coarse) / 3, within(1e-5));
  }

  /**
   * Given the common factor, the terms are independent, so the law of their sum below the strike is
   * a convolution on a lattice. Each term's masses are second differences of its puts.
   */
  private static double convolvedPut(
      double[] means, double[] deviations, double correlation, double strike, int cells) {
    double step = strike / cells;
    double value = 0;
    double spacing =
        correlation == 0 ? 100 : 0.9 * Math.sqrt((1 - correlation) / (correlation * means.length));
    spacing = correlation == 0 ? spacing : Math.min(spacing, 0.6);
    double total = 0;
    for (int node = (int) (-6 / spacing); node * spacing <= 6; node++) {
      double common = node * spacing;
      double[] law = new double[cells];
      law[0] = 1;
      for (int i = 0; i < means.length; i++) {
        double shared = deviations[i] * Math.sqrt(correlation);
        double mean = means[i] * Math.exp(shared * (common - shared / 2));
        law = convolved(law, mean, deviations[i] * Math.sqrt(1 - correlation), step);
      }
      double weight = Math.exp(-common * common / 2);
      total += weight;
      for (int cell = 0; cell < cells; cell++) {
        value += weight * law[cell] * (strike - cell * step);
      }
    }
    return value / total;
  }

  private static double[] convolved(double[] law, double mean, double deviation, double step) {
    double[] puts = new double[law.length + 2];
    Arrays.setAll(
        puts, k -> k < 2 ? 0 : Black76.price(OptionType.PUT, mean, (k - 1) * step, deviation));
    double[] sum = new double[law.length];
    for (int k = 0; k < law.length; k++) {
      double mass = (puts[k + 2] - 2 * puts[k + 1] + puts[k]) / step;
      for (int j = 0; mass > 1e-11 && j + k < law.length; j++) {
        sum[j + k] += mass * law[j];
      }
    }
    return sum;
  }
}
