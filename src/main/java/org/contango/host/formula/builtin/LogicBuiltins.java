package org.contango.host.formula.builtin;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.contango.host.catalog.Values;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.Coercions;
import org.contango.host.formula.value.ErrorValues;
import org.contango.host.formula.value.LambdaValue;
import org.contango.host.formula.value.NotEvaluated;
import org.contango.host.formula.value.Operands;
import org.contango.host.formula.value.Ordering;
import org.contango.host.formula.value.ValueArray;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** IF and its family, AND and OR, and the functions that tell what kind a value is. */
final class LogicBuiltins {
  private LogicBuiltins() {}

  static void register(Builtins table) {
    table.add("TRUE", "", call -> true);
    table.add("FALSE", "", call -> false);
    table.add("NA", "", call -> ErrorValues.notAvailable(""));
    table.add("NOT", "v", call -> !call.flag(0));
    table.add("AND", "r*r", call -> truths(call)[0] == 0);
    table.add("OR", "r*r", call -> truths(call)[1] > 0);
    table.add("XOR", "r*r", call -> truths(call)[1] % 2 == 1);
    table.add(
        "IF",
        "vl|l",
        call -> call.flag(0) ? branch(call, 1) : call.count() > 2 ? branch(call, 2) : false);
    table.add("IFERROR", "el", call -> orElse(call, call.get(0) instanceof CellError));
    table.add("IFNA", "el", call -> orElse(call, isNotAvailable(call.get(0))));
    table.add("IFS", "el*el", LogicBuiltins::firstTrue);
    table.add("SWITCH", "vel*el", LogicBuiltins::switchOn);
    table.add("CHOOSE", "vl*l", LogicBuiltins::choose);
    registerKinds(table);
  }

  private static void registerKinds(Builtins table) {
    table.add("ISBLANK", "e", call -> call.get(0) == null);
    table.add("ISERROR", "e", call -> call.get(0) instanceof CellError);
    table.add(
        "ISERR", "e", call -> call.get(0) instanceof CellError && !isNotAvailable(call.get(0)));
    table.add("ISNA", "e", call -> isNotAvailable(call.get(0)));
    table.add("ISLOGICAL", "e", call -> call.get(0) instanceof Boolean);
    table.add("ISNUMBER", "e", call -> call.get(0) instanceof Double);
    table.add("ISTEXT", "e", call -> call.get(0) instanceof String);
    table.add("ISNONTEXT", "e", call -> !(call.get(0) instanceof String));
    table.add("ISREF", "r", call -> !Operands.areas(call.get(0)).isEmpty());
    table.add("ISEVEN", "t", call -> Math.floor(Math.abs(call.number(0))) % 2 == 0);
    table.add("ISODD", "t", call -> Math.floor(Math.abs(call.number(0))) % 2 == 1);
    table.add("ERROR.TYPE", "e", LogicBuiltins::errorType);
    table.add("TYPE", "a", LogicBuiltins::type);
    table.add(
        "N", "c", call -> each(call, v -> v instanceof String ? 0.0 : call.context().number(v)));
    table.add("T", "c", call -> each(call, v -> v instanceof String ? v : ""));
  }

  /** N and T take a range's first cell, but all of an array. */
  private static Object each(BuiltinCall call, Function<@Nullable Object, Object> convert) {
    Function<@Nullable Object, Object> one = v -> v instanceof CellError ? v : convert.apply(v);
    return call.get(0) instanceof ValueArray array
        ? ValueArray.broadcast(List.of(array), values -> one.apply(values[0]))
        : one.apply(call.scalar(0));
  }

  private static int errorType(BuiltinCall call) {
    if (!(call.get(0) instanceof CellError error)) {
      throw call.error(CellError.Code.NOT_AVAILABLE);
    }
    if (ErrorValues.isRich(error)) {
      throw new NotEvaluated("ERROR.TYPE is not worked out for a newer error that was saved.");
    }
    return ErrorValues.type(error);
  }

  private static int type(BuiltinCall call) {
    if (call.get(0) instanceof LambdaValue) {
      return 128;
    }
    Object value = Operands.plain(call.get(0));
    return value instanceof CellGrid ? 64 : new int[] {1, 2, 4, 16, 1}[Ordering.rank(value)];
  }

  private static boolean isNotAvailable(@Nullable Object value) {
    return value instanceof CellError error && error.code() == CellError.Code.NOT_AVAILABLE;
  }

  /** A branch that is left out is 0. */
  private static Object branch(BuiltinCall call, int index) {
    return Objects.requireNonNullElse(call.get(index), 0.0);
  }

  private static @Nullable Object orElse(BuiltinCall call, boolean failed) {
    return failed ? branch(call, 1) : call.get(0);
  }

  private static Object firstTrue(BuiltinCall call) {
    for (int i = 0; i + 1 < call.count(); i += 2) {
      if (call.flag(i)) {
        return branch(call, i + 1);
      }
    }
    return ErrorValues.notAvailable("None of the conditions of IFS is true.");
  }

  private static Object switchOn(BuiltinCall call) {
    for (int i = 1; i + 1 < call.count(); i += 2) {
      if (call.get(i) instanceof CellError error) {
        return error;
      }
      if (Ordering.compare(call.get(0), call.get(i)) == 0) {
        return branch(call, i + 1);
      }
    }
    return call.count() % 2 == 0
        ? branch(call, call.count() - 1)
        : ErrorValues.notAvailable("SWITCH has no case for " + Values.text(call.get(0)) + ".");
  }

  private static Object choose(BuiltinCall call) {
    int index = call.whole(0);
    return index >= 1 && index < call.count()
        ? branch(call, index)
        : CellError.value("CHOOSE has no value number " + index + ".");
  }

  /** How many values are false, and how many true. Other text is passed over. */
  private static long[] truths(BuiltinCall call) {
    long[] counts = new long[2];
    for (int i = 0; i < call.count(); i++) {
      boolean direct = call.blocks(i).isEmpty();
      call.forEachCell(
          i,
          (value, count) -> {
            boolean counted =
                value instanceof String text
                    ? direct && Coercions.logical(text).isPresent()
                    : direct || value != null;
            if (counted) {
              counts[Coercions.truth(value) ? 1 : 0] += count;
            }
          });
    }
    call.requireValue(counts[0] + counts[1] > 0);
    return counts;
  }
}
