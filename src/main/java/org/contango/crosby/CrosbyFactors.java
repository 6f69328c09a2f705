package org.contango.crosby;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.contango.engine.factor.FactorModel;
import org.contango.market.FuturesCurve;
import org.contango.math.Decay;
import org.contango.math.Draws;
import org.contango.math.Knots;
import org.contango.math.Matrix;

/**
 * The Markov state of Crosby's spot. Each Brownian motion enters the log spot twice, through eta
 * with no decay and through chi with its own, and so does each jump process, through its size and
 * through its normal part. Parts with one speed and one seasonal shape add up to one factor, so the
 * state is as small as it can be: one decaying factor is Schwartz's one-factor model.
 */
final class CrosbyFactors implements FactorModel {
  private final CrosbyModel model;
  private final FuturesCurve curve;
  private final double spot;
  private final List<JumpProcess> processes;
  private final List<Factor> factors = new ArrayList<>();
  private final double jumpRate;

  /** Every delivery at which a scale may change. */
  private final double[] seasons;

  /** What drives a part of the log spot. */
  private enum Source {
    BROWNIAN,
    JUMP_SIZE,
    JUMP_NOISE
  }

  /** The part is weight * scale(t) * the integral of exp(-speed (t - s)) over its source. */
  private record Part(
      Source source, int index, double weight, double speed, DoubleUnaryOperator scale) {}

  /** One sum of parts, with its weight on each source. */
  private final class Factor {
    final double speed;
    final DoubleUnaryOperator scale;
    final double[] brownian = new double[model.diffusion().factors().size()];
    final double[] sizes = new double[processes.size()];
    final double[] noises = new double[processes.size()];

    Factor(double speed, DoubleUnaryOperator scale) {
      this.speed = speed;
      this.scale = scale;
    }

    double[] weights(Source source) {
      return switch (source) {
        case BROWNIAN -> brownian;
        case JUMP_SIZE -> sizes;
        case JUMP_NOISE -> noises;
      };
    }
  }

  CrosbyFactors(CrosbyModel model, FuturesCurve curve, double spot) {
    this.model = model;
    this.curve = curve;
    this.spot = spot;
    processes = model.jumps();
    jumpRate = processes.stream().filter(JumpProcess::active).mapToDouble(JumpProcess::rate).sum();
    Seasons scales = model.seasons();
    seasons =
        Stream.of(List.of(scales.volatility()), scales.jumps(), scales.factors())
            .flatMap(List::stream)
            .flatMapToDouble(CrosbyFactors::times)
            .map(time -> Math.max(time, 0))
            .distinct()
            .toArray();
    // This refuses a scaled jump that is out of range.
    Arrays.stream(seasons).forEach(model::future);
    parts().forEach(this::add);
    if (factors.isEmpty()) {
      factors.add(new Factor(0, delivery -> 1));
    }
  }

  private static DoubleStream times(Knots knots) {
    return IntStream.range(0, knots.size()).mapToDouble(knots::time);
  }

  /** The diffusion's come first, from the fastest, which moves the spot most nearly alone. */
  private List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    for (int k = 0; k < model.diffusion().factors().size(); k++) {
      Diffusion.Factor factor = model.diffusion().factors().get(k);
      int row = k;
      DoubleUnaryOperator scale = delivery -> model.seasons().volatilityScale(row, delivery);
      parts.add(new Part(Source.BROWNIAN, k, factor.chi(), factor.decay(), scale));
      parts.add(new Part(Source.BROWNIAN, k, factor.eta(), 0, scale));
    }
    parts.sort(Comparator.comparingDouble(part -> -part.speed()));
    for (int m = 0; m < processes.size(); m++) {
      JumpProcess process = processes.get(m);
      int row = m;
      if (process.active()) {
        DoubleUnaryOperator scale = delivery -> model.seasons().jumpScale(row, delivery);
        parts.add(new Part(Source.JUMP_SIZE, m, process.size(), process.decay(), scale));
        parts.add(new Part(Source.JUMP_NOISE, m, process.sigma(), 0, delivery -> 1));
      }
    }
    return parts;
  }

  private void add(Part part) {
    double peak = seasons[0];
    for (double season : seasons) {
      if (Math.abs(part.scale().applyAsDouble(season))
          > Math.abs(part.scale().applyAsDouble(peak))) {
        peak = season;
      }
    }
    double largest = part.scale().applyAsDouble(peak);
    if (part.weight() * largest == 0) {
      return;
    }
    DoubleUnaryOperator shape = delivery -> part.scale().applyAsDouble(delivery) / largest;
    for (Factor factor : factors) {
      double sign = Math.signum(factor.scale.applyAsDouble(peak));
      if (factor.speed == part.speed() && hasShape(factor, sign, shape)) {
        factor.weights(part.source())[part.index()] += sign * largest * part.weight();
        return;
      }
    }
    Factor factor = new Factor(part.speed(), shape);
    factor.weights(part.source())[part.index()] = largest * part.weight();
    factors.add(factor);
  }

  private boolean hasShape(Factor factor, double sign, DoubleUnaryOperator shape) {
    return Arrays.stream(seasons)
        .allMatch(
            t -> Math.abs(sign * factor.scale.applyAsDouble(t) - shape.applyAsDouble(t)) < 1e-12);
  }

  @Override
  public int size() {
    return factors.size();
  }

  @Override
  public Matrix decay(double time) {
    return Matrix.of(size(), size(), (i, j) -> i == j ? Math.exp(-factors.get(i).speed * time) : 0);
  }

  @Override
  public Matrix diffusion(double time) {
    Matrix weights = Matrix.of(factors.stream().map(f -> f.brownian).toArray(double[][]::new));
    Matrix yearly = weights.times(model.diffusion().correlation()).times(weights.transpose());
    return Matrix.of(
        size(),
        size(),
        (i, j) ->
            yearly.get(i, j) * Decay.integral(factors.get(i).speed + factors.get(j).speed, time));
  }

  @Override
  public double[] loading(double time) {
    return factors.stream().mapToDouble(factor -> factor.scale.applyAsDouble(time)).toArray();
  }

  @Override
  public double forward(double time) {
    return curve.price(spot, time);
  }

  @Override
  public double discount(double time) {
    return model.rates().discount(time);
  }

  @Override
  public double jumpRate() {
    return jumpRate;
  }

  @Override
  public void addJump(double age, Draws draws, double[] state) {
    double pick = draws.uniform() * jumpRate;
    double normal = draws.normal();
    int chosen = 0;
    for (int m = 0; m < processes.size() && pick >= 0; m++) {
      if (processes.get(m).active()) {
        chosen = m;
        pick -= processes.get(m).rate();
      }
    }
    double left = Math.exp(-processes.get(chosen).decay() * age);
    for (int i = 0; i < state.length; i++) {
      state[i] += left * factors.get(i).sizes[chosen] + normal * factors.get(i).noises[chosen];
    }
  }

  @Override
  public JumpExponent jumpExponent(double time) {
    return (re, im, result) -> {
      result.set(0, 0);
      for (int m = 0; m < processes.size(); m++) {
        JumpProcess process = processes.get(m);
        if (process.active()) {
          double perSigma = process.sigma() > 0 ? 1 / process.sigma() : 0;
          process.addExponent(
              along(re, Source.JUMP_SIZE, m),
              along(im, Source.JUMP_SIZE, m),
              along(re, Source.JUMP_NOISE, m) * perSigma,
              along(im, Source.JUMP_NOISE, m) * perSigma,
              time,
              result);
        }
      }
    };
  }

  private double along(double[] direction, Source source, int process) {
    double sum = 0;
    for (int i = 0; i < direction.length; i++) {
      sum += direction[i] * factors.get(i).weights(source)[process];
    }
    return sum;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CrosbyFactors that
        && model.equals(that.model)
        && curve.equals(that.curve)
        && spot == that.spot;
  }

  @Override
  public int hashCode() {
    return Objects.hash(model, curve, spot);
  }
}
