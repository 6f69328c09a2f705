package org.contango.host.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.poi.ss.formula.OperationEvaluationContext;
import org.apache.poi.ss.formula.atp.AnalysisToolPak;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.FunctionEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.function.FunctionMetadata;
import org.apache.poi.ss.formula.function.FunctionMetadataRegistry;
import org.apache.poi.ss.formula.functions.FreeRefFunction;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.util.LocaleUtil;
import org.contango.host.catalog.Values;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * One of Excel's own functions, as POI has it. Where a parameter wants one value and is given an
 * array, Excel calls the function for each element. POI does not, so this class does.
 */
final class Builtin {
  /** Those whose parameters all take one value, where POI's table is silent or says otherwise. */
  private static final Set<String> ELEMENTWISE =
      Set.of(
          ("IF CHOOSE IFERROR IFNA IFS SWITCH DAYS EDATE EOMONTH YEARFRAC WEEKNUM MROUND QUOTIENT"
                  + " ISEVEN ISODD NUMBERVALUE NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV")
              .split(" "));

  /** Those that work out their ranges as arrays, even in a formula that is no array formula. */
  private static final Set<String> ON_ARRAYS = Set.of("INDEX", "LOOKUP", "XLOOKUP", "XMATCH");

  private final String name;
  private final FreeRefFunction function;
  private final byte[] classes;

  private Builtin(String name, FreeRefFunction function, byte[] classes) {
    this.name = name;
    this.function = function;
    this.classes = classes;
  }

  /** The function of this name in capitals, if POI knows the name. */
  static Optional<Builtin> find(String name) {
    FunctionMetadata metadata = FunctionMetadataRegistry.getFunctionByName(name);
    if (metadata == null) {
      return Optional.ofNullable(AnalysisToolPak.instance.findFunction(name))
          .map(function -> new Builtin(name, function, new byte[0]));
    }
    FreeRefFunction function =
        (values, context) ->
            FunctionEval.getBasicFunction(metadata.getIndex())
                .evaluate(values, context.getRowIndex(), context.getColumnIndex());
    return Optional.of(new Builtin(name, function, metadata.getParameterClassCodes()));
  }

  private byte parameterClass(int index) {
    if (ELEMENTWISE.contains(name)) {
      return Ptg.CLASS_VALUE;
    }
    if (name.endsWith("IFS")) {
      // Ranges and their criteria alternate, after the range that is summed, if there is one.
      boolean criterion = name.equals("COUNTIFS") ? index % 2 == 1 : index > 0 && index % 2 == 0;
      return criterion ? Ptg.CLASS_VALUE : Ptg.CLASS_REF;
    }
    if (name.endsWith("MATCH") || name.equals("XLOOKUP")) {
      return index == 0 ? Ptg.CLASS_VALUE : Ptg.CLASS_REF;
    }
    return classes.length == 0 ? Ptg.CLASS_REF : classes[Math.min(index, classes.length - 1)];
  }

  /** Whether arithmetic on ranges in this argument gives an array in any formula. */
  boolean forcesArrays(int index) {
    byte wanted = parameterClass(index);
    return wanted == Ptg.CLASS_ARRAY || (wanted == Ptg.CLASS_REF && ON_ARRAYS.contains(name));
  }

  /**
   * Calls the function.
   *
   * @param arrays whether a range where one value is wanted counts as an array
   */
  @Nullable Object call(List<@Nullable Object> arguments, boolean arrays, Site site) {
    if (arrays && arguments.size() == 1 && arguments.get(0) instanceof CellRange area) {
      if (name.equals("ROW")) {
        return Values.tabulate(area.getHeight(), 1, (r, c) -> area.getFirstRow() + r + 1.0);
      }
      if (name.equals("COLUMN")) {
        return Values.tabulate(1, area.getWidth(), (r, c) -> area.getFirstColumn() + c + 1.0);
      }
    }
    if (name.equals("TRANSPOSE") && arguments.size() == 1) {
      // POI's own turns text into 0, which would spoil a model block.
      Object[][] cells = Values.grid(Evals.read(arguments.get(0)));
      return Values.tabulate(cells[0].length, cells.length, (r, c) -> cells[c][r]);
    }
    return spread(arguments, arrays, site);
  }

  private @Nullable Object spread(List<@Nullable Object> arguments, boolean arrays, Site site) {
    List<@Nullable Object> given = new ArrayList<>(arguments);
    int height = 0;
    int width = 0;
    for (int i = 0; i < given.size(); i++) {
      boolean single = parameterClass(i) == Ptg.CLASS_VALUE;
      if (given.get(i) instanceof CellRange range && (single || (arrays && classes.length == 0))) {
        Object read = arrays ? range.read() : range.intersect(site);
        given.set(i, read == null ? BlankEval.instance : read);
      }
      if (single && given.get(i) instanceof Object[][] cells) {
        height = Math.max(height, cells.length);
        width = Math.max(width, cells[0].length);
      }
    }
    return height == 0
        ? once(given, 0, 0, site)
        : Values.tabulate(
            height, width, (r, c) -> Values.grid(Evals.read(once(given, r, c, site)))[0][0]);
  }

  /** The call for one place in the arrays. */
  private @Nullable Object once(List<@Nullable Object> arguments, int row, int column, Site site) {
    var context =
        new OperationEvaluationContext(null, null, 0, site.row(), site.column(), null, false);
    List<@Nullable Object> chosen = new ArrayList<>(arguments);
    ValueEval[] values = new ValueEval[chosen.size()];
    for (int i = 0; i < values.length; i++) {
      if (parameterClass(i) == Ptg.CLASS_VALUE && chosen.get(i) instanceof Object[][] cells) {
        chosen.set(i, Values.stretched(cells, row, column));
        values[i] = Evals.scalar(chosen.get(i));
      } else {
        values[i] = Evals.argument(chosen.get(i), site.row(), site.column());
      }
    }
    Object result = Evals.ours(evaluate(values, context));
    return result instanceof CellError error && error.getMessage().isEmpty()
        ? explained(error.code(), chosen)
        : result;
  }

  /**
   * POI counts dates in the machine's time zone, where a day may have no midnight, and reads and
   * writes numbers in the machine's language.
   */
  private ValueEval evaluate(ValueEval[] values, OperationEvaluationContext context) {
    if (!name.equals("TODAY") && !name.equals("NOW")) {
      LocaleUtil.setUserTimeZone(LocaleUtil.TIMEZONE_UTC);
    }
    LocaleUtil.setUserLocale(Locale.US);
    try {
      return function.evaluate(values, context);
    } finally {
      LocaleUtil.resetUserTimeZone();
      LocaleUtil.resetUserLocale();
    }
  }

  /** POI's errors have no message, so each takes that of an argument's error with its code. */
  private CellError explained(CellError.Code code, List<@Nullable Object> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      // A failed look-up says nothing about its table, which may be large.
      boolean table = code == CellError.Code.NOT_AVAILABLE && arguments.get(i) instanceof CellRange;
      if (!table && arguments.get(i) != BlankEval.instance) {
        Optional<CellError> held = Values.firstError(Evals.read(arguments.get(i)));
        if (held.isPresent() && held.get().code() == code) {
          return held.get();
        }
      }
    }
    return new CellError(code, name + " has no value for these arguments.");
  }
}
