package org.contango.math;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A batch of tasks that would be over before a sleeping thread woke. Batches come in long series,
 * so a helping thread polls for the next one for a millisecond before it sleeps.
 *
 * <p>Polling is waste unless the core would be idle. A thread that is kept waiting for its core
 * shows that none is, and all batches then run on their callers' threads for a while. The clock
 * decides only which thread runs a task, never a result.
 */
final class BriefTasks {
  private static final long POLL_NANOS = 1_000_000;
  private static final long DELAY_NANOS = 500_000;

  /** After a delay, help stops for this multiple of it, which bounds the share of time lost. */
  private static final int PAUSE_RATIO = 30;

  private static final long LONGEST_PAUSE_NANOS = 300_000_000;

  private static final Executor THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          5,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("contango-brief-%d").build());

  /** One caller at a time gets help. */
  private static final AtomicReference<@Nullable BriefTasks> OPEN = new AtomicReference<>();

  private static final AtomicInteger POLLING = new AtomicInteger();
  private static volatile long pausedUntil = System.nanoTime();

  private final int count;
  private final IntConsumer task;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger finished = new AtomicInteger();
  private volatile @Nullable Throwable failure;

  private BriefTasks(int count, IntConsumer task) {
    this.count = count;
    this.task = task;
  }

  /** Runs the tasks with up to so many helping threads, or runs none and returns false. */
  static boolean share(int count, IntConsumer task, int helpers) {
    long start = System.nanoTime();
    if (start - pausedUntil < 0) {
      return false;
    }
    BriefTasks batch = new BriefTasks(count, task);
    if (!OPEN.compareAndSet(null, batch)) {
      return false;
    }
    try {
      if (POLLING.get() < helpers) {
        THREADS.execute(BriefTasks::poll);
        POLLING.incrementAndGet();
      }
      batch.work();
      batch.await(System.nanoTime() - start);
    } finally {
      OPEN.set(null);
    }
    Throwable failure = batch.failure;
    if (failure != null) {
      Throwables.throwIfUnchecked(failure);
    }
    return true;
  }

  /** Takes tasks until none is left, and says whether there was one. */
  private boolean work() {
    boolean worked = false;
    for (int index = claim(); index < count; index = claim()) {
      worked = true;
      try {
        if (failure == null) {
          task.accept(index);
        }
      } catch (RuntimeException | Error e) {
        failure = e;
      } finally {
        finished.incrementAndGet();
      }
    }
    return worked;
  }

  private int claim() {
    return next.get() < count ? next.getAndIncrement() : count;
  }

  /** A helper's last task should take no longer than all that the caller did. */
  private void await(long worked) {
    long start = System.nanoTime();
    while (finished.get() < count) {
      giveWay();
    }
    pauseIfDelayed(System.nanoTime() - start - worked);
  }

  private static void poll() {
    long lastTask = System.nanoTime();
    for (long now = lastTask; now - lastTask < POLL_NANOS && now - pausedUntil >= 0; ) {
      BriefTasks batch = OPEN.get();
      if (batch != null && batch.work()) {
        now = System.nanoTime();
        lastTask = now;
      } else {
        long before = now;
        giveWay();
        now = System.nanoTime();
        pauseIfDelayed(now - before);
      }
    }
    POLLING.decrementAndGet();
  }

  @SuppressWarnings("ThreadPriorityCheck") // Nothing relies on it but the use of a busy core.
  private static void giveWay() {
    Thread.yield();
  }

  private static void pauseIfDelayed(long nanos) {
    if (nanos > DELAY_NANOS) {
      pausedUntil = System.nanoTime() + Math.min(PAUSE_RATIO * nanos, LONGEST_PAUSE_NANOS);
    }
  }
}
