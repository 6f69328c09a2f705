package org.contango.book.market;

import org.contango.contract.OptionType;
import org.contango.math.Digits;
import org.contango.math.Require;

/** A place on a smile, as a desk quotes it. */
public sealed interface Moneyness {
  Moneyness AT_THE_MONEY = new AtTheMoney();

  /** The strike that equals the future. */
  record AtTheMoney() implements Moneyness {
    @Override
    public String toString() {
      return "ATM";
    }
  }

  record Strike(double strike) implements Moneyness {
    public Strike {
      Require.finite("strike", strike);
    }

    @Override
    public String toString() {
      return Digits.exact(strike);
    }
  }

  /**
   * The strike at which an option has this undiscounted delta, at that strike's own volatility.
   *
   * @param size without its sign: 0.25 for the 25-delta put
   */
  record Delta(OptionType type, double size) implements Moneyness {
    public Delta {
      if (!(size > 0 && size < 1)) {
        throw Require.refusal("delta", 100 * size, "above 0 and below 100");
      }
    }

    @Override
    public String toString() {
      return Digits.rounded(100 * size, 10) + type.name().charAt(0);
    }
  }
}
