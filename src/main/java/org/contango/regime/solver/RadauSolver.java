package org.contango.regime.solver;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.contango.math.Complex;
import org.contango.math.polynomial.Chebyshev;
import org.contango.math.polynomial.Radau;
import org.contango.regime.MarkovChain;
import org.contango.regime.affine.MeanPath;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.affine.TransformEquation;
import org.contango.regime.affine.VarianceFloor;
import org.contango.regime.affine.WorkBudget;
import org.contango.regime.common.ChainStatistics;

/**
 * Solves the {@link TransformEquation} from today to the horizon, choosing each step's length and
 * number of nodes from the last coefficients of the solution's own expansions. The solution is
 * normalised to about 1, and its scale is kept separately.
 */
public final class RadauSolver implements TransformSolver {
  private static final int MAX_NODES = 96;

  /** The most unknowns solved together: their factors take 160 bytes times the square of this. */
  private static final int MAX_UNKNOWNS = 480;

  /** Regimes are solved one by one while a step holds at most so many switches. */
  private static final double SLOW_SWITCHING = 4;

  /**
   * Degrees are solved one by one while a step's exponent varies by about this across the range of
   * loadings.
   */
  private static final double SMALL_VARIATION = 8;

  private static final double EXTRA_SWEEPS = 1.5;

  /** The limits on the error asked of one step, relative to its solution. */
  private static final double FINEST = 2e-14;

  private static final double COARSEST = 1e-4;

  /**
   * Where a moment's smallest value over the loadings is below this share of its largest, round-off
   * has swamped it.
   */
  private static final double WIDEST_RANGE = 1e-10;

  /**
   * Collocation is superconvergent at the end of a step, with twice the order. The error estimate
   * is raised to this power, which claims part of that gain.
   */
  private static final double SUPERCONVERGENCE = 1.35;

  private final TerminalVariable horizon;
  private final MarkovChain chain;
  private final double[] occupancy;
  private final VarianceFloor varianceFloor;
  private final WorkBudget budget;
  private final Complex shift = new Complex();
  private final Complex exponent = new Complex();
  private final Complex logScale = new Complex();

  /** Chebyshev coefficients: the real part of each regime, then its imaginary part. */
  private final double[][] coefficients;

  private int terms;

  /** The solution at its smallest over the loadings, where its largest is 1. */
  private double smallest;

  private RadauStep step;
  private double error;
  private double length;
  private int nodes;

  /** The last solution's first step, which is a good guess for a frequency near it. */
  private double firstLength;

  private int firstNodes;

  public RadauSolver(TerminalVariable horizon, WorkBudget budget) {
    this.budget = budget;
    this.horizon = horizon;
    chain = horizon.model().chain();
    occupancy = ChainStatistics.occupancy(chain, horizon.time());
    varianceFloor = new VarianceFloor(horizon);
    coefficients = new double[2 * chain.size()][MAX_NODES];
    firstNodes = horizon.model().hasOneKappa() ? 1 : 7;
    firstLength =
        Math.min(horizon.time(), 1.5 / (horizon.pace() + ChainStatistics.fastestLeaving(chain)));
    step = new RadauStep(chain.generator(), 1, RadauStage.Split.NONE);
  }

  @Override
  public double solve(double re, double im, double tolerance, double size, double[] result) {
    MeanPath path = new MeanPath(horizon, occupancy, im);
    TransformEquation equation = new TransformEquation(horizon, path, re, im);
    double end = path.end();
    double outside = re * end + horizon.logDiscountToday();
    double growth = (Math.log(size) - outside) / horizon.time();
    // An early error is damped by the remaining diffusion, so it may be larger.
    DoubleUnaryOperator scale =
        im == 0
            ? at -> smallest
            : at -> Math.exp(growth * at + varianceFloor.logDamping(im, at) - logScale.re);
    begin();
    double time = 0;
    while (time < horizon.time()) {
      if (tolerance * scale.applyAsDouble(time) > 10) {
        Arrays.fill(result, 0);
        return error + 0.1 * tolerance;
      }
      time = advance(equation, time, tolerance, scale);
      if (im == 0 && smallest < WIDEST_RANGE) {
        throw RealMoment.overflow();
      }
    }
    logScale.add(outside, im * end);
    logScale.exponentiate();
    double position = equation.reach.finalPosition();
    for (int i = 0; i < chain.size(); i++) {
      exponent.set(
          Chebyshev.evaluate(coefficients[2 * i], terms, position),
          Chebyshev.evaluate(coefficients[2 * i + 1], terms, position));
      exponent.multiply(logScale.re, logScale.im);
      result[2 * i] = exponent.re;
      result[2 * i + 1] = exponent.im;
    }
    return error + ChainExponential.rounding(chain, horizon.time());
  }

  private void begin() {
    terms = 1;
    for (int k = 0; k < coefficients.length; k++) {
      coefficients[k][0] = k % 2 == 0 ? chain.start().get(k / 2) : 0;
    }
    smallest = 1;
    error = 0;
    logScale.set(0, 0);
    length = firstLength;
    nodes = firstNodes;
  }

  /** Takes the next step that is accurate enough, and returns the time at its end. */
  private double advance(
      TransformEquation equation, double time, double tolerance, DoubleUnaryOperator scale) {
    double toGo = horizon.time() - time;
    while (true) {
      RadauStage.Split split = chooseSplit(equation, time);
      spend(split);
      double pieces = Math.ceil(toGo / length - 0.05);
      double taken = pieces > 3 ? length : toGo / Math.max(pieces, 1);
      double unit = Math.min(scale.applyAsDouble(time), scale.applyAsDouble(time + taken));
      double allowed = Math.max(FINEST, Math.min(tolerance * unit, COARSEST));
      load(split);
      chooseShift(equation, time + taken / 2);
      if (!step.take(equation, time, taken, shift, allowed)) {
        length = taken / 3;
        continue;
      }
      double tail = step.timeTail(0);
      // A small stiff component shows as coefficients that decay slowly.
      double decay = Math.min(tail / (step.timeTail(2) + Double.MIN_NORMAL), 1);
      double most =
          Math.min(Math.pow(allowed, 1 / SUPERCONVERGENCE), 10 * allowed / (decay * decay * decay));
      double room = Math.pow(most / tail, 1.0 / Radau.STAGES);
      length = taken * Math.max(0.1, Math.min(0.85 * room, 4));
      // A step that is far too long spoils the last Chebyshev coefficients as well.
      boolean resolved = room < 0.5 || chooseNodes(allowed);
      if (room >= 1 && resolved) {
        if (time == 0) {
          firstLength = Math.min(length, 2 * taken);
          firstNodes = Math.max(nodes, step.grid.size() - 1);
        }
        error += allowed / unit;
        store();
        logScale.add(shift.re * taken, shift.im * taken);
        return taken == toGo ? horizon.time() : time + taken;
      }
      length = Math.min(length, taken);
    }
  }

  /** The cheapest split that should converge. Shortens the step where that is the cheaper way. */
  private RadauStage.Split chooseSplit(TransformEquation equation, double time) {
    int size = chain.size();
    double taken = Math.min(length, horizon.time() - time);
    double switching = Math.max(1, taken * ChainStatistics.fastestLeaving(chain) / SLOW_SWITCHING);
    double whole = RadauStage.Split.NONE.work(size, nodes);
    whole = size * nodes <= MAX_UNKNOWNS ? whole : Double.POSITIVE_INFINITY;
    // A split takes more sweeps.
    double byRegime = EXTRA_SWEEPS * RadauStage.Split.BY_REGIME.work(size, nodes) * switching;
    double byDegree = EXTRA_SWEEPS * RadauStage.Split.BY_DEGREE.work(size, nodes);
    if (byDegree < Math.min(whole, byRegime)) {
      equation.moveTo(time + taken / 2);
      byDegree *= Math.max(1, taken * equation.variation() / SMALL_VARIATION);
    }
    if (whole <= Math.min(byRegime, byDegree)) {
      return RadauStage.Split.NONE;
    }
    if (byDegree < byRegime) {
      return RadauStage.Split.BY_DEGREE;
    }
    length = switching > 1 ? taken / switching : length;
    return RadauStage.Split.BY_REGIME;
  }

  private void spend(RadauStage.Split split) {
    budget.spend(split.work(chain.size(), nodes));
    if (nodes > MAX_NODES || !(length > 1e-15 * horizon.time())) {
      throw WorkBudget.exhausted();
    }
  }

  /** Sets the next step's nodes, and returns whether this step had enough. */
  private boolean chooseNodes(double allowed) {
    if (nodes == 1) {
      return true;
    }
    double last = step.spaceTail(nodes - 1);
    double before = step.spaceTail(nodes - 2);
    // What the grid leaves out is about the next coefficient.
    double decay = Math.max(0.03, Math.min(last / (before + Double.MIN_NORMAL), 1));
    double missed = decay * Math.max(last, 0.03 * before);
    if (missed > allowed) {
      double more = Math.log(missed / allowed) / -Math.log(Math.min(decay, 0.5));
      int wanted = nodes + (int) Math.min(more + 1.5, nodes);
      nodes = nodes < MAX_NODES ? Math.min(wanted, MAX_NODES) : wanted;
      return false;
    }
    if (missed > 0.1 * allowed) {
      nodes = Math.min(nodes + 1, MAX_NODES);
    } else if (last < 0.03 * allowed) {
      while (nodes > 3 && step.spaceTail(nodes - 2) < 0.1 * allowed) {
        nodes--;
      }
    }
    return true;
  }

  private void load(RadauStage.Split split) {
    if (step.grid.size() != nodes || step.split != split) {
      step = new RadauStep(chain.generator(), nodes, split);
    }
    for (int k = 0; k < coefficients.length; k++) {
      step.grid.values(coefficients[k], terms, step.start, 2 * (k / 2) * nodes + k % 2, 2);
    }
  }

  private void store() {
    double[] end = step.end();
    terms = step.grid.size();
    double largest = Double.MIN_NORMAL;
    smallest = Double.POSITIVE_INFINITY;
    for (int p = 0; p < terms; p++) {
      double size = 0;
      for (int at = 2 * p; at < end.length; at += 2 * terms) {
        size += Math.sqrt(end[at] * end[at] + end[at + 1] * end[at + 1]);
      }
      largest = Math.max(largest, size);
      smallest = Math.min(smallest, size);
    }
    for (int k = 0; k < coefficients.length; k++) {
      for (int degree = 0; degree < terms; degree++) {
        coefficients[k][degree] =
            step.grid.coefficient(degree, end, 2 * (k / 2) * terms + k % 2, 2) / largest;
      }
    }
    logScale.add(Math.log(largest), 0);
    smallest /= largest;
  }

  /** Takes the mean growth and rotation out of a step, but never so as to make a regime grow. */
  private void chooseShift(TransformEquation equation, double time) {
    equation.moveTo(time);
    double total = Double.MIN_NORMAL;
    double top = Double.NEGATIVE_INFINITY;
    shift.set(0, 0);
    int middle = nodes / 2;
    for (int i = 0; i < chain.size(); i++) {
      int at = 2 * (i * nodes + middle);
      double weight = Math.abs(step.start[at]) + Math.abs(step.start[at + 1]);
      equation.exponent(i, step.grid.node(middle), exponent);
      top = Math.max(top, exponent.re);
      total += weight;
      shift.add(weight * exponent.re, weight * exponent.im);
    }
    shift.set(Math.max(shift.re / total, Math.min(top, 0)), shift.im / total);
  }

  @Override
  public double centre(double frequency) {
    return new MeanPath(horizon, occupancy, frequency).end();
  }

  @Override
  public boolean isCostly() {
    return true;
  }
}
