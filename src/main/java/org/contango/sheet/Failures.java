package org.contango.sheet;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.contango.math.DomainException;

/** Turns whatever went wrong into a cell error. */
public final class Failures {
  private Failures() {}

  /** What the work gives, or else its failure as a {@link CellError}. */
  public static Object attempt(Supplier<?> work) {
    try {
      return work.get();
    } catch (RuntimeException e) {
      return explain(e);
    }
  }

  /** A cancellation says nothing about the cell's inputs, so it is rethrown and never cached. */
  public static CellError explain(RuntimeException failure) {
    if (failure instanceof CancellationException) {
      throw failure;
    }
    if (failure instanceof CellError error) {
      return error;
    }
    return failure instanceof DomainException
        ? CellError.num(String.valueOf(failure.getMessage()))
        : CellError.num("The calculation failed through a fault in Contango: " + failure);
  }

  public static double requireFinite(String what, double value) {
    if (!Double.isFinite(value)) {
      throw CellError.num(
          what + " comes to more than can be computed. Check the sizes of the inputs.");
    }
    return value + 0;
  }
}
