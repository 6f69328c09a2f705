package org.contango.host.formula.builtin;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.poi.ss.formula.OperationEvaluationContext;
import org.apache.poi.ss.formula.atp.AnalysisToolPak;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.FunctionEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.function.FunctionMetadata;
import org.apache.poi.ss.formula.function.FunctionMetadataRegistry;
import org.apache.poi.util.LocaleUtil;
import org.contango.host.catalog.Values;
import org.contango.host.formula.value.NotEvaluated;
import org.jspecify.annotations.Nullable;

/** The functions that Apache POI works out. All take and give single values. */
final class PoiBuiltins {
  /** Each name with its signature. */
  static final Map<String, String> UNPROVEN =
      Map.ofEntries(
          Map.entry("BESSELJ", "tt"),
          Map.entry("BIN2DEC", "t"),
          Map.entry("COMPLEX", "tt|t"),
          Map.entry("DEC2BIN", "t|t"),
          Map.entry("DEC2HEX", "t|t"),
          Map.entry("HEX2DEC", "t"),
          Map.entry("IMAGINARY", "t"),
          Map.entry("IMREAL", "t"),
          Map.entry("NUMBERVALUE", "v|vv"),
          Map.entry("OCT2DEC", "t"),
          Map.entry("ROMAN", "v|v"));

  private PoiBuiltins() {}

  /** These agree with Excel once their arguments have been made numbers by its rules. */
  static void register(Builtins table) {
    Builtin.Body onNumbers = call -> evaluate(call, i -> new NumberEval(call.number(i)));
    table.add(
        "ACOS ACOSH ASIN ASINH ATAN ATANH COS COSH DEGREES EXP LN LOG10 RADIANS SIGN SIN"
            + " SINH TAN TANH",
        "v",
        onNumbers);
    table.add("ATAN2", "vv", onNumbers);
    table.add("SQRTPI", "t", onNumbers);
  }

  static Optional<Builtin> unproven(String name) {
    return Optional.ofNullable(UNPROVEN.get(name))
        .map(
            signature ->
                new Builtin(
                    name, signature, false, call -> evaluate(call, i -> theirs(call.scalar(i)))));
  }

  /** Whether POI has heard of the name, even if it cannot work the function out. */
  static boolean knows(String name) {
    return FunctionMetadataRegistry.getFunctionByName(name) != null
        || AnalysisToolPak.isATPFunction(name);
  }

  private static Object evaluate(BuiltinCall call, IntFunction<ValueEval> argument) {
    ValueEval[] values =
        IntStream.range(0, call.count()).mapToObj(argument).toArray(ValueEval[]::new);
    FunctionMetadata metadata = FunctionMetadataRegistry.getFunctionByName(call.name());
    // POI would read and write numbers in the machine's language.
    LocaleUtil.setUserLocale(Locale.US);
    try {
      ValueEval result =
          metadata == null
              ? AnalysisToolPak.instance
                  .findFunction(call.name())
                  .evaluate(
                      values, new OperationEvaluationContext(null, null, 0, 0, 0, null, false))
              : FunctionEval.getBasicFunction(metadata.getIndex()).evaluate(values, 0, 0);
      if (result instanceof ErrorEval error) {
        return call.error(Values.error(error.getErrorString()).code());
      }
      return result instanceof NumberEval number
          ? (Object) number.getNumberValue()
          : ((StringEval) result).getStringValue();
    } catch (RuntimeException e) {
      throw new NotEvaluated(call.name() + " is not worked out for these arguments.");
    } finally {
      LocaleUtil.resetUserLocale();
    }
  }

  private static ValueEval theirs(@Nullable Object value) {
    if (value instanceof Double number) {
      return new NumberEval(number);
    }
    if (value instanceof Boolean flag) {
      return BoolEval.valueOf(flag);
    }
    return value == null ? BlankEval.instance : new StringEval(value.toString());
  }
}
