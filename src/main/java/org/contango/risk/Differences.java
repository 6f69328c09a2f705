package org.contango.risk;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.contango.market.Valuation;
import org.contango.math.DomainException;
import org.jspecify.annotations.Nullable;

/**
 * Derivatives of a value by finite differences. Differences over a step and over twice that step
 * are combined by Richardson extrapolation. The step is as long as the curvature allows, since the
 * pricer's own error is divided by it.
 *
 * <p>The function that moves an input throws an IllegalArgumentException outside the input's
 * domain, and returns NaN beyond a kink or a jump, such as a barrier. The differences are then
 * one-sided.
 */
public final class Differences {
  private static final int MAX_SHRINKS = 5;
  private static final double SHRINK = 5;

  private final Valuation centre;
  private final boolean coarse;

  /** How far the values stray from a smooth function of the input. */
  private final double noise;

  /** The relative gap between two differences at which their step is short enough. */
  private final double agreement;

  /** An extrapolated derivative, and the gap between the two differences that it rests on. */
  private record Estimate(double value, double gap) {}

  /** Takes derivatives at this valuation. */
  public Differences(Valuation centre) {
    this.centre = centre;
    this.coarse = centre.isCoarse();
    double error = centre.plan().map(plan -> plan.noise(centre.error())).orElse(centre.error());
    boolean onGrid = centre.plan().filter(Valuation.Plan::fixesGrid).isPresent();
    this.agreement = onGrid || centre.method().sampled() ? 1e-2 : 1e-3;
    this.noise = Math.max(error, 16 * Math.ulp(centre.value()));
  }

  /**
   * The first derivative.
   *
   * @param moved the value after the input has moved by so much
   * @param size the input's typical size
   * @param room how far the input is from a point that no step may reach
   */
  public double first(DoubleUnaryOperator moved, double size, double room) {
    if (centre.isExercised()) {
      // Only the spot moves such a value.
      return 0;
    }
    return refined(new Changes(moved), Math.min(size * (coarse ? 2e-2 : 2e-3), room / 10), 1);
  }

  /** The second derivative in an input of this size. */
  public double second(DoubleUnaryOperator moved, double size) {
    double step = size * (coarse ? 2e-2 : 4e-3);
    if (!centre.method().sampled()) {
      return refined(new Changes(moved), step, 2);
    }
    // A shorter step would only magnify the paths that cross a barrier or change a decision.
    return centralCurvature(new Changes(moved), step)
        .filter(estimate -> estimate.gap <= 0.1 * Math.abs(estimate.value))
        .orElseThrow(
            () ->
                new DomainException(
                    "gamma is lost in this simulation's noise. Use the default method, or more"
                        + " paths."))
        .value;
  }

  private double refined(Changes changes, double firstStep, int order) {
    Optional<Estimate> last = Optional.empty();
    double step = firstStep;
    for (int shrinks = 0; shrinks <= MAX_SHRINKS; shrinks++, step /= SHRINK) {
      Optional<Estimate> found = order == 1 ? slope(changes, step) : curvature(changes, step);
      if (found.isPresent()) {
        last = found;
        Estimate estimate = found.get();
        // The extrapolated value is off by about the square of the relative gap.
        boolean settled = estimate.gap <= agreement * Math.abs(estimate.value);
        if (settled || estimate.gap * Math.pow(step, order) <= 10 * noise) {
          break;
        }
      } else if (changes.refusals > 1 && !changes.crossed) {
        // Refused on both sides, so the input cannot move at all.
        break;
      }
    }
    return last.orElseThrow(changes::failure).value;
  }

  private static Optional<Estimate> slope(Changes changes, double step) {
    if (!changes.exist(-2 * step)) {
      return oneSidedSlope(changes, step / 2);
    }
    if (!changes.exist(2 * step, step, -step)) {
      return oneSidedSlope(changes, -step / 2);
    }
    double up = changes.at(step);
    double down = changes.at(-step);
    double above = changes.at(2 * step);
    double below = changes.at(-2 * step);
    Estimate estimate = extrapolated((up - down) / (2 * step), (above - below) / (4 * step));
    // Across a bend narrower than the step, both differences are the mean of the slopes on its two
    // sides, and agree. The fourth difference shows it.
    double bend = (above + below - 4 * (up + down)) / (4 * step);
    return Optional.of(new Estimate(estimate.value, Math.max(estimate.gap, Math.abs(bend))));
  }

  private static Optional<Estimate> oneSidedSlope(Changes changes, double step) {
    if (!changes.exist(4 * step, 2 * step, step)) {
      return Optional.empty();
    }
    double one = changes.at(step);
    double two = changes.at(2 * step);
    double four = changes.at(4 * step);
    Estimate estimate = extrapolated((4 * one - two) / (2 * step), (4 * two - four) / (4 * step));
    // This is of third order only, so the same gap means a larger error.
    return Optional.of(new Estimate(estimate.value, 10 * estimate.gap));
  }

  private static Optional<Estimate> curvature(Changes changes, double step) {
    return centralCurvature(changes, step)
        .or(() -> oneSidedCurvature(changes, step))
        .or(() -> oneSidedCurvature(changes, -step));
  }

  private static Optional<Estimate> centralCurvature(Changes changes, double step) {
    if (!changes.exist(-2 * step, 2 * step, step, -step)) {
      return Optional.empty();
    }
    double near = changes.at(step) + changes.at(-step);
    double far = changes.at(2 * step) + changes.at(-2 * step);
    return Optional.of(extrapolated(near / (step * step), far / (4 * step * step)));
  }

  private static Optional<Estimate> oneSidedCurvature(Changes changes, double step) {
    if (!changes.exist(6 * step, 4 * step, 3 * step, 2 * step, step)) {
      return Optional.empty();
    }
    DoubleUnaryOperator secondOrder =
        h -> (4 * changes.at(2 * h) - 5 * changes.at(h) - changes.at(3 * h)) / (h * h);
    Estimate estimate =
        extrapolated(secondOrder.applyAsDouble(step), secondOrder.applyAsDouble(2 * step));
    return Optional.of(new Estimate(estimate.value, 10 * estimate.gap));
  }

  private static Estimate extrapolated(double near, double far) {
    return new Estimate(near + (near - far) / 3, Math.abs(near - far));
  }

  /** The changes in the value as the input moves, each priced once. */
  private final class Changes {
    private final DoubleUnaryOperator moved;
    private final Map<Double, Double> known = new HashMap<>();
    private @Nullable IllegalArgumentException refusal;
    private int refusals;
    private boolean crossed;

    Changes(DoubleUnaryOperator moved) {
      this.moved = moved;
    }

    /** NaN where the step cannot be used. */
    double at(double step) {
      return known.computeIfAbsent(step, this::price) - centre.value();
    }

    private double price(double step) {
      try {
        double value = moved.applyAsDouble(step);
        crossed |= Double.isNaN(value);
        return value;
      } catch (IllegalArgumentException outsideDomain) {
        refusal = outsideDomain;
        refusals++;
        return Double.NaN;
      }
    }

    boolean exist(double... steps) {
      for (double step : steps) {
        if (Double.isNaN(at(step))) {
          return false;
        }
      }
      return true;
    }

    RuntimeException failure() {
      return refusal != null
          ? refusal
          : new DomainException(
              "The spot is on a barrier or an exercise boundary, and a move to either side crosses"
                  + " it. Ask for this Greek at a spot a little way off.");
    }
  }
}
