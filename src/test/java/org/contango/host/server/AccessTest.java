package org.contango.host.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.contango.host.server.Client.TOKEN;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.http.ListenAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Names and origins here are only ever text in headers to the test's own server. */
class AccessTest {
  private static final String CALL = "/v1/call/CONTANGO_CACHE";
  private static final String BATCH = Client.batch("CONTANGO_CACHE()");

  @RegisterExtension private final Servers servers = new Servers();

  @ParameterizedTest
  @ValueSource(strings = {"0.0.0.0", "::", "", "desk.example", "127.0.0.1.desk.example"})
  void addressThatOthersCanReachNeedsAToken(String host) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ListenAddress(host, 0, null, null, null))
        .withMessageContaining("CONTANGO_TOKEN");
  }

  @Test
  void proxyThatOthersCanReachNeedsATokenToo() {
    URI url = URI.create("https://desk.example");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ListenAddress("127.0.0.1", 0, url, null, null))
        .withMessageContaining("CONTANGO_TOKEN");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "short", "long enough but has spaces", "<long-enough-but-markup>"})
  void weakOrAwkwardTokenIsRefused(String token) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ListenAddress("127.0.0.1", 0, null, token, null))
        .withMessageContaining("16 to 512");
  }

  @Test
  void tokenGuardsAllThatComputesReportsOrCarriesIt() throws IOException {
    Client client = servers.client(new ListenAddress("127.0.0.1", 0, null, TOKEN, null));
    List<String> guarded =
        List.of(
            CALL,
            CALL + "/",
            "/v1/functions",
            "/v1/functions/",
            "/metrics",
            "/openapi.json",
            "/office/manifest.xml",
            "/office/functions.html",
            "/office/functions.js");
    for (String path : guarded) {
      assertThat(client.get(path).statusCode()).as(path).isEqualTo(401);
      assertThat(client.get(path + "?token=" + TOKEN + "x").statusCode()).isEqualTo(401);
      assertThat(client.get(path, "Authorization", "Bearer x").body()).doesNotContain(TOKEN);
      assertThat(client.get(path + "?token=" + TOKEN).statusCode()).isEqualTo(200);
      assertThat(client.get(path, "Authorization", "bearer " + TOKEN).statusCode()).isEqualTo(200);
    }
    assertThat(client.post(BATCH).join().statusCode()).isEqualTo(401);
    for (String path : List.of("/health", "/office/functions.json", "/office/icon-32.png")) {
      assertThat(client.get(path).statusCode()).isEqualTo(200);
      assertThat(client.get(path).body()).doesNotContain(TOKEN);
    }
  }

  @Test
  void localServerAnswersOnlyToLoopbackNames() throws IOException {
    Client client = servers.client(ListenAddress.local());
    for (String host : List.of("localhost:1", "LOCALHOST", "127.0.0.1:8642", "[::1]:8642")) {
      assertThat(client.raw(CALL, host)).as(host).startsWith("HTTP/1.1 200");
    }
    for (String host : List.of("elsewhere.example", "localhost.elsewhere.example:8642")) {
      for (String path : List.of(CALL, "/", "/office/functions.js")) {
        assertThat(client.raw(path, host)).as(host).startsWith("HTTP/1.1 403").contains("--url");
      }
    }
  }

  @Test
  void pageElsewhereCannotUseALocalServer() throws IOException {
    URI url = servers.start(Client.CATALOG, ListenAddress.local(), Limits.DEFAULT).url();
    Client client = new Client(url);
    for (String origin : List.of("https://elsewhere.example", "null", "http://127.0.0.1:1")) {
      var response = client.post(BATCH, "Origin", origin).join();
      assertThat(response.statusCode()).as(origin).isEqualTo(403);
      assertThat(response.headers().firstValue("Access-Control-Allow-Origin")).isEmpty();
    }
    assertThat(client.get(CALL, "Sec-Fetch-Site", "cross-site").statusCode()).isEqualTo(403);
    assertThat(client.get(CALL, "Sec-Fetch-Site", "same-site").statusCode()).isEqualTo(403);
    assertThat(client.metric("contango_calls_total")).isZero();
    assertThat(client.get(CALL, "Sec-Fetch-Site", "same-origin").statusCode()).isEqualTo(200);
    assertThat(client.post(BATCH, "Origin", url.toString()).join().statusCode()).isEqualTo(200);
  }

  @Test
  void serverBehindAProxyAnswersToItsUrlAndPutsThatInTheManifest() throws IOException {
    URI url = URI.create("https://Desk.example:443/");
    Client client = servers.client(new ListenAddress("127.0.0.1", 0, url, TOKEN, null));
    assertThat(client.raw("/office/manifest.xml?token=" + TOKEN, "desk.example"))
        .contains("\"https://desk.example/office/functions.js?token=" + TOKEN + "\"");
    assertThat(client.raw("/health", "elsewhere.example")).startsWith("HTTP/1.1 403");
    String[] headers = {"Origin", "https://desk.example", "Authorization", "Bearer " + TOKEN};
    assertThat(client.post(BATCH, headers).join().statusCode()).isEqualTo(200);
  }
}
