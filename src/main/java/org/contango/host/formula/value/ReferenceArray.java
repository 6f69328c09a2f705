package org.contango.host.formula.value;

/**
 * What OFFSET and INDIRECT give for an array of arguments, as in SUBTOTAL(3, OFFSET(A1, ROW(A1:A9),
 * 0)). Only a parameter that needs a reference can take it.
 *
 * @param references each a {@link CellRange} or an error
 */
public record ReferenceArray(ValueArray references) {}
