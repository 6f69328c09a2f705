package org.contango.sheet.pricing;

/** What an argument of a worksheet function holds. */
public enum ArgumentKind {
  NUMBER,
  TIME,
  /** One of a few words. */
  CHOICE,
  /** Several numbers or times, which one cell of text may hold, so that 100,105 is not a number. */
  LIST,
  /** Keys of its own, as cells or as text. */
  BLOCK,
  /** Rows under a header. */
  TABLE,
  MODEL,
  /** The function's own options, and any of the model's keys. */
  OPTIONS;

  /** Whether it is read as keys and their values. */
  public boolean hasKeys() {
    return this == BLOCK || this == MODEL || this == OPTIONS;
  }
}
