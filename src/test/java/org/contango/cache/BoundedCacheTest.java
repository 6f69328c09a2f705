package org.contango.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class BoundedCacheTest {
  private final BoundedCache<Integer> layer =
      new BoundedCache<>("test", 100_000, 1, (key, value) -> 1000);
  private final AtomicInteger made = new AtomicInteger();

  @Test
  void layerStaysWithinItsBytes() {
    for (int i = 0; i < 1000; i++) {
      layer.get(i, made::incrementAndGet);
    }
    assertThat(layer.figures().bytes()).isBetween(90_000L, 100_000L);
    assertThat(layer.get(999, made::incrementAndGet)).isEqualTo(1000);
    assertThat(layer.figures().hits()).isEqualTo(1);
  }

  @Test
  void threadsThatWantOneKeyComputeItOnce() throws InterruptedException {
    assertThat(whileAnotherThreadMakes(made::incrementAndGet)).isEqualTo(1);
    assertThat(made).hasValue(1);
  }

  @Test
  void waitingThreadTakesOverWorkThatWasStopped() throws InterruptedException {
    Supplier<Object> stopped =
        () -> {
          throw new CancellationException();
        };
    assertThat(whileAnotherThreadMakes(stopped)).isEqualTo(1);
    assertThatThrownBy(() -> layer.get(2, stopped)).isInstanceOf(CancellationException.class);
  }

  @Test
  void waitingThreadCanBeStoppedWhileTheOtherWorksOn() {
    Runnable waiter =
        () -> {
          Thread.currentThread().interrupt();
          layer.get(1, made::incrementAndGet);
        };
    Supplier<Object> outlastsTheWaiter =
        () ->
            CompletableFuture.runAsync(waiter, work -> new Thread(work).start())
                .orTimeout(10, TimeUnit.SECONDS)
                .handle((nothing, failure) -> Throwables.getRootCause(failure))
                .join();
    assertThat(layer.get(1, outlastsTheWaiter)).isInstanceOf(CancellationException.class);
    assertThat(made).hasValue(0);
  }

  /** What a second thread gets, once it waits for a first that ends with this. */
  private Object whileAnotherThreadMakes(Supplier<Object> ending) throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    CountDownLatch release = new CountDownLatch(1);
    Supplier<Object> slow =
        () -> {
          started.countDown();
          Uninterruptibles.awaitUninterruptibly(release);
          return ending.get();
        };
    CompletableFuture.runAsync(() -> layer.get(1, slow), work -> new Thread(work).start());
    started.await();
    CompletableFuture<Object> result = new CompletableFuture<>();
    Thread second = new Thread(() -> result.complete(layer.get(1, made::incrementAndGet)));
    second.start();
    while (second.getState() != Thread.State.WAITING && second.isAlive()) {
      Thread.sleep(1);
    }
    release.countDown();
    return result.join();
  }
}
