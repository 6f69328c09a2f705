package org.contango.host;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Output as the manual shows it: a decimal may be rounded, any run of spaces stands for any other,
 * and three dots stand for the rest of a field or, on a line of their own, for any lines. A number
 * after ~ is from a simulation or a fit, and may miss by 1% or by 1 in its last digit.
 */
public record Transcript(String shown) {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?ms)(?<lines>^\\.{3}\\n"
              + ")|(?<words>\\.{3})|~(?<about>-?\\d+(?:\\.\\d+)?)|(?<decimal>\\d+\\.\\d+)|\\h+|.");

  private record Figure(BigDecimal value, BigDecimal within) {}

  public boolean matches(String printed) {
    StringBuilder pattern = new StringBuilder();
    List<Figure> figures = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(shown); token.find(); ) {
      if (token.group("lines") != null) {
        pattern.append("(?:.*\\n)*?");
      } else if (token.group("words") != null) {
        pattern.append(".*?");
      } else if (token.group("about") != null) {
        pattern.append("(-?\\d++(?:\\.\\d++)?(?:E-?\\d++)?)");
        BigDecimal value = new BigDecimal(token.group("about"));
        figures.add(new Figure(value, value.ulp().max(value.abs().movePointLeft(2))));
      } else if (token.group("decimal") != null) {
        pattern.append("(\\d++(?:\\.\\d++)?)");
        BigDecimal value = new BigDecimal(token.group());
        figures.add(new Figure(value, value.ulp().multiply(new BigDecimal("0.5"))));
      } else {
        pattern.append(token.group().matches("\\h+") ? "\\h+" : Pattern.quote(token.group()));
      }
    }
    Matcher real = Pattern.compile(pattern.toString()).matcher(printed);
    boolean same = real.matches();
    for (int i = 0; same && i < figures.size(); i++) {
      Figure figure = figures.get(i);
      BigDecimal miss = new BigDecimal(real.group(i + 1)).subtract(figure.value).abs();
      same = miss.compareTo(figure.within) <= 0;
    }
    return same;
  }
}
