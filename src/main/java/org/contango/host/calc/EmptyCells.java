package org.contango.host.calc;

import com.sun.star.beans.XPropertySet;
import com.sun.star.lang.EventObject;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.uno.UnoRuntime;
import com.sun.star.util.XModifyBroadcaster;
import com.sun.star.util.XModifyListener;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * Tells an empty cell from a 0. Calc passes both as 0, and does not say which cell is calling, so a
 * forgotten strike would be priced. A 0 therefore counts as blank where the document has a formula
 * that fits the call and refers to an empty cell in that place, or looks one up.
 *
 * <p>Calc calls an add-in on one thread at a time, under its own lock.
 */
final class EmptyCells {
  /**
   * One reading of the document serves a whole recalculation. Calc may compute a formula as it is
   * typed, before it reports the change, so a pause between calls ends a reading too.
   */
  private static final long PAUSE_NANOS = Duration.ofMillis(100).toNanos();

  private final XModifyListener listener = new Changes();
  private @Nullable XModifyBroadcaster watched;
  private @Nullable CallSites sites;
  private long lastCallEnded;

  /** The arguments, with null for each 0 that stands for an empty cell. */
  List<@Nullable Object> restored(
      XPropertySet document, String function, List<@Nullable Object> arguments) {
    if (System.nanoTime() - lastCallEnded > PAUSE_NANOS) {
      sites = null;
    }
    List<@Nullable Object> restored = new ArrayList<>(arguments);
    for (int place = 0; place < arguments.size(); place++) {
      if (arguments.get(place) instanceof Double number
          && number == 0
          && hasCells(document)
          && sitesOf(document).hasEmptyCellAt(function, place, arguments)) {
        restored.set(place, null);
      } else if (arguments.get(place) instanceof Object[][] range) {
        restored.set(place, marked(document, function, place, arguments, range));
      }
    }
    return restored;
  }

  /**
   * The range, with an error for each lookup of an empty cell. A blank would not do: at the end of
   * a row it only shortens a list, so that one regime's volatility would serve them all.
   */
  private Object[][] marked(
      XPropertySet document,
      String function,
      int place,
      List<@Nullable Object> arguments,
      Object[][] range) {
    Object[][] marked = new Object[range.length][];
    for (int r = 0; r < range.length; r++) {
      marked[r] = range[r].clone();
      for (int c = 0; c < range[r].length; c++) {
        if (range[r][c] instanceof Double number
            && number == 0
            && hasCells(document)
            && sitesOf(document).hasEmptyLookupAt(function, place, arguments, r, c)) {
          marked[r][c] =
              CellError.value(
                  "in row %s, column %s: a lookup there finds an empty cell. Fill that in, with 0 if that is meant."
                      .formatted(r + 1, c + 1));
        }
      }
    }
    return marked;
  }

  void callEnded() {
    lastCallEnded = System.nanoTime();
  }

  /** For a macro that calls through FunctionAccess, Calc makes up a document without any. */
  private static boolean hasCells(XPropertySet document) {
    XSpreadsheetDocument spreadsheet = Uno.as(XSpreadsheetDocument.class, document);
    return spreadsheet != null && spreadsheet.getSheets() != null;
  }

  private CallSites sitesOf(XPropertySet document) {
    if (!UnoRuntime.areSame(watched, document)) {
      if (watched != null) {
        watched.removeModifyListener(listener);
      }
      watched = Uno.as(XModifyBroadcaster.class, document);
      watched.addModifyListener(listener);
      sites = null;
    }
    if (sites == null) {
      sites = new CallSites(new DocumentCells(document));
    }
    return sites;
  }

  private final class Changes implements XModifyListener {
    @Override
    public void modified(EventObject event) {
      sites = null;
    }

    @Override
    public void disposing(EventObject event) {
      sites = null;
      watched = null;
    }
  }
}
