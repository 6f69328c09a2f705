package org.contango.host.excel;

import com.exceljava.jinx.ErrorHandler;
import com.exceljava.jinx.ExcelAddIn;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Holds Jinx's own error handler. Jinx makes one of these at start-up, because the class is listed
 * and has this constructor, and closes it on a reload.
 */
public final class JinxLink implements AutoCloseable {
  private static final AtomicReference<@Nullable ExcelAddIn> ADD_IN = new AtomicReference<>();

  public JinxLink(ExcelAddIn addIn) {
    ADD_IN.set(addIn);
  }

  /** What handles failures where jinx.ini names no handler. */
  static Optional<ErrorHandler> defaultHandler() {
    return Optional.ofNullable(ADD_IN.get()).map(ExcelAddIn::getDefaultErrorHandler);
  }

  @Override
  public void close() {
    ADD_IN.set(null);
  }
}
