package org.contango.engine.grid;

import java.util.List;
import java.util.OptionalDouble;
import org.contango.contract.OptionType;
import org.contango.engine.GridReading;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.claim.Claim;
import org.contango.engine.claim.Move;
import org.contango.engine.mesh.Axis;
import org.contango.engine.mesh.Mesh;
import org.contango.engine.mesh.StartState;
import org.contango.math.Memo;
import org.contango.math.polynomial.LagrangeStencil;

/** Today's values around a rounded spot, from which any spot near it is read by interpolation. */
final class ValueGrid implements Memo.Product {
  private final Mesh mesh;
  private final double[][] next;
  private final double[] prices;
  private final List<Move> opening;
  private final GridReading blank;
  private final double work;
  private final double effort;

  ValueGrid(MeshSchedule layout, Claim claim, double[][] next, double[] prices) {
    this.next = next;
    this.prices = prices;
    mesh = layout.mesh(0);
    opening = claim.opening();
    work = layout.work();
    effort = layout.effort();
    blank =
        new GridReading(
            LogSpotDerivatives.constant(0),
            layout.mesh(claim.timeline().last()).describe()
                + layout.describeWide()
                + ", "
                + claim.describe(),
            layout.firstSmoothing(),
            layout.rough());
  }

  /** What it took to make, whether or not it came from a cache. */
  double work() {
    return work;
  }

  /** The same with the building of its steps. */
  double effort() {
    return effort;
  }

  /** The value of the best of today's moves. */
  GridReading read(StartState start) {
    return read(start, GridReading.FREE);
  }

  /** The value of the move that an earlier reading chose, or else of the best. */
  GridReading read(StartState start, int choice) {
    if (choice != GridReading.FREE && choice < opening.size()) {
      return blank.with(value(opening.get(choice), start), choice);
    }
    int chosen = 0;
    LogSpotDerivatives best = value(opening.get(0), start);
    for (int index = 1; index < opening.size(); index++) {
      LogSpotDerivatives value = value(opening.get(index), start);
      if (!(value.value() <= best.value())) {
        best = value;
        chosen = index;
      }
    }
    return blank.with(best, chosen);
  }

  private LogSpotDerivatives value(Move move, StartState start) {
    LogSpotDerivatives value = LogSpotDerivatives.constant(move.cash());
    if (move.units() != 0) {
      value = value.plus(move.units(), price(start));
    }
    if (move.target() != Move.ENDED) {
      value = value.plus(1 - move.share(), interpolate(next[move.target()], start));
    }
    if (move.share() != 0) {
      value = value.plus(move.share(), interpolate(next[move.target() + 1], start));
    }
    return value;
  }

  /** Whether the mesh is fine enough for the diffusion of every step. */
  boolean resolvesDiffusion() {
    return !mesh.rough();
  }

  /** The underlying at a state close to today's. */
  double priceNear(StartState point) {
    return interpolate(prices, point).value();
  }

  /** Today's underlying. */
  LogSpotDerivatives price(StartState start) {
    LogSpotDerivatives read = interpolate(prices, start);
    // A grid that follows a futures curve need not know today's spot. Its price is an exponential
    // of the log spot, so the slopes are corrected in proportion.
    double power = read.slope() == 0 ? 0 : read.curvature() / read.slope();
    double slope = read.slope() + power * (start.price() - read.value());
    return new LogSpotDerivatives(start.price(), slope, power * slope);
  }

  /**
   * On one axis, the price nearest the strike from which exercising now beats holding on.
   *
   * @param noise the gain, as a fraction of the price or the strike, that is not to be believed
   */
  OptionalDouble exercisePrice(int regime, OptionType type, double strike, double noise) {
    int count = mesh.along().count();
    int offset = regime * count;
    int sign = type.sign();
    // The loss from exercising, from the out-of-the-money end inwards.
    double[] loss = new double[count];
    int deepest = -1;
    int run = 0;
    for (int i = 0; i < count && (deepest < 0 || i <= deepest + LagrangeStencil.SIZE); i++) {
      int node = offset + (sign > 0 ? i : count - 1 - i);
      loss[i] = Math.max(next[0][node], 0) - sign * (prices[node] - strike);
      run = loss[i] < -noise * Math.max(prices[node], strike) ? run + 1 : 0;
      if (deepest < 0 && run > ripple()) {
        deepest = i;
      }
    }
    int cell = deepest;
    while (cell >= 0 && loss[cell] <= 0) {
      cell--;
    }
    if (deepest < 0 || !LagrangeStencil.fits(cell, count)) {
      return deepest >= 0 && strike == 0 ? OptionalDouble.of(0) : OptionalDouble.empty();
    }
    LagrangeStencil stencil = new LagrangeStencil();
    stencil.fit(loss, cell - LagrangeStencil.BEFORE);
    double root = stencil.root(0, 1);
    double before = prices[offset + (sign > 0 ? cell : count - 1 - cell)];
    return OptionalDouble.of(before * Math.exp(sign * root * mesh.along().spacing()));
  }

  /**
   * A rough mesh has Gibbs ripples beside the strike, and may show a false gain at so many nodes in
   * a row.
   */
  private int ripple() {
    return mesh.rough() ? LagrangeStencil.SIZE : 0;
  }

  /** This grid's reading of some other figure. */
  GridReading reading(double figure) {
    return blank.with(LogSpotDerivatives.constant(figure));
  }

  private LogSpotDerivatives interpolate(double[] values, StartState start) {
    Axis along = mesh.along();
    double position = along.position(start.along());
    int cell = (int) position;
    double t = position - cell;
    double step = start.alongSlope() / along.spacing();
    int offset = start.regime() * mesh.sheet() + cell - LagrangeStencil.BEFORE;
    LagrangeStencil stencil = new LagrangeStencil();
    if (mesh.across().count() == 1) {
      stencil.fit(values, offset);
      return new LogSpotDerivatives(
          stencil.value(t), step * stencil.slope(t), step * step * stencil.curvature(t));
    }
    double acrossPosition = mesh.across().position(start.across());
    int row = (int) acrossPosition;
    double s = acrossPosition - row;
    double acrossStep = start.acrossSlope() / mesh.across().spacing();
    double[] rows = new double[3 * LagrangeStencil.SIZE];
    for (int m = 0; m < LagrangeStencil.SIZE; m++) {
      stencil.fit(values, offset + (row - LagrangeStencil.BEFORE + m) * along.count());
      rows[m] = stencil.value(t);
      rows[LagrangeStencil.SIZE + m] = step * stencil.slope(t);
      rows[2 * LagrangeStencil.SIZE + m] = step * step * stencil.curvature(t);
    }
    stencil.fit(rows, 0);
    LogSpotDerivatives jet =
        new LogSpotDerivatives(
            stencil.value(s),
            acrossStep * stencil.slope(s),
            acrossStep * acrossStep * stencil.curvature(s));
    stencil.fit(rows, LagrangeStencil.SIZE);
    jet =
        jet.plus(1, new LogSpotDerivatives(0, stencil.value(s), 2 * acrossStep * stencil.slope(s)));
    stencil.fit(rows, 2 * LagrangeStencil.SIZE);
    return jet.plus(1, new LogSpotDerivatives(0, 0, stencil.value(s)));
  }

  @Override
  public long bytes() {
    return 1000 + 48L * opening.size() + (next.length + 1L) * (16 + 8L * prices.length);
  }
}
