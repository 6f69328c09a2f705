package org.contango.host.server;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Pricings;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.catalog.Values;
import org.contango.host.server.blanks.BlankZeros;
import org.contango.host.server.capacity.Deferred;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.capacity.MemoryBudget;
import org.contango.host.server.capacity.Scheduler;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** Takes the calls of a request through the limits and the scheduler to their answers. */
final class Answers {
  /** It would show one client the input of all the others, so the server has its own. */
  static final String ERRORS_FUNCTION = "CONTANGO_ERRORS";

  private static final int ERRORS_SHOWN = 50;
  private static final int CELL_BYTES = 32;

  private final Catalog catalog;
  private final Limits limits;
  private final Scheduler scheduler;
  private final Metrics metrics;
  private final BlankZeros blankZeros = new BlankZeros();

  Answers(Catalog catalog, Limits limits, Scheduler scheduler, Metrics metrics) {
    this.catalog = catalog;
    this.limits = limits;
    this.scheduler = scheduler;
    this.metrics = metrics;
  }

  /** For each call a value, an array, a {@link CellError} or a {@link Deferred}. */
  Object[] to(Request request, MemoryBudget.Share memory) {
    List<Supplier<?>> work = new ArrayList<>();
    List<String> names = new ArrayList<>();
    long cells = 0;
    for (Request.Call call : request.calls()) {
      Optional<SheetFunction> function = catalog.find(call.function());
      long size = function.map(found -> broadcastCells(found, call.arguments())).orElse(1L);
      names.add(function.map(SheetFunction::name).orElse("unknown"));
      if (call.problem() != null) {
        work.add(call::problem);
      } else if (function.isEmpty()) {
        work.add(() -> catalog.unknown(call.function()));
      } else if (size > limits.cells()) {
        work.add(() -> tooManyCells(size));
      } else if (size > 1 && cells + size > limits.requestCells()) {
        work.add(this::requestIsFull);
      } else {
        cells += size;
        work.add(() -> answer(function.get(), call.arguments(), request.zeroMayBeBlank()));
      }
    }
    memory.take(CELL_BYTES * cells);
    Object[] answers = scheduler.run(work, request.quick());
    for (int i = 0; i < answers.length; i++) {
      if (names.get(i).equals(ERRORS_FUNCTION) && answers[i] instanceof Object[][]) {
        answers[i] = errorsBefore(i, names, answers);
      }
      metrics.countCall(names.get(i), answers[i]);
    }
    return answers;
  }

  private Object answer(
      SheetFunction function, List<@Nullable Object> arguments, boolean zeroMayBeBlank) {
    Object answer;
    try {
      answer = function.call(zeroMayBeBlank ? blankZeros.settle(function, arguments) : arguments);
    } catch (CellError unsure) {
      return unsure;
    }
    // Several outputs widen a result beyond what its arguments foretell.
    long cells = answer instanceof Object[][] rows ? (long) rows.length * rows[0].length : 1;
    return cells > limits.cells() ? tooManyCells(cells) : answer;
  }

  /** A row against a column asks for far more cells than it sends. */
  private static long broadcastCells(SheetFunction function, List<@Nullable Object> arguments) {
    long rows = 1;
    long columns = 1;
    for (int i = 0; i < Math.min(arguments.size(), function.arguments().size()); i++) {
      if (arguments.get(i) instanceof Object[][] range && Pricings.broadcasts(function, i)) {
        rows = Math.max(rows, range.length);
        columns = Math.max(columns, range[0].length);
      }
    }
    return rows * columns;
  }

  /** The errors of the earlier calls in this request, the newest first, under a header. */
  private static Object[][] errorsBefore(int place, List<String> names, Object[] answers) {
    Set<List<String>> lines = new LinkedHashSet<>();
    for (int i = place - 1; i >= 0 && lines.size() < ERRORS_SHOWN; i--) {
      String name = names.get(i);
      if (!name.equals(ERRORS_FUNCTION)) {
        Values.firstError(answers[i]).ifPresent(e -> lines.add(List.of(name, e.describe())));
      }
    }
    return Stream.concat(Stream.of(List.of("function", "message")), lines.stream())
        .map(List::toArray)
        .toArray(Object[][]::new);
  }

  private CellError tooManyCells(long cells) {
    return CellError.num(
        "The result has %s cells, but the server's limit is %s in a call (--max-cells)."
            .formatted(cells, limits.cells()));
  }

  private Deferred requestIsFull() {
    return new Deferred(
        "The results of one request may have %s cells. Send this call in another."
            .formatted(limits.requestCells()));
  }
}
