package org.contango.host.server.capacity;

import com.google.common.base.Ticker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The calls of one request, and their answers so far. The scheduler's lock guards it. */
final class Batch {
  final List<? extends Supplier<?>> calls;
  final boolean quickOnly;
  final Ticker clock;
  final long arrived;
  final List<CallAttempt> running = new ArrayList<>();
  final Object[] answers;
  long servedNanos;

  private final CountDownLatch unanswered;

  Batch(List<? extends Supplier<?>> calls, boolean quickOnly, Ticker clock) {
    this.calls = calls;
    this.quickOnly = quickOnly;
    this.clock = clock;
    this.arrived = clock.read();
    this.answers = new Object[calls.size()];
    this.unanswered = new CountDownLatch(calls.size());
  }

  /** The first answer to a call stands. */
  void answer(int index, Object answer) {
    if (answers[index] == null) {
      answers[index] = answer;
      unanswered.countDown();
    }
  }

  /** Whether every call was answered within this time. Needs no lock. */
  boolean await(long millis) throws InterruptedException {
    return unanswered.await(millis, TimeUnit.MILLISECONDS);
  }
}
