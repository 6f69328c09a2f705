package org.contango.host.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.contango.host.server.Client.TOKEN;
import static org.contango.host.server.Client.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.contango.host.Programs;
import org.contango.host.cli.Main;
import org.contango.host.server.http.ListenAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Two server processes behind a real nginx, configured as docs/server.md says. */
@Timeout(300)
class ReplicasTest {
  private static final int CLIENTS = 6;
  private static final int REQUESTS = 600;
  private static final String FORMULA =
      "RS_OPTION(\"model=gbm; sigma=20%% 30%%; switch_rate=1; rate=5%%\", %s, {90,100,-1}, 1,"
          + " \"put\")";

  @RegisterExtension private final Servers servers = new Servers();
  @TempDir private Path folder;

  @Test
  void killingAReplicaUnderLoadFailsNoRequestAndChangesNoBit() throws Exception {
    Path debian = Path.of("/usr/sbin/nginx");
    Path nginx = Files.isExecutable(debian) ? debian : Programs.orSkip("nginx", "nginx");
    Certificate certificate = Certificate.makeIn(folder);
    URI front;
    Process doomed;
    List<URI> replicas;
    // The port is held for nginx until the replicas have taken theirs.
    try (ServerSocket reserved = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      front = URI.create("https://127.0.0.1:" + reserved.getLocalPort());
      Map<String, String> environment = Map.of(ListenAddress.TOKEN_VARIABLE, TOKEN);
      doomed = servers.serve(Main.class, environment, 0, "--url=" + front);
      Process survivor = servers.serve(Main.class, environment, 0, "--url=" + front);
      replicas = List.of(Servers.urlOf(doomed), Servers.urlOf(survivor));
    }
    startNginx(nginx, front, replicas);
    Client client = new Client(front, certificate.trust());
    await(
        "nginx listens",
        () -> client.send(client.request("/health")).handle((reply, e) -> e == null).join());
    String first = replicas.get(0).getAuthority();
    String second = replicas.get(1).getAuthority();
    await(
        "each replica has priced",
        () -> {
          price(client, front, 0);
          return isLogged("POST /v1/call 200", first) && isLogged("POST /v1/call 200", second);
        });

    AtomicInteger sent = new AtomicInteger();
    List<CompletableFuture<Void>> load = new ArrayList<>();
    for (int i = 0; i < CLIENTS; i++) {
      Runnable requests = () -> sendUntilDone(client, front, sent, doomed);
      load.add(CompletableFuture.runAsync(requests, work -> new Thread(work).start()));
    }
    load.forEach(CompletableFuture::join);

    assertThat(doomed.isAlive()).isFalse();
    assertThat(client.get("/v1/functions?token=" + TOKEN).statusCode()).isEqualTo(200);
    await("the last request is logged", () -> isLogged("GET /v1/functions 200", second));
    assertThat(isLogged("POST /v1/call 200", first + ", " + second)).isTrue();
    assertThat(log()).doesNotContain(TOKEN);
  }

  private boolean isLogged(String request, String replicas) {
    return log().lines().anyMatch(line -> line.contains(request) && line.endsWith(" " + replicas));
  }

  private String log() {
    return contentOf(folder.resolve("contango.log").toFile());
  }

  private static void sendUntilDone(Client client, URI front, AtomicInteger sent, Process doomed) {
    for (int n = sent.incrementAndGet(); n <= REQUESTS; n = sent.incrementAndGet()) {
      if (n == REQUESTS / 2) {
        doomed.destroyForcibly().onExit().join();
      }
      price(client, front, n);
    }
  }

  private static void price(Client client, URI front, int n) {
    String formula = FORMULA.formatted(90 + n % 20);
    String[] headers = {"Authorization", "Bearer " + TOKEN, "Origin", front.toString()};
    var response = client.post(Client.batch(formula), headers).join();
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    assertThat(Client.shown(Client.value(Client.tree(response.body()).at("/results/0"))))
        .isEqualTo(Client.evaluated(formula));
  }

  private void startNginx(Path nginx, URI front, List<URI> replicas) throws IOException {
    String documented = Files.readString(Path.of("docs/server.md")).split("```nginx")[1];
    String site =
        documented
            .substring(0, documented.indexOf("```"))
            .replace("127.0.0.1:8701", replicas.get(0).getAuthority())
            .replace("127.0.0.1:8702", replicas.get(1).getAuthority())
            .replace("listen 443", "listen " + front.getAuthority())
            .replace("/etc/contango", folder.toString())
            .replace("/var/log/nginx", folder.toString());
    assertThat(site)
        .contains(replicas.get(0).getAuthority(), replicas.get(1).getAuthority())
        .contains("listen " + front.getAuthority());
    StringBuilder scratch = new StringBuilder();
    for (String use : List.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")) {
      scratch.append(use + "_temp_path " + folder.resolve(use) + ";\n");
    }
    Path file = folder.resolve("nginx.conf");
    Files.writeString(
        file,
        "daemon off; master_process off; pid nginx.pid; events {}\nhttp { access_log off;\n%s%s}"
            .formatted(scratch, site));
    servers.run(
        new ProcessBuilder(nginx.toString(), "-e", "stderr", "-p", folder + "/", "-c", "" + file)
            .redirectError(ProcessBuilder.Redirect.INHERIT));
  }
}
