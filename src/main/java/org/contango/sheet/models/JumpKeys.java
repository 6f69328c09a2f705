package org.contango.sheet.models;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.contango.fourier.DoubleExponentialSize;
import org.contango.fourier.JumpSize;
import org.contango.fourier.Jumps;
import org.contango.fourier.NormalSize;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Key.Shape;
import org.contango.sheet.keys.Settings;

/** The keys of normal and double-exponential jumps in a log price. */
final class JumpKeys {
  /** A log size of 10 multiplies the price by 22,026: a larger one is a percentage. */
  static final AllowedRange SIZE = AllowedRange.fraction(-10, 10);

  static final Key RATE =
      Key.of(
              "jump_rate",
              Shape.LIST,
              AllowedRange.NOT_NEGATIVE,
              "The expected number of jumps a year.")
          .alias("lambda", "jump_intensity", "intensity");
  static final Key MEAN =
      Key.of("jump_mean", Shape.LIST, SIZE, "The mean of a normal jump in the log price.")
          .insteadOf("jump_up_probability", "jump_up_mean", "jump_down_mean");
  static final Key SIGMA =
      Key.of(
              "jump_sigma",
              Shape.LIST,
              AllowedRange.VOLATILITY,
              "The standard deviation of a normal jump.")
          .alias("jump_vol", "jump_volatility")
          .insteadOf("jump_up_probability", "jump_up_mean", "jump_down_mean");
  static final Key UP_PROBABILITY =
      Key.of(
          "jump_up_probability",
          Shape.LIST,
          AllowedRange.PROBABILITY,
          "The chance that a double-exponential jump is upwards.");
  static final Key UP_MEAN =
      Key.of(
          "jump_up_mean",
          Shape.LIST,
          AllowedRange.fraction(0, 10),
          "The mean log size of a jump up.");
  static final Key DOWN_MEAN =
      Key.of(
          "jump_down_mean",
          Shape.LIST,
          AllowedRange.fraction(0, 10),
          "The mean log size of a jump down, as a positive number.");

  static final List<Key> ALL = List.of(RATE, MEAN, SIGMA, UP_PROBABILITY, UP_MEAN, DOWN_MEAN);

  private JumpKeys() {}

  /**
   * The jumps in each column.
   *
   * @param what a column is, such as "regime"
   */
  static List<Jumps> jumps(Settings settings, int count, String what) {
    settings.requireFor(RATE, MEAN, SIGMA, UP_PROBABILITY, UP_MEAN, DOWN_MEAN);
    if (!settings.has(RATE)) {
      return Collections.nCopies(count, Jumps.NONE);
    }
    double[] rates = settings.columns(RATE, count, what);
    IntFunction<JumpSize> sizes = sizes(settings, count, what);
    return IntStream.range(0, count)
        .mapToObj(i -> rates[i] == 0 ? Jumps.NONE : new Jumps(rates[i], sizes.apply(i)))
        .toList();
  }

  private static IntFunction<JumpSize> sizes(Settings settings, int count, String what) {
    if (settings.width(MEAN, SIGMA) > 0) {
      double[] mean = settings.columns(MEAN, count, what);
      double[] sigma = settings.columns(SIGMA, count, what);
      return i -> new NormalSize(mean[i], sigma[i]);
    }
    if (settings.width(UP_PROBABILITY, UP_MEAN, DOWN_MEAN) > 0) {
      double[] probability = settings.columns(UP_PROBABILITY, count, what);
      double[] up = settings.columns(UP_MEAN, count, what);
      double[] down = settings.columns(DOWN_MEAN, count, what);
      return i -> new DoubleExponentialSize(probability[i], up[i], down[i]);
    }
    return i -> {
      throw CellError.value(
          "model has jump_rate but no jump size. Add jump_mean and jump_sigma, or"
              + " jump_up_probability, jump_up_mean and jump_down_mean.");
    };
  }
}
