package org.contango.sheet.pricing;

import java.util.ArrayList;
import java.util.List;
import org.contango.market.Valuation;
import org.contango.sheet.Failures;

/** The table that output=explain gives. */
final class Explanation {
  private Explanation() {}

  static <M> Object[][] of(Inputs<M> inputs) {
    Valuation valuation = inputs.pricing().price(inputs);
    List<List<Object>> rows = new ArrayList<>();
    rows.add(List.of("price", valuation.value()));
    rows.add(List.of("method", valuation.method().name()));
    rows.add(List.of("grid", valuation.method().grid()));
    valuation
        .forward()
        .ifPresent(
            forward -> {
              rows.add(List.of("forward", forward.price()));
              rows.add(List.of("discount factor", forward.discount()));
            });
    String error = valuation.method().sampled() ? "standard error" : "error estimate";
    rows.add(List.of(error, Failures.requireFinite(error, valuation.error())));
    return Results.table(rows);
  }
}
