package org.contango.engine.claim;

import java.util.List;
import java.util.stream.IntStream;
import org.contango.contract.Timetable;

/** Swing and storage: one state for each level that the holder can be at on a date. */
public record VolumeClaim(VolumeStates levels, Timetable timetable) implements Claim.Terms {
  @Override
  public ChoiceClaim claim(Resolution resolution) {
    return new Decisions();
  }

  /** The most levels on any date. */
  public int widest() {
    return IntStream.rangeClosed(0, timetable.size()).map(levels::count).max().orElseThrow();
  }

  private final class Decisions extends ChoiceClaim {
    Decisions() {
      super(Timeline.of(timetable));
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
    public double effort() {
      int middle = timetable.size() / 2;
      return levels.moves(middle, levels.count(middle) / 2).size() / 8.0;
    }

    @Override
    public String describe() {
      return super.describe() + ", " + widest() + " volume levels";
    }
  }
}
