package org.contango.host.formula.builtin;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.contango.host.formula.value.Coercions;
import org.contango.host.formula.value.FormulaContext;
import org.contango.host.formula.value.NumberText;
import org.contango.host.formula.value.Operators;
import org.contango.host.formula.value.Ordering;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * A condition on cells as SUMIF takes it: a value, or text such as "&gt;=5", "&lt;&gt;" or "CL*".
 */
final class Criterion {
  private static final List<String> COMPARISONS = List.of("<=", ">=", "<>", "<", ">", "=");

  private Criterion() {}

  /** A blank criterion is 0. */
  static Predicate<@Nullable Object> of(@Nullable Object criterion, FormulaContext context) {
    if (!(criterion instanceof String text)) {
      return equalTo(Objects.requireNonNullElse(criterion, 0.0), context);
    }
    if (text.isEmpty()) {
      return cell -> cell == null || cell.equals("");
    }
    String comparison = COMPARISONS.stream().filter(text::startsWith).findFirst().orElse("");
    String rest = text.substring(comparison.length());
    Predicate<@Nullable Object> test = comparing(comparison, typed(rest, context), context);
    if (!NumberText.isDateWithNoYear(rest)) {
      return test;
    }
    // As a label among labels it means the same either way.
    boolean label = List.of("", "=").contains(comparison);
    return cell -> {
      if (!label || cell instanceof Double) {
        context.doubt("A criterion such as Jan-27 is also a date in the year when it is read.");
      }
      return test.test(cell);
    };
  }

  private static Predicate<@Nullable Object> comparing(
      String comparison, Object operand, FormulaContext context) {
    if (comparison.isEmpty() || comparison.equals("=")) {
      return operand.equals("") ? Objects::isNull : equalTo(operand, context);
    }
    if (comparison.equals("<>")) {
      // Text that spells the number equals it under =, and yet differs from it under <>.
      Predicate<@Nullable Object> equal =
          operand.equals("") ? Objects::isNull : equalTo(operand, context);
      return cell -> (operand instanceof Double && cell instanceof String) || !equal.test(cell);
    }
    return cell ->
        !operand.equals("")
            && Ordering.rank(cell) == Ordering.rank(operand)
            && Operators.holds(comparison, Ordering.compareExactly(cell, operand));
  }

  /** As the database functions take it, where bare text is the start of the cell's text. */
  static Predicate<@Nullable Object> ofDatabase(Object criterion, FormulaContext context) {
    boolean prefix =
        criterion instanceof String text
            && COMPARISONS.stream().noneMatch(text::startsWith)
            && typed(text, context) instanceof String;
    return of(prefix ? criterion + "*" : criterion, context);
  }

  /** What the text would be if it were typed in a cell. */
  private static Object typed(String text, FormulaContext context) {
    OptionalDouble number = NumberText.readIfFixed(text, context);
    if (number.isPresent()) {
      return number.getAsDouble();
    }

    return CellError.Code.of(text.toUpperCase(Locale.ROOT))
        .<Object>map(code -> new CellError(code, ""))
        .or(() -> Coercions.logical(text))
        .orElse(text);
  }

  private static Predicate<@Nullable Object> equalTo(Object operand, FormulaContext context) {
    if (operand instanceof String text) {
      Wildcards pattern = new Wildcards(text);
      return cell -> cell instanceof String other && pattern.matches(other);
    }
    if (operand instanceof Double number) {
      double wanted = number;
      return cell ->
          cell instanceof String text
              ? NumberText.readIfFixed(text, context).orElse(Double.NaN) == wanted
              : cell instanceof Double other && other == wanted;
    }
    return cell -> Ordering.key(operand).equals(Ordering.key(cell));
  }
}
