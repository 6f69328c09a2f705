package org.contango.sheet;

/** Undoes what typesetting does to numbers and dates that are pasted from a document or a page. */
public final class Typography {
  private Typography() {}

  /** Replaces no-break spaces. */
  public static String withPlainSpaces(String text) {
    return text.replace('\u00a0', ' ').replace('\u202f', ' ');
  }

  /** Replaces those, and the minus sign, the en dash and the no-break hyphen. */
  public static String withAsciiSigns(String text) {
    return withPlainSpaces(text)
        .replace('\u2212', '-')
        .replace('\u2013', '-')
        .replace('\u2011', '-');
  }
}
