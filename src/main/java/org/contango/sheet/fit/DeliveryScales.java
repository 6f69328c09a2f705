package org.contango.sheet.fit;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.contango.math.Matrix;
import org.contango.sheet.CellError;
import org.contango.sheet.Failures;
import org.contango.sheet.TypedTime;
import org.contango.sheet.keys.Entry;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.TypedModel;
import org.contango.sheet.keys.Vocabulary;

/**
 * Writes out Crosby's free scales with a value for each delivery, so that they are fitted apart.
 */
final class DeliveryScales {
  static final Key BY_DELIVERY =
      EstimationOptions.flag(
          "by_delivery", "Fits a free vol_scale or jump_scale for each delivery and jump process.");

  private static final String DELIVERY = "future_maturity";

  private DeliveryScales() {}

  /** A model without scale_times takes the quotes' deliveries for them. */
  static <M> TypedModel<M> writtenOut(
      TypedModel<M> model, Set<Key> free, List<QuoteTable.Row> rows) {
    List<Key> scales =
        free.stream()
            .filter(key -> List.of("vol_scale", "jump_scale").contains(key.name()))
            .toList();
    if (scales.isEmpty()) {
      throw CellError.value(
          "by_delivery needs crosby's vol_scale or jump_scale among the free keys.");
    }
    Vocabulary keys = model.type().vocabulary();
    Key times = keys.find("scale_times").orElseThrow();
    Settings settings = model.settings();
    if (!settings.has(times)) {
      Entry entry =
          new Entry(QuoteTable.ARGUMENT, times.name(), List.of(deliveries(settings, rows)), false);
      settings =
          settings.overriddenBy(
              Settings.read(entry.place(), List.of(entry), keys, e -> Settings.unknown(e, keys)));
    }
    int processes =
        settings.width(keys.find("jump_rate").orElseThrow(), keys.find("jump_size").orElseThrow());
    int deliveries = settings.timesPastOrAhead(times).length();
    for (Key scale : scales) {
      Matrix given = settings.matrix(scale);
      int height = scale.name().equals("jump_scale") ? Math.max(processes, 1) : 1;
      settings =
          settings.with(
              scale,
              Matrix.of(
                  height, deliveries, (i, j) -> given.get(i % given.rows(), j % given.columns())));
    }
    return model.with(settings);
  }

  private static List<Object> deliveries(Settings settings, List<QuoteTable.Row> rows) {
    Map<Double, Object> byYears = new TreeMap<>();
    for (QuoteTable.Row row : rows) {
      Object cell = row.cell(DELIVERY);
      // A row whose delivery cannot be read is left out, and listed, with the other bad rows.
      if (Failures.attempt(
              () -> settings.calendar().yearsAhead(DELIVERY, TypedTime.read(DELIVERY, cell)))
          instanceof Double years) {
        byYears.putIfAbsent(years, cell);
      }
    }
    if (byYears.isEmpty()) {
      throw CellError.value("by_delivery needs scale_times, or quotes with a future_maturity.");
    }
    return List.copyOf(byYears.values());
  }
}
