package org.contango.sheet.pricing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.contango.market.Valuation;
import org.jspecify.annotations.Nullable;

/** The outputs that a function works out in its own way. {@link Pricing.Builder} fills it in. */
final class OwnOutputs<M> {
  /** Figures that need no price. */
  final Map<String, ToDoubleFunction<Inputs<M>>> formulas = new LinkedHashMap<>();

  /** Figures that follow from the cell's valuation. */
  final Map<String, ToDoubleBiFunction<Inputs<M>, Valuation>> derived = new LinkedHashMap<>();

  final Map<String, Tabulated<M>> tables = new LinkedHashMap<>();
  Function<Inputs<M>, Optional<double[]>> curveDeltas = inputs -> Optional.empty();
  @Nullable FuturesDeltas<M> futuresDeltas;

  record Tabulated<M>(
      List<String> columns, Function<Inputs<M>, ? extends List<? extends List<?>>> rows) {}

  record FuturesDeltas<M>(
      Function<Inputs<M>, List<Delivery>> deliveries, Function<Inputs<M>, double[]> deltas) {}

  /** The figures, in the order of their declaration. */
  List<String> figures() {
    List<String> names = new ArrayList<>(formulas.keySet());
    names.addAll(derived.keySet());
    return names;
  }

  /** The figures, the tables, and d_futures if the function has it. */
  List<String> names() {
    List<String> names = figures();
    names.addAll(tables.keySet());
    if (futuresDeltas != null) {
      names.add(Outputs.D_FUTURES);
    }
    return names;
  }
}
