package org.contango.engine.deal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.contango.engine.claim.Move;
import org.contango.engine.claim.VolumeStates;
import org.contango.engine.volume.DateMarket;
import org.contango.engine.volume.LevelGrid;
import org.contango.engine.volume.LevelNodes;
import org.contango.engine.volume.VolumeLeg;
import org.contango.engine.volume.VolumeProblem;
import org.contango.math.DomainException;

/**
 * A deal's levels for the simulation of a model with regimes. A move may end between two levels,
 * which loses a little more than the fitted rule does.
 */
record DealStates(VolumeProblem problem, DateMarket market, List<LevelNodes> levels)
    implements VolumeStates {
  private static final LevelGrid.Budget LEVELS = new LevelGrid.Budget(96, 150, 16);

  static DealStates of(VolumeProblem problem, DateMarket market) {
    if (problem.hasPeriodTotals()) {
      throw new DomainException(
          "With regimes, method=mc does not take period_min or period_max. Leave method out.");
    }
    LevelGrid grid = new LevelGrid(problem, LEVELS);
    return new DealStates(problem, market, grid.of(0, 0, grid.atEnd()).dates());
  }

  @Override
  public int count(int decisions) {
    return levels.get(decisions).count();
  }

  @Override
  public List<Move> moves(int decisions, int state) {
    double level = levels.get(decisions).level(state);
    LevelNodes next = levels.get(decisions + 1);
    double lag = market.toPayment(decisions) / market.toDay(decisions);
    List<Move> moves = new ArrayList<>();
    for (VolumeLeg leg : problem.terms(decisions).legs()) {
      for (double target : leg.targets(level, next, problem.same())) {
        int node = Math.max(next.below(target), 0);
        double change = target - level;
        double end = decisions + 1 == problem.dates() ? problem.ending().value(target) : 0;
        moves.add(
            new Move(
                node,
                next.share(node, target),
                change * lag * leg.units(),
                change * leg.gain(0, lag, 1) + end));
      }
    }
    moves.sort(Comparator.comparingDouble(Move::units));
    return moves;
  }
}
