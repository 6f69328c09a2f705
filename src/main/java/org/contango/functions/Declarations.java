package org.contango.functions;

import com.google.common.base.Suppliers;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.contango.sheet.fit.Calibration;
import org.contango.sheet.pricing.ArgumentKind;
import org.contango.sheet.pricing.Outline;
import org.contango.sheet.pricing.Pricing;
import org.contango.sheet.pricing.Reports;
import org.contango.sheet.pricing.Setup;

/**
 * Calibration over every pricing function, found in the fields of the classes that declare them.
 */
public final class Declarations {
  private static final List<Class<?>> DECLARERS =
      List.of(
          Black76Functions.class,
          RegimeFunctions.class,
          MrfstPricings.class,
          VolumePricings.class,
          CrosbyFunctions.class);
  private static final Supplier<Calibration> CALIBRATION =
      Suppliers.memoize(() -> new Calibration(pricings()));

  private Declarations() {}

  public static Calibration calibration() {
    return CALIBRATION.get();
  }

  /** Every declared argument, but for the model and the options. */
  public static List<Outline.Field> fields() {
    List<Outline.Field> fields = new ArrayList<>();
    pricings().forEach(pricing -> fields.addAll(Outline.fields(pricing)));
    fields.add(Outline.Field.plain("quotes", ArgumentKind.TABLE));
    fields.add(Outline.Field.plain("history", ArgumentKind.TABLE));
    fields.addAll(BookFunctions.fields());
    return fields;
  }

  public static List<Pricing<?>> pricings() {
    List<Pricing<?>> pricings = new ArrayList<>();
    try {
      for (Class<?> declarer : DECLARERS) {
        addFields(declarer, pricings);
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
    pricings.sort(Comparator.comparing(Pricing::name));
    return pricings;
  }

  /** For each function that says which model it was given: from its model and options to text. */
  public static Map<String, BiFunction<Object, Object, String>> modelReaders() {
    Map<String, BiFunction<Object, Object, String>> readers = new HashMap<>();
    readers.put(ContangoFunctions.MODEL, Reports::text);
    for (Pricing<?> pricing : pricings()) {
      readers.put(pricing.name(), (model, options) -> Setup.text(pricing, model, options));
    }
    return Map.copyOf(readers);
  }

  private static void addFields(Class<?> functions, List<Pricing<?>> pricings)
      throws IllegalAccessException {
    for (Field field : functions.getDeclaredFields()) {
      if (field.getType() == Pricing.class) {
        field.setAccessible(true);
        pricings.add((Pricing<?>) field.get(null));
      }
    }
  }
}
