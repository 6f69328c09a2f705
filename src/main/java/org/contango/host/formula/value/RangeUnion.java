package org.contango.host.formula.value;

import java.util.List;

/** Several references joined by commas, as in SUM((A1:A3,C1:C3)). */
public record RangeUnion(List<CellRange> areas) {}
