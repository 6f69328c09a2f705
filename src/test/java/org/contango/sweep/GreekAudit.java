package org.contango.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.contango.sheet.CellError;
import org.contango.sweep.Slope.Price;

/** Holds the Greeks of one function's random trades to the manual's promise. */
final class GreekAudit {
  /** Five digits for a European, and three for the rest. */
  private static final double EUROPEAN_DIGITS = 1e-5;

  private static final double OTHER_DIGITS = 1e-3;

  /** A check counts as made only if its reference is no more uncertain than so many allowances. */
  private static final double DECISIVE = 3;

  /** The accuracy of an exercise boundary, within which a spot may count as on either side. */
  private static final double BOUNDARY_ACCURACY = 3e-5;

  private final String function;
  final List<String> wrong = new ArrayList<>();
  final List<String> refused = new ArrayList<>();
  final List<String> skipped = new ArrayList<>();
  private int trades;
  private int greeks;
  private int byOracle;
  private double worst;

  GreekAudit(String function) {
    this.function = function;
  }

  void check(long seed) {
    Dice dice = new Dice(~seed);
    boolean costly = function.matches("CROSBY_ASIAN|MRFST_(?!FORWARD|EUROPEAN).*");
    Trade trade =
        costly
            ? Placement.of(Trades.drawOrdinary(function, seed), dice)
            : Trades.draw(function, seed, 1);
    check(trade, dice);
    if (LognormalOracle.isLognormal(trade) && trade.has("expiry")) {
      // The same model again, with its own futures given as a curve.
      double time = 1.5 * trade.number("expiry");
      double carry =
          ModelText.number(trade.model(), "rate") - ModelText.number(trade.model(), "yield");
      String curve =
          "; curve_times=%s; curve_prices=%s"
              .formatted(time, trade.number("spot") * Math.exp(carry * time));
      check(trade.with("model", trade.model() + curve), dice);
    }
  }

  void check(Trade trade, Dice dice) {
    trades++;
    List<Sensitivity> all = Sensitivity.all(trade, dice);
    greeks += all.size();
    Object[] priced = trade.priced("");
    if (priced[0] instanceof CellError error) {
      all.forEach(greek -> refusal(greek, error, trade));
      return;
    }
    double accuracy = trade.accuracy * trade.scale;
    if (trade.mayBeLessAccurate()) {
      accuracy = Math.max(accuracy, 3 * (Double) priced[1]);
    }
    // Delta and gamma share their prices, and all share the one at the centre.
    Map<String, Optional<Price>> known = new HashMap<>();
    for (Sensitivity greek : all) {
      Object result = trade.call("output=" + greek.output());
      Object figure = result instanceof Object[][] rows ? rows[0][greek.column()] : result;
      if (figure instanceof CellError error) {
        refusal(greek, error, trade);
      } else {
        compare(trade, greek, (Double) figure, accuracy, known);
      }
    }
  }

  private void refusal(Sensitivity greek, CellError error, Trade trade) {
    (error.getMessage().contains("a fault in") ? wrong : refused)
        .add("%s: %s\n    %s".formatted(greek.output(), error.describe(), trade));
  }

  private void compare(
      Trade trade,
      Sensitivity greek,
      double found,
      double accuracy,
      Map<String, Optional<Price>> known) {
    boolean oracle = LognormalOracle.covers(trade);
    DoubleFunction<Optional<Price>> prices =
        step -> {
          Trade moved = step == 0 ? trade : greek.moved().apply(step);
          return known.computeIfAbsent(
              moved.toString(), key -> oracle ? LognormalOracle.price(moved) : tighter(moved));
        };
    double digits = isEuropean(trade) ? EUROPEAN_DIGITS : OTHER_DIGITS;
    double allowed = digits * Math.abs(found) + accuracy / Math.pow(greek.move(), greek.order());
    Slope slope = reference(trade, greek, prices, found, allowed);
    String line =
        "%s is %s, and differences give %s +- %s, where %s is allowed\n    %s"
            .formatted(greek.output(), found, slope.value(), slope.uncertainty(), allowed, trade);
    if (miss(found, slope) > allowed) {
      wrong.add(line);
    } else if (slope.uncertainty() > DECISIVE * allowed) {
      skipped.add(line);
    } else {
      byOracle += oracle ? 1 : 0;
      worst = Math.max(worst, miss(found, slope) / allowed);
    }
  }

  private static boolean isEuropean(Trade trade) {
    return trade.accuracy <= 1e-8;
  }

  /** What the Greek that was found is held to. */
  private static Slope reference(
      Trade trade,
      Sensitivity greek,
      DoubleFunction<Optional<Price>> prices,
      double found,
      double allowed) {
    Optional<Price> centre = prices.apply(0);
    boolean ended = centre.map(Price::ended).orElse(false);
    Slope slope = Slope.of(prices, greek.order(), greek.step(), allowed / 2, ended);
    if (miss(found, slope) > allowed) {
      // Two long steps can agree by chance.
      slope = Slope.of(prices, greek.order(), greek.step() / 3, allowed / 2, ended);
    }
    if (miss(found, slope) > allowed
        && isOnBoundary(trade, centre.orElseThrow(), LognormalOracle.covers(trade))) {
      Slope other = Slope.of(prices, greek.order(), greek.step(), allowed / 2, !ended);
      slope = miss(found, other) < miss(found, slope) ? other : slope;
    }
    boolean indecisive = !isEuropean(trade) && slope.uncertainty() > DECISIVE * allowed;
    if (indecisive && greek.order() == 2 && miss(found, slope) <= allowed) {
      // Second differences drown in the prices' errors. Delta is checked too, and gamma is its
      // slope.
      Slope ofDelta =
          Slope.of(step -> delta(greek.moved().apply(step)), 1, greek.step(), allowed / 2, ended);
      // Delta's own error has a slope too, so this check is given the most room that still counts.
      double room = Math.max(ofDelta.uncertainty(), DECISIVE * allowed);
      slope = room < slope.uncertainty() ? new Slope(ofDelta.value(), room) : slope;
    }
    return slope;
  }

  private static double miss(double found, Slope slope) {
    return Math.abs(found - slope.value()) - slope.uncertainty();
  }

  /** Whether the reference prices cannot tell on which side of an exercise boundary the spot is. */
  private static boolean isOnBoundary(Trade trade, Price centre, boolean oracle) {
    if (!trade.function.matches("MRFST_(AMERICAN|BERMUDAN)")) {
      return false;
    }
    // Tighter prices place a boundary only as well as the square root of their error.
    double reach = oracle ? BOUNDARY_ACCURACY : 0.01 * trade.deviation;
    for (int side = -1; side <= 1; side += 2) {
      Trade moved = trade.with("strike", trade.number("strike") * Math.exp(side * reach));
      Optional<Price> price = oracle ? LognormalOracle.price(moved) : tighter(moved);
      if (price.isPresent() && price.get().ended() != centre.ended()) {
        return true;
      }
    }
    return false;
  }

  private static Optional<Price> tighter(Trade trade) {
    Object[] priced =
        trade.priced(trade.hasTolerance ? "tolerance=" + Math.max(trade.accuracy / 20, 1e-14) : "");
    if (!(priced[0] instanceof Double value)) {
      return Optional.empty();
    }
    double error = Math.max((Double) priced[1], 1e-15 * trade.scale);
    return Optional.of(new Price(value, error, Placement.hasEnded(trade, value)));
  }

  /** Its error is not known, and shows as a gap between two steps. */
  private static Optional<Price> delta(Trade trade) {
    if (trade.call("output=price delta; tolerance=" + trade.accuracy / 20)
            instanceof Object[][] rows
        && rows[0][0] instanceof Double value
        && rows[0][1] instanceof Double delta) {
      return Optional.of(new Price(delta, 0, Placement.hasEnded(trade, value)));
    }
    return Optional.empty();
  }

  int greeks() {
    return greeks;
  }

  void add(GreekAudit other) {
    wrong.addAll(other.wrong);
    refused.addAll(other.refused);
    skipped.addAll(other.skipped);
    trades += other.trades;
    greeks += other.greeks;
    byOracle += other.byOracle;
    worst = Math.max(worst, other.worst);
  }

  /** A row of the table in docs/accuracy.md. */
  String summary() {
    return String.format(
        Locale.ROOT,
        "| `%s` | %,d | %,d | %d | %d | %,d | %d | %.2f |",
        function,
        trades,
        greeks,
        refused.size(),
        skipped.size(),
        byOracle,
        wrong.size(),
        worst);
  }
}
