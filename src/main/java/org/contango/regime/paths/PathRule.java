package org.contango.regime.paths;

import org.contango.market.Valuation;
import org.contango.math.Digits;
import org.contango.math.DomainException;

/**
 * A rule that averages over the regimes' paths up to a time. Each path comes with the normal law
 * that it gives the state. A rule is a value, and visits the same paths every time.
 */
sealed interface PathRule permits ControlledPaths, SimplexPaths, SimulatedPaths {
  /** In units of one {@link GaussianMove} of two components: some tens of seconds. */
  double MAX_WORK = 5e8;

  /** Takes one path. The law is the rule's own, and changes after the call. */
  @FunctionalInterface
  interface Visitor {
    void visit(int group, double weight, int finalRegime, double[] law);
  }

  /** Turns the paths' weighted values into a mean with its error. */
  interface Tally {
    void add(int group, double weightedValue);

    Valuation result();

    /** The same for a payoff that may be rare, where a path that was not drawn could pay this. */
    default Valuation result(double unseen) {
      return result();
    }
  }

  LinearModel model();

  double time();

  /** The number of paths. */
  double count();

  /** An estimate, in the units of {@link #MAX_WORK}. */
  double work();

  /** What to change to make the work less. */
  String advice(double work);

  /** The start is a law, or a move. */
  void visit(double[] start, Visitor visitor);

  Tally tally();

  /** A cheaper rule, which is enough to show where the paths go. */
  default PathRule pilot() {
    return this;
  }

  /** The rule for a further time from one regime, with no noise drawn but switches and jumps. */
  PathRule onwardsFrom(int regime, double further);

  /** Refuses work past the limit. */
  default void requireAffordable(double work) {
    if (!(work <= MAX_WORK)) {
      throw new DomainException(
          "This method would take %s steps, and the limit is %s. %s"
              .formatted(
                  work < 1e30 ? "about " + Digits.rounded(work, 2) : "more than 1E+30",
                  Digits.rounded(MAX_WORK, 1),
                  advice(work)));
    }
  }

  /** The cost of one {@link GaussianMove}. */
  static double motionWork(LinearModel model) {
    return 0.5 + Math.pow(model.components(), 3) / 16;
  }
}
