package org.contango.math;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * Shares independent tasks between the calling thread and any idle core. Unlike a parallel stream,
 * it stops all of them when the caller is interrupted, and never waits for another caller's work.
 */
public final class Cores {
  private static final int SPARE = Runtime.getRuntime().availableProcessors() - 1;
  private static final long SLOW_NANOS = 20_000_000;

  /** More would spend their time waiting for the next of some brief tasks. */
  private static final int MOST_BRIEF_HELPERS = 3;

  /**
   * The spare cores that {@link #each} is using: its helpers, less the callers that wait for them.
   */
  private static final AtomicInteger TAKEN = new AtomicInteger();

  private Cores() {}

  /** Made on first use, since most calls are over too soon to need it. */
  private static final class Pool {
    static final ExecutorService THREADS =
        new ThreadPoolExecutor(
            0,
            Math.max(SPARE, 1),
            5,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            new ThreadFactoryBuilder().setDaemon(true).setNameFormat("contango-%d").build());
  }

  /**
   * Runs the task for each index below the count, on this thread at first, and on idle cores too
   * once the run has taken long enough to repay them.
   */
  public static void eachOnceSlow(int count, IntConsumer task) {
    long start = count > 2 ? System.nanoTime() : 0;
    for (int i = 0; i < count; i++) {
      // The clock is read at growing intervals, since reading it can cost as much as a task.
      if (i > 0
          && (i < 8 || i % 8 == 0)
          && count - i > 1
          && System.nanoTime() - start > SLOW_NANOS) {
        int done = i;
        each(count - done, index -> task.accept(done + index));
        return;
      }
      Interrupts.check();
      task.accept(i);
    }
  }

  /**
   * The same as {@link #each}, for one of many calls in a row whose tasks take from tens of
   * microseconds to milliseconds. An interrupt does not stop them.
   */
  public static void eachBrief(int count, IntConsumer task) {
    eachBrief(count, true, task);
  }

  /** The same, or all on this thread if the tasks are too small to be worth sharing. */
  public static void eachBrief(int count, boolean worthSharing, IntConsumer task) {
    int helpers =
        worthSharing ? Math.min(Math.min(SPARE - TAKEN.get(), MOST_BRIEF_HELPERS), count - 1) : 0;
    if (helpers < 1 || !BriefTasks.share(count, task, helpers)) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
    }
  }

  /** Runs the task for each index below the count, in any order. A failure ends them all. */
  public static void each(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              Interrupts.check();
              task.accept(i);
            }
          } finally {
            next.set(count);
          }
        };
    List<Future<?>> helpers = recruit(Math.min(SPARE, count - 1), () -> help(worker));
    try {
      worker.run();
      await(helpers);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the calculation was stopped");
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    } finally {
      helpers.forEach(helper -> helper.cancel(true));
    }
  }

  private static void help(Runnable worker) {
    TAKEN.incrementAndGet();
    try {
      worker.run();
    } finally {
      TAKEN.decrementAndGet();
    }
  }

  private static void await(List<Future<?>> helpers)
      throws InterruptedException, ExecutionException {
    for (Future<?> helper : helpers) {
      TAKEN.decrementAndGet();
      try {
        helper.get();
      } finally {
        TAKEN.incrementAndGet();
      }
    }
  }

  private static List<Future<?>> recruit(int wanted, Runnable worker) {
    List<Future<?>> helpers = new ArrayList<>();
    try {
      while (helpers.size() < wanted) {
        helpers.add(Pool.THREADS.submit(worker));
      }
      return helpers;
    } catch (RejectedExecutionException allBusy) {
      return helpers;
    }
  }
}
