package org.contango.host.catalog;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.contango.functions.Declarations;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Options;
import org.contango.sheet.pricing.Outline;
import org.contango.sheet.pricing.Pricing;
import org.jspecify.annotations.Nullable;

/** What a pricing function's declaration says beyond its annotations. */
public final class Pricings {
  private static final ImmutableMap<String, Pricing<?>> BY_NAME =
      Maps.uniqueIndex(Declarations.pricings(), Pricing::name);

  private static final Supplier<Map<String, BiFunction<Object, Object, String>>> MODEL_READERS =
      Suppliers.memoize(Declarations::modelReaders);

  private Pricings() {}

  /** Whether a range in this place gives a result for each cell, and is not one block or list. */
  public static boolean broadcasts(SheetFunction function, int place) {
    Pricing<?> pricing = BY_NAME.get(function.name());
    return pricing != null && pricing.broadcasts(function.arguments().get(place).name());
  }

  /** The annotated method. */
  public static Method method(SheetFunction function) {
    return function.method();
  }

  /**
   * The model that a call would price under, as text. Nothing where the call would refuse it, or
   * where the function does not say. No error is logged.
   */
  public static Optional<String> understood(
      SheetFunction function, Object model, @Nullable Object options) {
    BiFunction<Object, Object, String> reader = MODEL_READERS.get().get(function.name());
    if (reader == null) {
      return Optional.empty();
    }
    Object text =
        Failures.attempt(
            () ->
                reader.apply(
                    Cells.snapshot("model", model), Cells.snapshot(Options.ARGUMENT, options)));
    return text instanceof String known ? Optional.of(known) : Optional.empty();
  }

  public static Optional<Outline> outline(SheetFunction function) {
    return Optional.ofNullable(BY_NAME.get(function.name())).map(Outline::of);
  }

  /** The keys that its last argument takes beside the model's. */
  public static List<Key> options(SheetFunction function) {
    Pricing<?> pricing = BY_NAME.get(function.name());
    return pricing == null ? List.of() : pricing.options();
  }
}
