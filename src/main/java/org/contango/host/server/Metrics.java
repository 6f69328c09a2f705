package org.contango.host.server;

import io.javalin.http.Context;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.util.function.DoubleSupplier;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToIntFunction;
import org.contango.host.server.capacity.Deferred;
import org.contango.host.server.capacity.Scheduler;
import org.contango.sheet.CellError;
import org.contango.sheet.pricing.Reports;

/** The server's figures for Prometheus. No label holds anything that a client wrote. */
final class Metrics {
  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Counter requests =
      counter("contango_requests_total", "Requests answered.", "route", "status");
  private final Counter calls =
      counter("contango_calls_total", "Calls answered.", "function", "outcome");
  private final Histogram durations =
      Histogram.builder()
          .name("contango_request_duration_seconds")
          .help("The time from a request to its answer.")
          .labelNames("route")
          .classicOnly()
          .classicUpperBounds(0.0005, 0.002, 0.01, 0.05, 0.25, 1, 5, 30, 120)
          .withoutExemplars()
          .register(registry);

  Metrics(Scheduler scheduler) {
    byLane("contango_running_calls", "Calls that run.", scheduler, Scheduler.Load::running);
    byLane("contango_waiting_requests", "Requests queued.", scheduler, Scheduler.Load::waiting);
    gauge("contango_busy_threads", "Threads at work on calls.", scheduler::busyThreads);
    Runtime java = Runtime.getRuntime();
    gauge("contango_heap_bytes", "Heap in use.", () -> java.totalMemory() - java.freeMemory());
    for (String figure : new String[] {"hits", "misses"}) {
      CounterWithCallback.builder()
          .name("contango_cache_" + figure + "_total")
          .help("The cache's " + figure + ".")
          .labelNames("layer")
          .callback(report -> cache(figure, (layer, value) -> report.call(value, layer)))
          .register(registry);
    }
    for (String figure : new String[] {"entries", "bytes"}) {
      GaugeWithCallback.builder()
          .name("contango_cache_" + figure)
          .help("The cache's " + figure + ".")
          .labelNames("layer")
          .callback(report -> cache(figure, (layer, value) -> report.call(value, layer)))
          .register(registry);
    }
  }

  void countRequest(String route, int status, double seconds) {
    requests.labelValues(route, Integer.toString(status)).inc();
    durations.labelValues(route).observe(seconds);
  }

  void countCall(String function, Object answer) {
    String outcome = answer instanceof CellError ? "error" : "value";
    calls.labelValues(function, answer instanceof Deferred ? "deferred" : outcome).inc();
  }

  void write(Context http) throws IOException {
    http.contentType(PrometheusTextFormatWriter.CONTENT_TYPE);
    PrometheusTextFormatWriter.create().write(http.outputStream(), registry.scrape());
  }

  private Counter counter(String name, String help, String... labels) {
    return Counter.builder()
        .name(name)
        .help(help)
        .labelNames(labels)
        .withoutExemplars()
        .register(registry);
  }

  private void gauge(String name, String help, DoubleSupplier value) {
    GaugeWithCallback.builder()
        .name(name)
        .help(help)
        .callback(report -> report.call(value.getAsDouble()))
        .register(registry);
  }

  private void byLane(
      String name, String help, Scheduler scheduler, ToIntFunction<Scheduler.Load> figure) {
    GaugeWithCallback.builder()
        .name(name)
        .help(help)
        .labelNames("lane")
        .callback(
            report ->
                scheduler
                    .loads()
                    .forEach(load -> report.call(figure.applyAsInt(load), load.lane())))
        .register(registry);
  }

  /** One row of the cache's table, whose columns are a name, the total, and then each layer. */
  private static void cache(String figure, ObjDoubleConsumer<String> report) {
    Object[][] table = Reports.cache();
    for (Object[] row : table) {
      for (int c = 2; c < row.length && row[0].equals(figure); c++) {
        report.accept((String) table[0][c], (Double) row[c]);
      }
    }
  }
}
