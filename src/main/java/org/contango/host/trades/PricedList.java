package org.contango.host.trades;

import java.io.Closeable;
import java.io.IOException;

/** Where priced rows go: the list's own columns, then the {@link AddedColumns}. */
interface PricedList extends Closeable {
  void add(PricedRow row) throws IOException;

  /** Lets a reader see the rows so far, where the format allows. */
  default void flush() throws IOException {}

  /** Completes the file, after the last row. */
  void finish() throws IOException;
}
