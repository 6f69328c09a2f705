package org.contango.host.reconcile;

import com.google.common.base.CharMatcher;
import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.contango.host.catalog.Argument;
import org.contango.host.catalog.ArgumentKinds;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Invocation;
import org.contango.host.catalog.Values;
import org.contango.host.table.Table;
import org.contango.sheet.pricing.ArgumentKind;
import org.jspecify.annotations.Nullable;

/**
 * One thing that differs between two calls of a function: an argument, or a key inside one.
 *
 * @param call which of a formula's calls it is in
 * @param edit makes the change in that argument
 */
record Change(String name, int call, int argument, String from, String to, Edit edit) {
  private static final Splitter ENTRIES =
      Splitter.on(CharMatcher.anyOf(";\r\n")).trimResults().omitEmptyStrings();

  /** From an argument's value to its next one. */
  interface Edit {
    @Nullable Object apply(@Nullable Object value);
  }

  /** All that must change to turn one call into the other, which is of the same function. */
  static List<Change> between(Catalog catalog, int call, Invocation a, Invocation b) {
    List<Change> changes = new ArrayList<>();
    List<Argument> arguments = a.function().arguments();
    for (int i = 0; i < arguments.size(); i++) {
      Object was = argument(a, i);
      Object now = argument(b, i);
      if (Objects.deepEquals(was, now) || sameNumber(was, now)) {
        continue;
      }
      String name = arguments.get(i).name();
      Change whole =
          new Change(name, call, i, Findings.brief(was), Findings.brief(now), value -> now);
      if (ArgumentKinds.is(name, ArgumentKind.MODEL)) {
        changes.addAll(whole.byKey(understood(catalog, was), understood(catalog, now)));
      } else {
        boolean keyed = ArgumentKinds.of(name).filter(ArgumentKind::hasKeys).isPresent();
        changes.addAll(keyed ? whole.byKey(was, now) : List.of(whole));
      }
    }
    return changes;
  }

  private static @Nullable Object argument(Invocation call, int index) {
    return index < call.arguments().size() ? call.arguments().get(index) : null;
  }

  /** One list may hold 62.5 as a number, and the other as the text 62.50. */
  private static boolean sameNumber(@Nullable Object was, @Nullable Object now) {
    Double number = Doubles.tryParse(Values.text(was));
    return number != null && number.equals(Doubles.tryParse(Values.text(now)));
  }

  /**
   * The model as canonical text, or as it stands if it cannot be read without keys from the
   * options.
   */
  private static @Nullable Object understood(Catalog catalog, @Nullable Object model) {
    Object text =
        catalog
            .find("CONTANGO_MODEL")
            .map(reader -> reader.call(Collections.singletonList(model)))
            .orElse(null);
    return text instanceof String ? text : model;
  }

  /** This change as one for each key, where the keys can be told apart. */
  private List<Change> byKey(@Nullable Object was, @Nullable Object now) {
    if (was instanceof Object[][] before && now instanceof Object[][] after) {
      return byRow(before, after);
    }
    Map<String, String> before = entries(was);
    Map<String, String> after = entries(now);
    if (before == null || after == null) {
      return List.of(this);
    }
    if (!Objects.equals(before.get("model"), after.get("model"))) {
      // The same key means other things in another model.
      return List.of(
          new Change(
              name,
              call,
              argument,
              Findings.brief(before.get("model")),
              Findings.brief(after.get("model")),
              edit));
    }
    List<Change> changes = new ArrayList<>();
    for (String key : Sets.union(after.keySet(), before.keySet())) {
      String value = after.get(key);
      if (!Objects.equals(before.get(key), value)) {
        Edit one =
            text -> with(text instanceof Edited edited ? edited.entries : before, key, value);
        changes.add(
            new Change(
                key, call, argument, Findings.brief(before.get(key)), Findings.brief(value), one));
      }
    }
    return changes;
  }

  /**
   * An argument's keys, some of which have been changed. They become text again before the call.
   */
  private record Edited(Map<String, String> entries) {}

  private static Edited with(Map<String, String> entries, String key, @Nullable String value) {
    Map<String, String> changed = new LinkedHashMap<>(entries);
    changed.compute(key, (same, old) -> value);
    return new Edited(changed);
  }

  private static @Nullable Map<String, String> entries(@Nullable Object text) {
    if (text != null && !(text instanceof String)) {
      return null;
    }
    Map<String, String> entries = new LinkedHashMap<>();
    for (String entry : ENTRIES.split(Values.text(text))) {
      int equals = entry.indexOf('=');
      if (equals <= 0
          || entries.put(Table.key(entry.substring(0, equals)), entry.substring(equals + 1).strip())
              != null) {
        return null;
      }
    }
    return entries;
  }

  /** For two blocks with the same labels down their first column. */
  private List<Change> byRow(Object[][] before, Object[][] after) {
    if (before.length != after.length || before[0].length != after[0].length) {
      return List.of(this);
    }
    List<Change> changes = new ArrayList<>();
    String label = name;
    for (int r = 0; r < before.length; r++) {
      if (!Objects.equals(before[r][0], after[r][0]) || before[r][0] instanceof Double) {
        return List.of(this);
      }
      label = before[r][0] instanceof String text && !text.isBlank() ? Table.key(text) : label;
      if (!Arrays.equals(before[r], after[r])) {
        int row = r;
        Edit one =
            block -> {
              Object[][] rows = Values.grid(block).clone();
              rows[row] = after[row];
              return rows;
            };
        changes.add(new Change(label, call, argument, values(before[r]), values(after[r]), one));
      }
    }
    return changes;
  }

  private static String values(Object[] row) {
    return Findings.brief(new Object[][] {Arrays.copyOfRange(row, 1, row.length)});
  }

  /** The calls with these changes made. */
  static List<Invocation> applied(List<Invocation> calls, List<Change> changes) {
    List<Invocation> changed = new ArrayList<>();
    ListMultimap<Integer, Change> byCall = Multimaps.index(changes, Change::call);
    for (Invocation call : calls) {
      List<@Nullable Object> arguments = new ArrayList<>(call.arguments());
      for (Change change : byCall.get(changed.size())) {
        while (arguments.size() <= change.argument) {
          arguments.add(null);
        }
        arguments.set(change.argument, change.edit.apply(arguments.get(change.argument)));
      }
      arguments.replaceAll(
          value ->
              value instanceof Edited edited
                  ? Joiner.on("; ").withKeyValueSeparator('=').join(edited.entries)
                  : value);
      changed.add(new Invocation(call.function(), arguments));
    }
    return changed;
  }
}
