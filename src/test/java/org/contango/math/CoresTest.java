package org.contango.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class CoresTest {
  @Test
  void everyIndexRunsOnceEvenWhenTasksShareOutTheirOwn() {
    AtomicIntegerArray runs = new AtomicIntegerArray(1000);
    Cores.eachOnceSlow(
        100,
        outer -> {
          Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(outer == 0 ? 25 : 0));
          Cores.each(10, inner -> runs.incrementAndGet(10 * outer + inner));
        });
    assertThat(IntStream.range(0, 1000).map(runs::get)).containsOnly(1);
  }

  @Test
  void briefTasksAreAllDoneOnReturnWhoeverElseIsCalling() {
    Cores.each(
        3,
        caller -> {
          int[] runs = new int[4];
          for (int batch = 1; batch <= (caller == 2 ? 20_000 : 200); batch++) {
            Cores.eachBrief(runs.length, i -> Cores.eachBrief(2, half -> addHalf(runs, i, half)));
            assertThat(runs).containsOnly(batch);
          }
        });
  }

  private static void addHalf(int[] runs, int index, int half) {
    if (half == 1) {
      runs[index]++;
    }
  }

  @Test
  void failureOfOneBriefTaskIsTheCallers() {
    assertThatThrownBy(() -> Cores.eachBrief(1000, i -> Require.positive("gap", Math.abs(i - 700))))
        .hasMessage("gap is 0, but must be above 0.");
  }

  @Test
  void failureOfOneTaskIsTheCallers() {
    assertThatThrownBy(() -> Cores.each(1000, i -> Require.positive("gap", Math.abs(i - 700))))
        .hasMessage("gap is 0, but must be above 0.");
  }

  @Test
  void interruptingTheCallerStopsEveryTask() throws InterruptedException {
    Thread caller = Thread.currentThread();
    AtomicInteger running = new AtomicInteger();
    assertThatThrownBy(() -> Cores.each(50, i -> spinUntilStopped(caller, running)))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    while (running.get() > 0) {
      Thread.sleep(1);
    }
  }

  private static void spinUntilStopped(Thread caller, AtomicInteger running) {
    running.incrementAndGet();
    try {
      if (Thread.currentThread().equals(caller)) {
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(50));
        caller.interrupt();
      }
      while (true) {
        Interrupts.check();
      }
    } finally {
      running.decrementAndGet();
    }
  }
}
