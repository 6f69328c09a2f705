package org.contango.host.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Invocation;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.catalog.Values;
import org.contango.host.formula.Formula.Application;
import org.contango.host.formula.Formula.Call;
import org.contango.host.formula.Formula.Constant;
import org.contango.host.formula.Formula.FunctionName;
import org.contango.host.formula.Formula.Named;
import org.contango.host.formula.Formula.Operation;
import org.contango.host.formula.Formula.Unavailable;
import org.contango.host.formula.Formula.Variable;
import org.contango.host.formula.builtin.Builtin;
import org.contango.host.formula.builtin.Builtins;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.DateSerials;
import org.contango.host.formula.value.FormulaContext;
import org.contango.host.formula.value.LambdaValue;
import org.contango.host.formula.value.NotEvaluated;
import org.contango.host.formula.value.Omitted;
import org.contango.host.formula.value.Operands;
import org.contango.host.formula.value.Operators;
import org.contango.host.formula.value.ValueArray;
import org.contango.math.Interrupts;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * Works out one formula by Excel's rules for arrays, which POI's own evaluator follows only in
 * part: it would read SUM(2 * ROUND(array, 2)) as its first term.
 */
public final class Evaluation {
  private static final Set<String> ON_REFERENCES = Set.of(":", " ", ",");

  /** The most steps in one formula: its parts worked out, and the cells of the arrays they give. */
  private static final long MAX_STEPS = 50_000_000;

  /** How deep LAMBDAs may call one another, and names refer to one another. */
  private static final int MAX_DEPTH = 10_000;

  private final Catalog catalog;
  private final Site site;
  private final FormulaContext context;
  private final ContangoCalls calls;
  private long steps;
  private int depth;

  /** The names that LET and LAMBDA have bound, innermost first. */
  private record Scope(String name, @Nullable Object value, @Nullable Scope outer) {}

  public Evaluation(Catalog catalog, Site site) {
    this(catalog, site, List.of());
  }

  /** One that makes these calls in place of the formula's own {@link #invocations}, in order. */
  public Evaluation(Catalog catalog, Site site, List<Invocation> substitutes) {
    this.catalog = catalog;
    this.site = site;
    this.calls = new ContangoCalls(substitutes);
    this.context =
        new FormulaContext(site.cells(), DateSerials.of(site.from1904()), this::reference);
  }

  /**
   * A Double, String, Boolean or CellError, null for a blank, or an {@code Object[][]} of those.
   *
   * @param arrays true in an array formula. In any other, a range where one value is wanted gives
   *     the cell in the formula's own row or column.
   * @throws NotEvaluated for any failure of ours. Only an interrupt is thrown as it is.
   */
  public @Nullable Object result(Formula formula, boolean arrays) {
    CellGrid grid = array(formula, arrays);
    return grid.size() == 1 ? grid.at(0, 0) : grid.cells();
  }

  /** As {@link #result}, but a whole column's blank rows take no memory. */
  public ValueArray array(Formula formula, boolean arrays) {
    try {
      Object value =
          formula instanceof Operation last && "+-".contains(last.symbol())
              ? lastAddition(last, arrays)
              : operand(formula, arrays, null);
      return ValueArray.copyOf(Operands.grid(value));
    } catch (NotEvaluated | CancellationException e) {
      throw e;
    } catch (StackOverflowError e) {
      throw tooDeep();
    } catch (OutOfMemoryError e) {
      throw NotEvaluated.pastLimit("The formula's arrays do not fit in memory.");
    } catch (RuntimeException e) {
      throw new NotEvaluated("The formula failed through a fault in Contango: " + e);
    }
  }

  /**
   * Starts those calls to our functions that {@link #result} is sure to make, and whose arguments
   * are known already.
   *
   * @param known whether a range can be read without working anything out
   * @param starter starts a call, and gives the way to wait for it
   */
  public void begin(
      Formula formula,
      boolean arrays,
      Predicate<CellRange> known,
      Function<Invocation, Supplier<Object>> starter) {
    if (formula instanceof Operation operation) {
      begin(operation.left(), arrays, known, starter);
      begin(operation.right(), arrays, known, starter);
    } else if (formula instanceof Call call) {
      Optional<SheetFunction> function = catalog.find(call.name());
      if (function.isPresent() && hasPlainArguments(call, known)) {
        calls.begin(call, function.get(), arguments(call.arguments(), arrays, null), starter);
      }
    }
  }

  private static boolean hasPlainArguments(Call call, Predicate<CellRange> known) {
    for (Formula part : call.parts().subList(1, call.parts().size())) {
      boolean plain =
          part instanceof Constant constant
              ? !(constant.value() instanceof CellRange range) || known.test(range)
              : part instanceof Named
                  || (part instanceof Operation operation && !operation.symbol().equals(":"));
      if (!plain) {
        return false;
      }
    }
    return true;
  }

  /** The calls that were made to our functions, innermost first. */
  public List<Invocation> invocations() {
    return calls.made();
  }

  /** Why Excel might give another result, if there is a reason. */
  public Optional<String> doubt() {
    return context.doubt();
  }

  /** Whether the result rests on a root that Excel finds only roughly, such as an IRR. */
  public boolean isIterative() {
    return context.isIterative();
  }

  private Optional<CellRange> reference(String text) {
    return site.references()
        .apply(text)
        .map(formula -> value(formula, true, null) instanceof CellRange range ? range : null);
  }

  private Object lastAddition(Operation operation, boolean arrays) {
    Object left = operand(operation.left(), arrays, null);
    Object right = operand(operation.right(), arrays, null);
    Object sum = Operators.apply(operation.symbol(), left, right, context);
    return sum instanceof Double number && right instanceof Double term
        ? (Object) Operators.cancelled(number, term)
        : sum;
  }

  /** A scalar or a {@link CellGrid}. */
  private @Nullable Object operand(Formula formula, boolean arrays, @Nullable Scope scope) {
    Object value = value(formula, arrays, scope);
    return arrays ? Operands.plain(value) : Operands.intersect(value, context);
  }

  /** A value of any kind. A reference stays one. */
  private @Nullable Object value(Formula formula, boolean arrays, @Nullable Scope scope) {
    if (formula instanceof Constant constant) {
      return constant.value() instanceof Object[][] cells
          ? ValueArray.of(cells)
          : Objects.requireNonNullElse(constant.value(), Omitted.ARGUMENT);
    }
    if (formula instanceof Variable variable) {
      return lookUp(variable, scope);
    }
    Object value = computed(formula, arrays, scope);
    steps += value instanceof ValueArray array ? array.storedCells() : 1;
    if (steps > MAX_STEPS) {
      throw NotEvaluated.pastLimit("The formula is past the limit of " + MAX_STEPS + " steps.");
    }
    return value;
  }

  private @Nullable Object computed(Formula formula, boolean arrays, @Nullable Scope scope) {
    if (formula instanceof Operation operation) {
      String symbol = operation.symbol();
      return ON_REFERENCES.contains(symbol)
          ? Operators.combine(
              symbol,
              value(operation.left(), arrays, scope),
              value(operation.right(), arrays, scope))
          : Operators.apply(
              symbol,
              operand(operation.left(), arrays, scope),
              operand(operation.right(), arrays, scope),
              context);
    }
    if (formula instanceof Call call) {
      return call(call, arrays, scope);
    }
    if (formula instanceof Application application) {
      Object function = value(application.function(), true, scope);
      if (function instanceof LambdaValue lambda) {
        return lambda.call(arguments(application.arguments(), true, scope));
      }
      return function instanceof CellError
          ? function
          : CellError.value("Only a LAMBDA can be called.");
    }
    if (formula instanceof FunctionName function) {
      return (LambdaValue) values -> call(passing(function.name(), values), true, null);
    }
    if (formula instanceof Named named) {
      return nested(named.definition().get(), null);
    }
    throw new NotEvaluated(((Unavailable) formula).reason());
  }

  private static Call passing(String function, List<@Nullable Object> values) {
    return new Call(function, values.stream().<Formula>map(Constant::new).toList());
  }

  private static @Nullable Object lookUp(Variable variable, @Nullable Scope scope) {
    for (Scope each = scope; each != null; each = each.outer) {
      if (each.name.equals(variable.name())) {
        return each.value;
      }
    }
    return new CellError(CellError.Code.NAME, variable.name() + " has no value here.");
  }

  private @Nullable Object nested(Formula formula, @Nullable Scope scope) {
    if (++depth > MAX_DEPTH) {
      throw tooDeep();
    }
    Interrupts.check();
    Object value = value(formula, true, scope);
    depth--;
    return value;
  }

  private static NotEvaluated tooDeep() {
    return NotEvaluated.pastLimit("The formula's LAMBDAs, names or cells are nested too deeply.");
  }

  private List<@Nullable Object> arguments(
      List<Formula> formulas, boolean arrays, @Nullable Scope scope) {
    List<@Nullable Object> values = new ArrayList<>();
    formulas.forEach(formula -> values.add(value(formula, arrays, scope)));
    return values;
  }

  private @Nullable Object call(Call call, boolean arrays, @Nullable Scope scope) {
    Optional<SheetFunction> ours = catalog.find(call.name());
    if (ours.isPresent()) {
      return calls.make(call, ours.get(), () -> arguments(call.arguments(), arrays, scope));
    }
    String name = call.name().toUpperCase(Locale.ROOT);
    if (name.equals("LET") || name.equals("LAMBDA")) {
      return name.equals("LET") ? let(call.arguments(), scope) : lambda(call.arguments(), scope);
    }
    Builtin builtin = Builtins.find(name).orElseThrow(() -> unknown(call.name(), name));
    List<Builtin.Unevaluated> arguments = new ArrayList<>();
    call.arguments().forEach(argument -> arguments.add(mode -> value(argument, mode, scope)));
    return builtin.call(arguments, arrays, context);
  }

  private NotEvaluated unknown(String written, String capitals) {
    return new NotEvaluated(
        CellError.Code.NAME,
        capitals.startsWith("_XLFN.") || Builtins.isExcels(capitals)
            ? "Excel's " + capitals.replaceFirst("^(_XL..\\.)+", "") + " is not worked out here."
            : catalog.unknown(written).getMessage());
  }

  private @Nullable Object let(List<Formula> arguments, @Nullable Scope outer) {
    if (arguments.size() < 3 || arguments.size() % 2 == 0) {
      throw new NotEvaluated("LET takes pairs of a name and a value, and then a calculation.");
    }
    Scope scope = outer;
    for (int i = 0; i + 1 < arguments.size(); i += 2) {
      scope =
          new Scope(
              declared(arguments.get(i)).name(), value(arguments.get(i + 1), true, scope), scope);
    }
    return value(arguments.get(arguments.size() - 1), true, scope);
  }

  private LambdaValue lambda(List<Formula> arguments, @Nullable Scope outer) {
    if (arguments.isEmpty()) {
      throw new NotEvaluated("LAMBDA takes its parameters, and then a calculation.");
    }
    List<Variable> parameters =
        arguments.subList(0, arguments.size() - 1).stream().map(Evaluation::declared).toList();
    return values -> {
      int given = values.size();
      if (given > parameters.size()
          || (given < parameters.size() && !parameters.get(given).optional())) {
        return CellError.value(
            "A LAMBDA of %s is given %s."
                .formatted(Values.counted(parameters.size(), "parameter"), given));
      }
      Scope scope = outer;
      for (int i = 0; i < parameters.size(); i++) {
        scope =
            new Scope(
                parameters.get(i).name(), i < given ? values.get(i) : Omitted.ARGUMENT, scope);
      }
      return nested(arguments.get(parameters.size()), scope);
    };
  }

  private static Variable declared(Formula formula) {
    if (formula instanceof Variable variable) {
      return variable;
    }
    throw new NotEvaluated("LET or LAMBDA has something else where a name should be.");
  }
}
