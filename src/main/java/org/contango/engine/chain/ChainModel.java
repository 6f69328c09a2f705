package org.contango.engine.chain;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.contango.contract.Timetable;
import org.contango.engine.factor.FactorModel;
import org.contango.engine.mesh.StateProcess;
import org.contango.math.Matrix;

/**
 * A spot price on one factor Y, which starts at 0, and a regime. On each date the spot is
 * exp(loading Y), scaled so that its mean is that date's forward.
 *
 * @param chances of each regime today
 * @param loadings one for each date
 */
public record ChainModel(
    StateProcess process, ImmutableDoubleArray chances, ImmutableDoubleArray loadings) {

  /** A process whose one axis is the log spot. */
  public static ChainModel of(StateProcess process, double[] chances, Timetable dates) {
    double[] ones = new double[dates.size()];
    Arrays.fill(ones, 1);
    return new ChainModel(
        process, ImmutableDoubleArray.copyOf(chances), ImmutableDoubleArray.copyOf(ones));
  }

  /** A model of size 1, whose jumps have every moment. */
  public static ChainModel of(FactorModel model, Timetable dates) {
    return new ChainModel(
        new FactorProcess(model),
        ImmutableDoubleArray.of(1),
        ImmutableDoubleArray.copyOf(dates.times().stream().map(time -> model.loading(time)[0])));
  }

  int regimes() {
    return chances.length();
  }

  /** Each regime's own interest rate, on top of the curve that they share. */
  double[] rates() {
    return IntStream.range(0, regimes())
        .mapToDouble(regime -> -Math.log(process.transition(regime, 1).discount()))
        .toArray();
  }

  /** From each regime, the discount that the regimes' own rates make over this time. */
  double[] bonds(double[] rates, double time) {
    if (Arrays.stream(rates).allMatch(rate -> rate == rates[0])) {
      return Arrays.stream(rates).map(rate -> Math.exp(-rate * time)).toArray();
    }
    Matrix killed =
        Matrix.of(
            regimes(),
            regimes(),
            (i, j) -> process.generator().get(i, j) - (i == j ? rates[i] : 0));
    Matrix prices = killed.times(time).exp();
    return IntStream.range(0, regimes())
        .mapToDouble(regime -> Arrays.stream(prices.row(regime)).sum())
        .toArray();
  }

  /** About how far the log spot strays from its forward by the last date. */
  public double deviation(Timetable dates) {
    double loading = loadings.stream().map(Math::abs).max().orElseThrow();
    return dates.last() == 0 ? 0 : loading * process.deviation(0, dates.last());
  }
}
