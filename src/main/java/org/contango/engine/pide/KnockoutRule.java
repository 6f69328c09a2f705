package org.contango.engine.pide;

import java.util.Arrays;
import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.pide.Problem.Knockout;

/**
 * A barrier on a node of the first axis. Where it is watched at every moment, the axis ends there.
 */
final class KnockoutRule implements Rule {
  /** A smaller step of the futures curve is rounding. */
  private static final double NO_STEP = 1e-8;

  /** A cell that a step of the curve puts the barrier in is averaged over so many points. */
  private static final int SAMPLES = 32;

  private final Knockout option;
  private final StretchedAxis axis;
  private final PricePath path;
  private final double level;
  private final int barrier;

  /** The rebate in today's money, at the time in hand. */
  private double atHit;

  /** Between two dates of observation the frame may take any path, and takes a straight one. */
  private Frame atEnd = Frame.STILL;

  KnockoutRule(Knockout option, PricePath path, StretchedMesh mesh) {
    this.path = path;
    level = path.coordinate(option.terms().barrier().level());
    this.option = option;
    axis = mesh.along();
    barrier = axis.cell(level);
  }

  @Override
  public void settle(int period, double[][][] values) {
    double end = option.ends().get(period);
    double discount = path.discount(end);
    double shift = path.shift(end);
    double start = option.start(period);
    atEnd = new Frame(shift, (shift - path.shift(start)) / (end - start));
    atHit = discount * option.terms().atHit();
    boolean expiry = period == option.ends().length() - 1;
    double moved =
        expiry || !option.continuous() ? 0 : path.shift(end + WatchedPeriod.INSTANT) - shift;
    double[] payoff = expiry ? payoff(discount) : new double[0];
    for (double[][] sheet : values) {
      for (double[] line : sheet) {
        if (expiry) {
          System.arraycopy(payoff, 0, line, 0, line.length);
        } else if (Math.abs(moved) > NO_STEP) {
          follow(moved, line);
        }
        observe(line);
      }
    }
  }

  private double[] payoff(double discount) {
    BarrierClaim terms = option.terms();
    double forgone = discount * (terms.barrier().rebate() - terms.atHit());
    double[] exercised = new double[axis.count()];
    double scale = discount * terms.type().sign();
    Arrays.setAll(exercised, i -> scale * (path.priceAt(axis.at(i)) - terms.strike()) - forgone);
    double[] payoff = new double[axis.count()];
    Arrays.fill(payoff, -forgone);
    Kinks.raise(exercised, payoff, false);
    return payoff;
  }

  /** The node on the barrier stands for a cell half of which is alive. */
  private void observe(double[] line) {
    line[barrier] = option.continuous() ? atHit : (line[barrier] + atHit) / 2;
    if (option.side() > 0) {
      Arrays.fill(line, barrier + 1, line.length, atHit);
    } else {
      Arrays.fill(line, 0, barrier, atHit);
    }
  }

  /** The values just before the futures curve moves the log price by this much. */
  private void follow(double moved, double[] line) {
    double[] after = line.clone();
    for (int i = 0; i < line.length; i++) {
      double low = (axis.at(Math.max(i - 1, 0)) + axis.at(i)) / 2 + moved;
      double high = (axis.at(Math.min(i + 1, line.length - 1)) + axis.at(i)) / 2 + moved;
      double width = high - low;
      // The value may fall to the rebate within a layer that is far thinner than this cell.
      boolean beside = low - 2 * width < level && level < high + 2 * width;
      double sum = 0;
      for (int point = 0; beside && point < SAMPLES; point++) {
        sum += read(after, low + width * (point + 0.5) / SAMPLES) / SAMPLES;
      }
      line[i] = beside ? sum : read(after, axis.at(i) + moved);
    }
  }

  private double read(double[] line, double point) {
    int first = axis.firstAround(axis.cell(point), StretchedAxis.CUBIC);
    double[] weights = new double[StretchedAxis.CUBIC];
    axis.addCubic(point, first, 1, weights, 0);
    double sum = 0;
    for (int m = 0; m < weights.length; m++) {
      sum += weights[m] * line[first + m];
    }
    return sum;
  }

  @Override
  public Frame moveTo(int period, double time, double step) {
    if (!option.continuous()) {
      double back = option.ends().get(period) - time;
      return new Frame(atEnd.shift() - back * atEnd.velocity(), atEnd.velocity());
    }
    atHit = path.discount(time) * option.terms().atHit();
    return path.frame(time, step);
  }

  @Override
  public Solver solver(double variance, double speed) {
    LineSolver solver =
        new LineSolver(axis, variance, speed, 1, option.continuous() ? option.side() : 0);
    return (step, drift, offset, values) -> {
      if (option.continuous()) {
        values[barrier] = atHit;
      }
      solver.prepare(step, drift);
      solver.solve(values);
    };
  }
}
