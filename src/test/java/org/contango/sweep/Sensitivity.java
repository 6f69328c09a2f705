package org.contango.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Greek as the manual defines it: a way to rewrite a trade's inputs.
 *
 * @param column its place among the figures of its output
 * @param order 1 or 2
 * @param move a small Greek must give the effect of this move as accurately as a price
 * @param step a first step for differences
 */
record Sensitivity(
    String output, int column, int order, double move, double step, DoubleFunction<Trade> moved) {

  private static final List<String> TIMES =
      List.of("expiry", "maturity", "future_maturity", "future_maturity2");
  private static final List<String> SCHEDULES = List.of("exercises", "monitoring");
  private static final List<String> LISTS = List.of("fixings", "future_maturities");
  private static final List<String> PASSING_KEYS = List.of("curve_times", "scale_times");

  /** Keys that are words, times or whole numbers, and those that have an output of their own. */
  private static final Set<String> NOT_DRAWN =
      Set.of(
          "model",
          "regime",
          "regime_probability",
          "rate",
          "rate_times",
          "scale_times",
          "curve_times",
          "curve_prices",
          "curve_interpolation");

  /** Every named Greek of the trade, one other key's, and one point's of its futures curve. */
  static List<Sensitivity> all(Trade trade, Dice dice) {
    List<Sensitivity> all = new ArrayList<>();
    first(trade, "spot", "future", "futures")
        .ifPresent(
            price -> {
              all.add(ofPrice(trade, "delta", 1, price, 0));
              all.add(ofPrice(trade, "gamma", 2, price, 0));
            });
    first(trade, "spot2", "future2")
        .ifPresent(price -> all.add(ofPrice(trade, "delta2", 1, price, 1)));
    all.add(theta(trade));
    String model = trade.model();
    if (model.isEmpty()) {
      all.add(ofArgument(trade, "vega", "volatility"));
      all.add(ofArgument(trade, "rho", "rate"));
      return all;
    }
    all.add(ofKey(trade, "rho", "rate", (row, column) -> true));
    if (model.startsWith("model=crosby")) {
      all.add(ofKey(trade, "vega", "eta", (row, column) -> column == 0));
    } else if (ModelText.has(model, "sigma")) {
      all.add(ofKey(trade, "vega", "sigma"));
    }
    String key =
        dice.pick(
            ModelText.keys(model).stream()
                .filter(name -> !NOT_DRAWN.contains(name))
                .filter(name -> !name.equals("generator") || model.contains("|"))
                .toArray(String[]::new));
    all.add(ofKey(trade, "d_" + key, key));
    if (ModelText.has(model, "curve_prices")) {
      all.add(ofCurvePoint(trade, dice));
    }
    return all;
  }

  private static Optional<String> first(Trade trade, String... arguments) {
    return Stream.of(arguments).filter(trade::has).findFirst();
  }

  /** The commodity's futures curve moves in proportion. */
  private static Sensitivity ofPrice(
      Trade trade, String output, int order, String argument, int commodity) {
    double price = trade.price(argument);
    double width = trade.deviation * Math.sqrt(nearest(trade) / farthest(trade));
    return new Sensitivity(
        output,
        0,
        order,
        priceMove(trade, price),
        price * Math.min(0.05 * (width + trade.deviation) / 2, 0.02),
        step -> {
          Trade moved = trade.withPriceRaised(argument, step);
          return trade.has("model")
              ? changed(
                  moved, "curve_prices", (v, i, j) -> i == commodity ? v * (1 + step / price) : v)
              : moved;
        });
  }

  private static double priceMove(Trade trade, double price) {
    return price * Math.min(trade.deviation, 0.1);
  }

  private static Sensitivity ofArgument(Trade trade, String output, String argument) {
    double value = trade.number(argument);
    double size = Math.max(Math.abs(value), 0.05);
    return new Sensitivity(
        output, 0, 1, size / 10, 0.02 * size, step -> trade.with(argument, value + step));
  }

  private interface Entries {
    boolean rise(int row, int column);
  }

  private static Sensitivity ofKey(Trade trade, String output, String key) {
    int rows = ModelText.matrix(trade.model(), key).length;
    return switch (key) {
      case "kappa" -> ofKey(trade, output, key, (row, column) -> rows == 1 || row == column);
      case "generator" -> ofKey(trade, output, key, (row, column) -> row != column);
      default -> ofKey(trade, output, key, (row, column) -> true);
    };
  }

  private static Sensitivity ofKey(Trade trade, String output, String key, Entries entries) {
    double[][] matrix = ModelText.matrix(trade.model(), key);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix[i].length; j++) {
        least = entries.rise(i, j) ? Math.min(least, Math.abs(matrix[i][j])) : least;
      }
    }
    double size = Math.max(Double.isFinite(least) ? least : 1, 0.05);
    // A generator's diagonal keeps each row's sum at 0.
    double others = key.equals("generator") ? 1 - matrix.length : 0;
    return new Sensitivity(
        output,
        0,
        1,
        size / 10,
        0.02 * size,
        step -> changed(trade, key, (v, i, j) -> v + step * (entries.rise(i, j) ? 1 : others)));
  }

  private static Sensitivity ofCurvePoint(Trade trade, Dice dice) {
    double[][] curve = ModelText.matrix(trade.model(), "curve_prices");
    int row = dice.whole(0, curve.length - 1);
    int column = dice.whole(0, curve[0].length - 1);
    double price = curve[row][column];
    return new Sensitivity(
        "d_curve_prices",
        row * curve[0].length + column,
        1,
        priceMove(trade, price) / 10,
        price * Math.min(0.03 * trade.deviation, 0.01),
        step ->
            changed(trade, "curve_prices", (v, i, j) -> i == row && j == column ? v + step : v));
  }

  private static Trade changed(Trade trade, String key, ModelText.Change change) {
    return trade.with("model", ModelText.changed(trade.model(), key, change));
  }

  private static Sensitivity theta(Trade trade) {
    double step = Math.min(0.02 * farthest(trade), nearest(trade) / 10);
    return new Sensitivity("theta", 0, 1, farthest(trade) / 10, step, years -> after(trade, years));
  }

  private static Trade after(Trade trade, double years) {
    ModelText.Change nearer = (time, row, column) -> time > 0 ? time - years : time;
    Trade later = trade.withOptions(ModelText.changed(trade.options(), "future_maturity", nearer));
    for (String argument : timeArguments(trade).toList()) {
      double[] times = times(trade, argument).map(time -> nearer.apply(time, 0, 0)).toArray();
      // A time that is a whole number must not be read as a count of dates.
      Object value = times.length > 1 ? ModelText.text(times) : times[0];
      later = later.with(argument, SCHEDULES.contains(argument) ? value + "Y" : value);
    }
    for (String key : trade.has("model") ? PASSING_KEYS : List.<String>of()) {
      later = changed(later, key, nearer);
    }
    return later;
  }

  private static Stream<String> timeArguments(Trade trade) {
    return Stream.of(TIMES, SCHEDULES, LISTS)
        .flatMap(List::stream)
        .filter(argument -> trade.has(argument) && !trade.get(argument).equals(""));
  }

  /** The times in one argument, with a count of dates written out. */
  static DoubleStream times(Trade trade, String argument) {
    if (trade.get(argument) instanceof Integer count) {
      double expiry = trade.number("expiry");
      return IntStream.rangeClosed(1, count)
          .mapToDouble(i -> i == count ? expiry : expiry * i / count);
    }
    return Arrays.stream(ModelText.list(trade.get(argument).toString()));
  }

  private static DoubleStream timesAhead(Trade trade) {
    return timeArguments(trade)
        .flatMapToDouble(argument -> times(trade, argument))
        .filter(time -> time > 0);
  }

  private static double nearest(Trade trade) {
    return timesAhead(trade).min().orElseThrow();
  }

  private static double farthest(Trade trade) {
    return timesAhead(trade).max().orElseThrow();
  }
}
