package org.contango.host.formula.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.contango.host.formula.value.FormulaContext;
import org.contango.host.formula.value.NotEvaluated;
import org.contango.host.formula.value.Operators;

/** Shows a value in one of Excel's number formats, in American English. */
public final class TextFormat {
  private TextFormat() {}

  /** Text goes in place of the @ in the format's last section, if it has one. */
  public static String text(String text, String format, FormulaContext context) {
    List<FormatSection> sections = FormatSection.parse(format, context);
    FormatSection last = sections.get(sections.size() - 1);
    return last.has("@") || sections.size() == 4
        ? last.tokens().stream()
            .map(token -> token.is("@") ? text : token.text())
            .collect(Collectors.joining())
        : text;
  }

  public static String number(double value, String format, FormulaContext context) {
    List<FormatSection> sections = new ArrayList<>(FormatSection.parse(format, context));
    if (sections.size() > 4) {
      throw FormatSection.invalid();
    }
    if (sections.size() == 4
        || (sections.size() > 1 && sections.get(sections.size() - 1).has("@"))) {
      sections.remove(sections.size() - 1);
    }
    int chosen = choose(sections, value, context);
    FormatSection section = sections.get(chosen);
    if (section.isDate()) {
      return DateFormatting.show(chosen == 1 ? Math.abs(value) : value, section, context.dates());
    }
    // A section that only negative numbers reach shows their sign in its own way.
    boolean signed =
        section.comparison().isEmpty()
            ? chosen != 1
            : !(section.comparison().startsWith("<") && section.bound() <= 0);
    return DigitFormatting.show(signed ? value : Math.abs(value), section.tokens());
  }

  private static int choose(List<FormatSection> sections, double value, FormulaContext context) {
    if (sections.stream().allMatch(section -> section.comparison().isEmpty())) {
      int wanted = value > 0 ? 0 : value < 0 ? 1 : 2;
      return wanted < sections.size() ? wanted : 0;
    }
    if (value < 0) {
      context.doubt("TEXT's sign under a format with conditions is not known to agree with Excel.");
    }
    for (int i = 0; i < sections.size(); i++) {
      FormatSection section = sections.get(i);
      boolean holds =
          section.comparison().isEmpty()
              ? i == sections.size() - 1 || (i == 0 ? value > 0 : value < 0)
              : Operators.holds(section.comparison(), Double.compare(value, section.bound()));
      if (holds) {
        return i;
      }
    }
    throw new NotEvaluated("TEXT is not worked out where no condition of its format holds.");
  }
}
