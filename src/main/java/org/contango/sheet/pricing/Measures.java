package org.contango.sheet.pricing;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.contango.contract.Vanilla;
import org.contango.market.Valuation;
import org.contango.risk.Implied;
import org.contango.sheet.CellError;
import org.contango.sheet.Failures;

/** The figures of one cell, which share its valuation. */
final class Measures<M> {
  private final Inputs<M> inputs;
  private final Valuation valuation;

  Measures(Inputs<M> inputs) {
    this.inputs = inputs;
    this.valuation = inputs.pricing().price(inputs);
  }

  double of(Outputs.Figure figure) {
    Optional<ToDoubleFunction<Inputs<M>>> own = inputs.pricing().ownOutput(figure.name());
    return Failures.requireFinite(
        figure.name(), own.isPresent() ? own.get().applyAsDouble(inputs) : general(figure));
  }

  /** The error for an output that this function does not have. */
  static CellError undefined(Inputs<?> inputs, String output) {
    return CellError.value(
        "output=%s has no meaning for %s.".formatted(output, inputs.pricing().name()));
  }

  private double general(Outputs.Figure figure) {
    return switch (figure.name()) {
      case "price" -> valuation.value();
      case "error" -> valuation.error();
      case "implied_vol" -> Implied.volatility(option(figure.name()), valuation);
      case "intrinsic" -> Implied.intrinsic(option(figure.name()), valuation);
      default -> new Greeks<>(inputs, valuation).of(figure);
    };
  }

  private Vanilla option(String output) {
    return inputs
        .pricing()
        .quotedAs(inputs)
        .filter(option -> valuation.forward().isPresent())
        .orElseThrow(() -> undefined(inputs, output));
  }
}
