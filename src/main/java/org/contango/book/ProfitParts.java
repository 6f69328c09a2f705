package org.contango.book;

/**
 * The change in value between two dates, by its cause.
 *
 * @param time from moving the date, with the earlier prices and volatilities held
 * @param price from then moving the prices and the fixings
 * @param volatility the rest
 * @param newTrades the whole value of a trade dealt since, less its premium
 */
public record ProfitParts(double time, double price, double volatility, double newTrades) {
  public static final ProfitParts NONE = new ProfitParts(0, 0, 0, 0);

  public double total() {
    return time + price + volatility + newTrades;
  }

  public ProfitParts plus(ProfitParts other) {
    return new ProfitParts(
        time + other.time,
        price + other.price,
        volatility + other.volatility,
        newTrades + other.newTrades);
  }
}
