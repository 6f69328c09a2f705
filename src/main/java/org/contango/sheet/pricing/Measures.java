package org.contango.sheet.pricing;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.contango.contract.Vanilla;
import org.contango.market.Valuation;
import org.contango.math.Cores;
import org.contango.math.Digits;
import org.contango.risk.Implied;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.Failures;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.pricing.Outputs.Figure;

/** The figures of one cell. What several of them need is worked out once, and only if one does. */
final class Measures<M> {
  private final Inputs<M> inputs;
  private final OwnOutputs<M> own;
  private final Supplier<Valuation> valuation;
  private final Supplier<Optional<double[]>> curveDeltas;
  private final Supplier<double[]> futuresDeltas;

  Measures(Inputs<M> inputs) {
    OwnOutputs<M> declared = inputs.pricing().own();
    this.inputs = inputs;
    this.own = declared;
    this.valuation = once(() -> inputs.pricing().price(inputs));
    this.curveDeltas = once(() -> declared.curveDeltas.apply(inputs));
    this.futuresDeltas =
        once(() -> Objects.requireNonNull(declared.futuresDeltas).deltas().apply(inputs));
  }

  /** Remembers a failure as well as a result. */
  @SuppressWarnings("unchecked")
  private static <T> Supplier<T> once(Supplier<T> work) {
    Supplier<Object> outcome = Suppliers.memoize(() -> Failures.attempt(work));
    return () -> {
      if (outcome.get() instanceof CellError error) {
        throw error;
      }
      return (T) outcome.get();
    };
  }

  /** Each figure, or its own error. */
  static <M> Object[] of(Inputs<M> inputs, List<Figure> figures) {
    if (figures.size() == 1 && isPlainPrice(inputs.pricing().own(), figures.get(0).name())) {
      // Most cells ask for no more, and have nothing to share.
      return new Object[] {Failures.attempt(() -> inputs.pricing().price(inputs).value())};
    }
    return new Measures<>(inputs).of(figures);
  }

  private static boolean isPlainPrice(OwnOutputs<?> own, String name) {
    return name.equals(Outputs.PRICE)
        && !own.formulas.containsKey(name)
        && !own.derived.containsKey(name);
  }

  /** Each figure, or its own error. */
  Object[] of(List<Figure> figures) {
    // The shared work comes first, so that it can use the cores that would wait for it.
    for (Figure figure : figures) {
      Failures.attempt(() -> sharedBy(figure));
    }
    Object[] row = new Object[figures.size()];
    Cores.eachOnceSlow(row.length, i -> row[i] = Failures.attempt(() -> of(figures.get(i))));
    return row;
  }

  private Object sharedBy(Figure figure) {
    if (own.formulas.containsKey(figure.name())) {
      return figure;
    }
    if (figure.name().equals(Outputs.D_FUTURES)) {
      return futuresDeltas.get();
    }
    return isFromCurveDeltas(figure) ? figure : valuation.get();
  }

  private boolean isFromCurveDeltas(Figure figure) {
    return figure.name().equals(Outputs.D_CURVE_PRICES) && curveDeltas.get().isPresent();
  }

  private double of(Figure figure) {
    return Failures.requireFinite(figure.name(), unchecked(figure));
  }

  /** The error for an output that this function does not have. */
  static CellError undefined(Inputs<?> inputs, String output) {
    return CellError.value(
        "output=%s has no meaning for %s.".formatted(output, inputs.pricing().name()));
  }

  private double unchecked(Figure figure) {
    String name = figure.name();
    ToDoubleFunction<Inputs<M>> formula = own.formulas.get(name);
    if (formula != null) {
      return formula.applyAsDouble(inputs);
    }
    ToDoubleBiFunction<Inputs<M>, Valuation> derived = own.derived.get(name);
    if (derived != null) {
      return derived.applyAsDouble(inputs, valuation.get());
    }
    if (isFromCurveDeltas(figure)) {
      return curveDelta(curveDeltas.get().orElseThrow(), figure.point());
    }
    return switch (name) {
      case Outputs.PRICE -> valuation.get().value();
      case Outputs.D_FUTURES -> futuresDeltas.get()[figure.point()];
      case "error" -> valuation.get().error();
      case "implied_vol" -> usable(Implied.volatility(option(name), valuation.get()));
      case "normal_vol" ->
          Implied.normalVolatility(quoted(name, inputs.pricing()::quotedAsSpread), valuation.get());
      case "black_delta" -> Implied.blackDelta(option(name), valuation.get(), volatility());
      case "black_vega" -> Implied.blackVega(option(name), valuation.get(), volatility());
      case "intrinsic" -> Implied.intrinsic(option(name), valuation.get());
      default -> new Greeks<>(inputs, valuation.get()).of(figure);
    };
  }

  /** A futures curve leaves out a point that delivers today, so the deltas may lack its 0. */
  private double curveDelta(double[] deltas, int point) {
    int missing = inputs.settings().width(MarketKeys.CURVE_PRICES) - deltas.length;
    if (missing == 1) {
      return point == 0 ? 0 : deltas[point - 1];
    }
    return deltas[point];
  }

  private double volatility() {
    return of(Figure.named("implied_vol"));
  }

  /** A volatility that could not be typed back into the formula is of no use. */
  private static double usable(double volatility) {
    if (volatility > AllowedRange.VOLATILITY.most()) {
      throw CellError.num(
          "implied_vol is %s%%, above the 1000%% that BLACK76_OPTION takes. Use output=normal_vol."
              .formatted(Digits.rounded(100 * volatility, 5)));
    }
    return volatility;
  }

  private Vanilla option(String output) {
    return quoted(output, inputs.pricing()::quotedAs);
  }

  private <T> T quoted(String output, Function<Inputs<M>, Optional<T>> contract) {
    Valuation priced = valuation.get();
    return contract
        .apply(inputs)
        .filter(option -> priced.forward().isPresent())
        .orElseThrow(() -> undefined(inputs, output));
  }
}
