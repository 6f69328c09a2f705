package org.contango.host.server.capacity;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One lane of a multilevel feedback queue, with its calls: those that run, and those that wait. The
 * scheduler's lock guards it.
 */
final class CallQueue {
  final String name;
  final long allowanceNanos;
  final @Nullable CallQueue slower;
  int running;

  private final Limits limits;
  private final Map<Batch, Deque<Integer>> waiting = new LinkedHashMap<>();

  CallQueue(String name, Duration allowance, @Nullable CallQueue slower, Limits limits) {
    this.name = name;
    this.allowanceNanos = allowance.toNanos();
    this.slower = slower;
    this.limits = limits;
  }

  boolean hasFreeThread() {
    return running < limits.threads();
  }

  int waitingRequests() {
    return waiting.size();
  }

  /** Queues a call, unless its request is not here yet and the queue is full. */
  boolean offer(Batch batch, int index) {
    if (waiting.size() >= limits.queue() && !waiting.containsKey(batch)) {
      return false;
    }
    return waiting.computeIfAbsent(batch, first -> new ArrayDeque<>()).add(index);
  }

  void withdraw(Batch batch) {
    waiting.remove(batch);
  }

  /**
   * Starts a call of the request that has had the least time, so that a large request cannot starve
   * the others.
   */
  @Nullable CallAttempt start() {
    Batch next = null;
    for (Batch batch : waiting.keySet()) {
      next = next == null || batch.servedNanos < next.servedNanos ? batch : next;
    }
    if (next == null || !hasFreeThread()) {
      return null;
    }
    Deque<Integer> calls = Objects.requireNonNull(waiting.get(next));
    int index = calls.remove();
    if (calls.isEmpty()) {
      withdraw(next);
    }
    return new CallAttempt(next, index, this);
  }
}
