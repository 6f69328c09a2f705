package org.contango.engine.pide;

import java.util.Arrays;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.pide.Problem.Exercise;
import org.contango.math.Matrix;

/** The right to exercise at the end of each period, and for an American at every moment. */
final class ExerciseRule implements Rule {
  private final StateProcess process;
  private final StateProcess.Prices underlying;
  private final StretchedMesh mesh;
  private final Exercise terms;

  /** The underlying at every node, at the time in hand. */
  private final double[] prices;

  private double discount;

  /**
   * Whether the second axis diffuses the price more than the first. A kink is corrected on the axis
   * that does, since the correction assumes that the state's density is smooth along it.
   */
  private final boolean diffusesAcross;

  ExerciseRule(
      StateProcess process, StateProcess.Prices underlying, StretchedMesh mesh, Exercise terms) {
    this.process = process;
    this.underlying = underlying;
    this.mesh = mesh;
    this.terms = terms;
    prices = new double[mesh.regimes() * mesh.sheet()];
    double[] loading = process.growth(1);
    Matrix spread = process.transition(0, terms.ends().get(terms.ends().length() - 1)).covariance();
    diffusesAcross =
        process.axes() > 1
            && loading[1] * loading[1] * spread.get(1, 1)
                > loading[0] * loading[0] * spread.get(0, 0);
  }

  private void readPrices(double time) {
    underlying.fill(time, mesh, prices);
    discount = process.discount(time);
  }

  /** Fills in what exercise pays on the line at this offset, even where that is below 0. */
  private double[] payoff(int offset, double[] payoff) {
    double scale = discount * terms.type().sign();
    double strike = terms.strike();
    System.arraycopy(prices, offset, payoff, 0, payoff.length);
    for (int i = 0; i < payoff.length; i++) {
      payoff[i] = scale * (payoff[i] - strike);
    }
    return payoff;
  }

  @Override
  public void settle(int period, double[][][] values) {
    boolean expiry = period == terms.ends().length() - 1;
    readPrices(terms.ends().get(period));
    for (int regime = 0; regime < values.length; regime++) {
      double[][] sheet = values[regime];
      double[][] payoffs = sheetOfPayoffs(regime);
      if (terms.american() && !expiry) {
        for (int j = 0; j < sheet.length; j++) {
          double[] line = sheet[j];
          double[] exercised = payoffs[j];
          Arrays.setAll(line, i -> Math.max(line[i], exercised[i]));
        }
      } else if (diffusesAcross) {
        Kinks.raiseAcross(payoffs, sheet, terms.american());
      } else {
        for (int j = 0; j < sheet.length; j++) {
          Kinks.raise(payoffs[j], sheet[j], terms.american());
        }
      }
    }
  }

  private double[][] sheetOfPayoffs(int regime) {
    double[][] payoffs = new double[mesh.across().count()][mesh.along().count()];
    Arrays.setAll(payoffs, j -> payoff(mesh.offset(regime, j), payoffs[j]));
    return payoffs;
  }

  @Override
  public double[][] payoffs(int regime) {
    return terms.american() ? sheetOfPayoffs(regime) : new double[0][];
  }

  @Override
  public Frame moveTo(int period, double time, double step) {
    if (terms.american()) {
      // A period starts just after any step of the curve. Its other times move alike, since the
      // shortest steps would otherwise see a price that stalls.
      readPrices(Math.min(time + WatchedPeriod.INSTANT, terms.ends().get(period)));
    }
    return Frame.STILL;
  }

  @Override
  public Solver solver(double variance, double speed) {
    int side = terms.type().sign();
    LineSolver inwards = new LineSolver(mesh.along(), variance, speed, side, 0);
    if (!terms.american()) {
      return (step, drift, offset, values) -> {
        inwards.prepare(step, drift);
        inwards.solve(values);
      };
    }
    LineSolver outwards = new LineSolver(mesh.along(), variance, speed, -side, 0);
    double[] other = new double[mesh.along().count()];
    double[] floor = new double[other.length];
    return (step, drift, offset, values) -> {
      payoff(offset, floor);
      System.arraycopy(values, 0, other, 0, other.length);
      inwards.prepare(step, drift);
      if (!inwards.solveAbove(values, floor)) {
        // With two boundaries, each direction finds one and errs low beyond it (Le Floc'h).
        outwards.prepare(step, drift);
        outwards.solveAbove(other, floor);
        for (int i = 0; i < values.length; i++) {
          values[i] = Math.max(values[i], other[i]);
        }
      }
    };
  }
}
