package org.contango.host.server;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import com.google.common.base.Ticker;
import com.google.common.net.HostAndPort;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.staticfiles.Location;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.UnresolvedAddressException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.contango.host.catalog.Catalog;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.capacity.Refusal;
import org.contango.host.server.capacity.Scheduler;
import org.contango.host.server.http.AccessGuard;
import org.contango.host.server.http.ListenAddress;
import org.contango.host.server.http.PlainErrors;
import org.contango.host.server.http.Transport;
import org.slf4j.LoggerFactory;

/** The functions over HTTP, with the web pricer and the Office add-in. */
public final class FunctionServer implements AutoCloseable {
  static final String TEXT = "text/plain; charset=utf-8";

  /** Pages may load nothing from outside, and no other page may frame them. */
  private static final String CONTENT_POLICY =
      "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline';"
          + " object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

  /** The routes that compute or report, which need the access check. */
  private static final List<String> GUARDED =
      List.of(
          "/v1/call", "/v1/call/{name}", "/v1/table", "/v1/functions", "/openapi.json", "/metrics");

  private static final String ROUTE = "route";

  private final ListenAddress listener;
  private final AccessGuard guard;
  private final Scheduler scheduler;
  private final Metrics metrics;
  private final Javalin javalin;

  private FunctionServer(Catalog catalog, ListenAddress listener, Limits limits) {
    this.listener = listener;
    this.guard = new AccessGuard(listener);
    this.scheduler = new Scheduler(limits, Ticker.systemTicker());
    this.metrics = new Metrics(scheduler);
    this.javalin =
        Javalin.create(
            config -> {
              Transport.configure(config.jetty, listener, limits);
              configure(config);
              guard(config.routes);
              route(config.routes, catalog, limits);
            });
  }

  /** Returns once the server listens. */
  public static FunctionServer start(Catalog catalog, ListenAddress listener, Limits limits)
      throws IOException {
    FunctionServer server = new FunctionServer(catalog, listener, limits);
    try {
      server.javalin.start();
      return server;
    } catch (JavalinException e) {
      server.close();
      Throwable cause = Throwables.getRootCause(e);
      throw new IOException(
          "cannot listen on %s: %s. Choose another --host or --port."
              .formatted(
                  listener,
                  cause instanceof UnresolvedAddressException
                      ? "no such host"
                      : cause.getMessage()),
          e);
    }
  }

  /** Where it listens, with no slash at the end. */
  public URI url() {
    String scheme = listener.tls() == null ? "http://" : "https://";
    return URI.create(scheme + HostAndPort.fromParts(listener.host(), javalin.port()));
  }

  /** Takes no more requests, gives those in hand one call's time to finish, and stops. */
  @Override
  public void close() {
    scheduler.beginStopping();
    try {
      javalin.stop();
    } finally {
      scheduler.close();
    }
  }

  private void configure(JavalinConfig config) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    // Every build dates its files alike, so a browser could not tell an upgraded one by its date.
    config.staticFiles.add(
        files -> {
          files.directory = "/web";
          files.location = Location.CLASSPATH;
          files.headers = Map.of("Cache-Control", "no-store");
        });
    config.staticFiles.enableWebjars();
    config.requestLogger.http(
        (http, millis) -> {
          String route = http.attribute(ROUTE);
          metrics.countRequest(route == null ? "other" : route, http.statusCode(), millis / 1000.0);
        });
  }

  private void guard(RoutesConfig routes) {
    routes.before(
        http -> {
          http.header("Content-Security-Policy", CONTENT_POLICY)
              .header("X-Content-Type-Options", "nosniff")
              .header("Referrer-Policy", "same-origin");
          guard.requireOwnHost(http);
        });
    for (String route : GUARDED) {
      routes.before(
          route,
          http -> {
            http.header("Cache-Control", "no-store").attribute(ROUTE, route);
            guard.requireOwnClient(http);
          });
    }
    routes.exception(Refusal.class, (e, http) -> refuse(http, e.status(), e.getMessage()));
    routes.exception(IOException.class, (e, http) -> refuseUnread(http));
    routes.exception(Exception.class, FunctionServer::fault);
    routes.exception(
        HttpResponseException.class,
        (e, http) ->
            refuse(
                http,
                HttpStatus.forStatus(e.getStatus()),
                "There is no such route, or not for this method. /openapi.json lists them."));
  }

  private void route(RoutesConfig routes, Catalog catalog, Limits limits) {
    CallRoutes calls =
        new CallRoutes(catalog, limits, new Answers(catalog, limits, scheduler, metrics));
    routes.post("/v1/call", calls::batch);
    routes.post("/v1/table", calls::table);
    routes.get("/v1/call/{name}", calls::single);
    // LibreOffice's WEBSERVICE sends both of these before each GET, and gives up if one fails.
    routes.options("/v1/call/{name}", http -> http.header("Allow", "GET, HEAD, OPTIONS"));
    routes.head("/v1/call/{name}", http -> http.contentType(TEXT));
    routes.get("/v1/functions", document(() -> Listing.of(catalog, limits)));
    routes.get("/openapi.json", document(() -> OpenApi.of(catalog)));
    routes.get("/health", http -> http.contentType(TEXT).result("OK"));
    routes.get("/metrics", metrics::write);
    new OfficeAddIn(catalog, listener, limits).route(routes, guard);
  }

  /** JSON that is made when it is first asked for. */
  static Handler document(Supplier<?> maker) {
    Supplier<?> made = Suppliers.memoize(maker::get);
    return http ->
        http.contentType(ContentType.APPLICATION_JSON)
            .result(Json.MAPPER.writeValueAsBytes(made.get()));
  }

  private void refuseUnread(Context http) {
    if (scheduler.isStopping()) {
      refuse(http, HttpStatus.SERVICE_UNAVAILABLE, PlainErrors.STOPPING);
    } else {
      refuse(http, HttpStatus.BAD_REQUEST, "The request was cut short.");
    }
  }

  private static void fault(Exception fault, Context http) {
    LoggerFactory.getLogger(FunctionServer.class).error("A fault in {}", http.path(), fault);
    refuse(http, HttpStatus.INTERNAL_SERVER_ERROR, "A fault in Contango. The server's log has it.");
  }

  private static void refuse(Context http, HttpStatus status, String message) {
    if (status == HttpStatus.SERVICE_UNAVAILABLE) {
      http.header("Retry-After", "1");
    }
    http.status(status).contentType(TEXT).result(message);
  }
}
