package org.contango.book.trade;

import java.time.LocalDate;
import java.util.function.Function;
import org.contango.crosby.CrosbyModel;
import org.contango.levy.SpotModel;

/**
 * A model in place of the market's volatilities. The market still supplies the date, the rates and
 * the futures, so the model's own rates and futures curve are not used.
 */
public sealed interface BookModel {

  static BookModel of(CrosbyModel model) {
    return new Curve(today -> model);
  }

  static BookModel of(SpotModel model) {
    return new Spot(model);
  }

  /** Crosby's model, which prices every product. Its seasons may count from the valuation date. */
  record Curve(Function<LocalDate, CrosbyModel> asOf) implements BookModel {}

  /** A model of the spot, which prices stores and swings. */
  record Spot(SpotModel model) implements BookModel {}
}
