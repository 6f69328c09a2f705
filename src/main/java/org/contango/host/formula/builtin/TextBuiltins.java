package org.contango.host.formula.builtin;

import com.google.common.base.CharMatcher;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.contango.host.formula.format.TextFormat;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.Coercions;
import org.contango.host.formula.value.NumberText;
import org.contango.sheet.CellError;

/** The functions that join, cut, search and format text. */
final class TextBuiltins {
  /** The code page of CHAR and CODE in Western Windows. */
  private static final Charset ANSI = Charset.forName("windows-1252");

  private TextBuiltins() {}

  static void register(Builtins table) {
    table.add("LEN", "v", call -> call.text(0).length());
    table.add("EXACT", "vv", call -> call.text(0).equals(call.text(1)));
    table.add("UPPER", "v", call -> eachCharacter(call, Character::toUpperCase));
    table.add("LOWER", "v", call -> eachCharacter(call, Character::toLowerCase));
    table.add("PROPER", "v", TextBuiltins::proper);
    table.add("TRIM", "v", call -> CharMatcher.is(' ').trimAndCollapseFrom(call.text(0), ' '));
    table.add("CLEAN", "v", call -> CharMatcher.inRange('\0', '\37').removeFrom(call.text(0)));
    table.add("CHAR", "v", TextBuiltins::character);
    table.add("CODE", "v", TextBuiltins::code);
    table.add("LEFT", "v|v", call -> slice(call.text(0), 0, length(call, 1)));
    table.add("RIGHT", "v|v", TextBuiltins::right);
    table.add("MID", "vvv", call -> slice(call.text(0), start(call, 1), length(call, 2)));
    table.add("REPLACE", "vvvv", TextBuiltins::replace);
    table.add("SUBSTITUTE", "vvv|v", TextBuiltins::substitute);
    table.add("REPT", "vv", TextBuiltins::repeat);
    table.add("FIND", "vv|v", call -> find(call, false));
    table.add("SEARCH", "vv|v", call -> find(call, true));
    table.add("CONCATENATE", "v*v", call -> joined(call, 0, List.of(""), true));
    table.add("CONCAT", "a*a", call -> joined(call, 0, List.of(""), true));
    table.add("TEXTJOIN", "ava*a", TextBuiltins::textJoin);
    table.add("VALUE", "v", TextBuiltins::value);
    table.add("TEXT", "vv", TextBuiltins::text);
    table.add("FIXED", "v|vv", call -> fixed(call, call.flag(2) ? "0%s" : "#,##0%s"));
    table.add("DOLLAR", "v|v", TextBuiltins::dollar);
  }

  /** One for one, so that no letter becomes two. */
  private static String eachCharacter(BuiltinCall call, IntUnaryOperator change) {
    int[] changed = call.text(0).codePoints().map(change).toArray();
    return new String(changed, 0, changed.length);
  }

  private static String proper(BuiltinCall call) {
    boolean[] inWord = {false};
    return eachCharacter(
        call,
        c -> {
          int changed = inWord[0] ? Character.toLowerCase(c) : Character.toUpperCase(c);
          inWord[0] = Character.isLetter(c);
          return changed;
        });
  }

  private static String character(BuiltinCall call) {
    int code = call.whole(0);
    call.requireValue(code >= 1 && code <= 255);
    doubtPastAscii(call, code);
    return new String(new byte[] {(byte) code}, ANSI);
  }

  private static int code(BuiltinCall call) {
    call.requireValue(!call.text(0).isEmpty());
    doubtPastAscii(call, call.text(0).charAt(0));
    return Byte.toUnsignedInt(call.text(0).getBytes(ANSI)[0]);
  }

  private static void doubtPastAscii(BuiltinCall call, int code) {
    if (code > Byte.MAX_VALUE) {
      call.context().doubt(call.name() + " past 127 depends on the machine's code page.");
    }
  }

  /** 1 if the argument is not there at all. */
  private static int length(BuiltinCall call, int index) {
    double length = index < call.count() ? call.number(index) : 1;
    call.requireValue(length >= 0);
    return (int) length;
  }

  /** From 0. */
  private static int start(BuiltinCall call, int index) {
    call.requireValue(length(call, index) >= 1);
    return length(call, index) - 1;
  }

  private static String slice(String text, int start, int length) {
    int from = Math.min(start, text.length());
    return text.substring(from, from + Math.min(length, text.length() - from));
  }

  private static String right(BuiltinCall call) {
    String text = call.text(0);
    return text.substring(Math.max(0, text.length() - length(call, 1)));
  }

  private static String replace(BuiltinCall call) {
    String text = call.text(0);
    String before = slice(text, 0, start(call, 1));
    String replaced = slice(text, before.length(), length(call, 2));
    return before + call.text(3) + text.substring(before.length() + replaced.length());
  }

  private static void requireFits(long length) {
    if (length > Coercions.MAX_TEXT) {
      throw Coercions.textTooLong();
    }
  }

  private static String substitute(BuiltinCall call) {
    String text = call.text(0);
    String old = call.text(1);
    int wanted = call.count() > 3 ? start(call, 3) : -1;
    StringBuilder result = new StringBuilder();
    int from = 0;
    int seen = 0;
    for (int at = text.indexOf(old); at >= 0 && !old.isEmpty(); at = text.indexOf(old, from)) {
      result.append(text, from, at).append(wanted < 0 || wanted == seen ? call.text(2) : old);
      requireFits(result.length());
      from = at + old.length();
      seen++;
    }
    return result.append(text, from, text.length()).toString();
  }

  private static String repeat(BuiltinCall call) {
    requireFits((long) call.text(0).length() * length(call, 1));
    return call.text(0).repeat(length(call, 1));
  }

  private static int find(BuiltinCall call, boolean wildcards) {
    String wanted = call.text(0);
    String text = call.text(1);
    int from = start(call, 2);
    call.requireValue(from <= text.length());
    int at = wildcards ? new Wildcards(wanted).find(text, from) : text.indexOf(wanted, from);
    if (at < 0) {
      throw CellError.value(call.name() + " does not find \"" + wanted + "\".");
    }
    return at + 1;
  }

  private static String textJoin(BuiltinCall call) {
    List<String> delimiters =
        Arrays.stream(call.grid(0).cells()).flatMap(Arrays::stream).map(Coercions::text).toList();
    boolean skipEmpty = !call.has(1) || call.flag(1);
    return joined(call, 2, delimiters, skipEmpty || delimiters.stream().allMatch(String::isEmpty));
  }

  /** The delimiters take turns. */
  private static String joined(
      BuiltinCall call, int first, List<String> delimiters, boolean skipEmpty) {
    StringBuilder text = new StringBuilder();
    int[] pieces = {0};
    for (int i = first; i < call.count(); i++) {
      List<? extends CellGrid> blocks = call.blocks(i);
      for (CellGrid block : blocks.isEmpty() ? List.of(call.grid(i)) : blocks) {
        ShapeBuiltins.forEachInOrder(
            block,
            value -> !skipEmpty || !Coercions.text(value).isEmpty(),
            value -> {
              if (pieces[0]++ > 0) {
                text.append(delimiters.get((pieces[0] - 2) % delimiters.size()));
              }
              requireFits(text.append(Coercions.text(value)).length());
            });
      }
    }
    return text.toString();
  }

  private static double value(BuiltinCall call) {
    call.requireValue(!(call.get(0) instanceof Boolean));
    return call.number(0);
  }

  private static String text(BuiltinCall call) {
    Object value = call.get(0);
    call.requireValue(!(call.get(1) instanceof Boolean));
    boolean numeric =
        value instanceof String text
            ? NumberText.read(text, call.context()).isPresent()
            : !(value instanceof Boolean);
    return numeric
        ? TextFormat.number(call.number(0), call.text(1), call.context())
        : TextFormat.text(call.text(0), call.text(1), call.context());
  }

  private static String dollar(BuiltinCall call) {
    call.context().doubt("DOLLAR's currency is that of the regional settings.");
    return fixed(call, "$#,##0%1$s;($#,##0%1$s)");
  }

  /** The decimals take the place of %s in the format. */
  private static String fixed(BuiltinCall call, String format) {
    int places = call.count() > 1 ? call.whole(1) : 2;
    call.requireValue(places <= Byte.MAX_VALUE);
    return TextFormat.number(
        MathBuiltins.round(call.number(0), places, RoundingMode.HALF_UP),
        format.formatted(places > 0 ? "." + "0".repeat(places) : ""),
        call.context());
  }
}
