package org.contango.sheet.pricing;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.List;
import org.contango.math.Matrix;
import org.contango.sheet.CellError;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.Settings;

/** The table that output=hedge gives: d_futures or d_curve_prices, beside each delivery. */
final class Hedge {
  private static final List<String> COLUMNS = List.of("delivery", "price", "delta");
  private static final List<String> OF_TWO_CURVES =
      List.of("delivery", "price", "delta", "commodity");

  private Hedge() {}

  static List<String> columns(Inputs<?> inputs) {
    return curves(inputs) > 1 ? OF_TWO_CURVES : COLUMNS;
  }

  static <M> Object[][] of(Inputs<M> inputs) {
    List<Delivery> deliveries = deliveries(inputs);
    boolean ofFutures = inputs.pricing().own().futuresDeltas != null;
    Object[] deltas =
        new Measures<>(inputs)
            .of(ofFutures ? Outputs.futuresDeltas(inputs) : Outputs.curveDeltas(deliveries.size()));
    int curves = curves(inputs);
    List<List<Object>> rows = new ArrayList<>();
    for (Delivery future : deliveries) {
      int commodity = 1 + rows.size() * curves / deliveries.size();
      List<Object> row =
          List.of(inputs.date(future.time()), future.price(), deltas[rows.size()], commodity);
      rows.add(row.subList(0, columns(inputs).size()));
    }
    if (deltas.length > 0 && List.of(deltas).stream().allMatch(CellError.class::isInstance)) {
      throw (CellError) deltas[0];
    }
    return ResultTable.of(columns(inputs), rows);
  }

  private static int curves(Inputs<?> inputs) {
    Settings settings = inputs.settings();
    return inputs.pricing().own().futuresDeltas == null && settings.has(MarketKeys.CURVE_PRICES)
        ? settings.matrix(MarketKeys.CURVE_PRICES).rows()
        : 1;
  }

  private static <M> List<Delivery> deliveries(Inputs<M> inputs) {
    OwnOutputs.FuturesDeltas<M> own = inputs.pricing().own().futuresDeltas;
    if (own != null) {
      return own.deliveries().apply(inputs);
    }
    if (!inputs.pricing().hasGreeks()
        || !(inputs.settings().has(MarketKeys.CURVE_PRICES)
            || inputs.typed().type().keys().contains(MarketKeys.CURVE_PRICES))) {
      throw Measures.undefined(inputs, Outputs.HEDGE);
    }
    if (!inputs.settings().has(MarketKeys.CURVE_PRICES)) {
      throw CellError.value(
          "output=hedge needs the futures to hedge with. Give curve_times and curve_prices.");
    }
    ImmutableDoubleArray times = inputs.settings().times(MarketKeys.CURVE_TIMES);
    Matrix prices = inputs.settings().matrix(MarketKeys.CURVE_PRICES);
    List<Delivery> deliveries = new ArrayList<>();
    for (int commodity = 0; commodity < prices.rows(); commodity++) {
      for (int point = 0; point < times.length(); point++) {
        deliveries.add(new Delivery(times.get(point), prices.get(commodity, point)));
      }
    }
    return deliveries;
  }
}
