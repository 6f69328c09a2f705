package org.contango.sweep;

import static org.contango.sweep.Dice.row;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * A random model with its price and horizon: one hour to 30 years, 1% to 300% volatility, negative
 * rates, prices from 0.01 to 100,000, fast and zero reversion, rare huge jumps and frequent small
 * ones. Only volatility times the root of the horizon is capped, at 3.
 *
 * <p>Prices are written in a unit, so that the same dice give the same trade in another currency.
 */
final class Market {
  final double spot;
  final double expiry;
  final double rate;
  final double volatility;
  private final Dice dice;

  /** Whether the draws keep to a desk's ranges, where a grid's Greeks are affordable to check. */
  final boolean ordinary;

  Market(Dice dice, double unit, boolean ordinary) {
    this.dice = dice;
    this.ordinary = ordinary;
    this.spot = unit * dice.size(0.01, 100_000);
    this.expiry =
        ordinary
            ? dice.size(2 / 365.0, 2)
            : dice.oneIn(3) ? dice.size(1 / 8760.0, 30) : dice.size(0.05, 5);
    this.rate = dice.between(-0.03, 0.12);
    this.volatility =
        Math.min(rarely(3) ? dice.size(0.01, 3) : dice.size(0.1, 1), 3 / Math.sqrt(expiry));
  }

  /** One time in so many, and never in an ordinary market. */
  private boolean rarely(int count) {
    return !ordinary && dice.oneIn(count);
  }

  /** Up to so many deviations from a centre. */
  double near(double centre, double deviations) {
    double deviation = Math.min(volatility * Math.sqrt(expiry), 1);
    return centre * Math.exp(deviation * dice.between(-deviations, deviations));
  }

  /** One strike in four is many deviations out. */
  double strike() {
    return near(spot, rarely(4) ? 8 : 2);
  }

  String regimes() {
    if (dice.oneIn(12)) {
      return gaussian(dice.whole(1, 2));
    }
    return dice.oneIn(3) ? twoFactorRegimes() : oneFactorRegimes(dice.whole(1, 4));
  }

  /** The log price reverts to a level, and is pushed by a second component that dies away. */
  private String gaussian(int count) {
    StringJoiner matrix = new StringJoiner(" | ", "; drift_matrix=", "");
    StringJoiner drift = new StringJoiner(" | ", "; drift=", "");
    StringJoiner diffusion = new StringJoiner(" | ", "; diffusion=", "");
    for (int i = 0; i < count; i++) {
      double kappa = speed();
      double second = Math.min(sigma(), 0.3);
      matrix.add(-kappa + " " + dice.between(-1, 1)).add("0 " + -dice.size(0.5, 10));
      drift.add(kappa * Math.log(level()) + " " + dice.between(-0.05, 0.05));
      diffusion.add(sigma() + " 0").add(second * dice.between(-1, 1) + " " + second);
    }
    return "model=gaussian; state=%s%s%s%s%s; rate=%s"
        .formatted(dice.between(-0.2, 0.2), matrix, drift, diffusion, chain(count), rate);
  }

  String oneFactorRegimes(int count) {
    String own =
        dice.oneIn(2)
            ? "model=gbm" + row("yield", count, () -> dice.between(-0.05, 0.15))
            : "model=schwartz1"
                + row("kappa", count, this::speed)
                + row("level", count, this::level);
    return own + row("sigma", count, this::sigma) + jumps(count) + chain(count) + curves(1);
  }

  /** For early exercise: mostly one factor, and else regimes or two factors. */
  String spotModel(boolean twoFactors) {
    if (ordinary && dice.oneIn(3)) {
      return "model=gbm; sigma=%s; rate=%s; yield=%s"
          .formatted(volatility, rate, dice.between(-0.02, 0.15));
    }
    if (dice.oneIn(5)) {
      return oneFactorRegimes(dice.whole(1, 2));
    }
    return levy(twoFactors && dice.oneIn(8) ? 2 : 1, 1);
  }

  String levy(int factors, int commodities) {
    boolean movingLevel = factors == 2 && commodities == 1 && dice.oneIn(4);
    return "model=levy"
        + (movingLevel ? movingLevel() : row("kappa", factors, this::speed))
        + row("sigma", factors, this::sigma)
        + row("level", commodities, this::level)
        + (factors == 2 ? "; correlation=" + dice.between(-0.95, 0.95) : "")
        + jumps(factors)
        + (factors == 2 && rarely(5) ? commonJumps() : "")
        + curves(commodities);
  }

  /** The first factor reverts to the second. */
  private String movingLevel() {
    double speed = dice.size(0.05, 10);
    return "; kappa=%s %s | 0 %s; loading=1 0; state=%s"
        .formatted(speed, -speed, speed(), dice.between(-0.2, 0.2));
  }

  private String commonJumps() {
    double often = dice.size(0.05, 5);
    double size = jumpSize(often) / 2;
    return "; common_jump_rate=%s; common_jump_correlation=%s"
            .formatted(often, dice.between(-0.9, 0.9))
        + row("common_jump_mean", 2, () -> size * dice.between(-1, 1) / Math.max(1, often * expiry))
        + row("common_jump_sigma", 2, () -> size * dice.between(0.1, 1));
  }

  String crosby() {
    int factors = dice.whole(1, 3);
    int processes = dice.whole(0, ordinary ? 1 : 2);
    double often = dice.size(0.05, ordinary ? 10 : 50);
    String model =
        "model=crosby"
            + rates()
            + row("eta", factors, () -> sigma() / factors)
            + row("chi", factors, () -> volatility * dice.between(-0.3, 1) / factors)
            + row("decay", factors, this::speed)
            + (factors > 1 ? "; correlation=" + dice.between(-0.45, 0.9) : "");
    if (dice.oneIn(2)) {
      model += "; rate_sigma=" + dice.size(0.002, 0.02) + "; rate_kappa=" + dice.size(0.05, 2);
    }
    if (dice.oneIn(4)) {
      model +=
          "; scale_times=%s %s %s".formatted(0.5 * expiry, expiry + 0.1, expiry + 0.5)
              + row("vol_scale", 3, () -> dice.between(0.5, 1.1))
              + (processes > 0 ? row("jump_scale", 3, () -> dice.between(-0.5, 1.2)) : "");
    }
    if (processes == 0) {
      return model;
    }
    double size = Math.min(jumpSize(often), ordinary ? 0.1 : 1);
    return model
        + row("jump_rate", processes, () -> often * dice.between(0.3, 1))
        + row("jump_size", processes, () -> size * dice.between(-1, 1))
        + (dice.oneIn(3)
            ? row("jump_sigma", processes, () -> size * dice.between(0, 0.7))
            : row("jump_decay", processes, this::speed));
  }

  private String twoFactorRegimes() {
    int count = dice.whole(1, 2);
    String own =
        dice.oneIn(2)
            ? "model=schwartz2; convenience_yield="
                + dice.between(-0.1, 0.2)
                + row("kappa", count, () -> dice.size(0.3, 10))
                + row("alpha", count, () -> dice.between(-0.05, 0.15))
                + row("eta", count, () -> Math.min(sigma(), 0.4))
            : "model=ou_vasicek"
                + row("kappa", 1, this::speed)
                + row("level", count, this::level)
                + row("rate_kappa", 1, () -> dice.size(0.1, 3))
                + row("rate_level", count, () -> dice.between(-0.01, 0.1))
                + row("rate_sigma", count, () -> dice.size(0.002, 0.03));
    return own
        + row("sigma", count, this::sigma)
        + row("rho", count, () -> dice.between(-0.9, 0.9))
        + chain(count)
        + "; rate="
        + rate;
  }

  private double sigma() {
    return volatility * dice.size(0.3, 1);
  }

  private double speed() {
    return dice.oneIn(8) ? 0 : rarely(6) ? dice.size(10, 100) : dice.size(0.05, ordinary ? 4 : 10);
  }

  private double level() {
    return spot * dice.size(0.6, 1.6);
  }

  /** The rarer the jumps, the larger. */
  private double jumpSize(double often) {
    return dice.between(0.2, 1)
        * Math.min(0.8, Math.min(0.4, 1 / Math.sqrt(expiry)) / Math.sqrt(often));
  }

  private String jumps(int count) {
    if (dice.oneIn(2) || (ordinary && count > 1)) {
      return "";
    }
    double often = dice.size(0.05, ordinary ? 10 : 50);
    double size = Math.min(jumpSize(often), ordinary ? volatility / 2 : 1);
    String rates = row("jump_rate", count, () -> often * dice.between(0.3, 1));
    if (dice.oneIn(2)) {
      // Without a compensator, frequent one-way jumps would carry the price far off.
      return rates
          + row(
              "jump_mean",
              count,
              () -> size * dice.between(-1, 1) / Math.max(1, Math.sqrt(often * expiry)))
          + row("jump_sigma", count, () -> size * dice.between(0.1, 1));
    }
    return rates
        + row(
            "jump_up_probability",
            count,
            () -> 0.5 + dice.between(-0.5, 0.5) / Math.max(1, Math.sqrt(often * expiry)))
        + row("jump_up_mean", count, () -> size * dice.between(0.4, 0.6))
        + row("jump_down_mean", count, () -> size * dice.between(0.4, 0.6));
  }

  private String chain(int count) {
    double speed = rarely(6) ? dice.size(5, 200) : dice.size(0.1, 5);
    String today =
        count > 1 && dice.oneIn(6)
            ? row("regime_probability", count, () -> 1.0 / count)
            : "; regime=" + dice.whole(1, count);
    StringJoiner rows = new StringJoiner(" | ", "; generator=", today);
    for (int i = 0; i < count; i++) {
      double[] rates = new double[count];
      Arrays.setAll(rates, j -> dice.oneIn(8) ? 0 : speed * dice.between(0.2, 1));
      rates[i] = 0;
      rates[i] = -Arrays.stream(rates).sum();
      rows.add(Arrays.stream(rates).mapToObj(Double::toString).collect(Collectors.joining(" ")));
    }
    return rows.toString();
  }

  /** One time in six a falling zero curve, with the same discount factor at the expiry. */
  private String rates() {
    return dice.oneIn(6)
        ? "; rate_times=%s %s; rate=%s %s"
            .formatted(0.4 * expiry, expiry, rate + dice.between(0, 0.04), rate)
        : "; rate=" + rate;
  }

  /** So many dates up to the expiry: their count, or one time in four an uneven list. */
  Object schedule(int count) {
    if (count == 1 || !dice.oneIn(4)) {
      return count;
    }
    StringJoiner times = new StringJoiner(" ", "", " " + expiry);
    for (int i = 1; i < count; i++) {
      times.add(Double.toString(expiry * (i + dice.between(-0.35, 0.35)) / count));
    }
    return times.toString();
  }

  /** The rate, and one time in five a futures curve: one in two in an ordinary market. */
  private String curves(int commodities) {
    if (ordinary ? dice.oneIn(2) : commodities > 1 || !dice.oneIn(5)) {
      return rates();
    }
    String curve =
        "%s; curve_interpolation=%s; curve_times=%s %s %s"
            .formatted(
                rates(), dice.pick("linear", "step"), 0.31 * expiry, 0.64 * expiry, 1.2 * expiry);
    StringJoiner prices = new StringJoiner(" | ", curve + "; curve_prices=", "");
    for (int i = 0; i < commodities; i++) {
      prices.add(near(spot, 0.7) + " " + near(spot, 0.7) + " " + near(spot, 0.7));
    }
    return prices.toString();
  }
}
