package org.contango.engine.claim;

/**
 * How fine a grid is. Each count starts at 0 and can be raised on its own.
 *
 * @param tail the chance of leaving the domain that the coarsest grid allows
 * @param along the mesh on the first axis, with the domain's width
 * @param across the mesh on the second axis
 * @param splitting the sub-steps between regimes; -1 for just one
 * @param dates the dates that stand in for continuous time
 * @param nested whether the paths that have jumped have a coarser mesh of their own
 */
public record Resolution(
    double tail, int along, int across, int splitting, int dates, boolean nested) {
  /** The ways in which a grid can be refined. */
  public enum Knob {
    ALONG("price nodes"),
    ACROSS("nodes of the second factor"),
    SPLITTING("steps between regimes"),
    DATES("time steps");

    public final String label;

    Knob(String label) {
      this.label = label;
    }
  }

  /** By how much each refinement narrows the mesh. */
  public static final double RATIO = 1.3;

  public static Resolution coarsest(double tail) {
    return new Resolution(tail, 0, 0, 0, 0, false);
  }

  public Resolution withNesting(boolean nesting) {
    return new Resolution(tail, along, across, splitting, dates, nesting);
  }

  public Resolution finer(Knob knob) {
    return moved(knob, 1);
  }

  public Resolution moved(Knob knob, int by) {
    return new Resolution(
        tail,
        along + (knob == Knob.ALONG ? by : 0),
        across + (knob == Knob.ACROSS ? by : 0),
        splitting + (knob == Knob.SPLITTING ? by : 0),
        dates + (knob == Knob.DATES ? by : 0),
        nested);
  }

  public int count(Knob knob) {
    return switch (knob) {
      case ALONG -> along;
      case ACROSS -> across;
      case SPLITTING -> splitting;
      case DATES -> dates;
    };
  }

  public Resolution withDates(int count) {
    return new Resolution(tail, along, across, splitting, count, nested);
  }
}
