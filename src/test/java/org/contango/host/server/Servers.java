package org.contango.host.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.contango.host.catalog.Catalog;
import org.contango.host.cli.Main;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.http.ListenAddress;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Starts servers on free loopback ports, and ends them after each test. */
public final class Servers implements AfterEachCallback {
  private final List<AutoCloseable> started = new ArrayList<>();

  /** The default limits with two threads in a lane, and this time and queue. */
  public static Limits limits(double seconds, int queue) {
    Limits usual = Limits.DEFAULT;
    Duration time = Duration.ofMillis(Math.round(1000 * seconds));
    return new Limits(usual.bodyBytes(), usual.calls(), usual.cells(), time, queue, 2);
  }

  FunctionServer start(Catalog catalog, ListenAddress listener, Limits limits) throws IOException {
    FunctionServer server = FunctionServer.start(catalog, listener, limits);
    started.add(server);
    return server;
  }

  Client client(Limits limits) throws IOException {
    return new Client(start(Client.CATALOG, ListenAddress.local(), limits).url());
  }

  Client client(ListenAddress listener) throws IOException {
    return new Client(start(Client.CATALOG, listener, Limits.DEFAULT).url());
  }

  /** The serve command as a process of its own, from {@link Main} or {@link Gate}. */
  Process serve(Class<?> main, Map<String, String> environment, int port, String... flags)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of("serve", "--port=" + port));
    command.addAll(List.of(flags));
    ProcessBuilder builder = new ProcessBuilder(command);
    // Java reports the last two on standard error.
    builder
        .environment()
        .keySet()
        .removeAll(List.of(ListenAddress.TOKEN_VARIABLE, "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    builder.environment().putAll(environment);
    return run(builder);
  }

  /** Waits for the line that the command prints once it listens. */
  static URI urlOf(Process serve) throws IOException {
    String line = serve.inputReader(UTF_8).readLine();
    assertThat(line).matches("https?://127\\.0\\.0\\.1:\\d+");
    return URI.create(line);
  }

  Process run(ProcessBuilder program) throws IOException {
    Process process = program.start();
    started.add(
        () -> {
          List<ProcessHandle> children = process.descendants().toList();
          process.destroyForcibly().waitFor();
          children.forEach(ProcessHandle::destroyForcibly);
        });
    return process;
  }

  @Override
  public void afterEach(ExtensionContext test) throws Exception {
    for (AutoCloseable server : started) {
      server.close();
    }
  }
}
