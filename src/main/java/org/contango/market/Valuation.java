package org.contango.market;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a pricer returns: a value, how good it is, and how it was reached. Immutable. */
public final class Valuation {
  private static final String EXERCISED = "exercised today";

  private final double value;
  private final double error;
  private final Method method;
  private final @Nullable Forward forward;
  private final @Nullable Slopes slopes;
  private final @Nullable Plan plan;

  /**
   * How a value was reached.
   *
   * @param name such as "Carr-Madan FFT"
   * @param grid its size, such as "48 frequencies" or "100000 paths"
   * @param sampled whether the error is the standard error of a simulation
   * @param smooth whether the error changes smoothly with the inputs, so that small bumps are safe
   *     however large it is
   */
  public record Method(String name, String grid, boolean sampled, boolean smooth) {
    public static final Method CLOSED_FORM = new Method("closed form", "none", false);

    public Method(String name, String grid, boolean sampled) {
      this(name, grid, sampled, false);
    }
  }

  /** The underlying's mean under the measure of the payment date, and the discount to that date. */
  public record Forward(double price, double discount) {}

  /** The first two derivatives in today's spot or future, with any futures curve in proportion. */
  public record Slopes(double delta, double gamma) {}

  /** What a pricer keeps of a valuation, so that it can value nearby inputs in the same way. */
  public interface Plan {
    /** Whether nearby values reuse its grids, so that their errors cancel in a difference. */
    boolean fixesGrid();

    /** How far nearby values stray from a smooth function of the inputs, if this is their error. */
    double noise(double error);

    /**
     * A code for today's exercise decisions and barrier hits, which is 0 for none. Between two
     * values whose codes differ lies a kink or a jump.
     */
    long decisions();
  }

  private Valuation(
      double value,
      double error,
      Method method,
      @Nullable Forward forward,
      @Nullable Slopes slopes,
      @Nullable Plan plan) {
    this.value = value;
    this.error = error;
    this.method = method;
    this.forward = forward;
    this.slopes = slopes;
    this.plan = plan;
  }

  /** A value with an estimate of its absolute error. */
  public static Valuation of(double value, double error, Method method) {
    return new Valuation(value, error, method, null, null, null);
  }

  /** A value that is exact but for rounding. */
  public static Valuation closedForm(double value) {
    return of(value, 4 * Math.ulp(value), Method.CLOSED_FORM);
  }

  public Valuation withForward(double price, double discount) {
    return new Valuation(value, error, method, new Forward(price, discount), slopes, plan);
  }

  public Valuation withSlopes(double delta, double gamma) {
    return new Valuation(value, error, method, forward, new Slopes(delta, gamma), plan);
  }

  public Valuation withPlan(Plan other) {
    return new Valuation(value, error, method, forward, slopes, other);
  }

  /** For a pricer whose spot does more than the slopes that it was handed account for. */
  public Valuation withoutSlopes() {
    return new Valuation(value, error, method, forward, null, plan);
  }

  /** The same option, found to be best exercised today for this payoff, whose delta is the sign. */
  public Valuation exercised(double payoff, int sign) {
    return new Valuation(
        payoff,
        error,
        new Method(EXERCISED, method.grid(), false),
        forward,
        new Slopes(sign, 0),
        plan);
  }

  /** Whether the value is today's payoff, which neither the model nor time moves. */
  public boolean isExercised() {
    return method.name().equals(EXERCISED);
  }

  /** The same, discounted by a further deterministic factor. */
  public Valuation discounted(double factor) {
    if (factor == 1) {
      return this;
    }
    return new Valuation(
        value * factor,
        error * factor,
        method,
        forward == null ? null : new Forward(forward.price(), forward.discount() * factor),
        slopes == null ? null : new Slopes(slopes.delta() * factor, slopes.gamma() * factor),
        plan);
  }

  /**
   * Carries slopes in a variable x over to the spot, where x = constant * spot^power.
   *
   * @param ratio x / spot
   */
  public Valuation chained(double spot, double ratio, double power) {
    if (slopes == null) {
      return this;
    }
    double first = power * ratio;
    double second = first * (power - 1) / spot;
    return withSlopes(
        slopes.delta() * first, slopes.gamma() * first * first + slopes.delta() * second);
  }

  public double value() {
    return value;
  }

  /** The estimated absolute error; one standard error for a simulation. */
  public double error() {
    return error;
  }

  /** Whether the value has the noise of a grid or a sample, so that small bumps drown in it. */
  public boolean isCoarse() {
    double scale = Math.max(Math.abs(value), forward == null ? 0 : forward.price());
    return !method.smooth() && (method.sampled() || error > 2e-9 * scale);
  }

  public Method method() {
    return method;
  }

  public Optional<Forward> forward() {
    return Optional.ofNullable(forward);
  }

  /** Present where the method yields them along with the value. */
  public Optional<Slopes> slopes() {
    return Optional.ofNullable(slopes);
  }

  /** Present where the pricer used a grid, or the contract ends today. */
  public Optional<Plan> plan() {
    return Optional.ofNullable(plan);
  }

  @Override
  public String toString() {
    return value + " +- " + error + " by " + method.name();
  }
}
