package org.contango.host.excel;

import com.exceljava.jinx.ErrorHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * Makes a failed call a cell error and never text, which SUM would skip. Named in jinx.ini.
 *
 * <p>Jinx has no way to choose an error code. Excel shows NaN as #NUM!, and null leaves the code to
 * Jinx. The failures of other add-ins, which share this one setting, go to Jinx's own handler.
 */
public final class CellErrorHandler implements ErrorHandler {
  private static final Logger LOG = Logger.getLogger(CellErrorHandler.class.getName());

  @Override
  public @Nullable Object functionError(String functionName, Method method, Throwable thrown) {
    Throwable cause =
        thrown instanceof InvocationTargetException call ? call.getTargetException() : thrown;
    if (!(cause instanceof CellError error)) {
      Optional<ErrorHandler> jinx = JinxLink.defaultHandler();
      if (jinx.isPresent() && !method.getDeclaringClass().getName().startsWith("org.contango.")) {
        return jinx.get().functionError(functionName, method, thrown);
      }
      fault(functionName, cause);
      return null;
    }
    // Quietly, because the function wizard makes one of these on nearly every keystroke.
    LOG.fine(() -> functionName + ": " + error.describe());
    if (error.hostError().isPresent()) {
      return error.hostError().get();
    }
    return error.code() == CellError.Code.NUM ? Double.valueOf(Double.NaN) : null;
  }

  @Override
  public @Nullable Object macroError(String macroName, Method method, Throwable thrown) {
    Optional<ErrorHandler> jinx = JinxLink.defaultHandler();
    if (jinx.isPresent()) {
      return jinx.get().macroError(macroName, method, thrown);
    }
    fault(macroName, thrown);
    return null;
  }

  @Override
  public void menuError(
      String menuName, String subMenuName, String itemName, Method method, Throwable thrown) {
    JinxLink.defaultHandler()
        .ifPresentOrElse(
            jinx -> jinx.menuError(menuName, subMenuName, itemName, method, thrown),
            () -> fault(itemName, thrown));
  }

  @Override
  public void actionError(String actionName, Method method, Throwable thrown) {
    JinxLink.defaultHandler()
        .ifPresentOrElse(
            jinx -> jinx.actionError(actionName, method, thrown), () -> fault(actionName, thrown));
  }

  private static void fault(String name, Throwable thrown) {
    LOG.log(Level.WARNING, name + " failed", thrown);
  }
}
