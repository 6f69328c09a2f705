package org.contango.host.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import org.contango.host.catalog.Catalog;
import org.contango.host.server.FunctionServer;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.http.KeyStores;
import org.contango.host.server.http.ListenAddress;
import org.contango.math.Digits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = "Run the function server, with the web pricer and the Office add-in.",
    showDefaultValues = true,
    sortOptions = false,
    footer = {
      "%nEnvironment:",
      "  "
          + ListenAddress.TOKEN_VARIABLE
          + "              what clients must send; needed off loopback",
      "  " + KeyStores.PASSWORD_VARIABLE + "  opens the key store"
    })
final class ServeCommand extends Subcommand {
  private static final int MEGABYTE = 1 << 20;

  @Option(names = "--host", paramLabel = "H", description = "The address to listen on.")
  private String host = "127.0.0.1";

  @Option(names = "--port", paramLabel = "P", description = "0 picks a free one.")
  private int port = 8642;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "What clients type, if a proxy or a name stands between.")
  private @Nullable URI url;

  @Option(
      names = "--keystore",
      paramLabel = "FILE",
      description = "Serve HTTPS with the key in this PKCS #12 or JKS file.")
  private @Nullable Path keyStore;

  @Option(names = "--max-megabytes", paramLabel = "N", description = "The size of a request.")
  private int megabytes = (int) (Limits.DEFAULT.bodyBytes() / MEGABYTE);

  @Option(names = "--max-calls", paramLabel = "N", description = "Calls in a request.")
  private int calls = Limits.DEFAULT.calls();

  @Option(
      names = "--max-cells",
      paramLabel = "N",
      description = "Cells in a call's arguments, and in its result.")
  private int cells = Limits.DEFAULT.cells();

  @Option(names = "--max-seconds", paramLabel = "X", description = "The time that a call may run.")
  private double seconds = Limits.DEFAULT.callTime().toMillis() / 1000.0;

  @Option(names = "--max-queue", paramLabel = "N", description = "Requests waiting in each lane.")
  private int queue = Limits.DEFAULT.queue();

  @Option(names = "--threads", paramLabel = "N", description = "Calls at once in each lane.")
  private int threads = Limits.DEFAULT.threads();

  ServeCommand(Catalog catalog) {
    super(catalog);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    FunctionServer server = FunctionServer.start(catalog, listener(), limits());
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server), "contango-stop"));
    out().println(server.url());
    note("contango: serving the web pricer and the functions. Press Ctrl+C to stop.");
    new CountDownLatch(1).await();
    return Main.SUCCESS;
  }

  private void stop(FunctionServer server) {
    note("contango: stopping, once the requests in hand are answered.");
    server.close();
    // A signal is the way to stop a server, so it is no failure. Java's own status would be 143.
    Runtime.getRuntime().halt(Main.SUCCESS);
  }

  private ListenAddress listener() throws IOException {
    String password = Objects.requireNonNullElse(System.getenv(KeyStores.PASSWORD_VARIABLE), "");
    try {
      return new ListenAddress(
          host,
          port,
          url,
          System.getenv(ListenAddress.TOKEN_VARIABLE),
          keyStore == null ? null : KeyStores.read(keyStore, password));
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private Limits limits() {
    require("--max-megabytes", megabytes, 1, 1024);
    require("--max-calls", calls, 1, 1_000_000);
    require("--max-cells", cells, 1, 1 << 20);
    require("--max-seconds", seconds, 0.1, 86_400);
    require("--max-queue", queue, 1, 1024);
    require("--threads", threads, 1, 1024);
    Duration callTime = Duration.ofMillis(Math.round(1000 * seconds));
    return new Limits((long) megabytes * MEGABYTE, calls, cells, callTime, queue, threads);
  }

  private void require(String flag, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw misuse(
          "%s is %s, but must be from %s to %s."
              .formatted(flag, Digits.exact(value), Digits.exact(least), Digits.exact(most)));
    }
  }
}
