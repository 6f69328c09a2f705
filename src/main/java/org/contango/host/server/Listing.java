package org.contango.host.server;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.contango.host.catalog.Argument;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Pricings;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.formula.Formula;
import org.contango.host.server.capacity.Limits;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.ModelType;
import org.contango.sheet.models.ModelTypes;
import org.contango.sheet.pricing.ArgumentKind;
import org.contango.sheet.pricing.Outline;
import org.jspecify.annotations.Nullable;

/** The catalogue as JSON: enough for a client to build a form for any function. */
final class Listing {
  private Listing() {}

  static ObjectNode of(Catalog catalog, Limits limits) {
    ObjectNode listing = Json.MAPPER.createObjectNode();
    ArrayNode functions = listing.putArray("functions");
    catalog.functions().forEach(function -> describe(catalog, function, functions.addObject()));
    ArrayNode models = listing.putArray("models");
    for (ModelType<?> type : ModelTypes.ALL) {
      ObjectNode model = models.addObject().put("name", type.name());
      describe(type.keys(), model.put("description", type.help()).putArray("keys"));
    }
    listing
        .putObject("limits")
        .put("bodyBytes", limits.bodyBytes())
        .put("calls", limits.calls())
        .put("cells", limits.cells())
        .put("seconds", limits.callTime().toMillis() / 1000.0);
    return listing;
  }

  /** The values of the arguments in a function's example, null for one that is left out. */
  static List<@Nullable Object> exampleArguments(Catalog catalog, SheetFunction function) {
    List<@Nullable Object> values = new ArrayList<>();
    try {
      if (!function.example().isEmpty()
          && Formula.parse(function.example()) instanceof Formula.Call call) {
        for (Formula part : call.arguments()) {
          values.add(part instanceof Formula.Constant own ? own.value() : part.evaluate(catalog));
        }
      }
    } catch (ParseException e) {
      throw new IllegalStateException("The example of " + function.name() + " is no formula", e);
    }
    return values;
  }

  private static void describe(Catalog catalog, SheetFunction function, ObjectNode entry) {
    entry
        .put("name", function.name())
        .put("category", function.category())
        .put("description", function.description())
        .put("signature", function.signature())
        .put("volatile", function.isVolatile())
        .put("example", function.example())
        .putPOJO("exampleArguments", exampleArguments(catalog, function));
    Optional<Outline> outline = Pricings.outline(function);
    outline.ifPresent(
        known ->
            entry
                .putPOJO("models", known.models())
                .putPOJO("outputs", known.outputs())
                .putPOJO("tables", known.tables()));
    ArrayNode arguments = entry.putArray("arguments");
    for (Argument argument : function.arguments()) {
      boolean broadcasts = Pricings.broadcasts(function, arguments.size());
      ObjectNode described =
          arguments
              .addObject()
              .put("name", argument.name())
              .put("description", argument.description())
              .put("optional", argument.optional())
              .put("broadcasts", broadcasts);
      outline
          .flatMap(known -> known.field(argument.name()))
          .ifPresent(f -> describe(f, broadcasts, described));
    }
    describe(Pricings.options(function), entry.putArray("options"));
  }

  private static void describe(Outline.Field field, boolean broadcasts, ObjectNode entry) {
    // The one list that broadcasts is of times, and a form offers it as a time.
    ArgumentKind kind =
        broadcasts && field.kind() == ArgumentKind.LIST ? ArgumentKind.TIME : field.kind();
    entry.put("kind", kind.name().toLowerCase(Locale.ROOT));
    describe(field.keys(), entry.putArray("keys"));
  }

  private static void describe(List<Key> keys, ArrayNode entries) {
    for (Key key : keys) {
      entries
          .addObject()
          .put("name", key.name())
          .put("description", key.help())
          .put("shape", key.shape().name().toLowerCase(Locale.ROOT))
          .putPOJO("aliases", key.aliases())
          .putPOJO("words", key.words())
          .put("least", finite(key.range().least()))
          .put("most", finite(key.range().most()))
          .put("whole", key.range().whole())
          .putPOJO("default", key.fallback().orElse(null));
    }
  }

  private static @Nullable Double finite(double end) {
    return Double.isFinite(end) ? end : null;
  }
}
