package org.contango.book.market;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.contango.book.market.MarketDay.LeftOut;
import org.contango.contract.OptionType;
import org.contango.exchange.ContractMonth;
import org.contango.market.QuotedOption;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Interrupts;
import org.jspecify.annotations.Nullable;

/** Turns one contract's option marks on one day into the points of its smile. */
final class SmileBuilder {
  private final MarketDay market;
  private final ContractMonth contract;
  private final double future;
  private final double expiry;
  private final boolean normal;
  private final NavigableMap<Double, Double> points = new TreeMap<>();
  private final List<LeftOut> leftOut = new ArrayList<>();

  /** The smile is null where no mark gives a point. */
  record Outcome(@Nullable Smile smile, List<LeftOut> leftOut) {}

  private SmileBuilder(MarketDay market, ContractMonth contract, List<OptionMark> marks) {
    this.market = market;
    this.contract = contract;
    future = market.price(contract);
    // A symbol with no rules need state no option expiry unless a delta or a premium rests on it.
    boolean timed =
        market.listings().hasOptions(contract)
            || marks.stream().anyMatch(SmileBuilder::needsExpiry);
    expiry = timed ? market.years(market.listings().optionExpiry(contract)) : 0;
    boolean anyNormal = hasVolatility(marks, true);
    boolean anyBlack = hasVolatility(marks, false);
    if (anyNormal && anyBlack) {
      throw problem("has both vol and normal_vol. Keep one kind.");
    }
    if (anyBlack && future <= 0) {
      throw problem("is at " + Digits.exact(future) + ", where it needs normal_vol, not vol.");
    }
    normal = anyNormal || future <= 0;
  }

  static Outcome build(MarketDay market, ContractMonth contract) {
    List<OptionMark> marks = market.history().marks(contract, market.date());
    return marks.isEmpty()
        ? new Outcome(null, List.of())
        : new SmileBuilder(market, contract, marks).outcome(marks);
  }

  private static boolean needsExpiry(OptionMark mark) {
    return !(mark instanceof OptionMark.Volatility given) || given.at() instanceof Moneyness.Delta;
  }

  private static boolean hasVolatility(List<OptionMark> marks, boolean normal) {
    for (OptionMark mark : marks) {
      if (mark instanceof OptionMark.Volatility given && given.normal() == normal) {
        return true;
      }
    }
    return false;
  }

  /** A stated volatility outranks a premium, and a premium out of the money one in the money. */
  private Outcome outcome(List<OptionMark> marks) {
    Map<Double, Double> calls = new TreeMap<>();
    Map<Double, Double> puts = new TreeMap<>();
    for (OptionMark mark : marks) {
      if (mark instanceof OptionMark.Volatility given) {
        add(given);
      } else if (mark instanceof OptionMark.Premium premium) {
        boolean call = premium.type() == OptionType.CALL;
        keep(call ? calls : puts, premium.strike(), premium.price(), "prices for one option");
      }
    }
    for (boolean outOfTheMoney : new boolean[] {true, false}) {
      imply(OptionType.CALL, calls, outOfTheMoney);
      imply(OptionType.PUT, puts, outOfTheMoney);
    }
    List<Smile.Point> found = new ArrayList<>();
    points.forEach((strike, volatility) -> found.add(new Smile.Point(strike, volatility)));
    return new Outcome(
        found.isEmpty() ? null : new Smile(contract, future, expiry, normal, found),
        List.copyOf(leftOut));
  }

  private void add(OptionMark.Volatility given) {
    double strike = future;
    if (given.at() instanceof Moneyness.Strike at) {
      strike = at.strike();
    } else if (given.at() instanceof Moneyness.Delta delta) {
      if (!(expiry > 0 && given.value() > 0)) {
        leaveOut("the volatility at " + delta, "an option with no time value has no such delta.");
        return;
      }
      strike = Smile.strikeAt(delta, future, given.value() * Math.sqrt(expiry), normal);
    }
    if (normal || strike > 0) {
      keep(points, strike, given.value(), "volatilities");
    } else {
      leaveOut("the vol at " + given.at(), "a strike of 0 or less needs normal_vol.");
    }
  }

  private void keep(Map<Double, Double> byStrike, double strike, double value, String what) {
    Double other = byStrike.put(strike + 0, value);
    if (other != null && other != value) {
      throw problem(
          "has two %s at the strike %s: %s and %s. Keep one."
              .formatted(what, Digits.exact(strike), Digits.exact(other), Digits.exact(value)));
    }
  }

  private void imply(OptionType type, Map<Double, Double> prices, boolean outOfTheMoney) {
    boolean margined =
        market.listings().style(contract.symbol()) == QuotedOption.Style.FUTURES_STYLE;
    double rate = margined || prices.isEmpty() ? 0 : market.zeroRate(expiry);
    prices.forEach(
        (strike, price) -> {
          boolean callSide = strike >= future;
          if ((callSide == (type == OptionType.CALL)) == outOfTheMoney
              && !points.containsKey(strike)) {
            Interrupts.check();
            try {
              points.put(strike, volatility(type, strike, price, rate));
            } catch (DomainException none) {
              String side = type.name().toLowerCase(Locale.ROOT);
              leaveOut(
                  "the %s %s at %s".formatted(Digits.exact(strike), side, Digits.exact(price)),
                  String.valueOf(none.getMessage()));
            }
          }
        });
  }

  private double volatility(OptionType type, double strike, double price, double rate) {
    if (!(expiry > 0)) {
      throw new DomainException("the option has no time left.");
    }
    double volatility =
        new QuotedOption(
                normal ? QuotedOption.Model.NORMAL : QuotedOption.Model.LOGNORMAL,
                market.listings().style(contract.symbol()),
                type,
                strike,
                expiry,
                rate)
            .impliedVolatility(future, price);
    if (!(volatility > 0)) {
      throw new DomainException("the price has no time value.");
    }
    return volatility;
  }

  private void leaveOut(String quote, String reason) {
    leftOut.add(new LeftOut(contract, quote, reason));
  }

  private DomainException problem(String what) {
    return new DomainException("On " + market.date() + ", " + contract + " " + what);
  }
}
