package org.contango.engine.pide;

import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.mesh.Axis;
import org.contango.engine.mesh.Mesh;
import org.contango.engine.mesh.StateProcess;
import org.contango.math.Memo;

/**
 * The underlying through time where the state is 0, as the log of its ratio to the price just after
 * today. An instance serves one thread.
 */
final class PricePath {
  /** The share of a step over which the path's velocity is measured. */
  private static final double PROBE = 0.05;

  private final StateProcess process;
  private final StateProcess.Prices underlying;
  private final Mesh origin;
  private final double[] prices;
  private final double opening;

  PricePath(StateProcess process, Memo memo) {
    this.process = process;
    underlying = process.prices(memo);
    origin = new Mesh(Axis.POINT, Axis.POINT, process.generator().rows(), true);
    prices = new double[origin.nodes()];
    opening = price(WatchedPeriod.INSTANT);
  }

  private double price(double time) {
    underlying.fill(time, origin, prices);
    return prices[0];
  }

  double discount(double time) {
    return process.discount(time);
  }

  double coordinate(double price) {
    return Math.log(price / opening);
  }

  double priceAt(double coordinate) {
    return opening * Math.exp(coordinate);
  }

  double shift(double time) {
    return time == 0 ? 0 : coordinate(price(time));
  }

  /** The path just after a time, where no curve bends within this step of it. */
  Rule.Frame frame(double time, double step) {
    double from = time + WatchedPeriod.INSTANT;
    double gap = Math.max(PROBE * step, Math.ulp(from));
    double now = shift(from);
    double velocity = (4 * shift(from + gap) - 3 * now - shift(from + 2 * gap)) / (2 * gap);
    return new Rule.Frame(now, velocity);
  }
}
