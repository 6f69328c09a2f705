package org.contango.host.workbook;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.contango.host.formula.Formula;
import org.contango.host.formula.Formula.Constant;
import org.contango.host.formula.WorkbookNames.Reference;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.ErrorValues;
import org.contango.host.formula.value.Sheets;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** References to parts of tables, such as Trades[Strike] and Trades[[#This Row],[Bid]:[Ask]]. */
final class StructuredReferences {
  /** An apostrophe escapes the next character. */
  private static final String ITEM = "(?:'.|[^\\[\\]'])";

  private static final Pattern SPECIFIER =
      Pattern.compile("(?s)\\[((?:%1$s|\\[%1$s*+])*+)]".formatted(ITEM));
  private static final Pattern INNER = Pattern.compile("(?s)\\[(" + ITEM + "*+)]");

  private final Map<String, Layout> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** The header and the totals are each 0 or 1 rows of the whole. */
  private record Layout(CellRange whole, int header, int totals, List<String> columns) {}

  StructuredReferences(Workbook workbook, Sheets sheets) {
    for (Sheet sheet : workbook) {
      for (XSSFTable table :
          sheet instanceof XSSFSheet xml ? xml.getTables() : List.<XSSFTable>of()) {
        CellRangeAddress area = CellRangeAddress.valueOf(table.getCTTable().getRef());
        CellRange whole =
            new CellRange(
                sheets,
                workbook.getSheetIndex(sheet),
                area.getFirstRow(),
                area.getFirstColumn(),
                area.getLastRow() - area.getFirstRow() + 1,
                area.getLastColumn() - area.getFirstColumn() + 1);
        byName.put(
            Objects.requireNonNullElse(table.getDisplayName(), table.getName()),
            new Layout(
                whole,
                table.getHeaderRowCount(),
                table.getTotalsRowCount(),
                table.getColumns().stream().map(column -> unescaped(column.getName())).toList()));
      }
    }
  }

  /** A file writes a line break in a heading as _x000a_. */
  private static String unescaped(String text) {
    return text.replaceAll("(?i)_x000a_", "\n").replaceAll("(?i)_x000d_", "").replace("\r", "");
  }

  /** A table's bare name stands for its data. */
  Optional<Formula> whole(String name) {
    return Optional.ofNullable(byName.get(name))
        .map(table -> part(table, List.of(), new Place(0, 0, 0)));
  }

  /**
   * The reference whose first square bracket is here.
   *
   * @param name null for the table in which the formula stands
   */
  Optional<Reference> read(@Nullable String name, String text, int at, Place place) {
    Matcher specifier = SPECIFIER.matcher(text).region(at, text.length());
    if (!specifier.lookingAt()) {
      return Optional.empty();
    }
    Formula formula =
        byName.entrySet().stream()
            .filter(
                table ->
                    name == null
                        ? table.getValue().whole.sheet() == place.sheet()
                            && table.getValue().whole.contains(place.row(), place.column())
                        : table.getKey().equalsIgnoreCase(name))
            .findFirst()
            .map(table -> part(table.getValue(), items(specifier.group(1)), place))
            .orElseGet(
                () -> new Formula.Unavailable("The formula names a table that is not here."));
    return Optional.of(new Reference(formula, specifier.end()));
  }

  private static List<String> items(String specifier) {
    List<String> items = new ArrayList<>();
    String rest = specifier;
    if (rest.startsWith("@")) {
      items.add("#This Row");
      rest = rest.substring(1);
    }
    if (rest.strip().startsWith("[")) {
      INNER.matcher(rest).results().forEach(item -> items.add(item.group(1)));
    } else if (!rest.isEmpty()) {
      items.add(rest);
    }
    return items;
  }

  private static Formula part(Layout table, List<String> items, Place place) {
    IntSummaryStatistics columns = new IntSummaryStatistics();
    IntSummaryStatistics rows = new IntSummaryStatistics();
    List<String> bands = new ArrayList<>();
    for (String item : items) {
      if (item.startsWith("#")) {
        bands.add(item.toLowerCase(Locale.ROOT));
      } else {
        String heading = unescaped(item.replaceAll("(?s)'(.)", "$1"));
        columns.accept(Iterables.indexOf(table.columns, heading::equalsIgnoreCase));
      }
    }
    if (columns.getMin() < 0) {
      return new Formula.Unavailable("The formula names a column that its table does not have.");
    }
    for (String band : bands.isEmpty() ? List.of("#data") : bands) {
      int[] span = rows(table, band, place);
      if (span[0] < span[1]) {
        rows.accept(span[0]);
        rows.accept(span[1] - 1);
      }
    }
    if (rows.getCount() == 0) {
      return new Constant(
          bands.contains("#this row")
              ? CellError.value("The formula's row is not one of the table's.")
              : ErrorValues.reference("The table has no such row."));
    }
    boolean all = columns.getCount() == 0;
    return new Constant(
        table.whole.part(
            rows.getMin(),
            all ? 0 : columns.getMin(),
            rows.getMax() - rows.getMin() + 1,
            all ? table.whole.width() : columns.getMax() - columns.getMin() + 1));
  }

  /** The first row of a band such as #data, and the one after its last, from the table's top. */
  private static int[] rows(Layout table, String band, Place place) {
    int height = table.whole.height();
    int end = height - table.totals;
    int own = place.row() - table.whole.top();
    return switch (band) {
      case "#all" -> new int[] {0, height};
      case "#headers" -> new int[] {0, table.header};
      case "#totals" -> new int[] {end, height};
      case "#this row" -> new int[] {Math.max(own, table.header), Math.min(own + 1, end)};
      default -> new int[] {table.header, end};
    };
  }
}
