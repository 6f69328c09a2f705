package org.contango.host.trades;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.ss.util.CellReference;
import org.contango.host.catalog.Argument;
import org.contango.host.catalog.ArgumentKinds;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Values;
import org.contango.host.table.CellValues;
import org.contango.host.table.Dialect;
import org.contango.host.table.InputFile;
import org.contango.host.table.Table;
import org.contango.host.table.Workbooks;
import org.contango.host.workbook.Audit;
import org.contango.sheet.CellError;
import org.contango.sheet.Words;
import org.contango.sheet.pricing.ArgumentKind;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that a list of trades can call by name: a workbook's named ranges, or the rows of a
 * CSV file with the columns name and model. Safe to share between threads.
 */
final class Models {
  private static final int MAX_CELLS = 100_000;

  /** In any case, and whether an accent is part of its letter or follows it. */
  private static final Comparator<String> NAMES =
      Comparator.comparing(
          name -> Normalizer.normalize(name, Normalizer.Form.NFC), String.CASE_INSENSITIVE_ORDER);

  private final @Nullable InputFile file;
  private final Supplier<Map<String, Object>> blocks;

  private Models(@Nullable InputFile file, Supplier<Map<String, Object>> blocks) {
    this.file = file;
    this.blocks = blocks;
  }

  /**
   * Those of the named file, or else of the trades' own workbook, which is opened if one is wanted.
   */
  static Models of(@Nullable Path named, InputFile trades, Catalog catalog, Consumer<String> notes)
      throws IOException {
    if (named != null) {
      InputFile file = InputFile.of(named);
      Map<String, Object> blocks =
          file.isWorkbook() || file.isNamedAsWorkbook() ? ranges(file, catalog) : rows(file, notes);
      return new Models(file, () -> blocks);
    }
    if (!trades.isWorkbook()) {
      return new Models(null, Map::of);
    }
    return new Models(
        trades,
        Suppliers.memoize(
            () -> {
              try {
                return ranges(trades, catalog);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }));
  }

  /**
   * The block that a cell names, or else the cell.
   *
   * @throws CellError if it can only be a name, and there is none such
   */
  Object resolve(String argument, Object cell) {
    boolean takesBlock =
        ArgumentKinds.is(argument, ArgumentKind.MODEL)
            || ArgumentKinds.is(argument, ArgumentKind.BLOCK);
    if (!(cell instanceof String name)
        || !(takesBlock
            || ArgumentKinds.is(argument, ArgumentKind.OPTIONS)
            || ArgumentKinds.is(argument, ArgumentKind.TABLE)
            || Argument.isList(argument))
        || !Character.isLetter(name.replace('_', 'a').replace('\'', 'a').charAt(0))
        || name.contains("=")
        || name.contains(":")) {
      return cell;
    }
    Object block = blocks.get().get(name);
    if (block != null || !takesBlock) {
      return block == null ? cell : block;
    }
    String advice =
        file == null
            ? "is not text such as key=value. If it names a range of a workbook, give that with"
                + " --models."
            : "is not a name in "
                + file.name()
                + "."
                + Words.nearest(name, blocks.get().keySet())
                    .map(near -> " Did you mean " + near + "?")
                    .orElse("");
    throw CellError.value("%s is \"%s\", which %s".formatted(argument, name, advice));
  }

  private static Map<String, Object> rows(InputFile file, Consumer<String> notes)
      throws IOException {
    Table table = Table.read(file, List.of("name"), Dialect.UNSAID, notes);
    List<String> columns = table.header().stream().map(Table::key).toList();
    if (!columns.contains("model")) {
      throw file.problem("a list of models needs the columns \"name\" and \"model\".");
    }
    Map<String, Object> models = new TreeMap<>(NAMES);
    table.forEach(
        row -> {
          table.requireNoOverrun(row);
          String name = row.cells().get(columns.indexOf("name")).toString();
          if (models.put(name, row.cells().get(columns.indexOf("model"))) != null) {
            throw file.problem(
                "line %s names the model \"%s\" a second time.".formatted(row.line(), name));
          }
        });
    return models;
  }

  /** A name that belongs to one sheet is Sheet!Name, and also plain Name if no other has it. */
  private static Map<String, Object> ranges(InputFile file, Catalog catalog) throws IOException {
    Map<String, Object> blocks = new TreeMap<>(NAMES);
    Map<String, Object> local = new TreeMap<>(NAMES);
    try (Workbook workbook = Workbooks.open(file)) {
      Supplier<Audit> fresh = Suppliers.memoize(() -> Audit.of(workbook, catalog));
      for (Name name : workbook.getAllNames()) {
        String text = name.getNameName();
        Object block = block(workbook, name, fresh);
        if (name.getSheetIndex() < 0) {
          blocks.put(text, block);
        } else {
          String full = workbook.getSheetName(name.getSheetIndex()) + "!" + text;
          blocks.put(full, block);
          local.merge(
              text,
              block,
              (one, other) ->
                  CellError.value(
                      "Several sheets have the name %s. Write, say, %s.".formatted(text, full)));
        }
      }
    }
    local.forEach(blocks::putIfAbsent);
    return blocks;
  }

  private static Object block(Workbook workbook, Name name, Supplier<Audit> fresh) {
    CellError refusal =
        CellError.value(
            "The name %s is not one block of at most %s cells."
                .formatted(name.getNameName(), MAX_CELLS));
    AreaReference area;
    try {
      area = new AreaReference(name.getRefersToFormula(), workbook.getSpreadsheetVersion());
    } catch (RuntimeException notARange) {
      return refusal;
    }
    CellReference corner = area.getFirstCell();
    Sheet sheet = corner.getSheetName() == null ? null : workbook.getSheet(corner.getSheetName());
    if (sheet == null) {
      return refusal;
    }
    int height = Math.min(area.getLastCell().getRow(), sheet.getLastRowNum()) - corner.getRow() + 1;
    int width = area.getLastCell().getCol() - corner.getCol() + 1;
    if (height < 1 || width < 1 || (long) height * width > MAX_CELLS) {
      return refusal;
    }
    return Values.tabulate(
        height,
        width,
        (r, c) -> {
          var row = sheet.getRow(corner.getRow() + r);
          Cell cell = row == null ? null : row.getCell(corner.getCol() + c);
          if (cell == null) {
            return "";
          }
          Object saved = CellValues.read(cell);
          boolean unsaved = saved == null && cell.getCellType() == CellType.FORMULA;
          return CellValues.shown(
              cell, unsaved ? fresh.get().shown(new CellReference(cell)) : saved);
        });
  }
}
