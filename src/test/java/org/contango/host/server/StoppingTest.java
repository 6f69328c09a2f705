package org.contango.host.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.http.ListenAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a client sees of a server that stops, and of the refusals that Jetty makes itself. */
class StoppingTest {
  /** Longer than the second that Jetty allows by default once it is stopping. */
  private static final int PAUSE_MILLIS = 1800;

  private static final String CALL = Client.batch("BLACK76_OPTION(62, 60, 0, 0.3, 0, \"call\")");

  @RegisterExtension final Servers servers = new Servers();

  private FunctionServer server;

  @Test
  void uploadThatPausesWhileTheServerStopsIsAnswered() throws Exception {
    try (Socket socket = startUpload(Limits.DEFAULT, CALL)) {
      CompletableFuture<Void> stopped = CompletableFuture.runAsync(server::close);
      Thread.sleep(PAUSE_MILLIS);
      socket.getOutputStream().write(CALL.getBytes(UTF_8));
      assertThat(reply(socket)).contains(" 200 OK").contains("\"value\":2");
      stopped.join();
    }
  }

  @Test
  void uploadThatNeverGoesOnGetsAStatusThatClientsRetry() throws Exception {
    try (Socket socket = startUpload(Servers.limits(0.5, 8), CALL)) {
      CompletableFuture<Void> stopped = CompletableFuture.runAsync(server::close);
      assertThat(reply(socket)).contains(" 503 ", "Retry-After: 1").endsWith("again.");
      stopped.join();
    }
  }

  @Test
  void answerThatIsReadSlowlyWhileTheServerStopsArrivesWhole() throws Exception {
    String row = "60.5,".repeat(299) + "61";
    String call =
        Client.batch(
            "BLACK76_OPTION({%s}, {%s}, 1, 0.3, 0, \"call\")"
                .formatted(row, row.replace(',', ';')));
    String calls = call.replaceFirst("(?s)\\[(.*)]", "[$1,$1,$1,$1,$1,$1]");
    try (Socket socket = startUpload(Limits.DEFAULT, calls)) {
      socket.getOutputStream().write(calls.getBytes(UTF_8));
      assertThat(socket.getInputStream().read()).isEqualTo('H');
      CompletableFuture<Void> stopped = CompletableFuture.runAsync(server::close);
      Thread.sleep(PAUSE_MILLIS);
      String reply = reply(socket);
      assertThat(reply.length()).isGreaterThan(9_000_000);
      assertThat(reply.substring(reply.length() - 40)).contains("]]}]}");
      stopped.join();
    }
  }

  @Test
  void jettysOwnRefusalsAreOneSentence() throws IOException {
    Client client = servers.client(Limits.DEFAULT);
    assertThat(client.raw("/v1/call/X?a=" + "1".repeat(40_000), "127.0.0.1"))
        .contains(" 414 ", "text/plain")
        .endsWith("by POST to /v1/call.");
    assertThat(client.raw("/v1/call/%zz", "127.0.0.1"))
        .contains(" 400 ", "text/plain")
        .endsWith("%25.");
  }

  /** Returns once the server has asked for the body, so that the request is in its hands. */
  private Socket startUpload(Limits limits, String body) throws IOException {
    server = servers.start(Client.CATALOG, ListenAddress.local(), limits);
    Socket socket = new Socket();
    socket.setReceiveBufferSize(4096);
    socket.setSoTimeout((int) Client.PATIENCE.toMillis());
    socket.connect(new InetSocketAddress(server.url().getHost(), server.url().getPort()));
    String head =
        "POST /v1/call HTTP/1.1\r\n"
            + "Host: 127.0.0.1\r\n"
            + "Connection: close\r\n"
            + "Expect: 100-continue\r\n"
            + "Content-Length: %s\r\n\r\n";
    socket.getOutputStream().write(head.formatted(body.length()).getBytes(UTF_8));
    String leave = "HTTP/1.1 100 Continue\r\n\r\n";
    assertThat(socket.getInputStream().readNBytes(leave.length())).asString(UTF_8).isEqualTo(leave);
    return socket;
  }

  private static String reply(Socket socket) throws IOException {
    return new String(socket.getInputStream().readAllBytes(), UTF_8);
  }
}
