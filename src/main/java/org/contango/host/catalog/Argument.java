package org.contango.host.catalog;

import org.contango.sheet.pricing.ArgumentKind;

/** One argument of a worksheet function. */
public record Argument(String name, String description, boolean optional) {
  /** Whether one cell of text may hold several numbers, so that 100,105 must not be read as one. */
  public static boolean isList(String name) {
    return ArgumentKinds.is(name, ArgumentKind.LIST);
  }

  /** The name, in brackets if the argument may be left out. */
  public String label() {
    return optional ? "[" + name + "]" : name;
  }
}
