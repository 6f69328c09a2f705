package org.contango.sheet.models;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.stream.IntStream;
import org.contango.crosby.CrosbyModel;
import org.contango.crosby.CrosbySpot;
import org.contango.crosby.Diffusion;
import org.contango.crosby.JumpProcess;
import org.contango.crosby.Seasons;
import org.contango.math.Digits;
import org.contango.math.Matrix;
import org.contango.math.Require;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Key.Shape;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.ModelType;
import org.contango.sheet.keys.Settings;

/** Crosby's model of a futures curve. */
public final class CrosbyModels {
  private static final String FACTOR = "factor";
  private static final String PROCESS = "jump process";
  private static final AllowedRange SPEED = AllowedRange.NOT_NEGATIVE;

  private static final Key ETA =
      Key.of(
              "eta",
              Shape.LIST,
              AllowedRange.SIGNED_VOLATILITY,
              "Each factor's volatility that is the same for every delivery.")
          .alias("vol", "volatility");
  private static final Key CHI =
      Key.of(
              "chi",
              Shape.LIST,
              AllowedRange.SIGNED_VOLATILITY,
              "Each factor's further volatility at delivery, which decays with time to delivery.")
          .orElse(0);
  private static final Key DECAY =
      Key.of("decay", Shape.LIST, SPEED, "The yearly speed at which chi decays.").orElse(0);
  private static final Key CORRELATION =
      Key.of(
              "correlation",
              Shape.CORRELATION,
              AllowedRange.CORRELATION,
              "The factors' correlations: a matrix, or one number for every pair.")
          .alias("correlations", "corr")
          .orElse(0);
  private static final Key RATE_CORRELATION =
      Key.of(
              "rate_correlation",
              Shape.LIST,
              AllowedRange.CORRELATION,
              "Each factor's correlation with the price of a bond, which falls as rates rise.")
          .orElse(0);
  private static final Key RATE_SIGMA =
      Key.of(
              "rate_sigma",
              Shape.NUMBER,
              AllowedRange.fraction(0, 1),
              "The short rate's volatility.")
          .alias("rate_vol", "rate_volatility")
          .orElse(0);
  private static final Key RATE_KAPPA =
      Key.of("rate_kappa", Shape.NUMBER, SPEED, "The short rate's speed of mean reversion.");

  private static final Key JUMP_SIZE =
      Key.of(
              "jump_size",
              Shape.LIST,
              JumpKeys.SIZE,
              "A jump in the log price at delivery; with jump_sigma, its mean.")
          .alias("jump_mean", "beta");
  private static final Key JUMP_DECAY =
      Key.of(
              "jump_decay",
              Shape.LIST,
              SPEED,
              "The yearly speed at which a jump's size decays with time to delivery.")
          .orElse(0);
  private static final Key JUMP_SIGMA =
      Key.of(
              "jump_sigma",
              Shape.LIST,
              AllowedRange.VOLATILITY,
              "The standard deviation of a normal jump, which cannot decay.")
          .alias("jump_vol", "jump_volatility")
          .orElse(0);

  private static final Key SCALE_TIMES =
      Key.of(
              "scale_times",
              Shape.TIMES,
              "Deliveries. A future takes the scales of the first at or after its own, else the"
                  + " last.")
          .alias("scale_dates")
          .withValuesIn("vol_scale", "factor_scale", "jump_scale");
  private static final Key VOL_SCALE =
      Key.of(
              "vol_scale",
              Shape.LIST,
              AllowedRange.NOT_NEGATIVE,
              "Multiplies eta and chi, by scale_times.")
          .orElse(1);
  private static final Key FACTOR_SCALE =
      Key.of(
              "factor_scale",
              Shape.MATRIX,
              AllowedRange.ANY,
              "Multiplies eta and chi beside vol_scale, by scale_times: a row for each factor, of"
                  + " any sign.")
          .orElse(1);
  private static final Key JUMP_SCALE =
      Key.of(
              "jump_scale",
              Shape.MATRIX,
              AllowedRange.ANY,
              "Multiplies jump_size, by scale_times: a row for each jump process.")
          .orElse(1);

  private static final List<Key> FACTORS = List.of(ETA, CHI, DECAY, CORRELATION);
  private static final List<Key> JUMPS = List.of(JumpKeys.RATE, JUMP_SIZE, JUMP_DECAY, JUMP_SIGMA);
  private static final List<Key> SCALES = List.of(SCALE_TIMES, VOL_SCALE, FACTOR_SCALE, JUMP_SCALE);
  private static final List<Key> RANDOM_RATES = List.of(RATE_SIGMA, RATE_KAPPA, RATE_CORRELATION);

  public static final ModelType<CrosbyModel> CROSBY =
      ModelType.of(
              "crosby",
              "A whole futures curve with factors, decaying jumps, seasons and random rates.",
              ETA,
              List.of(FACTORS, JUMPS, SCALES, MarketKeys.RATES, RANDOM_RATES),
              CrosbyModels::crosby)
          .withVegaOfFirstColumn(CrosbyModels::factors);

  /** The same with today's futures curve, as storage and swing take it. */
  public static final ModelType<CrosbySpot> ON_CURVE =
      ModelType.of(
              "crosby",
              "Crosby's model on a futures curve. The spot is the future that delivers that day.",
              ETA,
              List.of(FACTORS, JUMPS, SCALES, MarketKeys.RATES, RANDOM_RATES, MarketKeys.FUTURES),
              CrosbyModels::onCurve)
          .withVegaOfFirstColumn(CrosbyModels::factors);

  private CrosbyModels() {}

  private static CrosbySpot onCurve(Settings settings) {
    settings.require(MarketKeys.CURVE_PRICES);
    return new CrosbySpot(crosby(settings), MarketKeys.futuresCurves(settings, 1).get(0));
  }

  private static CrosbyModel crosby(Settings settings) {
    Diffusion diffusion = diffusion(settings);
    List<JumpProcess> jumps = jumps(settings);
    return new CrosbyModel(
        diffusion, jumps, seasons(settings, jumps.size()), MarketKeys.discountCurve(settings));
  }

  private static Diffusion diffusion(Settings settings) {
    settings.require(ETA);
    int count = factors(settings);
    Require.between("The number of factors in eta", count, 1, Diffusion.MAX_FACTORS);
    double[] eta = settings.columns(ETA, count, FACTOR);
    double[] chi = settings.columns(CHI, count, FACTOR);
    double[] decay = settings.columns(DECAY, count, FACTOR);
    double[] withBond = settings.columns(RATE_CORRELATION, count, FACTOR);
    double rateSigma = settings.number(RATE_SIGMA);
    return new Diffusion(
        IntStream.range(0, count)
            .mapToObj(k -> new Diffusion.Factor(eta[k], chi[k], decay[k], withBond[k]))
            .toList(),
        correlation(settings, count),
        rateSigma,
        rateSigma > 0 ? settings.number(RATE_KAPPA) : 0);
  }

  private static int factors(Settings settings) {
    return settings.width(ETA) > 1
        ? settings.width(ETA)
        : settings.width(ETA, CHI, DECAY, RATE_CORRELATION, CORRELATION);
  }

  private static Matrix correlation(Settings settings, int count) {
    Matrix given = settings.matrix(CORRELATION);
    if (given.rows() > 1 || given.columns() > 1) {
      return given;
    }
    double common = given.get(0, 0);
    if (count == 1 && common != 0 && common != 1) {
      throw CellError.value(
          "correlation is %s, but the model has one factor. Give eta a value for each factor."
              .formatted(Digits.exact(common)));
    }
    return Matrix.of(count, count, (i, j) -> i == j ? 1 : common);
  }

  private static List<JumpProcess> jumps(Settings settings) {
    settings.requireFor(JumpKeys.RATE, JUMP_SIZE, JUMP_DECAY, JUMP_SIGMA, JUMP_SCALE);
    if (!settings.has(JumpKeys.RATE)) {
      return List.of();
    }
    int count = settings.width(JumpKeys.RATE, JUMP_SIZE, JUMP_DECAY, JUMP_SIGMA);
    double[] rate = settings.columns(JumpKeys.RATE, count, PROCESS);
    if (!settings.has(JUMP_SIZE) && count == 1 && rate[0] == 0) {
      return List.of();
    }
    double[] size = settings.columns(JUMP_SIZE, count, PROCESS);
    double[] decay = settings.columns(JUMP_DECAY, count, PROCESS);
    double[] sigma = settings.columns(JUMP_SIGMA, count, PROCESS);
    return IntStream.range(0, count)
        .mapToObj(m -> new JumpProcess(rate[m], size[m], decay[m], sigma[m]))
        .toList();
  }

  /** One value serves every delivery, and one row every process or factor. */
  private static Seasons seasons(Settings settings, int processes) {
    if (settings.width(VOL_SCALE, FACTOR_SCALE, JUMP_SCALE) > 1) {
      settings.requireFor(SCALE_TIMES, VOL_SCALE, FACTOR_SCALE, JUMP_SCALE);
    }
    ImmutableDoubleArray times =
        settings.has(SCALE_TIMES)
            ? settings.timesPastOrAhead(SCALE_TIMES)
            : ImmutableDoubleArray.of(1);
    return Seasons.of(
        times,
        filled(settings.matrix(VOL_SCALE).row(0), times.length()),
        rows(settings.matrix(JUMP_SCALE), processes, times.length()),
        settings.has(FACTOR_SCALE)
            ? rows(settings.matrix(FACTOR_SCALE), factors(settings), times.length())
            : List.of());
  }

  private static List<ImmutableDoubleArray> rows(Matrix scales, int wanted, int length) {
    return IntStream.range(0, scales.rows() == 1 ? wanted : scales.rows())
        .mapToObj(row -> filled(scales.row(scales.rows() == 1 ? 0 : row), length))
        .toList();
  }

  private static ImmutableDoubleArray filled(double[] row, int length) {
    return row.length == 1
        ? ImmutableDoubleArray.copyOf(IntStream.range(0, length).mapToDouble(i -> row[0]))
        : ImmutableDoubleArray.copyOf(row);
  }
}
