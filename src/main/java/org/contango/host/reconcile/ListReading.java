package org.contango.host.reconcile;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Function;
import org.contango.host.reconcile.Reconciler.ListFile;
import org.contango.host.table.Table;

/**
 * The first pass over a list, which can run beside that over the other list. Its notes and its
 * failure wait until its table is asked for, so the user sees them in the same order either way.
 */
final class ListReading implements AutoCloseable {
  private final ListFile list;
  private final List<String> heldNotes = new CopyOnWriteArrayList<>();
  private final FutureTask<Table> task;

  /** The list's header must have one of the keys, by the name that this list gives it. */
  ListReading(ListFile list, List<ColumnPair> keys, Function<ColumnPair, String> name) {
    this.list = list;
    List<String> wanted = keys.stream().map(name).map(Table::key).toList();
    task = new FutureTask<>(() -> Table.read(list.file(), wanted, list.dialect(), heldNotes::add));
  }

  /** Starts on another thread, if the file is large enough to repay one. */
  void startIfLarge() throws IOException {
    if (Files.size(list.file().content()) > Reconciler.LARGE_BYTES) {
      Thread reader = new Thread(task, "contango-list");
      reader.setDaemon(true);
      reader.start();
    }
  }

  /** Reads the list, or waits for the thread that is reading it. */
  Table table(Consumer<String> notes) throws IOException {
    task.run();
    try {
      return Objects.requireNonNull(Uninterruptibles.getUninterruptibly(task));
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNull(e.getCause());
      Throwables.throwIfInstanceOf(cause, IOException.class);
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(cause);
    } finally {
      heldNotes.forEach(notes);
    }
  }

  @Override
  public void close() {
    task.cancel(true);
  }
}
