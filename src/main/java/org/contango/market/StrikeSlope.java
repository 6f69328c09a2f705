package org.contango.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.contango.contract.OptionType;
import org.contango.market.Valuation.Method;
import org.contango.math.Digits;
import org.contango.math.DomainException;

/**
 * A digital option in any model, as the slope of the European's price in the strike. It pays 1 if
 * the European ends in the money.
 *
 * <p>Central differences over halving steps are extrapolated to eighth order. Where the law has an
 * atom or a narrow peak inside the step, they all agree on the mean of the slopes on its two sides.
 * So half the gap between the forward and the backward difference must also extrapolate to 0.
 */
public final class StrikeSlope {
  /** The accuracy where none is asked for, as a share of the payment. */
  public static final double DEFAULT_TOLERANCE = 1e-7;

  /** The differences aim this far below the tolerance, so that bumped digitals give Greeks. */
  private static final double MARGIN = 1e-2;

  private static final int STEPS_USED = 4;
  private static final int MAX_HALVINGS = 22;

  private static final int SAMPLED_HALVINGS = 18;

  private final OptionType type;
  private final double strike;
  private final double firstStep;
  private final DoubleFunction<Valuation> european;
  private final Valuation centre;

  /** The European at the strike less and plus the step. */
  private record Bracket(double step, Valuation below, Valuation above) {}

  /**
   * Takes the European at any strike.
   *
   * @param room how far from the strike the European may be priced; about the underlying's price
   */
  public StrikeSlope(
      OptionType type, double strike, double room, DoubleFunction<Valuation> european) {
    this.type = type;
    this.strike = strike;
    this.european = european;
    // A power of 2 stays the same while a Greek moves the inputs a little.
    firstStep = Math.scalb(1.0, Math.getExponent(room) - 3);
    centre = european.apply(strike);
  }

  /** The digital of a European on a price that is above 0. */
  public static StrikeSlope ofPositive(
      OptionType type, double strike, DoubleFunction<Valuation> european) {
    if (strike == 0) {
      throw new DomainException(
          "strike is 0, but a digital on a positive price needs one above 0.");
    }
    return new StrikeSlope(type, strike, strike, european);
  }

  /**
   * The digital, with its delta and gamma if the European has them.
   *
   * @param paths how many the European took, if it is simulated
   */
  public Valuation digital(double tolerance, int paths) {
    return centre.method().sampled() ? sampled(paths) : extrapolated(tolerance);
  }

  private Valuation extrapolated(double tolerance) {
    List<Bracket> brackets = new ArrayList<>();
    List<Bracket> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    double aim = MARGIN * Math.min(tolerance, DEFAULT_TOLERANCE);
    for (int i = 0; i <= MAX_HALVINGS && least > aim; i++) {
      brackets.add(bracket(Math.scalb(firstStep, -i)));
      if (brackets.size() > STEPS_USED) {
        List<Bracket> last = List.copyOf(brackets.subList(i + 1 - STEPS_USED, i + 1));
        double before = slope(brackets.subList(i - STEPS_USED, i), Valuation::value);
        double error =
            Math.abs(slope(last, Valuation::value) - before)
                + Math.abs(limit(last, this::halfGap, 2));
        if (error < least) {
          least = error;
          best = last;
        } else if (least < tolerance && error > 2 * least) {
          break;
        }
      }
    }
    if (!(least <= tolerance)) {
      return atAtom(brackets, tolerance, least);
    }
    // The European's error changes with the strike no faster than its price does.
    double error = least + 1e-13 + centre.error() / best.get(0).step();
    Valuation digital = Valuation.of(bounded(slope(best, Valuation::value)), error, method(false));
    return withSlopes(digital, best);
  }

  /**
   * Where the underlying may end exactly at the strike, as at expiry, the digital is the slope on
   * the side that is out of the money.
   */
  private Valuation atAtom(List<Bracket> brackets, double tolerance, double reached) {
    double[] slopes =
        brackets.stream()
            .mapToDouble(
                b ->
                    (centre.value() - (type == OptionType.CALL ? b.above : b.below).value())
                        / b.step)
            .toArray();
    double straight = slopes[MAX_HALVINGS / 2];
    double error =
        Arrays.stream(slopes, MAX_HALVINGS / 2, slopes.length)
            .map(slope -> Math.abs(slope - straight))
            .max()
            .orElseThrow();
    if (!(error <= tolerance)) {
      throw new DomainException(
          ("At strike %s the digital is sure only to %s, not %s: the price is not smooth enough in"
                  + " the strike. Raise the option tolerance, or the volatility.")
              .formatted(
                  Digits.exact(strike), Digits.rounded(reached, 2), Digits.rounded(tolerance, 2)));
    }
    return Valuation.of(bounded(straight), error, method(false)).withSlopes(0, 0);
  }

  /**
   * The slope on fixed paths, with the standard error of counting those that end in the money. A
   * simulation may change its control variate at some strike, and its value then steps, so this is
   * the median of the slopes over three adjacent gaps.
   */
  private Valuation sampled(int paths) {
    double step = Math.scalb(firstStep, -SAMPLED_HALVINGS);
    Bracket near = bracket(step);
    double further = european.apply(strike + 2 * step).value();
    double[] rises = {
      centre.value() - near.below.value(),
      near.above.value() - centre.value(),
      further - near.above.value()
    };
    Arrays.sort(rises);
    double value = bounded(-type.sign() * rises[1] / step);
    double discount = discount();
    double variance = Math.abs(value * (discount - value)) + 4 * discount * discount / paths;
    return Valuation.of(value, Math.sqrt(variance / paths), method(true));
  }

  private Valuation withSlopes(Valuation digital, List<Bracket> brackets) {
    boolean sloped =
        brackets.stream()
            .allMatch(b -> b.below.slopes().isPresent() && b.above.slopes().isPresent());
    return sloped
        ? digital.withSlopes(
            slope(brackets, price -> price.slopes().orElseThrow().delta()),
            slope(brackets, price -> price.slopes().orElseThrow().gamma()))
        : digital;
  }

  private Bracket bracket(double step) {
    return new Bracket(step, european.apply(strike - step), european.apply(strike + step));
  }

  private double central(Bracket bracket, ToDoubleFunction<Valuation> figure) {
    double rise = figure.applyAsDouble(bracket.above) - figure.applyAsDouble(bracket.below);
    return -type.sign() * rise / (2 * bracket.step);
  }

  private double halfGap(Bracket bracket) {
    return (bracket.above.value() - 2 * centre.value() + bracket.below.value())
        / (2 * bracket.step);
  }

  private double slope(List<Bracket> brackets, ToDoubleFunction<Valuation> figure) {
    return limit(brackets, bracket -> central(bracket, figure), 4);
  }

  /** Richardson's limit, where halving the step divides the leading error by the ratio. */
  private static double limit(
      List<Bracket> brackets, ToDoubleFunction<Bracket> difference, double firstRatio) {
    double[] values = brackets.stream().mapToDouble(difference).toArray();
    double ratio = firstRatio;
    for (int left = values.length - 1; left > 0; left--) {
      for (int i = 0; i < left; i++) {
        values[i] = values[i + 1] + (values[i + 1] - values[i]) / (ratio - 1);
      }
      ratio *= 4;
    }
    return values[0];
  }

  private double discount() {
    return centre.forward().map(Valuation.Forward::discount).orElse(1.0);
  }

  private double bounded(double value) {
    return Math.max(0, centre.forward().isPresent() ? Math.min(value, discount()) : value);
  }

  private Method method(boolean sampled) {
    Method own = centre.method();
    return new Method("slope in the strike of " + own.name(), own.grid(), sampled, !sampled);
  }
}
