package org.contango.sheet.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.DateSystem;
import org.contango.sheet.Failures;
import org.contango.sheet.keys.Options;
import org.jspecify.annotations.Nullable;

/** One call of a pricing function: from the host's cells, through the caches, to the result. */
final class Call<M> {
  private final Setup<M> setup;
  private final List<Parameter<?>> arguments;

  private Call(Setup<M> setup) {
    this.setup = setup;
    this.arguments = setup.inputs().pricing().arguments();
  }

  static <M> Object evaluate(
      Pricing<M> pricing, @Nullable Object model, @Nullable Object options, Object[] passed) {
    return Results.deliver(
        pricing.name(),
        () -> {
          Object optionCells = Cells.snapshot(Options.ARGUMENT, options);
          return Options.orStatus(
              optionCells, Failures.attempt(() -> run(pricing, model, optionCells, passed)));
        });
  }

  static <M> Optional<OutputColumns> columns(
      Pricing<M> pricing, @Nullable Object model, @Nullable Object options, Object[] passed) {
    Object found =
        Failures.attempt(
            () -> {
              Setup<M> setup = setup(pricing, model, Cells.snapshot(Options.ARGUMENT, options));
              return new Call<>(setup).outputs(snapshots(pricing, passed)).columns(setup.inputs());
            });
    return found instanceof OutputColumns columns ? Optional.of(columns) : Optional.empty();
  }

  private static <M> Object run(
      Pricing<M> pricing, @Nullable Object model, Object options, Object[] passed) {
    Setup<M> setup = setup(pricing, model, options);
    Object[] cells = snapshots(pricing, passed);
    return Caches.RESULTS.get(
        new CellsKey(setup.serial(), cells), () -> new Call<>(setup).compute(cells));
  }

  @SuppressWarnings("unchecked")
  private static <M> Setup<M> setup(Pricing<M> pricing, @Nullable Object model, Object options) {
    Object modelCells = Cells.snapshot("model", model);
    Object found =
        Caches.MODELS.get(
            new CellsKey(pricing, DateSystem.from1904(), modelCells, options),
            () -> Failures.attempt(() -> Setup.read(pricing, modelCells, options)));
    if (found instanceof CellError error) {
      throw error;
    }
    return (Setup<M>) found;
  }

  private static Object[] snapshots(Pricing<?> pricing, Object[] passed) {
    Object[] cells = new Object[passed.length];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Cells.snapshot(pricing.arguments().get(i).name(), passed[i]);
    }
    return cells;
  }

  private Object compute(Object[] given) {
    try {
      Object[] cells = new Object[given.length];
      Arrays.setAll(
          cells, i -> arguments.get(i).spread(given[i], setup.inputs().settings().calendar()));
      Broadcast broadcast = new Broadcast(arguments, cells);
      Outputs outputs = outputs(cells);
      Optional<String> table = outputs.table();
      if (broadcast.isOneCell()) {
        Object[] values = new Object[cells.length];
        Arrays.setAll(values, i -> read(i, cells[i]));
        return table.isPresent()
            ? outputs.tabulate(inputs(values))
            : single(figures(outputs, setup.inputs(), values));
      }
      if (table.isPresent()) {
        throw CellError.value(
            "output=" + table.get() + " describes one price, but an argument is a range.");
      }
      Inputs<M> shared =
          broadcast.variesOnly(Parameters.STRIKE) ? setup.inputs().forStrikes() : setup.inputs();
      return broadcast.fill(
          this::read, outputs.width(), values -> figures(outputs, shared, values));
    } catch (RuntimeException e) {
      CellError error = Failures.explain(e);
      return setup.outputs().isStatusAlone() ? error.getMessage() : error;
    }
  }

  /** The outputs, of which d_futures is as wide as the lists among these cells make it. */
  private Outputs outputs(Object[] cells) {
    if (!setup.outputs().needsSizing()) {
      return setup.outputs();
    }
    Object[] values = new Object[cells.length];
    Arrays.setAll(values, i -> firstValue(i, cells[i]));
    return setup.outputs().sizedFor(inputs(values));
  }

  /** The value of an argument; of one that broadcasts, the first that can be read, if any can. */
  private Object firstValue(int index, Object cell) {
    if (!(cell instanceof Object[][] range) || !arguments.get(index).broadcasts()) {
      return read(index, cell);
    }
    return Arrays.stream(range)
        .flatMap(Arrays::stream)
        .map(one -> read(index, one))
        .filter(value -> !(value instanceof CellError))
        .findFirst()
        .orElseGet(() -> read(index, range[0][0]));
  }

  private static Object single(Object[] figures) {
    return figures.length == 1 ? figures[0] : new Object[][] {figures};
  }

  /** The typed value of an argument, or its error. */
  private Object read(int index, Object cell) {
    return Failures.attempt(
        () -> arguments.get(index).read(cell, setup.inputs().settings().calendar()));
  }

  private Object[] figures(Outputs outputs, Inputs<M> shared, Object[] values) {
    try {
      return outputs.of(shared.of(checked(values)));
    } catch (RuntimeException e) {
      return outputs.failed(Failures.explain(e));
    }
  }

  private Inputs<M> inputs(Object[] values) {
    return setup.inputs().of(checked(values));
  }

  /** The values, unless one is an error. */
  private static Object[] checked(Object[] values) {
    for (Object value : values) {
      if (value instanceof CellError error) {
        throw error;
      }
    }
    return values;
  }
}
