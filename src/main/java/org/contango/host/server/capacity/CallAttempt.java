package org.contango.host.server.capacity;

import org.jspecify.annotations.Nullable;

/** One run of one call, holding a place in a lane. The scheduler's lock guards it. */
final class CallAttempt {
  final Batch batch;
  final int index;
  CallQueue lane;

  private final long started;
  private @Nullable Thread thread;
  private boolean ended;

  CallAttempt(Batch batch, int index, CallQueue lane) {
    this.batch = batch;
    this.index = index;
    this.lane = lane;
    this.started = batch.clock.read();
    lane.running++;
    batch.running.add(this);
  }

  long elapsedNanos() {
    return batch.clock.read() - started;
  }

  /**
   * Binds the attempt to this thread, and clears any interrupt that was meant for an earlier
   * attempt.
   */
  void adoptThread() {
    thread = Thread.currentThread();
    Thread.interrupted();
    if (ended) {
      thread.interrupt();
    }
  }

  void moveTo(CallQueue slower) {
    lane.running--;
    slower.running++;
    lane = slower;
  }

  /** Gives up the place in the lane. False if that has happened already. */
  boolean end() {
    if (ended) {
      return false;
    }
    ended = true;
    lane.running--;
    batch.running.remove(this);
    batch.servedNanos += elapsedNanos();
    return true;
  }

  /** Ends the attempt now, without waiting for its thread to notice. */
  void stop() {
    if (end() && thread != null) {
      thread.interrupt();
    }
  }
}
