package org.contango.sheet;

import java.util.function.Supplier;

/** The default of the key date_system, set by a host that knows its workbook's date system. */
public final class DateSystem {
  private static final ThreadLocal<Boolean> FROM_1904 = ThreadLocal.withInitial(() -> false);

  private DateSystem() {}

  /** Does the work on this thread with date serials counted from 1904, or from 1900. */
  public static <T> T counting(boolean from1904, Supplier<T> work) {
    boolean before = FROM_1904.get();
    FROM_1904.set(from1904);
    try {
      return work.get();
    } finally {
      FROM_1904.set(before);
    }
  }

  public static boolean from1904() {
    return FROM_1904.get();
  }
}
