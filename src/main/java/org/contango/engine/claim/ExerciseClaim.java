package org.contango.engine.claim;

import java.util.List;
import org.contango.contract.OptionType;

/** The right to take sign * (underlying - strike) once, on any of some dates. */
public record ExerciseClaim(OptionType type, double strike, DecisionDates dates)
    implements Claim.Terms {
  @Override
  public ChoiceClaim claim(Resolution resolution) {
    Timeline timeline = dates.timeline(resolution);
    List<Move> hold = List.of(Move.HOLD);
    List<Move> either =
        List.of(Move.HOLD, new Move(Move.ENDED, 0, type.sign(), -type.sign() * strike));
    return new ChoiceClaim(timeline) {
      @Override
      public List<Move> moves(int date, int state) {
        return timeline.isListed(date) ? either : hold;
      }

      @Override
      public int states(int date) {
        return 1;
      }

      @Override
      public int growth() {
        return type.sign();
      }

      @Override
      public boolean vanishing() {
        return type.sign() * strike >= 0;
      }
    };
  }
}
