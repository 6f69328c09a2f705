package org.contango.host.formula.builtin;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Excel's own functions that are worked out here. One is trusted only if the tests compare it with
 * Excel's results, on blanks, text, logicals, errors, arrays and omitted arguments.
 */
public final class Builtins {
  private static final Builtins ALL = new Builtins();

  private final Map<String, Builtin> byName = new HashMap<>();
  private final Map<String, List<String>> byCategory = new LinkedHashMap<>();
  private String category = "";

  private Builtins() {
    register("Logic and information", LogicBuiltins::register);
    register("Look-up and reference", LookupBuiltins::register);
    register("Look-up and reference", ReferenceBuiltins::register);
    register("Dynamic arrays", ShapeBuiltins::register);
    register("Dynamic arrays", SelectionBuiltins::register);
    register("Dynamic arrays", LambdaBuiltins::register);
    register("Sums and counts", TotalBuiltins::register);
    register("Sums and counts", CriteriaBuiltins::register);
    register("Mathematics", MathBuiltins::register);
    register("Mathematics", MatrixBuiltins::register);
    register("Mathematics", PoiBuiltins::register);
    register("Statistics", StatisticsBuiltins::register);
    register("Statistics", RegressionBuiltins::register);
    register("Statistics", DistributionBuiltins::register);
    register("Dates", DateBuiltins::register);
    register("Dates", DayCountBuiltins::register);
    register("Finance", AnnuityBuiltins::register);
    register("Finance", CashFlowBuiltins::register);
    register("Text", TextBuiltins::register);
  }

  private void register(String heading, Consumer<Builtins> family) {
    category = heading;
    family.accept(this);
  }

  /** Adds a trusted function under each of these names. {@link Builtin} explains the signature. */
  void add(String names, String signature, Builtin.Body body) {
    for (String name : Splitter.on(' ').split(names)) {
      if (byName.put(name, new Builtin(name, signature, true, body)) != null) {
        throw new IllegalStateException(name + " is declared twice");
      }
      byCategory.computeIfAbsent(category, heading -> new ArrayList<>()).add(name);
    }
  }

  /** The function of this name in capitals. */
  public static Optional<Builtin> find(String name) {
    return Optional.ofNullable(ALL.byName.get(name)).or(() -> PoiBuiltins.unproven(name));
  }

  /** Whether this name in capitals is one of Excel's, worked out here or not. */
  public static boolean isExcels(String name) {
    return ALL.byName.containsKey(name) || PoiBuiltins.knows(name);
  }

  /** The trusted functions' names under each heading, in alphabetical order. */
  public static Map<String, List<String>> trusted() {
    Map<String, List<String>> sorted = new LinkedHashMap<>();
    ALL.byCategory.forEach(
        (heading, names) -> sorted.put(heading, names.stream().sorted().toList()));
    return sorted;
  }

  /** Those that POI works out, but that have not been shown to agree with Excel. */
  public static List<String> unproven() {
    return PoiBuiltins.UNPROVEN.keySet().stream().sorted().toList();
  }
}
