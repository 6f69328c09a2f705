package org.contango.host.formula.value;

/** An argument that was left out, as the second is in ROUND(A1,). It reads as a blank. */
public enum Omitted {
  ARGUMENT
}
