package org.contango.book.pricing;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.contango.book.market.Smile;
import org.contango.exchange.ContractMonth;
import org.contango.math.DomainException;
import org.jspecify.annotations.Nullable;

/**
 * Turns a shift of the market's volatilities into a scale on a leg's own: 1 + shift / the
 * at-the-money volatility of its last contract. That is read only when a shift or a vega needs it.
 *
 * @param modelled the model's own at-the-money volatility, for a contract that the market gives
 *     none
 */
record VolatilityScale(ContractMonth contract, Marks marks, @Nullable DoubleSupplier modelled) {

  double after(double shift) {
    return Math.max(1 + shift / atTheMoney(), 0);
  }

  /** Takes the derivative of the leg's value in the scale. */
  void addVega(double byScale, LegPartials partials) {
    ContractMonth carrier = smile().map(Smile::contract).orElse(contract);
    partials.addVega(carrier, byScale / atTheMoney());
  }

  private double atTheMoney() {
    double volatility;
    if (modelled != null && smile().isEmpty()) {
      volatility = modelled.getAsDouble();
    } else {
      Smile smile = marks.volatilities().smile(contract);
      volatility = smile.volatility(smile.future()) / smile.shiftUnit();
    }
    if (!(volatility > 0)) {
      throw new DomainException(
          contract + " has no at-the-money volatility above 0, by which to scale a shift.");
    }
    return volatility;
  }

  private Optional<Smile> smile() {
    return marks.volatilities().findSmile(contract);
  }
}
