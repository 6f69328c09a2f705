package org.contango.regime.solver;

import java.util.Arrays;
import org.contango.math.DomainException;
import org.contango.math.Memo;
import org.contango.regime.affine.TerminalVariable;

/**
 * The transform of a {@link TerminalVariable} at a real power, by final regime: a bond, a future, a
 * prepaid forward.
 */
public final class RealMoment implements Memo.Product {
  /** Far below any price's tolerance, so that a Greek can be had by bumping. */
  public static final double ACCURACY = 1e-13;

  private final double[] shares;
  private final double total;
  private final double error;

  public RealMoment(double[] shares, double error) {
    this.shares = shares;
    this.error = error;
    total = Arrays.stream(shares).sum();
  }

  public static RealMoment of(TerminalVariable horizon, double power, Memo memo) {
    return memo.get(new Recipe(horizon, power));
  }

  /** The same from a given solver, and not cached. */
  public static RealMoment of(
      TransformSolver solver, TerminalVariable horizon, double power, double accuracy) {
    double[] pairs = new double[2 * horizon.model().size()];
    double error = solver.solve(power, 0, accuracy, 0, pairs);
    double[] shares = new double[pairs.length / 2];
    Arrays.setAll(shares, i -> pairs[2 * i]);
    return new RealMoment(shares, error);
  }

  public static DomainException overflow() {
    return new DomainException(
        "The model's forward or discount factor at this time is beyond what can be computed."
            + " Check sigma, the jumps, the level and the rate.");
  }

  public double share(int regime) {
    return shares[regime];
  }

  public double total() {
    return total;
  }

  /** As a fraction of the total. */
  public double error() {
    return error;
  }

  @Override
  public long bytes() {
    return 400 + 150L * shares.length;
  }

  private record Recipe(TerminalVariable horizon, double power) implements Memo.Recipe<RealMoment> {
    @Override
    public RealMoment make(Memo memo) {
      // With fixed rates, a bond is one matrix exponential whatever the price does.
      boolean bond = power == 0 && horizon.time() > 0 && horizon.model().hasFixedRates();
      TransformSolver solver = bond ? new NoReversionSolver(horizon) : TransformSolver.of(horizon);
      RealMoment moment = of(solver, horizon, power, ACCURACY);
      if (!(moment.total > 1e-100 && moment.total < 1e100)) {
        throw overflow();
      }
      return moment;
    }
  }
}
