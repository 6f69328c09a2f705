package org.contango.host.calc;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.contango.host.calc.DocumentCells.Area;
import org.contango.host.calc.DocumentCells.Content;
import org.contango.host.calc.WrittenCalls.WrittenCall;

/**
 * Follows references and lookups to the cell that they find, without calculating, to tell whether
 * the 0 that they give is an empty cell. It knows VLOOKUP, HLOOKUP, LOOKUP, XLOOKUP, and INDEX with
 * MATCH. Where a lookup's key is itself calculated, any row could be the one: the 0 then counts as
 * empty if some row is empty and no other could give 0.
 */
final class Lookups {
  /** The most references in a chain, which also ends a circular one. */
  private static final int MAX_DEPTH = 8;

  /** An empty cell stays one when it is turned from per cent to a fraction. */
  private static final Pattern SCALING = Pattern.compile("(?:\\s*+(?:[*/]\\s*+[\\d.]++|%))++$");

  private final DocumentCells cells;
  private final Map<Area, Keys> keys = new HashMap<>();
  private final Map<List<Object>, Source> ofAnyRow = new HashMap<>();

  /** Where a 0 could come from. Of several cells, the latest kind among them decides. */
  enum Source {
    /** Nowhere: the value is not 0. */
    NONE,
    /** An empty cell that a reference names. */
    EMPTY_CELL,
    /** An empty cell that a lookup finds. */
    EMPTY_LOOKUP,
    /** A typed 0, or a formula that cannot be followed. */
    OTHER;

    boolean isEmpty() {
      return this == EMPTY_CELL || this == EMPTY_LOOKUP;
    }
  }

  /**
   * The row or column that a lookup searches.
   *
   * @param first the place of each typed key, up to the first key that is calculated
   * @param filled the places that hold anything
   */
  private record Keys(Map<Object, Integer> first, List<Integer> filled) {}

  /** The places that a search may find: one, or all that are filled. */
  private record Found(List<Integer> places, Area searched) {}

  Lookups(DocumentCells cells) {
    this.cells = cells;
  }

  /** For an argument or a formula, written on this sheet. */
  Source ofText(String sheet, String text) {
    return ofText(sheet, text, 0);
  }

  Source ofCell(Area area, int row, int column) {
    return ofCell(area, row, column, 0);
  }

  private Source ofText(String sheet, String written, int depth) {
    String text = WrittenCalls.bare(SCALING.matcher(written).replaceFirst(""));
    Optional<Area> reference = cells.area(sheet, text);
    if (reference.isPresent()) {
      return reference.get().isOneCell() ? ofCell(reference.get(), 0, 0, depth) : Source.OTHER;
    }
    return WrittenCalls.whole(text)
        .flatMap(call -> ofCall(sheet, call, depth))
        .map(source -> source.isEmpty() ? Source.EMPTY_LOOKUP : source)
        .orElse(Source.OTHER);
  }

  private Source ofCell(Area area, int row, int column, int depth) {
    if (row < 0 || row >= area.rows() || column < 0 || column >= area.columns()) {
      return Source.NONE;
    }
    Content content = cells.content(area, row, column);
    if (content instanceof Content.Typed typed) {
      return typed.value().equals(0.0) ? Source.OTHER : Source.NONE;
    }
    if (content instanceof Content.Calculated formula) {
      return depth < MAX_DEPTH ? ofText(area.sheet(), formula.text(), depth + 1) : Source.OTHER;
    }
    return Source.EMPTY_CELL;
  }

  private Optional<Source> ofCall(String sheet, WrittenCall call, int depth) {
    return switch (call.name()) {
      case "IFERROR", "IFNA" -> Optional.of(ofText(sheet, call.argument(0), depth));
      case "VLOOKUP", "HLOOKUP" -> ofTable(sheet, call, depth);
      case "LOOKUP", "XLOOKUP" ->
          search(sheet, call.argument(0), cells.area(sheet, call.argument(1)))
              .filter(found -> call.argument(5).isEmpty())
              .flatMap(f -> cells.area(sheet, call.argument(2)).map(line -> among(f, line, depth)));
      case "INDEX" -> ofIndex(sheet, call, depth);
      default -> Optional.empty();
    };
  }

  private Optional<Source> ofTable(String sheet, WrittenCall call, int depth) {
    boolean down = call.name().equals("VLOOKUP");
    Optional<Area> table = cells.area(sheet, call.argument(1));
    Optional<Area> values =
        table.flatMap(all -> only(sheet, call.argument(2)).flatMap(at -> all.line(down, at)));
    return search(sheet, call.argument(0), table.flatMap(all -> all.line(down, 0)))
        .flatMap(found -> values.map(line -> among(found, line, depth)));
  }

  private Optional<Source> ofIndex(String sheet, WrittenCall call, int depth) {
    Optional<Area> line = cells.area(sheet, call.argument(0));
    if (!call.argument(2).isEmpty()) {
      line = line.flatMap(all -> only(sheet, call.argument(2)).flatMap(at -> all.line(true, at)));
    }
    return line.filter(Area::isLine)
        .flatMap(values -> places(sheet, call.argument(1)).map(f -> among(f, values, depth)));
  }

  private Source among(Found found, Area line, int depth) {
    List<Object> key = List.of(found.searched, line);
    Source known = found.places.size() > 1 ? ofAnyRow.get(key) : null;
    if (known != null) {
      return known;
    }
    boolean down = line.columns() == 1;
    Source source = Source.NONE;
    for (int i = 0; i < found.places.size() && source != Source.OTHER; i++) {
      int at = found.places.get(i);
      Source next = ofCell(line, down ? at : 0, down ? 0 : at, depth);
      source = next.compareTo(source) > 0 ? next : source;
    }
    if (found.places.size() > 1) {
      ofAnyRow.put(key, source);
    }
    return source;
  }

  /** The one place, from 0, that a number or a MATCH gives. */
  private Optional<Integer> only(String sheet, String text) {
    return places(sheet, text).filter(f -> f.places.size() == 1).map(f -> f.places.get(0));
  }

  private Optional<Found> places(String sheet, String text) {
    if (cells.constant(sheet, text).orElse("") instanceof Double number) {
      return Optional.of(new Found(List.of(number.intValue() - 1), Area.NOWHERE));
    }
    return WrittenCalls.whole(text)
        .filter(call -> call.name().equals("MATCH"))
        .flatMap(call -> search(sheet, call.argument(0), cells.area(sheet, call.argument(1))));
  }

  private Optional<Found> search(String sheet, String key, Optional<Area> searched) {
    return searched
        .filter(Area::isLine)
        .map(
            line -> {
              Keys all = keys.computeIfAbsent(line, this::read);
              Optional<Integer> place =
                  cells.constant(sheet, key).map(value -> all.first.get(folded(value)));
              return new Found(place.map(List::of).orElse(all.filled), line);
            });
  }

  private Keys read(Area line) {
    boolean down = line.columns() == 1;
    List<Integer> filled = cells.filledPlaces(line);
    Map<Object, Integer> first = new HashMap<>();
    for (int at : filled) {
      if (!(cells.content(line, down ? at : 0, down ? 0 : at) instanceof Content.Typed typed)) {
        break;
      }
      first.putIfAbsent(folded(typed.value()), at);
    }
    return new Keys(first, filled);
  }

  private static Object folded(Object key) {
    return key instanceof String text ? text.toLowerCase(Locale.ROOT) : key;
  }
}
