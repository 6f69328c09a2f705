package org.contango.sheet.book;

import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.contango.math.Memo;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;
import org.contango.sheet.pricing.Caches;
import org.contango.sheet.pricing.CellsKey;

/** Keeps parsed markets and each trade's results, or their errors, in the shared cache. */
final class BookCache {
  private BookCache() {}

  private record Held(Object result, long bytes) implements Memo.Product {}

  /** Equal where its key is. It lets go of its work once that is done, since the cache keeps it. */
  private static final class Work implements Memo.Recipe<Held> {
    private final CellsKey key;
    private Supplier<Held> maker;

    Work(CellsKey key, Supplier<Held> maker) {
      this.key = key;
      this.maker = maker;
    }

    @Override
    public Held make(Memo memo) {
      Held made = maker.get();
      maker = () -> made;
      return made;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Work that && key.equals(that.key);
    }

    @Override
    public int hashCode() {
      return key.hashCode();
    }
  }

  /**
   * What the work gives, now or earlier.
   *
   * @param key all that the work depends on, beginning with a name for its kind
   * @param size about how much memory a result holds
   * @throws CellError if it fails
   */
  static <T> T get(Object[] key, Supplier<T> work, ToLongFunction<T> size) {
    Supplier<Held> maker =
        () -> {
          try {
            T result = work.get();
            return new Held(result, Cells.bytes(key) + size.applyAsLong(result));
          } catch (RuntimeException e) {
            CellError error = Failures.explain(e);
            return new Held(error, Cells.bytes(key) + Cells.bytes(error));
          }
        };
    Object found = Caches.MEMO.get(new Work(new CellsKey(key), maker)).result;
    if (found instanceof CellError error) {
      throw error;
    }
    @SuppressWarnings("unchecked") // The first part of the key tells the kinds apart.
    T result = (T) found;
    return result;
  }
}
