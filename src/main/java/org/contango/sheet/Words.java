package org.contango.sheet;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Matches keys and words however they are typed, and finds the nearest to a misspelt one. */
public final class Words {
  private static final int LONGEST = 80;
  private static final CharMatcher FOLDED = CharMatcher.inRange('a', 'z');

  private Words() {}

  /** Lower case, Greek letters spelt out, and no spaces, hyphens or underscores. */
  public static String fold(String word) {
    if (FOLDED.matchesAllOf(word)) {
      return word;
    }
    StringBuilder folded = new StringBuilder(word.length());
    String plain =
        CharMatcher.ascii().matchesAllOf(word)
            ? word
            : Normalizer.normalize(word, Normalizer.Form.NFKC);
    String lower = plain.toLowerCase(Locale.ROOT);
    for (int i = 0; i < lower.length(); i++) {
      char letter = lower.charAt(i);
      switch (letter) {
        case ' ', '_', '-', '\u2013', ':', '=' -> {}
        case 'α' -> folded.append("alpha");
        case 'η' -> folded.append("eta");
        case 'κ' -> folded.append("kappa");
        case 'λ' -> folded.append("lambda");
        case 'ρ' -> folded.append("rho");
        case 'σ', 'ς' -> folded.append("sigma");
        case 'χ' -> folded.append("chi");
        default -> folded.append(letter);
      }
    }
    return folded.toString();
  }

  public static Optional<String> match(String typed, Collection<String> words) {
    if (words.contains(typed)) {
      return Optional.of(typed);
    }
    String folded = fold(typed);
    for (String word : words) {
      if (fold(word).equals(folded)) {
        return Optional.of(word);
      }
    }
    return Optional.empty();
  }

  /** The one of the words that the cell spells. */
  public static String choose(String name, Object cell, List<String> words) {
    Cells.withoutError(name, cell);
    return match(cell instanceof String text ? text : Cells.show(cell), words)
        .orElseThrow(
            () ->
                CellError.value(
                    "%s is %s, but must be %s.".formatted(name, Cells.show(cell), either(words))));
  }

  /** The nearest word by Damerau-Levenshtein distance, if a typing error or two explains it. */
  public static Optional<String> nearest(String typed, Collection<String> words) {
    String folded = fold(typed);
    if (folded.length() > LONGEST) {
      return Optional.empty();
    }
    return words.stream()
        .min(Comparator.comparingInt(word -> distance(folded, fold(word))))
        .filter(word -> distance(folded, fold(word)) <= 1 + fold(word).length() / 5);
  }

  /** Such as "a, b or c". */
  public static String either(List<String> words) {
    int last = words.size() - 1;
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + " or " + words.get(last);
  }

  /** The fewest insertions, deletions, changes and swaps of neighbours between two words. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
