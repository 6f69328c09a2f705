package org.contango.sheet.models;

import static org.contango.sheet.models.LevyModels.COLUMN;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.stream.IntStream;
import org.contango.fourier.DoubleExponentialSize;
import org.contango.fourier.JumpSize;
import org.contango.fourier.NormalSize;
import org.contango.levy.CommonJumps;
import org.contango.levy.copula.Copula;
import org.contango.levy.copula.CopulaSizes;
import org.contango.math.Matrix;
import org.contango.math.linear.Correlations;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Key.Shape;
import org.contango.sheet.keys.Settings;

/** The keys of the jumps that move all of a levy model's factors at once. */
final class CommonJumpKeys {
  private static final String[] DOUBLE_EXPONENTIAL = {
    "common_jump_up_probability", "common_jump_up_mean", "common_jump_down_mean"
  };

  private static final Key RATE =
      Key.of(
          "common_jump_rate",
          Shape.NUMBER,
          AllowedRange.NOT_NEGATIVE,
          "The expected number a year of jumps that move all factors at once.");
  private static final Key MEAN =
      Key.of("common_jump_mean", Shape.LIST, JumpKeys.SIZE, "A common jump's mean in each factor.")
          .insteadOf(DOUBLE_EXPONENTIAL);
  private static final Key SIGMA =
      Key.of(
              "common_jump_sigma",
              Shape.LIST,
              AllowedRange.VOLATILITY,
              "A common jump's standard deviation in each factor.")
          .insteadOf(DOUBLE_EXPONENTIAL);
  private static final Key UP_PROBABILITY =
      Key.of(
          DOUBLE_EXPONENTIAL[0],
          Shape.LIST,
          AllowedRange.PROBABILITY,
          "For each of two factors, the chance that a double-exponential common jump is upwards.");
  private static final Key UP_MEAN =
      Key.of(
          DOUBLE_EXPONENTIAL[1],
          Shape.LIST,
          AllowedRange.fraction(0, 10),
          "Its mean log size upwards, in each factor.");
  private static final Key DOWN_MEAN =
      Key.of(
          DOUBLE_EXPONENTIAL[2],
          Shape.LIST,
          AllowedRange.fraction(0, 10),
          "Its mean log size downwards, as a positive number.");
  private static final Key COPULA =
      Key.word(
          "common_jump_copula",
          "How a common jump's sizes are joined: gaussian, or on two factors clayton, under which"
              + " large falls come together.",
          "gaussian",
          "clayton");
  private static final Key CORRELATION =
      Key.of(
              "common_jump_correlation",
              Shape.CORRELATION,
              AllowedRange.CORRELATION,
              "The correlations of a common jump's sizes, or of their Gaussian copula.")
          .insteadOf("common_jump_dependence")
          .orElse(0);
  private static final Key DEPENDENCE =
      Key.of(
          "common_jump_dependence",
          Shape.NUMBER,
          AllowedRange.between(0, Copula.Clayton.MAX_DEPENDENCE),
          "The parameter of Clayton's copula, above 0. Kendall's tau is dependence / (dependence +"
              + " 2).");

  static final List<Key> ALL =
      List.of(
          RATE, MEAN, SIGMA, UP_PROBABILITY, UP_MEAN, DOWN_MEAN, COPULA, CORRELATION, DEPENDENCE);

  private CommonJumpKeys() {}

  static CommonJumps jumps(Settings settings, int factors) {
    settings.requireFor(RATE, ALL.toArray(Key[]::new));
    if (!settings.has(RATE) || settings.number(RATE) == 0) {
      return CommonJumps.none(factors);
    }
    boolean clayton = settings.word(COPULA).equals("clayton");
    if (settings.has(clayton ? CORRELATION : DEPENDENCE)) {
      throw CellError.value(
          clayton
              ? "common_jump_copula=clayton takes common_jump_dependence in place of"
                  + " common_jump_correlation."
              : "model has common_jump_dependence, which needs common_jump_copula=clayton.");
    }
    boolean normal = settings.width(UP_PROBABILITY, UP_MEAN, DOWN_MEAN) == 0;
    if (normal && !clayton) {
      return new CommonJumps(
          settings.number(RATE),
          ImmutableDoubleArray.copyOf(settings.columns(MEAN, factors, COLUMN)),
          LevyModels.covariance(settings, SIGMA, CORRELATION, factors));
    }
    if (factors != 2) {
      throw CellError.value(
          "%s needs a model of two factors, but this has %s."
              .formatted(clayton ? "common_jump_copula=clayton" : UP_PROBABILITY, factors));
    }
    List<JumpSize> sizes = IntStream.range(0, 2).mapToObj(i -> size(settings, normal, i)).toList();
    Copula copula =
        clayton
            ? new Copula.Clayton(settings.number(DEPENDENCE))
            : new Copula.Gaussian(correlation(settings));
    return CommonJumps.of(settings.number(RATE), new CopulaSizes(sizes, copula));
  }

  private static JumpSize size(Settings settings, boolean normal, int factor) {
    return normal
        ? new NormalSize(column(settings, MEAN, factor), column(settings, SIGMA, factor))
        : new DoubleExponentialSize(
            column(settings, UP_PROBABILITY, factor),
            column(settings, UP_MEAN, factor),
            column(settings, DOWN_MEAN, factor));
  }

  private static double column(Settings settings, Key key, int factor) {
    return settings.columns(key, 2, COLUMN)[factor];
  }

  private static double correlation(Settings settings) {
    Matrix given = settings.matrix(CORRELATION);
    if (given.rows() > 2) {
      throw CellError.value("common_jump_correlation must be one number, or 2 by 2.");
    }
    return given.rows() == 1 && given.columns() == 1
        ? given.get(0, 0)
        : Correlations.require(CORRELATION.name(), given).get(0, 1);
  }
}
