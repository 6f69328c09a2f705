package org.contango.engine.claim;

import java.util.List;
import org.contango.contract.Timetable;
import org.contango.contract.Volumes;

/** Swing and storage: one state for each level that the holder can be at on a date. */
public record VolumeClaim(Volumes volumes, Timetable timetable) implements Claim.Terms {
  /** An exact lattice of up to so many levels is cheaper than two thinned ones and their check. */
  private static final int EXACT_LEVELS = 600;

  private static final int FIRST_BUDGET = 48;

  @Override
  public ChoiceClaim claim(Resolution resolution) {
    int budget = FIRST_BUDGET << resolution.levels();
    VolumeLattice generous =
        VolumeLattice.of(volumes, timetable.size(), Math.max(EXACT_LEVELS, 2 * budget), true);
    VolumeLattice levels =
        generous.thinned() ? VolumeLattice.of(volumes, timetable.size(), budget, false) : generous;
    return new Lattice(Timeline.of(timetable), levels);
  }

  private static final class Lattice extends ChoiceClaim {
    private final VolumeLattice levels;

    Lattice(Timeline timeline, VolumeLattice levels) {
      super(timeline);
      this.levels = levels;
    }

    /** How many decisions come before this date. */
    private int decisions(int date) {
      return timeline().isListed(0) ? date : Math.max(date - 1, 0);
    }

    @Override
    public int states(int date) {
      return levels.count(decisions(date));
    }

    @Override
    public List<Move> moves(int date, int state) {
      return timeline().isListed(date) ? levels.moves(decisions(date), state) : List.of(Move.HOLD);
    }

    @Override
    public int growth() {
      return 1;
    }

    @Override
    public boolean hedged() {
      return true;
    }

    @Override
    public boolean thinned() {
      return levels.thinned();
    }

    @Override
    public double effort() {
      return levels.mostMoves() / 8.0;
    }

    @Override
    public String describe() {
      return super.describe() + ", " + levels.widest() + " volume levels";
    }
  }
}
