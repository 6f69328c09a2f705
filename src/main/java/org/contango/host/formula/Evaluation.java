package org.contango.host.formula;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.poi.ss.formula.eval.NotImplementedException;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Invocation;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.catalog.Values;
import org.contango.host.formula.Formula.Call;
import org.contango.host.formula.Formula.Constant;
import org.contango.host.formula.Formula.Named;
import org.contango.host.formula.Formula.Operation;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * Works out one formula by Excel's rules for arrays, which POI's own evaluator follows only in
 * part: it would read SUM(2 * ROUND(array, 2)) as its first term.
 */
public final class Evaluation {
  private static final Set<String> ON_REFERENCES = Set.of(":", " ", ",");

  private final Catalog catalog;
  private final Site site;
  private final List<Invocation> substitutes;
  private final List<Invocation> invocations = new ArrayList<>();
  private final IdentityHashMap<Call, Begun> begun = new IdentityHashMap<>();
  private final Set<String> unknown = new LinkedHashSet<>();

  private record Begun(Invocation invocation, Supplier<Object> result) {}

  /** A formula that Excel may well be able to work out, but we cannot. */
  public static final class Unsupported extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unsupported(String reason, @Nullable Throwable cause) {
      super(reason, cause);
    }
  }

  public Evaluation(Catalog catalog, Site site) {
    this(catalog, site, List.of());
  }

  /** One that makes these calls in place of the formula's own {@link #invocations}, in order. */
  public Evaluation(Catalog catalog, Site site, List<Invocation> substitutes) {
    this.catalog = catalog;
    this.site = site;
    this.substitutes = substitutes;
  }

  /**
   * A Double, String, Boolean or CellError, null for a blank, or an {@code Object[][]} of those.
   *
   * @param arrays true in an array formula. In any other, a range where one value is wanted gives
   *     the cell in the formula's own row or column.
   */
  public @Nullable Object result(Formula formula, boolean arrays) {
    Object value = value(formula, arrays);
    return arrays ? Evals.read(value) : Evals.intersect(value, site);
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
    } else if (formula instanceof Call call
        && call.functionNames().count() == 1
        && call.ranges().allMatch(known)) {
      catalog
          .find(call.name())
          .ifPresent(
              function -> {
                Invocation invocation = invocation(function, call, arrays);
                begun.put(call, new Begun(invocation, starter.apply(invocation)));
              });
    }
  }

  /** The calls that were made to our functions, innermost first. */
  public List<Invocation> invocations() {
    return List.copyOf(invocations);
  }

  /** The functions that were met and are not known. Each counted as #NAME?. */
  public List<String> unknown() {
    return List.copyOf(unknown);
  }

  /** As {@link #result}, but a reference stays one. */
  private @Nullable Object value(Formula formula, boolean arrays) {
    if (formula instanceof Operation operation) {
      String symbol = operation.symbol();
      return ON_REFERENCES.contains(symbol)
          ? Coercions.combine(
              symbol, value(operation.left(), arrays), value(operation.right(), arrays))
          : Operators.apply(
              symbol, result(operation.left(), arrays), result(operation.right(), arrays));
    }
    if (formula instanceof Call call) {
      Optional<SheetFunction> ours = catalog.find(call.name());
      return ours.isPresent() ? invoke(ours.get(), call, arrays) : excel(call, arrays);
    }
    return formula instanceof Named named
        ? value(named.definition(), true)
        : ((Constant) formula).value();
  }

  private Object invoke(SheetFunction function, Call call, boolean arrays) {
    Begun early = begun.get(call);
    if (early != null) {
      invocations.add(early.invocation);
      return early.result.get();
    }
    Invocation own = invocation(function, call, arrays);
    int turn = invocations.size();
    boolean replaced =
        turn < substitutes.size() && substitutes.get(turn).function().equals(function);
    Invocation invocation = replaced ? substitutes.get(turn) : own;
    invocations.add(invocation);
    return invocation.call();
  }

  private Invocation invocation(SheetFunction function, Call call, boolean arrays) {
    List<@Nullable Object> arguments = new ArrayList<>();
    for (Formula argument : call.arguments()) {
      arguments.add(Evals.read(value(argument, arrays)));
    }
    return new Invocation(function, arguments);
  }

  private @Nullable Object excel(Call call, boolean arrays) {
    String name = call.name().toUpperCase(Locale.ROOT);
    List<Formula> arguments = call.arguments();
    try {
      if (arguments.size() == 1 && name.equals("SINGLE")) {
        return Values.grid(result(arguments.get(0), false))[0][0];
      }
      if (arguments.size() == 1 && name.equals("ANCHORARRAY")) {
        return value(arguments.get(0), false) instanceof CellRange anchor
            ? anchor.spill()
            : CellRange.notOneBlock();
      }
      if (arguments.size() == 2 && name.equals("NORM.S.DIST")) {
        // POI's own takes no second argument, which Excel's must have.
        List<Formula> standard =
            List.of(arguments.get(0), new Constant(0.0), new Constant(1.0), arguments.get(1));
        return builtin("NORM.DIST", new Call(call.name(), standard), arrays);
      }
      if (!arguments.isEmpty() && name.equals("INDIRECT")) {
        return indirect(arguments, arrays);
      }
      if (arguments.size() > 1 && Set.of("IF", "CHOOSE", "IFERROR").contains(name)) {
        return choice(name, arguments, arrays);
      }
      return builtin(name, call, arrays);
    } catch (CellError error) {
      return error;
    }
  }

  private @Nullable Object indirect(List<Formula> arguments, boolean arrays) {
    Object text = result(arguments.get(0), arrays);
    if (text instanceof Object[][]
        || (arguments.size() > 1 && !Coercions.truth(result(arguments.get(1), false)))) {
      throw new Unsupported("INDIRECT is worked out only for one reference in A1 style.", null);
    }
    if (text instanceof CellError error) {
      return error;
    }
    Optional<Formula> reference = site.references().apply(Values.text(text));
    return reference.isPresent() && value(reference.get(), true) instanceof CellRange range
        ? range
        : new CellError(CellError.Code.REFERENCE, '"' + Values.text(text) + "\" is no reference.");
  }

  /** Only the branch that is taken is worked out, unless an array takes several. */
  private @Nullable Object choice(String name, List<Formula> arguments, boolean arrays) {
    Object first = result(arguments.get(0), arrays);
    if (name.equals("IFERROR") && Values.firstError(first).isEmpty()) {
      return first;
    }
    if (first instanceof Object[][]) {
      List<Formula> known = new ArrayList<>(arguments);
      known.set(0, new Constant(first));
      return builtin(name, new Call(name, known), true);
    }
    int branch =
        switch (name) {
          case "IF" -> Coercions.truth(first) ? 1 : 2;
          case "CHOOSE" -> (int) Coercions.number(first);
          default -> 1;
        };
    if (branch >= 1 && branch < arguments.size()) {
      Object taken = value(arguments.get(branch), arrays);
      return taken == null ? (Object) 0.0 : taken;
    }
    return name.equals("IF")
        ? (Object) false
        : CellError.value("CHOOSE has no value number " + branch + ".");
  }

  private @Nullable Object builtin(String name, Call call, boolean arrays) {
    Builtin builtin = Builtin.find(name).orElse(null);
    if (builtin == null) {
      return unknown(call);
    }
    List<@Nullable Object> arguments = new ArrayList<>();
    for (Formula argument : call.arguments()) {
      arguments.add(value(argument, arrays || builtin.forcesArrays(arguments.size())));
    }
    try {
      return builtin.call(arguments, arrays, site);
    } catch (NotImplementedException e) {
      return unknown(call);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new Unsupported(name + " cannot be worked out here with these arguments.", e);
    }
  }

  private CellError unknown(Call call) {
    unknown.add(call.name());
    return catalog.unknown(call.name());
  }
}
