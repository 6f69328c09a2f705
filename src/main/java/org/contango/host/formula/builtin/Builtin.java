package org.contango.host.formula.builtin;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import org.contango.host.catalog.Values;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.Coercions;
import org.contango.host.formula.value.FormulaContext;
import org.contango.host.formula.value.NotEvaluated;
import org.contango.host.formula.value.Omitted;
import org.contango.host.formula.value.Operands;
import org.contango.host.formula.value.ReferenceArray;
import org.contango.host.formula.value.ValueArray;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * One of Excel's own functions. Its signature has a letter for each parameter:
 *
 * <ul>
 *   <li>{@code v}: one value. An error is the result. Given an array, the function is called for
 *       each element.
 *   <li>{@code t}: as v, but as in the former Analysis ToolPak a logical is #VALUE!, and a required
 *       argument that is left out is #N/A.
 *   <li>{@code e}: as v, but the function sees errors.
 *   <li>{@code r}: anything, such as a range, as it is.
 *   <li>{@code a}: as r, and arithmetic on ranges in it gives an array in any formula.
 *   <li>{@code c}: as r, but the function is called for each of an array of references.
 *   <li>{@code l}: as r, but worked out only if it is wanted, as IF's branches are.
 * </ul>
 *
 * <p>Those after | are optional. Those after * are optional and repeat as a group.
 */
public final class Builtin {
  private final String name;
  private final String kinds;
  private final int required;
  private final int repeatsFrom;
  private final boolean trusted;
  private final Body body;

  /** Returns a value of any kind, or throws a {@link CellError}. */
  interface Body {
    @Nullable Object apply(BuiltinCall call);
  }

  /** An argument that has not been worked out yet. */
  public interface Unevaluated {
    @Nullable Object value(boolean arrays);
  }

  Builtin(String name, String signature, boolean trusted, Body body) {
    this.name = name;
    this.kinds = signature.replace("|", "").replace("*", "");
    int optional = CharMatcher.anyOf("|*").indexIn(signature);
    this.required = optional < 0 ? kinds.length() : optional;
    this.repeatsFrom = signature.replace("|", "").indexOf('*');
    this.trusted = trusted;
    this.body = body;
  }

  public String name() {
    return name;
  }

  /** Whether it has been shown to agree with Excel. */
  public boolean isTrusted() {
    return trusted;
  }

  private char kind(int index) {
    return kinds.charAt(
        index < kinds.length()
            ? index
            : repeatsFrom + (index - repeatsFrom) % (kinds.length() - repeatsFrom));
  }

  private boolean takesOneValue(int index) {
    return "vte".indexOf(kind(index)) >= 0;
  }

  /**
   * Calls the function. An error is returned, not thrown.
   *
   * @param arrays whether a range where one value is wanted counts as an array
   */
  public @Nullable Object call(
      List<? extends Unevaluated> arguments, boolean arrays, FormulaContext context) {
    if (arguments.size() < required || (repeatsFrom < 0 && arguments.size() > kinds.length())) {
      throw new NotEvaluated(
          name + " does not take " + Values.counted(arguments.size(), "argument") + ".");
    }
    if (!trusted) {
      context.doubt(name + " has not been shown to agree with Excel.");
    }
    @Nullable Object[] values = new Object[arguments.size()];
    boolean elementwise = false;
    for (int i = 0; i < values.length; i++) {
      Object value =
          kind(i) == 'l' ? arguments.get(i) : arguments.get(i).value(arrays || kind(i) == 'a');
      if (takesOneValue(i) && value != Omitted.ARGUMENT) {
        value = arrays ? Operands.plain(value) : Operands.intersect(value, context);
      }
      if (kind(i) == 't' && value instanceof CellRange) {
        context.doubt("Excel's " + name + " takes an array, but can refuse a range.");
      }
      values[i] = value;
      elementwise |= isSpread(i, value);
    }
    return elementwise ? forEachElement(values, arrays, context) : once(values, arrays, context);
  }

  private boolean isSpread(int index, @Nullable Object value) {
    return takesOneValue(index)
        ? value instanceof CellGrid
        : kind(index) == 'c' && value instanceof ReferenceArray;
  }

  private Object forEachElement(@Nullable Object[] values, boolean arrays, FormulaContext context) {
    List<Integer> places = new ArrayList<>();
    List<CellGrid> grids = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      boolean lazy = values[i] instanceof Unevaluated;
      if (values[i] instanceof Unevaluated argument) {
        values[i] = argument.value(true);
      }
      if (lazy ? values[i] != Omitted.ARGUMENT : isSpread(i, values[i])) {
        places.add(i);
        grids.add(
            !lazy && values[i] instanceof ReferenceArray array
                ? array.references()
                : Operands.grid(values[i]));
      }
    }
    boolean references = name.equals("OFFSET") || name.equals("INDIRECT");
    ValueArray result =
        ValueArray.broadcast(
            grids,
            elements -> {
              for (int k = 0; k < elements.length; k++) {
                values[places.get(k)] = elements[k];
              }
              Object element = once(values, arrays, context);
              return references ? element : Operands.first(element);
            });
    return references ? new ReferenceArray(result) : result;
  }

  private @Nullable Object once(@Nullable Object[] values, boolean arrays, FormulaContext context) {
    BuiltinCall call = new BuiltinCall(name, values, arrays, context);
    for (int i = 0; i < values.length; i++) {
      if ((kind(i) == 'v' || kind(i) == 't') && values[i] instanceof CellError error) {
        return error;
      }
      if (kind(i) == 't' && i < required && values[i] == Omitted.ARGUMENT) {
        return call.error(CellError.Code.NOT_AVAILABLE);
      }
      if (kind(i) == 't' && values[i] instanceof Boolean) {
        return call.error(CellError.Code.VALUE);
      }
    }
    try {
      Object result = body.apply(call);
      if (result instanceof Number number) {
        double value = number.doubleValue() + 0.0;
        return Double.isFinite(value) ? (Object) value : call.error(CellError.Code.NUM);
      }
      return result instanceof String text && text.length() > Coercions.MAX_TEXT
          ? Coercions.textTooLong()
          : result;
    } catch (CellError error) {
      return error;
    }
  }
}
