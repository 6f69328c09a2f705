package org.contango.book.trade;

import java.time.LocalDate;
import org.contango.math.Require;
import org.jspecify.annotations.Nullable;

/**
 * One line of a blotter.
 *
 * @param quantity lots for each month, negative if sold; for a store or a swing, whole deals
 * @param model null to price on the market's volatilities
 * @param tradeDate marks the trade as new in an explanation that starts before it
 * @param premium paid for each unit, which only that explanation counts
 */
public record Trade(
    String id,
    Deal deal,
    double quantity,
    @Nullable BookModel model,
    @Nullable LocalDate tradeDate,
    double premium) {

  public Trade {
    Require.finite("quantity", quantity);
    Require.finite("premium", premium);
  }

  public static Trade of(String id, Deal deal, double quantity) {
    return new Trade(id, deal, quantity, null, null, 0);
  }

  public Trade withModel(BookModel other) {
    return new Trade(id, deal, quantity, other, tradeDate, premium);
  }

  public Trade dealtOn(LocalDate date, double premiumPaid) {
    return new Trade(id, deal, quantity, model, date, premiumPaid);
  }
}
