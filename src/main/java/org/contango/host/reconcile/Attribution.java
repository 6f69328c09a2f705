package org.contango.host.reconcile;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.contango.host.catalog.ArgumentKinds;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Invocation;
import org.contango.host.reconcile.Finding.Part;
import org.contango.host.table.CellValues;
import org.contango.host.workbook.Repricing;
import org.contango.math.Interrupts;

/**
 * Sequential P&amp;L attribution: reprices from one call to another, one cause at a time. Each step
 * keeps the changes before it, so the steps add up to the whole difference.
 */
final class Attribution {
  /** How many changes one step describes. A total's step may have thousands. */
  private static final int MAX_DESCRIBED = 5;

  private static final Pattern SERIAL =
      Pattern.compile("(?<![\\d.])[1-9]\\d{4}(?:\\.\\d+)?(?!\\d)");

  /** The values once this cause and all before it have moved. */
  private record Step(String cause, String change, List<Object> values) {}

  private record Cause(String name, List<Change> changes) {
    String describe() {
      return changes.stream()
          .map(c -> (c.name().equals(name) ? "" : c.name() + " ") + c.from() + " -> " + c.to())
          .distinct()
          .limit(MAX_DESCRIBED)
          .collect(joining("; "));
    }
  }

  private final Repricing from;
  private final List<Object> start;
  private final List<Object> end;
  private final List<Change> made = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();

  Attribution(Catalog catalog, Repricing from, Repricing to) {
    this.from = from;
    this.start = from.valueWith().apply(from.calls());
    this.end = to.valueWith().apply(to.calls());
    String was = functions(from);
    String now = functions(to);
    boolean alike = was.equals(now);
    if (start.size() != end.size() || !(alike || (from.indirect() && to.indirect()))) {
      steps.add(new Step("function", Findings.brief(was) + " -> " + Findings.brief(now), end));
      return;
    }
    List<Cause> waiting =
        causes(catalog, from.calls(), alike ? to.calls() : counterparts(from, to));
    while (!waiting.isEmpty()) {
      List<Cause> moved = fewestThatPrice(waiting);
      List<Object> values = valuesAfter(moved);
      String change =
          moved.size() == 1
              ? moved.get(0).describe()
              : moved.stream()
                  .map(cause -> cause.name + ": " + cause.describe())
                  .collect(joining("; "));
      String name = moved.stream().map(Cause::name).collect(joining(" + "));
      steps.add(
          new Step(name, withDates(moved.get(0).name, change), isPriced(values) ? values : end));
      moved.forEach(cause -> made.addAll(cause.changes));
      waiting.removeAll(moved);
    }
  }

  /**
   * For a total that has gained or lost a price: each call's match in the same cell, or else
   * itself.
   */
  private static List<Invocation> counterparts(Repricing from, Repricing to) {
    Map<String, Invocation> later = new HashMap<>();
    IntStream.range(0, to.calls().size())
        .forEach(i -> later.put(to.origins().get(i), to.calls().get(i)));
    return IntStream.range(0, from.calls().size())
        .mapToObj(i -> later.getOrDefault(from.origins().get(i), from.calls().get(i)))
        .toList();
  }

  /** A date cell reaches a function as a number, which nobody can read. */
  private String withDates(String cause, String change) {
    return cause.equals("time")
        ? SERIAL
            .matcher(change)
            .replaceAll(
                serial -> CellValues.isoDate(Double.parseDouble(serial.group()), from.from1904()))
        : change;
  }

  boolean isIndirect() {
    return from.indirect();
  }

  private static String functions(Repricing priced) {
    return priced.calls().stream().map(call -> call.function().name()).collect(joining(", "));
  }

  /** The market, then the model's keys, then the other arguments, then the options. */
  private static List<Cause> causes(Catalog catalog, List<Invocation> from, List<Invocation> to) {
    List<Change> changes = new ArrayList<>();
    for (int i = 0; i < from.size(); i++) {
      // A call that only builds a model is skipped: its keys show in the call that prices with it.
      if (from.get(i).isPricing()) {
        changes.addAll(Change.between(catalog, i, from.get(i), to.get(i)));
      }
    }
    changes.sort(Comparator.comparingInt(Attribution::rank).thenComparingInt(Change::argument));
    Map<String, Cause> causes = new LinkedHashMap<>();
    for (Change change : changes) {
      String name = ArgumentKinds.cause(change.name());
      causes.computeIfAbsent(name, same -> new Cause(name, new ArrayList<>())).changes.add(change);
    }
    return new ArrayList<>(causes.values());
  }

  private static int rank(Change change) {
    int rank = ArgumentKinds.MARKET_CAUSES.indexOf(ArgumentKinds.cause(change.name()));
    return rank < 0 ? ArgumentKinds.MARKET_CAUSES.size() : rank;
  }

  /**
   * The first cause, and the fewest later ones that must move with it to give a price. A new
   * regime's sigma, for one, is invalid without its generator.
   */
  private List<Cause> fewestThatPrice(List<Cause> waiting) {
    Cause first = waiting.get(0);
    if (waiting.size() == 1 || isPriced(valuesAfter(List.of(first)))) {
      return List.of(first);
    }
    List<Cause> others = waiting.subList(1, waiting.size());
    for (Cause other : others) {
      if (isPriced(valuesAfter(List.of(first, other)))) {
        return List.of(first, other);
      }
    }
    List<Cause> needed = new ArrayList<>(waiting);
    for (Cause other : Lists.reverse(others)) {
      List<Cause> fewer = needed.stream().filter(cause -> !cause.equals(other)).toList();
      if (isPriced(valuesAfter(fewer))) {
        needed.remove(other);
      }
    }
    return needed;
  }

  private List<Object> valuesAfter(List<Cause> causes) {
    Interrupts.check();
    List<Change> changes = new ArrayList<>(made);
    causes.forEach(cause -> changes.addAll(cause.changes));
    return from.valueWith().apply(Change.applied(from.calls(), changes));
  }

  /** Whether there is a number wherever both ends have one. */
  private boolean isPriced(List<Object> values) {
    return IntStream.range(0, start.size())
        .noneMatch(
            i ->
                start.get(i) instanceof Double
                    && end.get(i) instanceof Double
                    && !(values.get(i) instanceof Double));
  }

  /** Whether a or b is close to the price that its own inputs give, and so is a price. */
  boolean resembles(double a, double b) {
    Tolerance loose = new Tolerance(0.005, 1e-4);
    return loose.agree(a, start.get(0)) || loose.agree(b, end.get(0));
  }

  /**
   * The parts of b - a for one of the values, or none if either end has no price.
   *
   * @param a what the first file holds, which need not be what its inputs give
   */
  List<Part> parts(int index, double a, double b, boolean echo) {
    if (index >= Math.min(start.size(), end.size())
        || !(start.get(index) instanceof Double first && end.get(index) instanceof Double last)) {
      return List.of();
    }
    Parts parts = new Parts(a, echo);
    parts.addIfMoved("stale in A", "A's own inputs give " + Findings.shown(first), first);
    for (Step step : steps) {
      double value = (Double) step.values.get(index);
      // A change may be only one of spelling, or concern other cells of an array.
      if (value != parts.reached) {
        parts.add(step.cause, step.change, value);
      }
    }
    parts.addIfMoved(
        "rest of the formula",
        "changes outside Contango's arguments, such as a quantity or a typed number",
        last);
    parts.addIfMoved("stale in B", "B's own inputs give " + Findings.shown(last), b);
    return parts.endingAt(b);
  }

  /** Parts that follow one another without a gap. */
  private static final class Parts {
    private final List<Part> all = new ArrayList<>();
    private final boolean echo;
    private double before;
    private double reached;

    Parts(double start, boolean echo) {
      this.reached = start;
      this.echo = echo;
    }

    void add(String cause, String change, double value) {
      all.add(new Part(cause, change, value - reached, echo));
      before = reached;
      reached = value;
    }

    void addIfMoved(String cause, String change, double value) {
      if (!Tolerance.ROUNDING.agree(reached, value)) {
        add(cause, change, value);
      }
    }

    /** The last part absorbs the rounding of the saved value, so that the parts add up exactly. */
    List<Part> endingAt(double end) {
      if (!all.isEmpty()) {
        Part last = all.remove(all.size() - 1);
        all.add(new Part(last.cause(), last.change(), end - before, echo));
      }
      return all;
    }
  }
}
