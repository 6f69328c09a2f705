package org.contango.host.formula.builtin;

import com.google.common.base.CharMatcher;
import java.util.stream.IntStream;

/**
 * Text in which ? stands for any character, * for any run, and ~ escapes either. Case is ignored.
 */
final class Wildcards {
  private static final int ANY_ONE = -1;
  private static final int ANY_RUN = -2;

  private final int[] pattern;

  Wildcards(String text) {
    IntStream.Builder codes = IntStream.builder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '~' && i + 1 < text.length()) {
        codes.add(Character.toLowerCase(text.charAt(++i)));
      } else if (c != '~') {
        codes.add(c == '?' ? ANY_ONE : c == '*' ? ANY_RUN : Character.toLowerCase(c));
      }
    }
    this.pattern = codes.build().toArray();
  }

  static boolean occurIn(String text) {
    return CharMatcher.anyOf("?*~").matchesAnyOf(text);
  }

  boolean matches(String text) {
    return matches(text, 0, true);
  }

  /** Where the first match starts, or -1. */
  int find(String text, int from) {
    for (int start = from; start <= text.length(); start++) {
      if (matches(text, start, false)) {
        return start;
      }
    }
    return -1;
  }

  /**
   * Backtracks only to the last *, so the time is never exponential as a regular expression's is.
   */
  private boolean matches(String text, int start, boolean toTheEnd) {
    int p = 0;
    int t = start;
    int star = -1;
    int resume = start;
    while (p < pattern.length || (toTheEnd && t < text.length())) {
      if (p < pattern.length && pattern[p] == ANY_RUN) {
        star = p++;
        resume = t;
      } else if (p < pattern.length
          && t < text.length()
          && (pattern[p] == ANY_ONE || pattern[p] == Character.toLowerCase(text.charAt(t)))) {
        p++;
        t++;
      } else if (star >= 0 && resume < text.length()) {
        p = star + 1;
        t = ++resume;
      } else {
        return false;
      }
    }
    return true;
  }
}
