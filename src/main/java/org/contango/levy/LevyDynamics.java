package org.contango.levy;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.contango.contract.Vanilla;
import org.contango.engine.mesh.StartState;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.simulation.PathGenerator;
import org.contango.engine.spot.SpotBucket;
import org.contango.engine.spot.SpotDynamics;
import org.contango.fourier.Europeans;
import org.contango.fourier.Inversion;
import org.contango.market.Curves;
import org.contango.market.Valuation;
import org.contango.math.DomainException;
import org.contango.math.Matrix;
import org.contango.math.Memo;
import org.contango.math.linear.Vectors;

/**
 * A {@link LevyModel} at today's spots.
 *
 * <p>The grid's first axis is the log spot, or for a spread about the log of the ratio. Kinks then
 * cross it squarely and values vary slowly on the second, which needs few nodes.
 */
final class LevyDynamics implements SpotDynamics {
  private final LevyModel model;
  private final double[] spots;
  private final double[] logSpots;
  private final OptionalDouble delivery;
  private final LevyPrices quotes;

  /** That of a spread, which its axes follow. */
  private final double strike;

  LevyDynamics(LevyModel model, double[] spots, OptionalDouble delivery, double strike) {
    this.strike = strike;
    this.model = model;
    this.spots = spots;
    this.delivery = delivery;
    logSpots = Arrays.stream(spots).map(Math::log).toArray();
    quotes = LevyPrices.today(model, logSpots, spots, delivery);
  }

  @Override
  public void requireFewFactors() {
    if (delivery.isPresent() && factors() > 1) {
      throw new DomainException(
          "With early exercise, future_maturity needs a model with one factor, but this one has %s."
              .formatted(factors()));
    }
    SpotDynamics.super.requireFewFactors();
  }

  @Override
  public Curves curves() {
    return model.curves();
  }

  @Override
  public double[] chances() {
    return new double[] {1};
  }

  @Override
  public double expected(double time) {
    return future(0, delivery.orElse(time)) - (spots.length > 1 ? future(1, time) : 0);
  }

  LevyPrices quotes() {
    return quotes;
  }

  double future(int commodity, double time) {
    return time == 0 ? spots[commodity] : quotes.future(commodity, time);
  }

  @Override
  public double discount(double time) {
    return model.curves().discount(time);
  }

  @Override
  public double scale(double time) {
    double scale = 0;
    for (int commodity = 0; commodity < spots.length; commodity++) {
      double today = future(commodity, delivery.orElse(0));
      scale =
          Math.max(
              scale,
              Math.max(today, discount(time) * future(commodity, delivery.orElse(time)) / 2));
    }
    return scale;
  }

  @Override
  public double deviation(double time) {
    GridProjection prices = new GridProjection(model.factors(), model.loading());
    return IntStream.range(0, spots.length).mapToDouble(i -> prices.deviation(i, time)).sum();
  }

  @Override
  public double speed() {
    return model.factors().speed();
  }

  @Override
  public int factors() {
    return model.factors().size();
  }

  @Override
  public double spot() {
    return spots[0];
  }

  /** How the log of a commodity's future moves with the log of the first spot. */
  double elasticity(int commodity, double time) {
    if (!curves().futures().isEmpty()) {
      return commodity == 0 ? 1 : 0;
    }
    return model
        .loading()
        .times(model.factors().decay(time))
        .times(model.response())
        .get(commodity, 0);
  }

  @Override
  public Valuation expectedValue(double time) {
    double future = expected(time);
    return Valuation.closedForm(future)
        .withSlopes(1, 0)
        .chained(spots[0], future / spots[0], elasticity(0, time));
  }

  @Override
  public Valuation european(Vanilla option, double tolerance, Memo memo) {
    double expiry = option.expiry();
    double scale = expiry == 0 ? expected(0) : quotes.scale(0, expiry);
    NoiseLaw law = new NoiseLaw(model.factors(), Matrix.of(quotes.loading(0, expiry)), expiry);
    return new Europeans(Inversion.INTEGRAL, tolerance, memo)
        .price(law, scale, option.type(), option.strike())
        .chained(spots[0], scale / spots[0], elasticity(0, delivery.orElse(expiry)))
        .discounted(discount(expiry));
  }

  /**
   * For a spread, the first axis is square to the payoff's kink at these prices. The second is the
   * price that the strike is added to, every line of which meets that kink.
   */
  private Matrix spreadAxes(double first, double second) {
    Matrix axes =
        strike < 0
            ? Matrix.of(new double[] {first / (first - strike), -1}, new double[] {1, 0})
            : Matrix.of(new double[] {1, -second / (second + strike)}, new double[] {0, 1});
    return axes.times(model.loading());
  }

  /** The first log spot, and the second factor. */
  private Matrix axes() {
    Matrix.Entries rows = (i, j) -> i == 0 ? model.loading().get(0, j) : j == 1 ? 1 : 0;
    return Matrix.of(Math.min(factors(), 2), factors(), rows);
  }

  /**
   * Where one factor is spikes that dwarf the other, which diffuses, the log spot and the spikes
   * stay in a thin band. Each factor's own part of the log spot is then the smaller grid.
   */
  private Optional<Matrix> spikeAxes(double step) {
    for (int spike = 0; spots.length == 1 && factors() == 2 && spike < 2; spike++) {
      int[] order = {1 - spike, spike};
      Matrix parts = Matrix.of(2, 2, (i, j) -> j == order[i] ? model.loading().get(0, j) : 0);
      Matrix diffusion = Vectors.sandwich(parts, model.factors().diffusion(step));
      Matrix whole = Vectors.sandwich(parts, model.factors().dispersion(step));
      if (diffusion.get(0, 0) > 10 * diffusion.get(1, 1)
          && whole.get(1, 1) > 1.1 * whole.get(0, 0)) {
        return Optional.of(parts);
      }
    }
    return Optional.empty();
  }

  @Override
  public Placed place(double firstStep, double firstQuote, boolean level, double curveShift) {
    Optional<Matrix> slanted = level ? Optional.empty() : spikeAxes(firstStep);
    boolean fitted = !curves().futures().isEmpty();
    Matrix axes = slanted.orElseGet(this::axes);
    SpotBucket bucket = fitted ? SpotBucket.EXACT : SpotBucket.of(bucketDeviation(axes, firstStep));
    double[] rounded = Arrays.stream(logSpots).map(bucket::round).toArray();
    double[] curveSpots = new double[spots.length];
    Arrays.setAll(curveSpots, i -> SpotBucket.spotForCurve(curves(), i, spots[i], firstQuote));
    if (spots.length > 1) {
      if (fitted) {
        // The slopes of a spread that is exercised today need each of today's spots.
        System.arraycopy(spots, 0, curveSpots, 0, spots.length);
      }
      double[] near = fitted ? spots : Arrays.stream(rounded).map(Math::exp).toArray();
      axes = spreadAxes(near[0], near[1]);
    }
    GridProjection projection = new GridProjection(model.factors(), axes);
    Matrix moves = projection.axes().times(model.response());
    Matrix response = Matrix.of(2, spots.length, (i, j) -> i < moves.rows() ? moves.get(i, j) : 0);
    LevyPrices prices =
        curveShift == 0
            ? LevyPrices.today(model, rounded, curveSpots, delivery)
            : withCurveShifted(curveSpots, curveShift);
    // Of today's prices only a future's moves with the curve.
    double today =
        curveShift == 0 || delivery.isEmpty()
            ? expected(0)
            : withCurveShifted(spots, curveShift).scale(0, 0);
    StateProcess process =
        new LevyProcess(
            prices,
            projection,
            Vectors.inverse(projection.axes()),
            widths(response, bucket),
            slanted.isPresent());
    double[] offset = Vectors.apply(response, Vectors.plus(logSpots, -1, rounded));
    StartState start =
        new StartState(offset[0], offset[1], response.get(0, 0), response.get(1, 0), 0, today);
    return new Placed(process, List.of(start), !fitted || speed() == 0);
  }

  /** The factors start as far below the shifted curve's path as leaves today's spots unmoved. */
  private LevyPrices withCurveShifted(double[] curveSpots, double shift) {
    double[] starts = curveSpots.clone();
    starts[0] *= Math.exp(shift);
    Matrix response = model.response();
    return new LevyPrices(
        new LevyModel(
            model.factors(),
            model.loading(),
            model.levels(),
            model.state(),
            SpotDynamics.scaled(curves(), Math.exp(shift))),
        ImmutableDoubleArray.copyOf(
            IntStream.range(0, factors()).mapToDouble(i -> -shift * response.get(i, 0))),
        0,
        ImmutableDoubleArray.copyOf(starts),
        delivery);
  }

  /** Two prices that move as one leave a narrow first axis, which a wide bucket would swamp. */
  private double bucketDeviation(Matrix axes, double step) {
    if (spots.length == 1) {
      return new GridProjection(model.factors(), axes).deviation(0, step);
    }
    double[] ratio = Vectors.plus(model.loading().row(0), -1, model.loading().row(1));
    return new GridProjection(model.factors(), Matrix.of(ratio)).deviation(0, step);
  }

  private static ImmutableDoubleArray widths(Matrix response, SpotBucket bucket) {
    return ImmutableDoubleArray.copyOf(
        IntStream.range(0, 2)
            .mapToDouble(
                axis ->
                    Arrays.stream(response.row(axis)).map(Math::abs).sum() * bucket.width() / 2));
  }

  @Override
  public StateProcess restarted(double time, double spot) {
    if (model.factors().size() > 1) {
      throw new DomainException(
          "kappa and sigma give this price %s factors, but an exercise boundary is one spot only with one."
              .formatted(model.factors().size()));
    }
    LevyPrices unmoved =
        new LevyPrices(model, ImmutableDoubleArray.of(0), time, quotes.spots(), delivery);
    double anchor = Math.log(spot / unmoved.scale(0, 0)) / model.loading().get(0, 0);
    return new LevyProcess(
        new LevyPrices(model, ImmutableDoubleArray.of(anchor), time, quotes.spots(), delivery),
        new GridProjection(model.factors(), axes()),
        Vectors.inverse(axes()),
        ImmutableDoubleArray.of(0),
        false);
  }

  @Override
  public PathGenerator.Source walks(int regime) {
    double[] hidden = axes().rows() > 1 ? axes().row(1) : new double[model.factors().size()];
    return (times, quoteTimes) -> new LevyPaths(quotes, hidden, times, quoteTimes);
  }
}
