package org.contango.book.market;

import org.contango.contract.OptionType;
import org.contango.math.Require;

/** What a market says of a contract's options at one strike. */
public sealed interface OptionMark {

  /** Black's volatility; or, if normal, Bachelier's, in price units a year. */
  record Volatility(Moneyness at, double value, boolean normal) implements OptionMark {
    public Volatility {
      Require.notNegative(normal ? "normal_vol" : "vol", value);
    }
  }

  /** The listed option's price, in its own style of exercise. */
  record Premium(OptionType type, double strike, double price) implements OptionMark {
    public Premium {
      Require.finite("strike", strike);
      Require.finite("price", price);
    }
  }
}
