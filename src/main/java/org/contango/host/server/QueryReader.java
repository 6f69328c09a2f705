package org.contango.host.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import java.net.URLDecoder;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.contango.host.catalog.Argument;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.formula.Formula;
import org.contango.host.server.http.AccessGuard;
import org.contango.sheet.CellError;
import org.contango.sheet.Words;
import org.jspecify.annotations.Nullable;

/** Reads a call from a URL's query, which names each argument. Nothing in it is passed over. */
final class QueryReader {
  private QueryReader() {}

  /** The arguments in their order. Throws a {@link CellError} that says what to fix. */
  static List<@Nullable Object> arguments(SheetFunction function, String query) {
    List<String> names = function.arguments().stream().map(Argument::name).toList();
    List<@Nullable Object> values = new ArrayList<>(Collections.nCopies(names.size(), null));
    for (String pair : Splitter.on('&').omitEmptyStrings().split(query)) {
      String[] parts = pair.split("=", 2);
      String name = decoded("The query", parts[0]).toLowerCase(Locale.ROOT);
      if (name.equals(AccessGuard.TOKEN_PARAMETER)) {
        continue;
      }
      int place = names.indexOf(name);
      if (place < 0) {
        throw CellError.value(
            "%s has no argument \"%s\".%s"
                .formatted(
                    function.signature(),
                    name,
                    Words.nearest(name, names).map(" Did you mean %s?"::formatted).orElse("")));
      }
      if (values.set(place, value(name, decoded(name, parts.length > 1 ? parts[1] : ""))) != null) {
        throw CellError.value(name + " is given twice. For several values write {1,2} or {1;2}.");
      }
    }
    return values;
  }

  private static String decoded(String name, String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      throw CellError.value(name + " has a bare %. In a URL write it as %25, as ENCODEURL does.");
    }
  }

  /** Text, which the functions read as they do a cell's, or an array constant. */
  private static Object value(String name, String text) {
    if (!text.stripLeading().startsWith("{")) {
      return text;
    }
    try {
      if (Formula.parse(text) instanceof Formula.Constant array && array.value() != null) {
        return array.value();
      }
    } catch (ParseException e) {
      throw CellError.value(name + " is not an array such as {1,2;3,4}: " + e.getMessage());
    }
    throw CellError.value(name + " goes on after its array, but a URL cannot hold a formula.");
  }
}
