package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/**
 * Random trades through the quoting functions, as cells. No call may be refused. For a longer run:
 * {@code -Dquoting.sweep=20 -Dquoting.seed=2}.
 */
class QuotingSweepTest {
  private static final int LENGTH = Integer.getInteger("quoting.sweep", 1);
  private static final String DIGITAL = "payoff=digital; ";

  private final Random random = new Random(Long.getLong("quoting.seed", 1));

  /** A function with all its arguments, and options that end in a semicolon. */
  private record Trade(String function, String options, List<Object> arguments) {
    Trade(String function, String options, Object... arguments) {
      this(function, options, Arrays.asList(arguments));
    }

    double get(String output) {
      Object[] cells = Arrays.copyOf(arguments.toArray(), arguments.size() + 1);
      cells[arguments.size()] = options + "output=" + output;
      return Formulas.number(function, cells);
    }

    double at(int place) {
      return (Double) arguments.get(place);
    }

    Trade with(int place, Object value) {
      Object[] moved = arguments.toArray();
      moved[place] = value;
      return new Trade(function, options, moved);
    }

    Trade plus(String more) {
      return new Trade(function, options + more, arguments);
    }

    /** The output's slope in an argument, to fourth order. */
    double slope(String output, int place, double step) {
      DoubleUnaryOperator f = by -> with(place, at(place) + by * step).get(output);
      double near = f.applyAsDouble(1) - f.applyAsDouble(-1);
      return (8 * near - f.applyAsDouble(2) + f.applyAsDouble(-2)) / (12 * step);
    }

    /** Holds a Greek to that slope, on the scale of the output over the argument's size. */
    void check(String greek, int sign, String output, int place, double size, double scale) {
      double slope = sign * slope(output, place, 2e-3 * size);
      assertThat(get(greek))
          .as("%s of %s", greek, this)
          .isCloseTo(slope, within(1e-4 * (Math.abs(slope) + scale / size)));
    }
  }

  @Test
  void formulasGreeksAreTheSlopesOfTheirPrices() {
    int held = 0;
    for (int i = 0; i < 100 * LENGTH; i++) {
      boolean normal = random.nextBoolean();
      String kind =
          List.of("", DIGITAL, "style=futures_style; ", "style=american; ").get(Math.min(i % 6, 3));
      double future = normal ? random.nextDouble(-40, 80) : logUniform(1, 200);
      double expiry = logUniform(1 / 8760.0, 30);
      double volatility = logUniform(0.05, Math.min(2, 3 / Math.sqrt(expiry))) * (normal ? 70 : 1);
      double deviation = volatility * Math.sqrt(expiry);
      double score = random.nextGaussian() * 1.5;
      double strike = normal ? future + score * deviation : future * Math.exp(score * deviation);
      double rate = i % 7 == 0 ? random.nextDouble(-0.02, -0.001) : logUniform(0.002, 0.15);
      String family = normal ? "BACHELIER" : "BLACK76";
      Trade trade =
          new Trade(family + "_OPTION", kind, future, strike, expiry, volatility, rate, type());
      double move = normal ? deviation : future * Math.min(deviation, 1);
      if (kind.contains("american")) {
        // Beside the boundary a difference would cross it. AmericanFormulaTest goes there.
        int towards = trade.arguments.get(5).equals("call") ? 1 : -1;
        if (trade.with(0, future + towards * move / 10).get("gamma") == 0) {
          continue;
        }
        held++;
      }
      double scale = kind.equals(DIGITAL) ? 1 : move;
      trade.check("delta", 1, "price", 0, move, scale);
      trade.check("gamma", 1, "delta", 0, move, scale / move);
      trade.check("vega", 1, "price", 3, volatility, scale);
      trade.check("vanna", 1, "delta", 3, volatility, scale / move);
      trade.check("volga", 1, "vega", 3, volatility, scale / volatility);
      trade.check("theta", -1, "price", 2, expiry, scale);
      trade.check("rho", 1, "price", 4, Math.abs(rate), scale * Math.abs(rate) * expiry);
      if (!kind.equals(DIGITAL)) {
        double price = trade.get("price");
        Object type = trade.arguments.get(5);
        double implied =
            new Trade(family + "_IMPLIED_VOL", kind, price, future, strike, expiry, rate, type)
                .get("price");
        assertThat(trade.with(3, implied).get("price"))
            .as("%s", trade)
            .isCloseTo(price, within(1e-7 * move));
      }
    }
    assertThat(held).isGreaterThan(30 * LENGTH);
  }

  @Test
  void spreadsGreeksAreTheSlopesOfItsPrice() {
    for (int i = 0; i < 40 * LENGTH; i++) {
      double expiry = logUniform(0.003, 5);
      double volatility = logUniform(0.1, 0.8);
      double volatility2 = volatility * logUniform(0.7, 1.4);
      double correlation = 1 - logUniform(0.002, 1.9);
      double future2 = random.nextDouble(40, 90);
      double least = volatility * Math.sqrt(1 - correlation * correlation);
      double move = 40 * least * Math.sqrt(expiry);
      double strike = 74 - future2 + 2 * move * random.nextGaussian();
      Trade trade =
          new Trade(
              "BLACK76_SPREAD",
              i % 2 == 0 ? "" : DIGITAL,
              74.0,
              future2,
              strike,
              expiry,
              volatility,
              volatility2,
              correlation,
              0.04,
              type());
      double scale = i % 2 == 0 ? move : 1;
      trade.check("delta", 1, "price", 0, move, scale);
      trade.check("delta2", 1, "price", 1, move, scale);
      trade.check("gamma", 1, "delta", 0, move, scale / move);
      trade.check("gamma2", 1, "delta2", 1, move, scale / move);
      trade.check("cross_gamma", 1, "delta", 1, move, scale / move);
      trade.check("theta", -1, "price", 3, expiry, scale);
      trade.check("vega", 1, "price", 4, least, scale);
      trade.check("vanna", 1, "delta", 4, least, scale / move);
      trade.check("volga", 1, "vega", 4, least, scale / least);
      trade.check("vega2", 1, "price", 5, least, scale);
      trade.check("d_correlation", 1, "price", 6, 1 - Math.abs(correlation), scale);
      trade.check("rho", 1, "price", 7, 0.04, 0);
    }
  }

  /** These prices are homogeneous in the future and the strike, which gives the digital exactly. */
  @Test
  void digitalIsWhatDeltaLeavesOfThePrice() {
    for (int i = 0; i < 12 * LENGTH; i++) {
      double expiry = logUniform(1 / 8760.0, 5);
      double strike = 74 * Math.exp(0.4 * Math.sqrt(expiry) * random.nextGaussian());
      String type = type();
      Trade trade =
          i % 2 == 0
              ? new Trade("CROSBY_OPTION", "", crosby(), 74.0, strike, expiry, expiry + 0.02, type)
              : new Trade(
                  i % 4 == 1 ? "RS_OPTION" : "MRFST_EUROPEAN",
                  "",
                  switching("gbm"),
                  74.0,
                  strike,
                  expiry,
                  type);
      Trade exact = trade.plus("tolerance=1e-11; ");
      double expected =
          (type.equals("call") ? 1 : -1) * (74 * exact.get("delta") - exact.get("price")) / strike;
      Trade digital = trade.plus(DIGITAL);
      assertThat(digital.get("error")).as("%s", trade).isLessThan(1e-7);
      assertThat(digital.get("price"))
          .as("%s", trade)
          .isCloseTo(expected, within(digital.get("error") + 1e-10));
      double move = 20 * Math.sqrt(expiry);
      digital.check("delta", 1, "price", 1, move, 1);
      digital.check("gamma", 1, "delta", 1, move, 1 / move);
    }
  }

  /** The first strikes are at the forward, where a simulation may change its control variate. */
  @Test
  void simulatedDigitalIsWithinItsStandardErrors() {
    for (int i = 0; i < 2 * LENGTH; i++) {
      double away = i % 2 * random.nextGaussian();
      String curve = "; curve_times=0.4; curve_prices=74";
      for (Trade trade :
          List.of(
              new Trade("CROSBY_OPTION", DIGITAL, crosby(), 74.0, 74 + 12 * away, 0.4, 0.5, type()),
              new Trade(
                  "CROSBY_CALENDAR_SPREAD",
                  DIGITAL,
                  crosby(),
                  74.0,
                  73.0,
                  1 + away,
                  0.4,
                  0.45,
                  0.8,
                  type()),
              new Trade(
                  "RS_OPTION",
                  DIGITAL,
                  switching("schwartz1") + curve,
                  74.0,
                  74 + 12 * away,
                  0.4,
                  type()),
              new Trade(
                  "MRFST_EUROPEAN",
                  DIGITAL,
                  switching("schwartz1") + curve,
                  74.0,
                  74 + 12 * away,
                  0.4,
                  type()),
              new Trade(
                  "MRFST_SPREAD",
                  DIGITAL,
                  twoCommodities(),
                  74.0,
                  73.0,
                  1 + 8 * away,
                  0.4,
                  type(),
                  null),
              new Trade(
                  "RS_FUTURE_OPTION",
                  DIGITAL,
                  switching("schwartz1"),
                  74.0,
                  74 + 12 * away,
                  0.4,
                  0.6,
                  type()))) {
        Trade simulated = trade.plus("method=mc; paths=4000; seed=" + i + "; ");
        assertThat(simulated.get("price"))
            .as("%s", simulated)
            .isCloseTo(trade.get("price"), within(4.5 * simulated.get("error")));
      }
    }
  }

  @Test
  void digitalWithNothingLeftToChancePaysOnlyInTheMoney() {
    Trade trade =
        new Trade(
            "CROSBY_OPTION", DIGITAL, "model=crosby; eta=0; rate=0", 74.0, 74.0, 0.4, 0.5, "call");
    assertThat(trade.get("price")).isZero();
    assertThat(trade.with(5, "put").get("price")).isZero();
    assertThat(trade.with(2, 73.99).get("price")).isCloseTo(1, within(1e-7));
  }

  private String crosby() {
    return text(
        "model=crosby; rate=0.04; eta=%s; chi=%s; decay=%s; jump_rate=%s; jump_size=%s;"
            + " jump_decay=%s",
        logUniform(0.1, 0.4),
        logUniform(0.05, 0.4),
        logUniform(0.5, 4),
        logUniform(0.2, 4),
        random.nextDouble(-0.3, 0.3),
        logUniform(0.3, 5));
  }

  private String switching(String model) {
    return text(
        "model=%s; rate=0.04; sigma=%s %s; switch_rate=%s %s",
        model.equals("gbm") ? model : model + "; kappa=0.8 1.5; level=70 85",
        logUniform(0.1, 0.3),
        logUniform(0.3, 0.8),
        logUniform(0.3, 4),
        logUniform(0.3, 4));
  }

  private String twoCommodities() {
    return text(
        "model=levy; rate=0.04; kappa=0.75 0.5; level=74 73; sigma=0.3 %s; correlation=%s",
        logUniform(0.2, 0.5), random.nextDouble(0.95));
  }

  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  private String type() {
    return random.nextBoolean() ? "call" : "put";
  }

  private double logUniform(double least, double most) {
    return Math.exp(random.nextDouble(Math.log(least), Math.log(most)));
  }
}
