package org.contango.sheet.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.contango.cache.BoundedCache;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;
import org.contango.sheet.keys.Options;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.TypedModel;
import org.contango.sheet.models.ModelTypes;
import org.jspecify.annotations.Nullable;

/** What the add-in can say about itself: a model as it was read, the errors, and the cache. */
public final class Reports {
  /** The most text that a cell holds. */
  private static final int MAX_CELL_TEXT = 32_767;

  private static final TypedModel.Reader<Object> ANY_MODEL =
      new TypedModel.Reader<>(
          "CONTANGO_MODEL", ModelTypes.ALL, List.of(Options.OUTPUT), ModelTypes.ALL);

  private Reports() {}

  /** The model with its overrides, checked, as one line of text. */
  public static Object model(String function, @Nullable Object model, @Nullable Object options) {
    return Results.deliver(
        function,
        () -> {
          Object overrides = Cells.snapshot(Options.ARGUMENT, options);
          Object text = Failures.attempt(() -> text(Cells.snapshot("model", model), overrides));
          return text instanceof String && Options.askForStatusAlone(overrides)
              ? Outputs.OK
              : Options.orStatus(overrides, text);
        });
  }

  /** The latest errors, the newest first, under a header. */
  public static Object[][] errors() {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(List.of("function", "message"));
    rows.addAll(Results.latestErrors());
    return Results.table(rows);
  }

  /** A row for each figure: its name, the total, then each layer's part. */
  public static Object[][] cache() {
    List<BoundedCache.Figures> layers =
        Caches.layers().stream().map(BoundedCache::figures).toList();
    List<Object> header = new ArrayList<>(List.of("cache", "total"));
    layers.forEach(layer -> header.add(layer.name()));
    return Results.table(
        List.of(
            header,
            row("hits", layers, BoundedCache.Figures::hits),
            row("misses", layers, BoundedCache.Figures::misses),
            row("entries", layers, BoundedCache.Figures::entries),
            row("bytes", layers, BoundedCache.Figures::bytes),
            row("limit", layers, BoundedCache.Figures::limit)));
  }

  public static void requireNoOutputButStatus(Settings settings, Object options) {
    if (settings.has(Options.OUTPUT) && !Options.askForStatusAlone(options)) {
      throw CellError.value("output can only be status here, since the result is a model.");
    }
  }

  /** The same text, from snapshots of the cells. A model that is refused throws. */
  public static String text(Object model, Object options) {
    TypedModel<Object> typed = ANY_MODEL.read(model, ANY_MODEL.optionEntries(options));
    requireNoOutputButStatus(typed.settings(), options);
    typed.build();
    String text = typed.text();
    if (text.length() > MAX_CELL_TEXT) {
      throw CellError.num(
          "model takes %s characters as text, but a cell holds at most %s. Use the block itself."
              .formatted(text.length(), MAX_CELL_TEXT));
    }
    return text;
  }

  private static List<Object> row(
      String name, List<BoundedCache.Figures> layers, ToLongFunction<BoundedCache.Figures> figure) {
    List<Object> row = new ArrayList<>();
    row.add(name);
    row.add((double) layers.stream().mapToLong(figure).sum());
    layers.forEach(layer -> row.add((double) figure.applyAsLong(layer)));
    return row;
  }
}
