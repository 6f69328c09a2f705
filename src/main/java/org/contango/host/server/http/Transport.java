package org.contango.host.server.http;

import io.javalin.config.JettyConfig;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.capacity.Scheduler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Sets up Jetty: the socket, TLS, the threads that carry requests, and a graceful stop. */
public final class Transport {
  /** For the URL and the headers. A model in a URL can be long. */
  static final int HEAD_BYTES = 32 << 10;

  /** For requests that are being read, refused, or served a file. */
  private static final int SPARE_THREADS = 128;

  private static final int BACKLOG = 1024;
  private static final Duration IDLE = Duration.ofSeconds(75);
  private static final Duration LAST_WRITES = Duration.ofSeconds(5);

  private Transport() {}

  public static void configure(JettyConfig jetty, ListenAddress listener, Limits limits) {
    // Each request in the scheduler holds a thread, and full lanes must leave some over.
    QueuedThreadPool threads =
        new QueuedThreadPool(Scheduler.LANES * (limits.queue() + limits.threads()) + SPARE_THREADS);
    threads.setName("contango-http");
    jetty.threadPool = threads;
    jetty.modifyServer(
        server -> {
          server.insertHandler(new GracefulHandler());
          server.insertHandler(new BodyDrain());
          server.setErrorHandler(new PlainErrors());
          server.setStopTimeout(limits.callTime().plus(LAST_WRITES).toMillis());
        });
    jetty.addConnector((server, http) -> connector(server, http, listener, limits));
  }

  private static ServerConnector connector(
      Server server, HttpConfiguration http, ListenAddress listener, Limits limits) {
    http.setRequestHeaderSize(HEAD_BYTES);
    http.setSendServerVersion(false);
    SslContextFactory.Server tls = null;
    if (listener.tls() != null) {
      tls = new SslContextFactory.Server();
      tls.setSslContext(listener.tls());
      // The guard checks the Host header, and its refusal says more than Jetty's.
      http.addCustomizer(new SecureRequestCustomizer(/* sniHostCheck= */ false));
    }
    ServerConnector connector =
        new ServerConnector(server, tls, new HttpConnectionFactory(http)) {
          /**
           * GracefulHandler waits for the requests in hand. The connector's own wait would also be
           * for connections that are merely kept alive.
           */
          @Override
          @SuppressWarnings("FutureReturnValueIgnored")
          public CompletableFuture<Void> shutdown() {
            super.shutdown();
            return CompletableFuture.completedFuture(null);
          }
        };
    connector.setHost(listener.host());
    connector.setPort(listener.port());
    connector.setAcceptQueueSize(BACKLOG);
    connector.setIdleTimeout(IDLE.toMillis());
    // Jetty's default of 1 s would cut off a client that pauses while it sends or reads.
    connector.setShutdownIdleTimeout(limits.callTime().toMillis());
    return connector;
  }
}
