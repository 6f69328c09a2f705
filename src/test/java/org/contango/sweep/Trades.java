package org.contango.sweep;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.contango.functions.Formulas;

/** Draws a trade for any pricing function, with its arbitrage bounds from other functions. */
final class Trades {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Dice dice;
  private final Market market;
  private final double spot;
  private final double expiry;
  private final String type;
  private final double sign;
  private final double discount;

  private Trades(long seed, double unit, boolean ordinary) {
    this.dice = new Dice(seed);
    this.market = new Market(dice, unit, ordinary);
    this.spot = market.spot;
    this.expiry = market.expiry;
    this.type = dice.pick("call", "put");
    this.sign = type.equals("call") ? 1 : -1;
    this.discount = Math.exp(-market.rate * expiry);
  }

  static Trade draw(String function, long seed, double unit) {
    return new Trades(seed, unit, false).draw(function);
  }

  /** Within a desk's ranges of time, volatility, reversion and jumps. */
  static Trade drawOrdinary(String function, long seed) {
    return new Trades(seed, 1, true).draw(function);
  }

  private Trade draw(String function) {
    Trade trade =
        switch (function.substring(0, function.indexOf('_'))) {
          case "RS" -> regime(function);
          case "MRFST" -> spotContract(function);
          case "CROSBY" -> futuresContract(function);
          default -> black(function);
        };
    trade.deviation = Math.min(market.volatility * Math.sqrt(expiry), 1);
    return trade;
  }

  /** NaN where that call is refused. A check that needs it then counts as skipped. */
  private static double value(String function, Object... arguments) {
    return Formulas.call(function, arguments) instanceof Double number ? number : Double.NaN;
  }

  private Trade european(Trade trade, double accuracy, double forward, double strike, double bond) {
    return trade
        .within(accuracy, Math.max(spot, bond * forward))
        .between(
            bond * Math.max(sign * (forward - strike), 0), bond * (sign > 0 ? forward : strike));
  }

  private Trade black(String function) {
    double strike = market.strike();
    double volatility = market.volatility;
    if (function.equals("BLACK76_OPTION")) {
      Trade trade = new Trade(function, spot, strike, expiry, volatility, market.rate, type);
      double scale = Math.max(spot, strike) * Math.max(discount, 1);
      return european(trade, 1e-13, spot, strike, discount)
          .within(1e-13, scale)
          .exact(price -> Math.abs(price - textbook(strike, volatility, sign)) / (1e-13 * scale));
    }
    String out = strike > spot ? "call" : "put";
    double premium = value("BLACK76_OPTION", spot, strike, expiry, volatility, market.rate, out);
    return new Trade(function, premium, spot, strike, expiry, market.rate, out)
        .within(1e-12, volatility)
        .between(volatility, volatility)
        .exact(
            implied ->
                Math.abs(premium - textbook(strike, implied, strike > spot ? 1 : -1))
                    / (1e-13 * discount * Math.max(spot, strike)))
        .withoutUnit();
  }

  /** Black's formula as it is printed, on another library's error function. */
  private double textbook(double strike, double volatility, double side) {
    double deviation = volatility * Math.sqrt(expiry);
    double upper = Math.log(spot / strike) / deviation + deviation / 2;
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    return discount
        * side
        * (spot * normal.cumulativeProbability(side * upper)
            - strike * normal.cumulativeProbability(side * (upper - deviation)));
  }

  private Trade regime(String function) {
    String model = market.regimes();
    double strike = market.strike();
    double forward = value("RS_FORWARD", model, spot, expiry);
    double bond = value("RS_BOND", model, expiry);
    String sampled = "method=semi_mc; paths=4000";
    return switch (function) {
      case "RS_FUTURE", "RS_FORWARD" ->
          new Trade(function, model, spot, expiry)
              .within(1e-9, Math.max(spot, forward))
              .between(0, NONE)
              .checkedBy(sampled);
      case "RS_BOND" ->
          new Trade(function, model, expiry)
              .within(1e-9, Math.max(1, bond))
              .between(0, NONE)
              .checkedBy(sampled)
              .withoutUnit();
      case "RS_OPTION" ->
          european(
                  new Trade(function, model, spot, strike, expiry, type),
                  1e-9,
                  forward,
                  strike,
                  bond)
              .checkedBy(sampled);
      case "RS_FUTURE_OPTION" -> {
        double delivery = expiry + dice.size(0.01, 2);
        yield new Trade(function, model, spot, strike, expiry, delivery, type)
            .within(1e-9, Math.max(spot, bond * value("RS_FUTURE", model, spot, delivery)))
            .between(0, sign > 0 ? NONE : bond * strike)
            .checkedBy(dice.pick(sampled, "method=mc; paths=4000"));
      }
      default -> {
        String side = function.contains("CALL") ? "call" : "put";
        double byIntegral = value("RS_OPTION", model, spot, strike, expiry, side);
        yield new Trade(function, model, spot, strike, expiry)
            .within(1e-8, Math.max(spot, bond * forward))
            .between(byIntegral, byIntegral)
            .checkedBy(sampled);
      }
    };
  }

  private Trade spotContract(String function) {
    boolean gridless = function.equals("MRFST_FORWARD") || function.equals("MRFST_EUROPEAN");
    if (function.equals("MRFST_SPREAD")) {
      return spread();
    }
    String model =
        gridless
            ? market.levy(dice.whole(1, 3), 1)
            : market.spotModel(!function.equals("MRFST_BOUNDARY"));
    double strike = market.strike();
    double forward = value("MRFST_FORWARD", model, spot, expiry);
    double plain = value("MRFST_EUROPEAN", model, spot, strike, expiry, type);
    double accuracy = model.contains("correlation") ? 1e-5 : 1e-6;
    double scale = Math.max(spot, discount * forward);
    int dates = (int) dice.size(1, market.ordinary ? 30 : 100);
    return switch (function) {
      case "MRFST_FORWARD" ->
          new Trade(function, model, spot, expiry)
              .within(1e-9, Math.max(spot, forward))
              .between(0, NONE);
      case "MRFST_EUROPEAN" ->
          european(
              new Trade(function, model, spot, strike, expiry, type),
              1e-9,
              forward,
              strike,
              discount);
      case "MRFST_BERMUDAN", "MRFST_AMERICAN" ->
          exercisable(function, model, strike, dates, accuracy, scale);
      case "MRFST_BOUNDARY" -> boundary(model, strike);
      case "MRFST_BARRIER" -> barrier(model, strike, dates, plain).within(accuracy, scale);
      case "MRFST_SWING" -> swing(model, market.near(spot, 2), dates, accuracy, scale);
      default -> storage(model, dates, scale);
    };
  }

  /** On one factor, one in six is on a future. */
  private Trade exercisable(
      String function, String model, double strike, int dates, double accuracy, double onSpot) {
    double delivery = expiry + dice.size(0.01, 1);
    boolean onFuture = !model.contains("correlation") && dice.oneIn(6);
    String options = onFuture ? "future_maturity=" + delivery : "";
    double scale = Math.max(onSpot, onFuture ? value("MRFST_FORWARD", model, spot, delivery) : 0);
    Object schedule = market.schedule(dates);
    double most = sign > 0 ? NONE : strike * Math.max(discount, 1);
    Trade trade;
    if (function.equals("MRFST_BERMUDAN")) {
      double european = value("MRFST_EUROPEAN", model, spot, strike, expiry, type, options);
      trade =
          new Trade(function, model, spot, strike, expiry, type, schedule).between(european, most);
    } else {
      DoubleSupplier least =
          () ->
              Math.max(
                  onFuture ? 0 : sign * (spot - strike),
                  value("MRFST_BERMUDAN", model, spot, strike, expiry, type, schedule, options)
                      - accuracy * scale);
      trade = new Trade(function, model, spot, strike, expiry, type).between(0, most).above(least);
    }
    return trade.options(options).within(accuracy, scale).checkedByLeastSquares();
  }

  private Trade boundary(String drawn, double strike) {
    String model = drawn.replaceFirst("; regime_probability=[^;]*", "");
    double time = expiry * dice.between(0, 1);
    Trade trade =
        new Trade("MRFST_BOUNDARY", model, strike, expiry, type, time)
            .within(3e-5, strike)
            .orOfItself()
            .between(sign > 0 ? strike : 0, sign > 0 ? NONE : strike);
    if (!model.contains("_times")) {
      trade.absenceCheck = () -> gainFromExercise(model, strike, expiry - time) / (1e-4 * strike);
    }
    // Without a curve, the time is as good as today: an American at the boundary has no time value.
    return model.contains("_times")
        ? trade.checkedBy("")
        : trade.checkedBy(
            at -> {
              double american = value("MRFST_AMERICAN", model, at, strike, expiry - time, type);
              return (american - sign * (at - strike)) / (1e-5 * Math.max(at, strike));
            });
  }

  /** The most that an American which is exercised today gains over the European, at a few spots. */
  private double gainFromExercise(String model, double strike, double left) {
    double most = 0;
    for (double ratio : new double[] {1.2, 3}) {
      double at = strike * Math.pow(ratio, sign);
      double payoff = sign * (at - strike);
      double gain = payoff - value("MRFST_EUROPEAN", model, at, strike, left, type);
      if (gain > 0) {
        double american = value("MRFST_AMERICAN", model, at, strike, left, type);
        most = Math.max(most, american == payoff ? gain : Double.isNaN(american) ? american : 0);
      }
    }
    return most;
  }

  private Trade barrier(String model, double strike, int dates, double plain) {
    double barrier = market.near(spot, 2.5);
    String kind = (barrier < spot ? "down_" : "up_") + dice.pick("in", "out");
    double rebate = dice.oneIn(3) ? spot * dice.between(0, 0.1) : 0;
    Object watched = dice.oneIn(3) ? "" : market.schedule(dates);
    return new Trade(
            "MRFST_BARRIER", model, spot, strike, expiry, type, kind, barrier, rebate, watched)
        .leapingBy(Math.max(sign * (barrier - strike), 0))
        .between(0, plain + rebate * Math.max(discount, 1));
  }

  private Trade spread() {
    String model = market.levy(2, 2);
    double second = market.near(spot, 1);
    double strike = dice.oneIn(5) ? 0 : market.near(spot, 2) - spot;
    double forward = value("MRFST_FORWARD", model, spot, expiry);
    double scale = Math.max(Math.max(spot, second), discount * forward);
    if (!dice.oneIn(market.ordinary ? 3 : 6)) {
      return new Trade("MRFST_SPREAD", model, spot, second, strike, expiry, type, "")
          .within(1e-8, scale)
          .between(0, sign > 0 ? discount * (forward + Math.max(-strike, 0)) : NONE);
    }
    return new Trade("MRFST_SPREAD", model, spot, second, strike, expiry, type, dice.whole(2, 12))
        .within(1e-5, scale)
        .between(value("MRFST_SPREAD", model, spot, second, strike, expiry, type), NONE)
        .checkedByLeastSquares();
  }

  private Trade swing(String model, double strike, int dates, double accuracy, double scale) {
    double most = Math.ceil(dates * dice.between(0.05, 0.6)) - (dice.oneIn(4) ? 0.5 : 0);
    double least = dice.oneIn(2) ? 0 : Math.floor(most * dice.between(0, 1));
    String takes =
        dice.oneIn(4) ? dice.pick("min_take=-1", "min_take=-1; count=absolute") : "min_take=0";
    Object schedule = market.schedule(dates);
    DoubleSupplier intrinsic =
        () ->
            value(
                "MRFST_SWING",
                model,
                spot,
                strike,
                expiry,
                schedule,
                least,
                most,
                takes + "; output=intrinsic");
    return new Trade("MRFST_SWING", model, spot, strike, expiry, schedule, least, most)
        .options(takes)
        .within(accuracy, scale * most)
        .above(intrinsic)
        .checkedByLeastSquares();
  }

  private Trade storage(String model, int dates, double scale) {
    int capacity = dice.whole(2, 20);
    int in = dice.whole(1, 3);
    int out = dice.whole(1, 4);
    // A full store fills slowly and empties fast.
    String rates =
        dice.oneIn(3)
            ? "ratchet_inventory=0 %s; max_injection=%s %s; max_withdrawal=%s %s"
                .formatted(dice.whole(1, capacity - 1), in + 1, in, out, out + 1)
            : "max_injection=%s; max_withdrawal=%s".formatted(in, out);
    String facility =
        "capacity=%s; %s; inventory=%s; injection_cost=%s; injection_loss=%s"
            .formatted(
                capacity,
                rates,
                dice.oneIn(3) ? dice.whole(0, Math.min(capacity, dates)) : 0,
                spot * dice.between(0, 0.01),
                dice.between(0, 0.02));
    return new Trade("MRFST_STORAGE", model, spot, expiry, dates, facility)
        .within(1e-5, scale * capacity)
        .above(
            () -> value("MRFST_STORAGE", model, spot, expiry, dates, facility, "output=intrinsic"))
        .checkedByLeastSquares();
  }

  private Trade futuresContract(String function) {
    String model = market.crosby();
    double strike = market.strike();
    double delivery = expiry + (dice.oneIn(8) ? 0 : dice.size(0.005, 1));
    double scale = spot * Math.max(discount, 1);
    if (function.equals("CROSBY_OPTION")) {
      return new Trade(function, model, spot, strike, expiry, delivery, type)
          .options("style=" + dice.pick("standard", "standard", "futures_style", "forward"))
          .within(1e-9, scale)
          .between(0, sign > 0 ? NONE : strike * Math.max(discount, 1))
          .checkedBy(dice.pick("method=fft", "method=mc; paths=20000"));
    }
    if (function.equals("CROSBY_CALENDAR_SPREAD")) {
      double later = delivery + dice.size(0.05, 1);
      double gap = dice.oneIn(5) ? 0 : market.near(spot, 0.5) - spot;
      return new Trade(
              function, model, spot, market.near(spot, 0.5), gap, expiry, delivery, later, type)
          .within(1e-8, 2 * scale)
          .between(0, NONE);
    }
    double[] fixings = new double[(int) dice.size(1, market.ordinary ? 12 : 40)];
    double window =
        market.ordinary ? Math.min(0.1 / expiry, 1) : dice.oneIn(2) ? 1 : dice.size(0.02, 1);
    Arrays.setAll(fixings, i -> expiry * (1 - window * (fixings.length - 1 - i) / fixings.length));
    StringJoiner times = new StringJoiner(" ");
    StringJoiner deliveries = new StringJoiner(" ");
    Object futures = spot;
    if (dice.oneIn(4)) {
      futures = 0.97 * spot + (" " + spot).repeat(fixings.length);
      times.add("-0.01");
      deliveries.add("" + delivery);
    }
    boolean rolling = dice.oneIn(2);
    for (double fixing : fixings) {
      times.add("" + fixing);
      deliveries.add("" + (rolling ? Math.ceil(12 * fixing + 0.1) / 12 : delivery));
    }
    return new Trade(
            function, model, futures, strike, times.toString(), deliveries.toString(), type)
        .within(1e-5, scale)
        .between(0, sign > 0 ? NONE : strike * discount);
  }
}
