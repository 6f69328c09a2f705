package org.contango.host.server.capacity;

import com.google.common.base.Ticker;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.javalin.http.HttpStatus;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * Runs calls so that slow ones cannot hold up quick ones, and stops each at its time limit.
 *
 * <p>Nobody knows beforehand how long a call takes, so each starts in the quick lane. One that
 * outlasts its lane's allowance moves on to the next, and frees its place. If the next has no free
 * thread, the call is stopped and waits there to start afresh, which a pure function may. The
 * thread of a request keeps the time for that request's calls, so an answer never waits for a call
 * to notice its interrupt.
 */
public final class Scheduler implements AutoCloseable {
  public static final int LANES = 3;

  private static final Duration QUICK = Duration.ofMillis(50);
  private static final Duration MEDIUM = Duration.ofSeconds(1);
  private static final long TICK_MILLIS = 10;

  /** Room for stopped calls that have not yet noticed. */
  private static final int SPARE_THREADS = 64;

  private final Limits limits;
  private final Ticker clock;
  private final List<CallQueue> lanes;
  private final ExecutorService pool =
      Executors.newCachedThreadPool(
          new ThreadFactoryBuilder().setNameFormat("contango-call-%d").setDaemon(true).build());
  private int busyThreads;
  private OptionalLong stoppingSince = OptionalLong.empty();

  /** A lane's calls that run and requests that wait. */
  public record Load(String lane, int running, int waiting) {}

  public Scheduler(Limits limits, Ticker clock) {
    this.limits = limits;
    this.clock = clock;
    CallQueue slow = new CallQueue("slow", limits.callTime(), null, limits);
    CallQueue medium = new CallQueue("medium", MEDIUM, slow, limits);
    this.lanes = List.of(new CallQueue("quick", QUICK, medium, limits), medium, slow);
  }

  /**
   * What each call returns, or a {@link CellError} or {@link Deferred} in its place.
   *
   * @param quickOnly whether to defer the calls that outlast the quick lane
   * @throws Refusal if the queue is full
   */
  public Object[] run(List<? extends Supplier<?>> calls, boolean quickOnly) {
    Batch batch = new Batch(calls, quickOnly, clock);
    admit(batch);
    try {
      while (!batch.await(TICK_MILLIS)) {
        keepTime(batch);
      }
    } catch (InterruptedException e) {
      deferRest(batch, "The server is stopping.");
      Thread.currentThread().interrupt();
    }
    return batch.answers;
  }

  public synchronized List<Load> loads() {
    return lanes.stream().map(l -> new Load(l.name, l.running, l.waitingRequests())).toList();
  }

  /** The threads at work, with those whose call was stopped and has not yet noticed. */
  public synchronized int busyThreads() {
    return busyThreads;
  }

  /** From now, the requests in hand have one call's time to finish. */
  public synchronized void beginStopping() {
    stoppingSince = OptionalLong.of(clock.read());
  }

  public synchronized boolean isStopping() {
    return stoppingSince.isPresent();
  }

  @Override
  public synchronized void close() {
    pool.shutdownNow();
  }

  private synchronized void admit(Batch batch) {
    for (int i = 0; i < batch.calls.size(); i++) {
      if (!lanes.get(0).offer(batch, i)) {
        throw new Refusal(HttpStatus.SERVICE_UNAVAILABLE, full("requests are waiting"));
      }
    }
    fillLanes();
  }

  private synchronized void keepTime(Batch batch) {
    for (CallAttempt attempt : List.copyOf(batch.running)) {
      CallQueue slower = attempt.lane.slower;
      if (attempt.elapsedNanos() >= limits.callTime().toNanos()) {
        attempt.stop();
        batch.answer(attempt.index, timedOut());
      } else if (slower != null && attempt.elapsedNanos() >= attempt.lane.allowanceNanos) {
        demote(attempt, slower);
      }
    }
    long now = clock.read();
    if (now - stoppingSince.orElse(now) > limits.callTime().toNanos()) {
      deferRest(batch, "The server is stopping.");
    } else if (now - batch.arrived > limits.requestTime().toNanos()) {
      deferRest(
          batch,
          "The server did not get through this request in %s."
              .formatted(Limits.seconds(limits.requestTime())));
    }
    fillLanes();
  }

  private void demote(CallAttempt attempt, CallQueue slower) {
    Batch batch = attempt.batch;
    if (batch.quickOnly) {
      attempt.stop();
      batch.answer(attempt.index, new Deferred("This call is not quick. Send it without quick."));
    } else if (slower.hasFreeThread()) {
      attempt.moveTo(slower);
    } else {
      attempt.stop();
      if (!slower.offer(batch, attempt.index)) {
        batch.answer(attempt.index, new Deferred(full("requests are waiting with slow calls")));
      }
    }
  }

  private synchronized void deferRest(Batch batch, String reason) {
    lanes.forEach(lane -> lane.withdraw(batch));
    List.copyOf(batch.running).forEach(CallAttempt::stop);
    Deferred deferred = new Deferred(reason + " Send the call again.");
    for (int i = 0; i < batch.answers.length; i++) {
      batch.answer(i, deferred);
    }
  }

  private void fillLanes() {
    while (busyThreads < LANES * limits.threads() + SPARE_THREADS && !pool.isShutdown()) {
      CallAttempt attempt = startNext();
      if (attempt == null) {
        return;
      }
      busyThreads++;
      pool.execute(() -> work(attempt));
    }
  }

  private @Nullable CallAttempt startNext() {
    for (CallQueue lane : lanes) {
      CallAttempt attempt = lane.start();
      if (attempt != null) {
        return attempt;
      }
    }
    return null;
  }

  /** A thread goes on from call to call, since handing over costs more than a cached call does. */
  private void work(CallAttempt first) {
    synchronized (this) {
      first.adoptThread();
    }
    CallAttempt attempt = first;
    while (attempt != null) {
      attempt = finish(attempt, answerOf(attempt));
    }
  }

  private static Object answerOf(CallAttempt attempt) {
    try {
      return attempt.batch.calls.get(attempt.index).get();
    } catch (RuntimeException | Error e) {
      // A stopped call ends here too, and its answer is not used.
      return CellError.value("The call failed through a fault in Contango: " + e);
    }
  }

  private synchronized @Nullable CallAttempt finish(CallAttempt attempt, Object answer) {
    if (attempt.end()) {
      attempt.batch.answer(attempt.index, answer);
    }
    CallAttempt next = startNext();
    if (next == null) {
      busyThreads--;
    } else {
      next.adoptThread();
    }
    return next;
  }

  private CellError timedOut() {
    return CellError.num(
        ("The call was stopped at the server's limit of %s. Ask for fewer cells or paths, or start"
                + " the server with more --max-seconds.")
            .formatted(Limits.seconds(limits.callTime())));
  }

  private String full(String who) {
    return "The server is busy: %s %s, which is its limit (--max-queue). Try again shortly."
        .formatted(limits.queue(), who);
  }
}
