package org.contango.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.contango.host.Outcome;
import org.contango.host.catalog.Catalog;

/** The names that users type in cells and on the command line, one fact a line. */
final class TypedSurface {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+) {2,}\\S");
  private static final Pattern FLAG = Pattern.compile("(?m)^  (?:(-\\w), |    )(--[a-z-]+)(=?)");

  private TypedSurface() {}

  /** Each function's arguments by their place, from the server's listing. */
  static SortedSet<String> functions(JsonNode listing) {
    SortedSet<String> facts = new TreeSet<>();
    for (JsonNode function : listing.get("functions")) {
      String name = function.get("name").asText();
      int place = 0;
      int needed = 0;
      for (JsonNode argument : function.get("arguments")) {
        facts.add("%s argument %s is %s".formatted(name, ++place, argument.get("name").asText()));
        if (argument.get("optional").asBoolean()) {
          facts.add("%s argument %s may be left out".formatted(name, place));
        } else {
          needed = place;
        }
      }
      facts.add("%s needs %s arguments".formatted(name, needed));
      function.path("models").forEach(model -> facts.add(name + " takes model " + model.asText()));
      function.path("outputs").forEach(output -> facts.add(name + " gives " + output.asText()));
    }
    return facts;
  }

  /** Each key of a model, a block or the options, with its aliases, its words and its default. */
  static SortedSet<String> keys(JsonNode listing) {
    SortedSet<String> facts = new TreeSet<>();
    for (JsonNode model : listing.get("models")) {
      addKeys(model.get("name").asText(), model.get("keys"), facts);
    }
    for (JsonNode function : listing.get("functions")) {
      String name = function.get("name").asText();
      addKeys(name + " options", function.get("options"), facts);
      for (JsonNode argument : function.get("arguments")) {
        addKeys(name + " " + argument.get("name").asText(), argument.path("keys"), facts);
      }
    }
    return facts;
  }

  private static void addKeys(String owner, JsonNode keys, SortedSet<String> facts) {
    for (JsonNode key : keys) {
      String name = owner + ": " + key.get("name").asText();
      facts.add(name);
      key.get("aliases").forEach(alias -> facts.add(name + " or " + alias.asText()));
      key.get("words").forEach(word -> facts.add(name + "=" + word.asText()));
      if (!key.get("default").isNull()) {
        facts.add(name + " is by default " + key.get("default").asText());
      }
    }
  }

  /** Each command's flags, as its help lists them. One that takes a value ends in =. */
  static SortedSet<String> flags(Catalog catalog) {
    SortedSet<String> facts = new TreeSet<>();
    for (String command :
        COMMAND
            .matcher(Outcome.of(catalog, "--help").out())
            .results()
            .map(m -> m.group(1))
            .toList()) {
      FLAG.matcher(Outcome.of(catalog, command, "--help").out())
          .results()
          .forEach(
              flag -> {
                facts.add(command + " " + flag.group(2) + flag.group(3));
                if (flag.group(1) != null) {
                  facts.add(command + " " + flag.group(1) + " is " + flag.group(2));
                }
              });
    }
    return facts;
  }
}
