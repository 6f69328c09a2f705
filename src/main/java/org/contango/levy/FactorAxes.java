package org.contango.levy;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.contango.engine.mesh.StartState;
import org.contango.engine.mesh.StateEquation;
import org.contango.engine.mesh.StateEquation.Jump;
import org.contango.fourier.DoubleExponentialSize;
import org.contango.fourier.JumpSize;
import org.contango.fourier.Jumps;
import org.contango.fourier.NormalSize;
import org.contango.math.Matrix;
import org.contango.math.Normal;
import org.contango.math.linear.Vectors;

/**
 * Puts a {@link LevyProcess} on the axes that suit finite differences.
 *
 * <p>For early exercise each axis is a factor, so a long step can be split between them at little
 * cost. The first is the one that does most to bring exercise about, since the boundary is found
 * along it. For a barrier the first is the log price and the second the slower factor, along which
 * alone a value varies once it has settled in the faster.
 */
final class FactorAxes {
  private static final JumpSize STILL = Jumps.NONE.size();

  /** A smaller entry of a matrix is rounding. */
  private static final double ROUNDING = 1e-12;

  private FactorAxes() {}

  /** Empty for a spread, for jumps joined by a copula, and where each factor pulls the other. */
  static Optional<StateEquation> of(LevyProcess process, StartState start, int side) {
    LevyModel model = process.quotes().model();
    Factors factors = model.factors();
    if (model.commodities() > 1 || factors.common().copula().isPresent()) {
      return Optional.empty();
    }
    double[] loading = model.loading().row(0);
    int size = factors.size();
    ToDoubleFunction<Integer> rank =
        lead ->
            side == 0
                ? factors.kappa().get(lead, lead)
                : activity(factors, lead, side * loading[lead]);
    return IntStream.range(0, size)
        .filter(lead -> loading[lead] != 0)
        .filter(lead -> size == 1 || factors.kappa().get(1 - lead, lead) == 0)
        .boxed()
        .max(Comparator.comparingDouble(rank))
        .map(
            lead ->
                Matrix.of(
                    size,
                    size,
                    (i, j) ->
                        i == 0 ? (side == 0 || j == lead ? loading[j] : 0) : j == lead ? 0 : 1))
        .map(axes -> on(axes, process, start));
  }

  /**
   * The yearly variance of a factor's moves towards exercise, weighted by how soon they revert: a
   * gain that will not last is the reason to take it.
   */
  private static double activity(Factors factors, int factor, double loading) {
    Jumps own = factors.jumps().get(factor);
    JumpSize size = scaled(own.size(), loading);
    double towards =
        size instanceof DoubleExponentialSize kou
            ? 2 * kou.upProbability() * kou.upMean() * kou.upMean()
            : size.meanSquare()
                * Normal.cumulative(size.mean() / (((NormalSize) size).sigma() + ROUNDING));
    double speed = 1 + factors.kappa().get(factor, factor);
    double diffusing = loading * loading * factors.covariance().get(factor, factor);
    return speed * speed * (diffusing + own.rate() * towards);
  }

  private static StateEquation on(Matrix axes, LevyProcess process, StartState start) {
    LevyPrices quotes = process.quotes();
    Factors factors = quotes.model().factors();
    Matrix inverse = Vectors.inverse(axes);
    int size = factors.size();
    double[] offset = Vectors.apply(process.inverse(), pair(start.along(), start.across(), size));
    double[] slopes =
        Vectors.apply(
            axes.times(process.inverse()), pair(start.alongSlope(), start.acrossSlope(), size));
    LevyPrices started =
        new LevyPrices(
            quotes.model(),
            ImmutableDoubleArray.copyOf(Vectors.plus(quotes.anchor().toArray(), 1, offset)),
            quotes.origin(),
            quotes.spots(),
            quotes.delivery());
    Matrix reversion = axes.times(factors.kappa()).times(inverse);
    StateEquation.Coefficients equation =
        new StateEquation.Coefficients(
            Matrix.of(size, size, (i, j) -> cleaned(reversion.get(i, j))),
            0,
            Vectors.sandwich(axes, factors.covariance()),
            0,
            jumps(factors, axes));
    return new StateEquation(
        new LevyProcess(
            started,
            new GridProjection(factors, axes),
            inverse,
            ImmutableDoubleArray.of(0, 0),
            false),
        List.of(equation),
        new StartState(0, 0, slopes[0], size > 1 ? slopes[1] : 0, 0, start.price()));
  }

  private static double[] pair(double first, double second, int size) {
    return size == 1 ? new double[] {first} : new double[] {first, second};
  }

  private static double cleaned(double entry) {
    return Math.abs(entry) < ROUNDING ? 0 : entry;
  }

  private static List<Jump> jumps(Factors factors, Matrix axes) {
    boolean plane = factors.size() > 1;
    List<Jump> jumps = new ArrayList<>();
    for (int factor = 0; factor < factors.size(); factor++) {
      Jumps own = factors.jumps().get(factor);
      double along = axes.get(0, factor);
      double across = plane ? axes.get(1, factor) : 0;
      if (own.active()) {
        jumps.add(
            along == 0
                ? new Jump(own.rate(), STILL, 0, 0, own.size())
                : new Jump(own.rate(), scaled(own.size(), along), across / along, 0, STILL));
      }
    }
    CommonJumps common = factors.common();
    double[] mean = Vectors.apply(axes, common.mean().toArray());
    Matrix covariance = Vectors.sandwich(axes, common.covariance());
    jumps.add(normal(common.rate(), mean, covariance));
    jumps.removeIf(jump -> jump.rate() == 0 || jump.meanSquare(0) + jump.meanSquare(1) == 0);
    return jumps;
  }

  /** The second axis' move is its regression on the first's, and an independent rest. */
  private static Jump normal(double rate, double[] mean, Matrix covariance) {
    double variance = Math.max(covariance.get(0, 0), 0);
    JumpSize along = new NormalSize(mean[0], Math.sqrt(variance));
    if (mean.length == 1) {
      return new Jump(rate, along, 0, 0, STILL);
    }
    double slope = variance > ROUNDING ? cleaned(covariance.get(0, 1) / variance) : 0;
    double rest = Math.sqrt(Math.max(covariance.get(1, 1) - slope * slope * variance, 0));
    return slope == 0
        ? new Jump(rate, along, 0, 0, new NormalSize(mean[1], rest))
        : new Jump(rate, along, slope, mean[1] - slope * mean[0], new NormalSize(0, rest));
  }

  private static JumpSize scaled(JumpSize size, double factor) {
    double scale = Math.abs(factor);
    if (size instanceof NormalSize normal) {
      return new NormalSize(factor * normal.mean(), scale * normal.sigma());
    }
    DoubleExponentialSize kou = (DoubleExponentialSize) size;
    return factor > 0
        ? new DoubleExponentialSize(
            kou.upProbability(), scale * kou.upMean(), scale * kou.downMean())
        : new DoubleExponentialSize(
            1 - kou.upProbability(), scale * kou.downMean(), scale * kou.upMean());
  }
}
