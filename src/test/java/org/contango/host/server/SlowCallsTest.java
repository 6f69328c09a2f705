package org.contango.host.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.host.server.Client.CATALOG;
import static org.contango.host.server.Client.await;
import static org.contango.host.server.Client.batch;
import static org.contango.host.server.Client.shown;

import com.google.common.util.concurrent.Uninterruptibles;
import java.lang.management.ManagementFactory;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.server.http.ListenAddress;
import org.contango.sheet.pricing.Caches;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Real calls that would run for far longer than the server lets them. */
class SlowCallsTest {
  private static final String MODEL =
      "\"model=schwartz1; kappa=0.3 0.4; alpha=3 2; sigma=20% 40%; switch_rate=8 5; rate=5%\"";
  private static final String STOPPED = "#NUM! The call was stopped at the server's limit";
  private static final String QUICK = "BLACK76_OPTION(62, 70, 1, 0.3, 0.04, \"put\")";

  @RegisterExtension private final Servers servers = new Servers();

  private static String simulation(int seed) {
    return "RS_CALL_FFT(%s, 20, 21, 5-%s/100, \"method=mc; paths=5e6; seed=%s\")"
        .formatted(MODEL, LimitsTest.numbers(50, ";"), seed);
  }

  static Stream<Named<String>> slowCalls() {
    String quotes =
        IntStream.rangeClosed(1, 500)
            .mapToObj(i -> "20,21,%s,0.3".formatted(0.2 + i / 100.0))
            .collect(
                Collectors.joining(";", "{\"spot\",\"strike\",\"expiry\",\"implied_vol\";", "}"));
    return Stream.of(
        Named.of("a simulation", simulation(1)),
        Named.of(
            "early exercise",
            "MRFST_BERMUDAN(%s, 20, 21, %s/10, \"put\", 2000)"
                .formatted(MODEL, LimitsTest.numbers(400, ";"))),
        Named.of(
            "a large range",
            "RS_CALL_FFT(%s, 20, 21, %s/2000)".formatted(MODEL, LimitsTest.numbers(50_000, ";"))),
        Named.of(
            "a calibration",
            "CONTANGO_CALIBRATE(%s, %s, \"kappa alpha sigma\", \"function=RS_CALL_FFT\")"
                .formatted(MODEL, quotes)));
  }

  @ParameterizedTest
  @MethodSource("slowCalls")
  void callPastItsTimeFailsAloneAndItsWorkStops(String slow) throws Exception {
    // From the cache, since a first call that loads its classes could be stopped too.
    String quick = Client.evaluated(QUICK);
    Client client = servers.client(Servers.limits(0.7, 8));
    List<Object> values = client.values(slow, slow, QUICK);
    Duration answered = workDone();
    assertThat(shown(values.get(0))).startsWith(STOPPED);
    assertThat(shown(values.get(1))).as("one that waited for the first").startsWith(STOPPED);
    assertThat(shown(values.get(2))).isEqualTo(quick).doesNotStartWith("#");
    await("the threads are free", () -> client.metric("contango_busy_threads") == 0);
    assertThat(workDone().minus(answered)).isLessThan(Duration.ofMillis(500));
  }

  @Test
  void quickCallsAreAnsweredWhileSlowOnesFillEveryLane(@TempDir Path folder) throws Exception {
    Client client =
        new Client(
            servers.start(Gate.CATALOG, ListenAddress.local(), Servers.limits(60, 32)).url());
    Path end = folder.resolve("end");
    String calls = batch(Collections.nCopies(30, Gate.until(end)).toArray(String[]::new));
    List<CompletableFuture<HttpResponse<String>>> slow =
        IntStream.range(0, 8).mapToObj(i -> client.post(calls)).toList();
    try {
      await("slow calls queue", () -> client.metric("contango_waiting_requests{lane=\"slow") > 0);
      for (int i = 1; i <= 10; i++) {
        assertThat(client.values("TWICE(" + i + ")")).containsExactly(2.0 * i);
      }
      assertThat(slow).noneMatch(CompletableFuture::isDone);
    } finally {
      Files.createFile(end);
    }
    for (CompletableFuture<HttpResponse<String>> request : slow) {
      assertThat(Client.tree(request.join().body()).findValues("value")).hasSize(30);
    }
  }

  @Test
  void clientThatWaitsInTheCacheForAnotherHostsWorkIsAnsweredInItsOwnTime() throws Exception {
    Thread other = new Thread(() -> stoppable(Client.call(simulation(99)).get("arguments")));
    other.start();
    try {
      Client client = servers.client(Servers.limits(0.3, 8));
      assertThat(shown(client.values(simulation(99)).get(0))).startsWith(STOPPED);
      await("its thread is free", () -> client.metric("contango_busy_threads") == 0);
      assertThat(other.isAlive()).isTrue();
    } finally {
      other.interrupt();
      other.join();
    }
  }

  /** The server stops and restarts calls, so a stop must never be remembered as a result. */
  @Test
  void stoppedCallOfAnyFunctionLeavesNothingWrongInTheCache() {
    for (SheetFunction function : CATALOG.functions()) {
      if (!function.isVolatile()) {
        List<Object> arguments = Listing.exampleArguments(CATALOG, function);
        Caches.clear();
        long start = System.nanoTime();
        String expected = shown(function.call(arguments));
        long nanos = System.nanoTime() - start;
        Caches.clear();
        for (int share : new int[] {64, 16, 4}) {
          stopAfter(nanos / share, () -> function.call(arguments));
        }
        assertThat(shown(function.call(arguments))).as(function.name()).isEqualTo(expected);
      }
    }
  }

  private static void stopAfter(long nanos, Runnable work) {
    Thread thread = new Thread(() -> untilStopped(work));
    thread.start();
    LockSupport.parkNanos(nanos);
    thread.interrupt();
    Uninterruptibles.joinUninterruptibly(thread);
  }

  private static void stoppable(Object arguments) {
    untilStopped(() -> CATALOG.find("RS_CALL_FFT").orElseThrow().call((List<?>) arguments));
  }

  private static void untilStopped(Runnable work) {
    try {
      work.run();
    } catch (CancellationException stopped) {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  /** The processor time of the threads that run calls, and of those that help them. */
  private static Duration workDone() {
    return Duration.ofNanos(
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().matches("contango-(call-)?\\d+"))
            .mapToLong(
                thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
            .sum());
  }
}
