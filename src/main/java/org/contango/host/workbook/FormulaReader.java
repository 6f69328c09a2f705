package org.contango.host.workbook;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import java.text.ParseException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellReference;
import org.contango.host.formula.Formula;
import org.contango.host.formula.Formula.Constant;
import org.contango.host.formula.Formula.Unavailable;
import org.contango.host.formula.WorkbookNames;
import org.contango.host.formula.builtin.Builtins;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.ErrorValues;
import org.contango.host.formula.value.Sheets;

/** Parses a workbook's formulas, with its sheets, defined names and tables. */
final class FormulaReader {
  private static final String WORD = "[\\p{L}\\p{M}\\p{N}_.\\\\?]++";

  /** Quoted or bare, perhaps a span of sheets, and perhaps in another workbook. */
  private static final Pattern SHEET =
      Pattern.compile(
          "'((?:[^']|'')++)'!|((?:\\[[^\\]]++])?(?:%1$s(?::%1$s)?)?|#REF)!".formatted(WORD));

  private static final Pattern AREA =
      Pattern.compile(
          "(?i)(?:%1$s%2$s(?::%1$s%2$s)?|%1$s:%1$s|%2$s:%2$s)(?![\\p{L}\\w.(!\\[?\\\\])"
              .formatted("\\$?[a-z]{1,3}", "\\$?\\d{1,7}"));

  private static final Pattern NAME = Pattern.compile(WORD);
  private static final Pattern TABLE = Pattern.compile("(" + WORD + ")?\\[");

  private final Workbook workbook;
  private final Sheets sheets;
  private final StructuredReferences tables;

  /** By the sheet that each belongs to, or -1, and its name in capitals. */
  private final Map<Map.Entry<Integer, String>, Name> definedNames = new HashMap<>();

  FormulaReader(Workbook workbook, Sheets sheets) {
    this.workbook = workbook;
    this.sheets = sheets;
    this.tables = new StructuredReferences(workbook, sheets);
    for (Name name : workbook.getAllNames()) {
      definedNames.put(key(name.getSheetIndex(), name.getNameName()), name);
    }
  }

  private static Map.Entry<Integer, String> key(int sheet, String name) {
    return Map.entry(sheet, name.toUpperCase(Locale.ROOT));
  }

  /** The formula that this text is in this cell: {@link Unavailable} if it cannot be read. */
  Formula read(String text, Place place) {
    return parse(text, new Scope(place, false, place.sheet(), new HashMap<>()));
  }

  private static Formula parse(String text, Scope scope) {
    try {
      return Formula.parse(text, scope);
    } catch (ParseException e) {
      return new Unavailable("The formula cannot be read: " + e.getMessage());
    } catch (RuntimeException e) {
      return new Unavailable("The formula cannot be read, through a fault in Contango: " + e);
    }
  }

  /** What INDIRECT makes of this text, if anything. */
  Optional<Formula> reference(String text, Place place) {
    Scope scope = new Scope(place, false, place.sheet(), new HashMap<>());
    String bare = text.stripTrailing();
    return scope
        .reference(bare, 0)
        .filter(
            found ->
                found.end() == bare.length()
                    || bare.startsWith("#", found.end())
                    || bare.startsWith(":", found.end()))
        .map(found -> parse(bare, scope))
        .or(() -> scope.name(bare));
  }

  private static Formula otherWorkbook() {
    return new Unavailable("The formula refers to another workbook.");
  }

  private static Formula deleted() {
    return new Constant(ErrorValues.reference("A reference no longer exists."));
  }

  private static Optional<MatchResult> at(Pattern pattern, String text, int at) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    return matcher.lookingAt() ? Optional.of(matcher) : Optional.empty();
  }

  /** Rules out numbers, text and most functions' names, for less than the pattern costs. */
  private static boolean mayBeArea(String text, int at) {
    int end = at;
    while (end < text.length()
        && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '$')) {
      end++;
    }
    return end > at
        && (text.startsWith(":", end)
            || (!Character.isDigit(text.charAt(at)) && Character.isDigit(text.charAt(end - 1))));
  }

  private static String definition(Name name) {
    try {
      return name.isFunctionName() ? "" : Objects.requireNonNullElse(name.getRefersToFormula(), "");
    } catch (RuntimeException unreadable) {
      return "";
    }
  }

  /** The references and names as they are seen from one cell. */
  private final class Scope implements WorkbookNames {
    private final Place place;

    /** In a defined name, a relative reference is written as if the name were used in A1. */
    private final boolean inName;

    /** The sheet whose own names come before the workbook's. */
    private final int home;

    private final Map<Name, Formula> met;

    Scope(Place place, boolean inName, int home, Map<Name, Formula> met) {
      this.place = place;
      this.inName = inName;
      this.home = home;
      this.met = met;
    }

    @Override
    public Optional<Formula> name(String name) {
      return defined(home, name).map(this::named).or(() -> tables.whole(name));
    }

    @Override
    public Optional<Formula> function(String name) {
      return defined(home, name)
          .filter(found -> definition(found).toUpperCase(Locale.ROOT).contains("LAMBDA("))
          .filter(found -> Builtins.find(name.toUpperCase(Locale.ROOT)).isEmpty())
          .map(this::named);
    }

    private Optional<Name> defined(int sheet, String name) {
      return Optional.ofNullable(
          definedNames.getOrDefault(key(sheet, name), definedNames.get(key(-1, name))));
    }

    private Formula named(Name name) {
      return met.computeIfAbsent(
          name,
          same -> {
            Scope inside = new Scope(place, true, name.getSheetIndex(), met);
            return new Formula.Named(
                name.getNameName(), Suppliers.memoize(() -> parse(definition(name), inside)));
          });
    }

    @Override
    public Optional<Reference> reference(String text, int at) {
      Optional<Reference> local = area(text, at, place.sheet(), place.sheet());
      Optional<MatchResult> sheet =
          text.indexOf('!', at) < 0 ? Optional.empty() : at(SHEET, text, at);
      if (sheet.isPresent()) {
        String quoted = sheet.get().group(1);
        String name = quoted == null ? sheet.get().group(2) : quoted.replace("''", "'");
        // In A1:Sheet2!B2 the part before the colon is a cell, and in Q1:Q4!B2 it may be a sheet.
        boolean span =
            quoted != null || !name.contains(":") || sheetIndex(name.split(":", 2)[0]) >= 0;
        return span ? Optional.of(onSheet(name, text, sheet.get().end())) : local;
      }
      return local.isPresent() || text.indexOf('[', at) < 0 ? local : table(text, at);
    }

    private int sheetIndex(String name) {
      return name.isEmpty() ? place.sheet() : workbook.getSheetIndex(name);
    }

    /** What follows a sheet's name and its exclamation mark. */
    private Reference onSheet(String written, String text, int at) {
      String name = written.startsWith("[0]") ? written.substring(3) : written;
      int colon = name.indexOf(':');
      int first = sheetIndex(colon < 0 ? name : name.substring(0, colon));
      int last = sheetIndex(name.substring(colon + 1));
      Reference found =
          area(text, at, first, last)
              .or(() -> table(text, at))
              .or(() -> at(NAME, text, at).map(word -> definedOn(first, word)))
              .orElseGet(
                  () -> new Reference(deleted(), text.startsWith("#REF!", at) ? at + 5 : at));
      if (first >= 0 && last >= 0) {
        return found;
      }
      boolean external = name.contains("[") || name.matches("(?i).*\\.xl\\w+");
      return new Reference(external ? otherWorkbook() : deleted(), found.end());
    }

    private Reference definedOn(int sheet, MatchResult word) {
      return new Reference(
          defined(sheet, word.group())
              .map(this::named)
              .orElseGet(() -> new Unavailable("The name " + word.group() + " is not defined.")),
          word.end());
    }

    private Optional<Reference> table(String text, int at) {
      return at(TABLE, text, at)
          .flatMap(name -> tables.read(name.group(1), text, name.end() - 1, place));
    }

    private Optional<Reference> area(String text, int at, int firstSheet, int lastSheet) {
      Optional<MatchResult> found = mayBeArea(text, at) ? at(AREA, text, at) : Optional.empty();
      if (found.isEmpty()) {
        return Optional.empty();
      }
      String area = found.get().group();
      int colon = area.indexOf(':');
      int[] from = corner(colon < 0 ? area : area.substring(0, colon), false);
      int[] to = corner(area.substring(colon + 1), true);
      int top = Math.min(from[0], to[0]);
      int left = Math.min(from[1], to[1]);
      int bottom = Math.max(from[0], to[0]);
      int right = Math.max(from[1], to[1]);
      // Past the sheet's edge it is a name, such as ZZZ1.
      if (top < 0 || bottom >= sheets.maxRows() || right >= sheets.maxColumns()) {
        return Optional.empty();
      }
      CellRange range =
          new CellRange(sheets, firstSheet, top, left, bottom - top + 1, right - left + 1);
      return Optional.of(new Reference(new Constant(range.through(lastSheet)), found.get().end()));
    }

    /** The row and column of $A$1, A or 1. What is missing is at the sheet's start or end. */
    private int[] corner(String text, boolean end) {
      int letters = CharMatcher.forPredicate(Character::isLetter).lastIndexIn(text) + 1;
      String column = text.substring(0, letters);
      String row = text.substring(letters);
      return new int[] {
        row.isEmpty()
            ? (end ? sheets.maxRows() - 1 : 0)
            : moved(Integer.parseInt(row.replace("$", "")) - 1, row, place.row(), sheets.maxRows()),
        column.isEmpty()
            ? (end ? sheets.maxColumns() - 1 : 0)
            : moved(
                CellReference.convertColStringToIndex(column),
                column,
                place.column(),
                sheets.maxColumns())
      };
    }

    private int moved(int index, String written, int origin, int limit) {
      return inName && !written.startsWith("$") && index < limit ? (index + origin) % limit : index;
    }
  }
}
