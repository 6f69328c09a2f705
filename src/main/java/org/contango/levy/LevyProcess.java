package org.contango.levy;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.contango.engine.mesh.StartState;
import org.contango.engine.mesh.StateEquation;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.mesh.Transition;
import org.contango.market.DiscountCurve;
import org.contango.math.Matrix;
import org.contango.math.Memo;
import org.contango.math.linear.Vectors;
import org.contango.regime.MarkovChain;

/**
 * One or two Levy factors on a grid that moves with their path, so that a small volatility needs
 * only a narrow domain. With two commodities the underlying is the first less the second.
 *
 * @param inverse turns a point of the grid back into factors
 * @param widths how far from 0 today's state may lie on each axis
 */
record LevyProcess(
    LevyPrices quotes,
    GridProjection projection,
    Matrix inverse,
    ImmutableDoubleArray widths,
    boolean slanted)
    implements StateProcess {

  @Override
  public int axes() {
    return inverse.columns();
  }

  @Override
  public Matrix generator() {
    return MarkovChain.SINGLE.generator();
  }

  @Override
  public Transition transition(int regime, double time) {
    Matrix decay = projection.axes().times(projection.factors().decay(time)).times(inverse);
    // Rounding must not make a triangular matrix look full.
    Matrix.Entries clean =
        (i, j) -> i != j && Math.abs(decay.get(i, j)) < 1e-15 ? 0 : decay.get(i, j);
    return projection.transition(time, Matrix.of(axes(), axes(), clean));
  }

  @Override
  public ToDoubleFunction<double[]> logMoment(double time, boolean withJumps) {
    if (withJumps) {
      return projection.logMoment(time);
    }
    Matrix covariance = Vectors.sandwich(projection.axes(), projection.factors().diffusion(time));
    return c -> Vectors.form(c, covariance, c) / 2;
  }

  @Override
  public double jumpRate(int regime) {
    return projection.factors().jumpRate();
  }

  @Override
  public double deviation(int axis, double time) {
    return projection.deviation(axis, time);
  }

  @Override
  public double speed() {
    return projection.factors().speed();
  }

  @Override
  public double startWidth(int axis) {
    return widths.get(axis);
  }

  @Override
  public Optional<StateEquation> equation(StartState start, int side) {
    return FactorAxes.of(this, start, side);
  }

  @Override
  public double discount(double time) {
    DiscountCurve rates = quotes.model().curves().rates();
    return Math.exp(rates.integral(quotes.origin()) - rates.integral(quotes.origin() + time));
  }

  @Override
  public Prices prices(Memo memo) {
    return (time, nodes, result) -> {
      Arrays.fill(result, 0);
      for (int commodity = 0; commodity < quotes.model().commodities(); commodity++) {
        double scale = quotes.scale(commodity, time);
        double[] powers = Vectors.apply(quotes.loading(commodity, time), inverse);
        nodes.addExponential(commodity == 0 ? scale : -scale, powers, result);
      }
    };
  }

  @Override
  public double[] growth(int sign) {
    int commodity = sign > 0 ? 0 : 1;
    return commodity < quotes.model().commodities()
        ? Vectors.apply(quotes.model().loading().row(commodity), inverse)
        : new double[axes()];
  }
}
