package org.contango.book.pricing;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.contango.math.Cores;

/**
 * Works through a list on every idle core, and hands over the results in order. So a sum is the
 * same to the bit on any machine, and only one batch of results is held at a time.
 */
public final class OrderedSweep {
  private static final int BATCH = 512;

  private OrderedSweep() {}

  /** The taker runs on the calling thread. */
  public static <R> void run(int count, IntFunction<R> work, ObjIntConsumer<R> taker) {
    for (int start = 0; start < count; start += BATCH) {
      int first = start;
      AtomicReferenceArray<R> results = new AtomicReferenceArray<>(Math.min(BATCH, count - start));
      Cores.eachOnceSlow(results.length(), i -> results.set(i, work.apply(first + i)));
      for (int i = 0; i < results.length(); i++) {
        taker.accept(results.get(i), first + i);
      }
    }
  }
}
