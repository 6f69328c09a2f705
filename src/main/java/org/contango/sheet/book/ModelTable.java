package org.contango.sheet.book;

import com.google.common.collect.ImmutableList;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.contango.book.trade.BookModel;
import org.contango.crosby.CrosbyModel;
import org.contango.levy.SpotModel;
import org.contango.math.Matrix;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.DateSystem;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.ModelType;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.TypedModel;
import org.contango.sheet.models.CrosbyModels;
import org.contango.sheet.models.LevyModels;
import org.contango.sheet.models.ModelTypes;
import org.contango.sheet.pricing.CellsKey;
import org.jspecify.annotations.Nullable;

/** The models that trades may name. Each is read when a trade first needs it. */
final class ModelTable {
  private static final String NAME = "name";
  private static final String MODEL = "model";

  private final Map<String, Object> byName = new HashMap<>();
  private final Object usual;
  private final LocalDate today;
  private final boolean from1904;
  private final Map<CellsKey, BookModel> read = new ConcurrentHashMap<>();

  /** Made on first use, since most books name no model. */
  private static final class AnyModel {
    static final TypedModel.Reader<Object> READER =
        new TypedModel.Reader<>(
            "a trade",
            ImmutableList.<ModelType<?>>builder()
                .add(CrosbyModels.CROSBY)
                .addAll(LevyModels.ALL)
                .build(),
            List.of(),
            ModelTypes.ALL);
  }

  /** The usual model, which may be blank, is that of a trade that names none. */
  ModelTable(NamedCells cells, Object usual, LocalDate today, DateCells dates) {
    this.usual = usual;
    this.today = today;
    from1904 = dates.from1904();
    if (!cells.isEmpty()) {
      HeadedTable table =
          HeadedTable.find(
                  cells, new HeadedTable.Names(List.of()), t -> t.has(NAME) && t.has(MODEL))
              .orElseThrow(() -> HeadedTable.noHeader(cells, "name and model"));
      table.requireSingle(List.of(NAME, MODEL));
      for (HeadedTable.Row row : table.rows()) {
        if (row.has(NAME) && byName.put(name(row.cell(NAME)), row.cell(MODEL)) != null) {
          throw CellError.value(
              "%s: the name %s is given twice.".formatted(row.place(), Cells.show(row.cell(NAME))));
        }
      }
    }
  }

  /** The model's own cells, for a trade's cell that holds a model, its name, or nothing. */
  Object cells(Object cell) {
    Object given = HeadedTable.standsForBlank(cell) ? usual : cell;
    if (given instanceof Object[][] || Cells.isBlank(given) || given.toString().contains("=")) {
      return given;
    }
    Object named = byName.get(name(Cells.withoutError(MODEL, given)));
    if (named == null || Cells.isBlank(named)) {
      throw CellError.value(
          "model is %s, but must be a model's text or a name in models%s."
              .formatted(
                  Cells.show(given),
                  byName.isEmpty()
                      ? ""
                      : ": " + String.join(", ", new TreeSet<>(byName.keySet()))));
    }
    return named;
  }

  /** Null for no model. */
  @Nullable BookModel model(Object cell) {
    Object cells = cells(cell);
    return Cells.isBlank(cells)
        ? null
        : read.computeIfAbsent(
            new CellsKey(new Object[] {cells}),
            key -> DateSystem.counting(from1904, () -> parse(cells)));
  }

  private BookModel parse(Object cells) {
    TypedModel<Object> typed = AnyModel.READER.read(cells, List.of());
    if (on(typed, today) instanceof SpotModel spot) {
      return BookModel.of(spot);
    }
    Map<LocalDate, CrosbyModel> byDate = new ConcurrentHashMap<>();
    return new BookModel.Curve(
        date -> byDate.computeIfAbsent(date, d -> (CrosbyModel) on(typed, d)));
  }

  /** The market supplies the date, the rates and the futures, so the model's own are dropped. */
  private static Object on(TypedModel<Object> typed, LocalDate date) {
    Settings bare = typed.settings().without(MarketKeys.RATES).without(MarketKeys.FUTURES);
    return typed
        .with(PhysicalTerms.on(bare, date).with(MarketKeys.RATE, Matrix.of(new double[1])))
        .build();
  }

  private static String name(Object cell) {
    return (cell instanceof String text ? text : Cells.show(cell)).toLowerCase(Locale.ROOT);
  }
}
