package org.contango.sweep;

import java.util.stream.DoubleStream;

/** Moves a drawn trade onto or beside the places where its value has a kink or a jump. */
final class Placement {
  private static final int BISECTIONS = 13;

  private Placement() {}

  /** Three trades in four are moved, where the contract has such a place. */
  static Trade of(Trade drawn, Dice dice) {
    Trade trade = drawn;
    if (dice.oneIn(4)) {
      return trade;
    }
    for (String schedule : new String[] {"exercises", "monitoring"}) {
      if (trade.has(schedule) && !trade.get(schedule).equals("") && !dice.oneIn(3)) {
        trade = withEarlyDate(trade, schedule, dice);
      }
    }
    if (trade.has("barrier")) {
      // One in eight is on the barrier or past it.
      double side = trade.get("barrier_type").toString().startsWith("down") ? -1 : 1;
      double distance =
          dice.oneIn(8) ? -distance(trade, dice) : dice.size(1e-5, 0.5) * trade.deviation;
      return trade.with("barrier", trade.number("spot") * Math.exp(side * distance));
    }
    boolean exercisable = trade.function.matches("MRFST_(AMERICAN|BERMUDAN)");
    return exercisable && trade.options().isEmpty() ? besideBoundary(trade, dice) : trade;
  }

  /** In the log price: none one time in four, and else up to half a deviation. */
  private static double distance(Trade trade, Dice dice) {
    return dice.oneIn(4) ? 0 : dice.size(1e-3, 0.5) * trade.deviation;
  }

  /** Adds a date today, or one from a hundredth to a third of the way to the first. */
  private static Trade withEarlyDate(Trade trade, String schedule, Dice dice) {
    double first = Sensitivity.times(trade, schedule).min().orElseThrow();
    double early = dice.oneIn(3) ? first * dice.size(0.01, 0.33) : 0;
    DoubleStream dates =
        DoubleStream.concat(DoubleStream.of(early), Sensitivity.times(trade, schedule));
    return trade.with(schedule, ModelText.text(dates.toArray()));
  }

  /**
   * Finds the strike at which today's spot is on the boundary, if one is within five deviations.
   */
  private static Trade besideBoundary(Trade trade, Dice dice) {
    double held = 0;
    double exercised = 5 * trade.deviation;
    if (!isExercised(inTheMoney(trade, exercised))) {
      return trade;
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (held + exercised) / 2;
      if (isExercised(inTheMoney(trade, middle))) {
        exercised = middle;
      } else {
        held = middle;
      }
    }
    return inTheMoney(trade, held + (dice.oneIn(4) ? 1 : -1) * distance(trade, dice));
  }

  private static Trade inTheMoney(Trade trade, double logRatio) {
    return trade.with("strike", trade.number("spot") * Math.exp(-trade.sign() * logRatio));
  }

  private static boolean isExercised(Trade trade) {
    return trade.priced("")[0] instanceof Double value && hasEnded(trade, value);
  }

  /** Whether a trade of this value is exercised today, or has hit its barrier. */
  static boolean hasEnded(Trade trade, double value) {
    boolean exercisable = trade.function.matches("MRFST_(AMERICAN|BERMUDAN)");
    if (!exercisable && !trade.has("barrier")) {
      return false;
    }
    double spot = trade.number("spot");
    // Straight after today, a step curve takes the price to that of its first delivery.
    boolean steps =
        trade.model().contains("=step")
            && (trade.function.endsWith("AMERICAN")
                || (trade.has("barrier") && trade.get("monitoring").equals("")));
    double next = steps ? ModelText.number(trade.model(), "curve_prices") : spot;
    if (exercisable) {
      double strike = trade.number("strike");
      return DoubleStream.of(spot, next)
          .anyMatch(price -> Math.abs(trade.sign() * (price - strike) - value) < 1e-13 * value);
    }
    return trade.get("barrier_type").toString().startsWith("down")
        ? Math.min(spot, next) <= trade.number("barrier")
        : Math.max(spot, next) >= trade.number("barrier");
  }
}
