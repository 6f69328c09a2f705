package org.contango.book;

import com.google.common.primitives.ImmutableDoubleArray;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.contango.math.Require;

/**
 * Historical value at risk. A loss is positive. With k the scenarios times (1 - confidence),
 * rounded up, it is the k-th worst loss, and the expected shortfall is the mean of the k worst.
 *
 * @param losses of every scenario, the worst first
 */
public record ValueAtRisk(double valueAtRisk, double expectedShortfall, List<Loss> losses) {

  /** A scenario's loss, by its later date. */
  public record Loss(LocalDate date, double amount) {}

  public ValueAtRisk {
    losses = List.copyOf(losses);
  }

  /** From the change in value in each of the moves. */
  public static ValueAtRisk of(
      HistoricalMoves moves, ImmutableDoubleArray changes, double confidence) {
    requireConfidence(confidence);
    Require.between("The number of changes", changes.length(), moves.size(), moves.size());
    List<Loss> losses =
        IntStream.range(0, moves.size())
            .mapToObj(i -> new Loss(moves.date(i), 0 - changes.get(i)))
            .sorted(Comparator.comparingDouble(Loss::amount).reversed())
            .toList();
    // In decimals, since 40 * (1 - 0.95) is just above 2 in floating point.
    int tail =
        BigDecimal.ONE
            .subtract(BigDecimal.valueOf(confidence).setScale(12, RoundingMode.HALF_EVEN))
            .multiply(BigDecimal.valueOf(losses.size()))
            .setScale(0, RoundingMode.CEILING)
            .max(BigDecimal.ONE)
            .intValue();
    double shortfall = losses.stream().limit(tail).mapToDouble(Loss::amount).sum() / tail;
    return new ValueAtRisk(losses.get(tail - 1).amount, shortfall, losses);
  }

  /** Refuses a level that is not strictly between 0 and 1. */
  public static double requireConfidence(double confidence) {
    if (!(confidence > 0 && confidence < 1)) {
      throw Require.refusal("confidence", confidence, "above 0 and below 1");
    }
    return confidence;
  }
}
