package org.contango.sheet.pricing;

import java.util.Arrays;
import java.util.List;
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

  private static <M> Object run(
      Pricing<M> pricing, @Nullable Object model, Object options, Object[] passed) {
    Object modelCells = Cells.snapshot("model", model);
    Object found =
        Caches.MODELS.get(
            new CellsKey(pricing, DateSystem.from1904(), modelCells, options),
            () -> Failures.attempt(() -> Setup.read(pricing, modelCells, options)));
    if (found instanceof CellError) {
      return found;
    }
    @SuppressWarnings("unchecked")
    Setup<M> setup = (Setup<M>) found;
    Object[] cells = new Object[passed.length];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Cells.snapshot(pricing.arguments().get(i).name(), passed[i]);
    }
    return Caches.RESULTS.get(
        new CellsKey(setup.serial(), cells), () -> new Call<>(setup).compute(cells));
  }

  private Object compute(Object[] cells) {
    Outputs outputs = setup.outputs();
    try {
      Broadcast broadcast = new Broadcast(arguments, cells);
      if (broadcast.isOneCell()) {
        Object[] values = new Object[cells.length];
        Arrays.setAll(values, i -> read(i, cells[i]));
        return outputs.explains() ? Explanation.of(inputs(values)) : single(figures(values));
      }
      if (outputs.explains()) {
        throw CellError.value("output=explain describes one price, but an argument is a range.");
      }
      return broadcast.fill(this::read, outputs.width(), this::figures);
    } catch (RuntimeException e) {
      CellError error = Failures.explain(e);
      return outputs.isStatusAlone() ? error.getMessage() : error;
    }
  }

  private static Object single(Object[] figures) {
    return figures.length == 1 ? figures[0] : new Object[][] {figures};
  }

  /** The typed value of an argument, or its error. */
  private Object read(int index, Object cell) {
    return Failures.attempt(
        () -> arguments.get(index).read(cell, setup.inputs().settings().calendar()));
  }

  private Object[] figures(Object[] values) {
    try {
      return setup.outputs().of(inputs(values));
    } catch (RuntimeException e) {
      return setup.outputs().failed(Failures.explain(e));
    }
  }

  private Inputs<M> inputs(Object[] values) {
    for (Object value : values) {
      if (value instanceof CellError error) {
        throw error;
      }
    }
    return setup.inputs().of(values);
  }
}
