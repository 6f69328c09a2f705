package org.contango.host.server.capacity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.contango.host.server.Client.await;

import com.google.common.base.Ticker;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.contango.host.server.Client;
import org.contango.host.server.Servers;
import org.contango.sheet.CellError;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * The slow calls here last until the test releases them, and time passes only while every thread at
 * work is in one of those. A quick call therefore takes no time, however busy the machine is.
 */
@Timeout(120)
class SchedulerTest {
  private static final Supplier<Object> QUICK = () -> 1.0;
  private static final long NANOS_PER_READING = 2_000_000;

  private final CountDownLatch release = new CountDownLatch(1);
  private final AtomicInteger held = new AtomicInteger();
  private final Supplier<Object> slow =
      () -> {
        held.incrementAndGet();
        try {
          release.await();
          return 2.0;
        } catch (InterruptedException e) {
          throw new CancellationException();
        } finally {
          held.decrementAndGet();
        }
      };
  private final Supplier<Object> deaf =
      () -> {
        held.incrementAndGet();
        Uninterruptibles.awaitUninterruptibly(release);
        return 3.0;
      };
  private final Ticker clock =
      new Ticker() {
        private long now;

        @Override
        public long read() {
          synchronized (scheduler) {
            boolean allHeld = held.get() > 0 && held.get() == scheduler.busyThreads();
            now += allHeld ? NANOS_PER_READING : 0;
            return now;
          }
        }
      };
  private Scheduler scheduler;

  @AfterEach
  void stop() {
    release.countDown();
    scheduler.close();
  }

  @Test
  void answersComeInTheOrderOfTheCalls() {
    start(60, 8);
    List<Supplier<Object>> calls =
        IntStream.range(0, 5000).<Supplier<Object>>mapToObj(i -> () -> i).toList();
    List<CompletableFuture<Object[]>> requests =
        IntStream.range(0, 6).mapToObj(i -> submit(calls)).toList();
    for (CompletableFuture<Object[]> request : requests) {
      assertThat(request.join()).isEqualTo(IntStream.range(0, 5000).boxed().toArray());
    }
  }

  @Test
  void quickCallsPassSlowOnesThatFillTheirLanesAndThoseStillFinish() throws InterruptedException {
    start(60, 8);
    CompletableFuture<Object[]> many = submit(Collections.nCopies(10, slow));
    await("the slow lane has a queue", () -> load("slow").waiting() == 1);
    assertThat(scheduler.loads()).allMatch(lane -> lane.running() <= 2);
    assertThat(scheduler.run(List.of(QUICK, QUICK), false)).containsOnly(1.0);
    assertThat(many).isNotDone();
    release.countDown();
    assertThat(many.join()).containsOnly(2.0);
    await("all threads are free", () -> scheduler.busyThreads() == 0);
    assertThat(scheduler.loads()).allMatch(lane -> lane.running() + lane.waiting() == 0);
  }

  @Test
  void newRequestGoesAheadOfALargeOne() throws InterruptedException {
    start(60, 8);
    AtomicInteger begun = new AtomicInteger();
    Supplier<Object> counted = () -> List.of(begun.incrementAndGet(), slow.get());
    submit(Collections.nCopies(2000, counted));
    await("the large one runs", () -> begun.get() > 2);
    assertThat((Integer) scheduler.run(List.of(begun::get), false)[0]).isLessThan(1000);
  }

  @Test
  void callThatIgnoresItsInterruptIsAnsweredAllTheSameAndHoldsNoLane() {
    start(0.3, 8);
    assertThat(scheduler.run(List.of(deaf, deaf, QUICK), false))
        .extracting(Client::shown)
        .satisfiesExactly(
            first -> assertThat(first).contains("#NUM!", "0.3 s", "--max-seconds"),
            second -> assertThat(second).contains("#NUM!"),
            third -> assertThat(third).isEqualTo("1"));
    assertThat(scheduler.busyThreads()).isGreaterThanOrEqualTo(2);
    assertThat(scheduler.loads()).allMatch(lane -> lane.running() == 0);
  }

  @Test
  void requestIsAnsweredInItsTimeWithTheCallsNotDoneDeferred() throws InterruptedException {
    start(0.3, 8);
    List<Supplier<Object>> calls = new ArrayList<>(Collections.nCopies(20, slow));
    calls.add(1, QUICK);
    Object[] answers = scheduler.run(calls, false);
    assertThat(answers).contains(1.0).hasAtLeastOneElementOfType(Deferred.class);
    assertThat(answers[0]).isInstanceOf(CellError.class);
    await("the work has stopped", () -> scheduler.busyThreads() == 0);
  }

  @Test
  void fullQueueOfSlowCallsDefersOnlySlowCalls() throws InterruptedException {
    start(60, 1);
    submit(Collections.nCopies(40, slow));
    await("the quick lane is done", () -> load("medium").waiting() == 1 && isIdle("quick"));
    Object[] answers = scheduler.run(List.of(slow, QUICK), false);
    assertThat(((Deferred) answers[0]).message()).contains("busy", "--max-queue");
    assertThat(answers[1]).isEqualTo(1.0);
  }

  @Test
  void fullQueueOfNewRequestsRefusesAtOnce() throws InterruptedException {
    start(60, 1);
    submit(Collections.nCopies(5000, slow));
    await("the queue is full", () -> load("quick").waiting() == 1);
    assertThatThrownBy(() -> scheduler.run(List.of(QUICK), false))
        .isInstanceOfSatisfying(Refusal.class, e -> assertThat(e.status().getCode()).isEqualTo(503))
        .hasMessageContaining("--max-queue");
  }

  @Test
  void quickRequestHandsSlowCallsBack() {
    start(60, 8);
    assertThat(scheduler.run(List.of(slow), true)).hasOnlyElementsOfType(Deferred.class);
  }

  @Test
  void interruptOfOneCallDoesNotReachTheNextOnItsThread() {
    start(60, 8);
    Supplier<Object> leavesItsFlag =
        () -> {
          boolean found = Thread.currentThread().isInterrupted();
          Thread.currentThread().interrupt();
          return found;
        };
    assertThat(scheduler.run(Collections.nCopies(100, leavesItsFlag), false)).containsOnly(false);
  }

  @Test
  void callThatCrashesFailsAlone() {
    start(60, 8);
    Supplier<Object> crash =
        () -> {
          throw new StackOverflowError();
        };
    assertThat(scheduler.run(List.of(crash, crash, crash, QUICK), false))
        .endsWith(1.0)
        .hasAtLeastOneElementOfType(CellError.class);
  }

  @Test
  void stoppingDefersWhatOneCallsTimeDoesNotFinish() {
    start(0.3, 8);
    scheduler.beginStopping();
    Object[] answers = scheduler.run(Collections.nCopies(20, slow), false);
    assertThat(((Deferred) answers[19]).message()).contains("stopping");
  }

  private void start(double seconds, int queue) {
    scheduler = new Scheduler(Servers.limits(seconds, queue), clock);
  }

  private CompletableFuture<Object[]> submit(List<Supplier<Object>> calls) {
    return CompletableFuture.supplyAsync(
        () -> scheduler.run(calls, false), work -> new Thread(work).start());
  }

  private Scheduler.Load load(String lane) {
    return scheduler.loads().stream().filter(l -> l.lane().equals(lane)).findFirst().orElseThrow();
  }

  private boolean isIdle(String lane) {
    return load(lane).running() + load(lane).waiting() == 0;
  }
}
