package org.contango.host.formula.value;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.contango.host.catalog.Values;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** Excel's binary operators, element by element over arrays. Errors keep their messages. */
public final class Operators {
  /**
   * A sum below this fraction of its last term is all round-off: about 8 units in the last place.
   */
  private static final double ROUND_OFF = 0x1p-50;

  private Operators() {}

  /** Each operand is a scalar or a {@link CellGrid}. */
  public static Object apply(
      String symbol, @Nullable Object left, @Nullable Object right, FormulaContext context) {
    return left instanceof CellGrid || right instanceof CellGrid
        ? ValueArray.broadcast(
            List.of(Operands.grid(left), Operands.grid(right)),
            pair -> scalar(symbol, pair[0], pair[1], context))
        : scalar(symbol, left, right, context);
  }

  private static Object scalar(
      String symbol, @Nullable Object left, @Nullable Object right, FormulaContext context) {
    if (left instanceof CellError error) {
      return error;
    }
    try {
      return switch (symbol) {
        case "+" -> finite(context.number(left) + context.number(right));
        case "-" -> finite(context.number(left) - context.number(right));
        case "*" -> finite(context.number(left) * context.number(right));
        case "/" -> quotient(context.number(left), context.number(right));
        case "^" -> power(context.number(left), context.number(right));
        case "&" -> joined(Coercions.text(left), Coercions.text(right));
        default ->
            right instanceof CellError ? right : holds(symbol, Ordering.compare(left, right));
      };
    } catch (CellError error) {
      return error;
    }
  }

  /** Whether a comparison such as {@code <=} holds, given the sign of left minus right. */
  public static boolean holds(String comparison, int order) {
    return switch (comparison) {
      case "<" -> order < 0;
      case "<=" -> order <= 0;
      case ">" -> order > 0;
      case ">=" -> order >= 0;
      case "<>" -> order != 0;
      default -> order == 0;
    };
  }

  /** Excel makes a formula's last addition exactly 0 where its terms cancel but for round-off. */
  public static double cancelled(double sum, double term) {
    return Math.abs(sum) < ROUND_OFF * Math.abs(term) ? 0 : sum;
  }

  private static Object joined(String left, String right) {
    return left.length() + right.length() > Coercions.MAX_TEXT
        ? Coercions.textTooLong()
        : left + right;
  }

  public static double quotient(double dividend, double divisor) {
    if (divisor == 0) {
      throw ErrorValues.division(Values.text(dividend) + " is divided by 0.");
    }
    return finite(dividend / divisor);
  }

  /** A negative number has odd roots, so (-8)^(1/3) is -2. */
  public static double power(double base, double exponent) {
    if (base == 0 && exponent <= 0) {
      throw exponent == 0
          ? CellError.num("0 is raised to the power 0.")
          : ErrorValues.division("0 is raised to a negative power.");
    }
    boolean oddRoot = base < 0 && Math.abs(1 / exponent) % 2 == 1;
    return finite(oddRoot ? -Math.pow(-base, exponent) : Math.pow(base, exponent));
  }

  private static double finite(double number) {
    if (!Double.isFinite(number)) {
      throw CellError.num("The arithmetic has no finite result.");
    }
    // Excel has no negative zero.
    return number + 0.0;
  }

  /** The range (:), intersection (a space) or union (,) of two references. */
  public static Object combine(String symbol, @Nullable Object left, @Nullable Object right) {
    if (left instanceof CellError error) {
      return error;
    }
    if (right instanceof CellError error) {
      return error;
    }
    List<CellRange> first = Operands.areas(left);
    List<CellRange> second = Operands.areas(right);
    List<CellRange> all = Stream.concat(first.stream(), second.stream()).toList();
    if (first.isEmpty()
        || second.isEmpty()
        || all.stream().anyMatch(area -> area.sheet() != all.get(0).sheet())) {
      return CellError.value("Only references on one sheet can be combined.");
    }
    return switch (symbol) {
      case "," -> new RangeUnion(all);
      case ":" -> all.stream().reduce(Operators::boundingBox).orElseThrow();
      default -> intersection(first, second);
    };
  }

  private static CellRange boundingBox(CellRange a, CellRange b) {
    int top = Math.min(a.top(), b.top());
    int left = Math.min(a.left(), b.left());
    int height = Math.max(a.bottom(), b.bottom()) - top + 1;
    int width = Math.max(a.right(), b.right()) - left + 1;
    return new CellRange(a.sheets(), a.sheet(), top, left, height, width);
  }

  private static Object intersection(List<CellRange> first, List<CellRange> second) {
    List<CellRange> shared = new ArrayList<>();
    for (CellRange a : first) {
      for (CellRange b : second) {
        int top = Math.max(a.top(), b.top());
        int left = Math.max(a.left(), b.left());
        int height = Math.min(a.bottom(), b.bottom()) - top + 1;
        int width = Math.min(a.right(), b.right()) - left + 1;
        if (height > 0 && width > 0) {
          shared.add(new CellRange(a.sheets(), a.sheet(), top, left, height, width));
        }
      }
    }
    if (shared.isEmpty()) {
      return new CellError(CellError.Code.NULL, "The ranges have no cell in common.");
    }
    return shared.size() == 1 ? shared.get(0) : new RangeUnion(shared);
  }
}
