package org.contango.host.workbook;

import com.google.common.base.Suppliers;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.poi.ss.util.CellReference;
import org.contango.host.catalog.Values;
import org.contango.sheet.CellError;

/**
 * Traces an error back to the cell where it arose. Operators and Excel's functions pass on the very
 * object that they were given, and our functions wrap the one in their arguments.
 */
final class ErrorOrigins {
  private final IdentityHashMap<CellError, Place> origins = new IdentityHashMap<>();
  private final StoredWorkbook stored;

  ErrorOrigins(StoredWorkbook stored) {
    this.stored = stored;
    stored.errors().forEach((place, error) -> origins.put(error, place));
  }

  /** To be told of each formula as it finishes, and so after those that it reads. */
  void add(Block block, FormulaCell.Result result) {
    Supplier<List<CellError>> passed = Suppliers.memoize(() -> passed(result));
    for (int i = 0; i < result.values().size(); i++) {
      if (result.values().get(i) instanceof CellError error && !origins.containsKey(error)) {
        origins.put(
            error,
            passed.get().stream()
                .filter(held -> error.getMessage().contains(held.describe()))
                .findFirst()
                .map(origins::get)
                .orElse(block.at(i / block.width(), i % block.width())));
      }
    }
  }

  /** The first error in each argument of our functions. */
  private List<CellError> passed(FormulaCell.Result result) {
    return result.source().invocations().stream()
        .flatMap(call -> call.arguments().stream())
        .flatMap(argument -> Values.firstError(argument).stream())
        .filter(origins::containsKey)
        .toList();
  }

  Optional<CellReference> of(CellError error) {
    return Optional.ofNullable(origins.get(error)).map(stored::address);
  }
}
