package org.contango.functions;

import java.util.Arrays;
import java.util.List;
import org.contango.host.catalog.Argument;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.SheetFunction;
import org.contango.sheet.CellError;

/** Calls worksheet functions by name, as a cell would. */
public final class Formulas {
  private static final Catalog CATALOG = Catalog.standard();

  private Formulas() {}

  /** The result, or the CellError. A model may be text; trailing arguments may be left out. */
  public static Object call(String function, Object... arguments) {
    return CATALOG.find(function).orElseThrow().call(Arrays.asList(arguments));
  }

  /** The result, which must be one number. */
  public static double number(String function, Object... arguments) {
    Object result = call(function, arguments);
    if (result instanceof Double number) {
      return number;
    }
    throw new AssertionError(function + Arrays.deepToString(arguments) + " gave " + result);
  }

  /** The result, which must be an array. */
  public static Object[][] array(String function, Object... arguments) {
    Object result = call(function, arguments);
    if (result instanceof Object[][] rows) {
      return rows;
    }
    throw new AssertionError(function + Arrays.deepToString(arguments) + " gave " + result);
  }

  /** The code and message of the result, which must be an error. */
  public static String error(String function, Object... arguments) {
    Object result = call(function, arguments);
    if (result instanceof CellError error) {
      return error.describe();
    }
    throw new AssertionError(function + Arrays.deepToString(arguments) + " gave " + result);
  }

  public static Object[][] row(Object... cells) {
    return new Object[][] {cells};
  }

  public static Object[][] column(Object... cells) {
    return Arrays.stream(cells).map(cell -> new Object[] {cell}).toArray(Object[][]::new);
  }

  static List<String> names() {
    return CATALOG.functions().stream().map(SheetFunction::name).toList();
  }

  public static List<String> argumentNames(String function) {
    return CATALOG.find(function).orElseThrow().arguments().stream().map(Argument::name).toList();
  }
}
