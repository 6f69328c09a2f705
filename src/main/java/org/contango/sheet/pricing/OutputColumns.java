package org.contango.sheet.pricing;

import java.util.List;

/**
 * What the result of a call will be made of, known before it is priced.
 *
 * @param names of the figures across a row, or of a table's columns
 * @param isTable whether the result is a table, whose first row is these names
 */
public record OutputColumns(List<String> names, boolean isTable) {}
