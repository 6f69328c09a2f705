package org.contango.host.trades;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.contango.host.trades.TradeList.Receiver;

/** Prices a list on several threads, and hands its rows on in their own order. */
final class ParallelPricer {
  /** Enough to keep the other threads busy behind one slow row, and few enough to hold. */
  private static final int ROWS_IN_FLIGHT = 4096;

  private static final int POLL_MILLIS = 100;

  private ParallelPricer() {}

  static void price(TradeList trades, int threads, Receiver receiver) throws IOException {
    ExecutorService pool =
        Executors.newFixedThreadPool(
            threads, new ThreadFactoryBuilder().setDaemon(true).setNameFormat("price-%d").build());
    Deque<Future<PricedRow>> pending = new ArrayDeque<>();
    try {
      trades.table.forEach(
          row -> {
            pending.add(pool.submit(() -> trades.priced(row)));
            if (pending.size() >= ROWS_IN_FLIGHT) {
              deliver(pending.remove(), receiver);
            }
          });
      while (!pending.isEmpty()) {
        deliver(pending.remove(), receiver);
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static void deliver(Future<PricedRow> row, Receiver receiver) throws IOException {
    while (true) {
      try {
        receiver.accept(row.get(POLL_MILLIS, MILLISECONDS));
        return;
      } catch (TimeoutException e) {
        receiver.waiting();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("Pricing was stopped.");
      } catch (ExecutionException e) {
        Throwables.throwIfUnchecked(e.getCause() == null ? e : e.getCause());
        throw new IllegalStateException(e);
      }
    }
  }
}
