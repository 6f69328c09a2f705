package org.contango.engine.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.contango.contract.StorageDeal;

/**
 * Finds the prices at which the best move from one level turns to buying, and to selling. For a
 * swing, buying is selling back at the strike, and selling is taking more than the least.
 */
public final class TriggerPrices {
  /** A move within this share of the volume in play of another is not told from it. */
  private static final double NEAR = 1e-7;

  private static final int BISECTIONS = 24;

  private final List<Target> targets = new ArrayList<>();
  private final Predicate<Target> buys;
  private final Predicate<Target> sells;

  /** A move to a level between a node and the next. */
  private record Target(VolumeLeg leg, double change, int node, double share) {
    double volume() {
      return leg.volume() * change;
    }
  }

  /**
   * The market at one value of the factor that is searched.
   *
   * @param continuation the value at each of the next date's levels
   * @param gain the value of a unit of change on a leg, in the same money
   */
  public record State(IntToDoubleFunction continuation, ToDoubleFunction<VolumeLeg> gain) {}

  /** The moves on a date from a feasible level, to the next date's levels. */
  public TriggerPrices(VolumeProblem problem, int date, double level, LevelNodes next) {
    double same = problem.same();
    double near = NEAR * problem.size();
    double leastTake = Double.POSITIVE_INFINITY;
    for (VolumeLeg leg : problem.terms(date).legs()) {
      double least = leg.least().at(level, same);
      double most = leg.most().at(level, same);
      leastTake = Math.min(leastTake, Math.min(leg.volume() * least, leg.volume() * most));
      for (double target : leg.targets(level, next, same)) {
        int node = Math.max(next.below(target), 0);
        targets.add(new Target(leg, target - level, node, next.share(node, target)));
      }
    }
    if (problem.deal() instanceof StorageDeal) {
      buys = target -> target.volume() > near;
      sells = target -> target.volume() < -near;
    } else {
      double least = Math.max(leastTake, 0);
      buys = target -> target.volume() < -near;
      sells = target -> target.volume() > least + near;
    }
  }

  /**
   * The spot below which to buy; none where buying is forced or barred, or never turns.
   *
   * @param factors the values of the factor to try, in the order of their spots
   */
  public OptionalDouble buyBelow(
      double[] factors, DoubleFunction<State> states, DoubleUnaryOperator spot) {
    return turn(buys, -1, factors, states, spot);
  }

  /** The spot above which to sell, likewise. */
  public OptionalDouble sellAbove(
      double[] factors, DoubleFunction<State> states, DoubleUnaryOperator spot) {
    return turn(sells, 1, factors, states, spot);
  }

  /** The turn nearest the factor 0, of a kind of move that is made on this side of it. */
  private OptionalDouble turn(
      Predicate<Target> kind,
      int side,
      double[] factors,
      DoubleFunction<State> states,
      DoubleUnaryOperator spot) {
    if (targets.stream().allMatch(kind) || targets.stream().noneMatch(kind)) {
      return OptionalDouble.empty();
    }
    int index = 0;
    for (int i = 1; i < factors.length; i++) {
      index = Math.abs(factors[i]) < Math.abs(factors[index]) ? i : index;
    }
    boolean made = isBest(kind, states.apply(factors[index]));
    int step = made ? -side : side;
    for (; index + step >= 0 && index + step < factors.length; index += step) {
      if (isBest(kind, states.apply(factors[index + step])) != made) {
        double inner = factors[index];
        double outer = factors[index + step];
        for (int i = 0; i < BISECTIONS; i++) {
          double middle = (inner + outer) / 2;
          if (isBest(kind, states.apply(middle)) == made) {
            inner = middle;
          } else {
            outer = middle;
          }
        }
        return OptionalDouble.of(spot.applyAsDouble((inner + outer) / 2));
      }
    }
    return OptionalDouble.empty();
  }

  private boolean isBest(Predicate<Target> kind, State state) {
    double inside = Double.NEGATIVE_INFINITY;
    double outside = inside;
    for (Target target : targets) {
      double value = state.continuation().applyAsDouble(target.node());
      if (target.share() != 0) {
        value += target.share() * (state.continuation().applyAsDouble(target.node() + 1) - value);
      }
      value += target.change() * state.gain().applyAsDouble(target.leg());
      if (kind.test(target)) {
        inside = Math.max(inside, value);
      } else {
        outside = Math.max(outside, value);
      }
    }
    return inside > outside;
  }
}
