package org.contango.host.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.contango.host.server.Client.batch;
import static org.contango.host.server.Client.shown;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.capacity.MemoryBudget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LimitsTest {
  private static final Limits SMALL = new Limits(20_000, 12, 100, Client.PATIENCE, 4, 2);
  private static final String ONE = surface(1, 1, "");

  @RegisterExtension private final Servers servers = new Servers();

  @Test
  void bodyPastTheLimitIsRefusedWhetherOrNotItStatesItsLength() throws IOException {
    Client client = servers.client(SMALL);
    String full = batch(ONE) + " ".repeat(20_000 - batch(ONE).length());
    assertThat(client.results(full)).hasSize(1);
    for (String body : List.of(full + " ", full + " ".repeat(20_000_000))) {
      var unstated =
          BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body.getBytes(UTF_8)));
      for (var sent : List.of(BodyPublishers.ofString(body), unstated)) {
        HttpResponse<String> response = client.send(client.request("/v1/call").POST(sent)).join();
        assertThat(response.statusCode()).isEqualTo(413);
        assertThat(response.body()).contains("20000 bytes", "--max-megabytes");
      }
    }
  }

  @Test
  void refusalReachesAClientThatSendsAllBeforeItReads() throws IOException {
    Client client = servers.client(SMALL);
    String body = " ".repeat(30_000_000);
    String chunked = "Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n0\r\n\r\n";
    String stated = "Content-Length: " + body.length() + "\r\n\r\n" + body;
    assertThat(client.raw(head("localhost") + stated)).startsWith("HTTP/1.1 413");
    assertThat(client.raw(head("localhost") + chunked.formatted(body.length(), body)))
        .startsWith("HTTP/1.1 413");
    assertThat(client.raw(head("localhost") + chunked.formatted(body.length() + 2, "[]" + body)))
        .startsWith("HTTP/1.1 400");
    assertThat(client.raw(head("elsewhere.example") + stated)).startsWith("HTTP/1.1 403");
  }

  @Test
  void clientThatAsksFirstIsRefusedWithoutSendingItsBody() throws IOException {
    String asking = "Expect: 100-continue\r\nContent-Length: 30000000\r\n\r\n";
    assertThat(servers.client(SMALL).raw(head("localhost") + asking)).startsWith("HTTP/1.1 413");
  }

  private static String head(String host) {
    return "POST /v1/call HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n";
  }

  @Test
  void batchPastTheLimitIsRefusedBeforeAnyOfItRuns() throws IOException {
    Client client = servers.client(SMALL);
    HttpResponse<String> response = client.post(batch(copies(13, ONE))).join();
    assertThat(response.statusCode()).isEqualTo(413);
    assertThat(response.body()).contains("12 calls", "--max-calls");
    assertThat(client.metric("contango_calls_total")).isZero();
    assertThat(client.values(copies(12, ONE))).hasSize(12).hasOnlyElementsOfType(Double.class);
  }

  @Test
  void callPastTheLimitOfCellsFailsAlone() throws IOException {
    List<Object> values =
        servers
            .client(SMALL)
            .values(
                surface(10, 10, ""),
                surface(101, 1, ""),
                surface(10, 11, ""),
                surface(51, 1, "output=price delta"),
                ONE);
    assertThat(values.get(0)).isInstanceOf(Object[][].class);
    assertThat(shown(values.get(1))).startsWith("#NUM! The arguments are past").contains("100");
    assertThat(shown(values.get(2))).startsWith("#NUM! The result has 110 cells");
    assertThat(shown(values.get(3))).startsWith("#NUM! The result has 102 cells");
    assertThat(values.get(4)).isInstanceOf(Double.class);
  }

  @Test
  void rowAgainstAColumnIsRefusedBeforeAnyWork() throws IOException {
    Client client = servers.client(Limits.DEFAULT);
    double misses = client.metric("contango_cache_misses_total");
    assertThat(shown(client.values(surface(1000, 1000, "")).get(0))).contains("1000000 cells");
    assertThat(client.metric("contango_cache_misses_total")).isEqualTo(misses);
  }

  @Test
  void blockIsNotCountedAsARange() throws IOException {
    String block = "{\"model\",\"gbm\";\"sigma\",0.2;\"rate\",0.05}";
    String strikes = numbers(60, ";");
    assertThat(servers.client(SMALL).values("RS_CALL_FFT(" + block + ", 30, " + strikes + ", 1)"))
        .hasOnlyElementsOfType(Object[][].class);
  }

  @Test
  void callsPastTheCellsOfARequestAreDeferred() throws IOException {
    JsonNode results = servers.client(SMALL).results(batch(copies(12, surface(10, 10, ""))));
    assertThat(results.findValues("value")).hasSize(10);
    assertThat(results.get(11).get("retry").asBoolean()).isTrue();
  }

  @Test
  void largeRequestsShareTheMemoryAndSmallOnesAlwaysFit() {
    MemoryBudget room = new MemoryBudget(10_000_000);
    try (MemoryBudget.Share first = room.share()) {
      first.take(12_000_000);
      try (MemoryBudget.Share second = room.share()) {
        second.take(1000);
        assertThatThrownBy(() -> second.take(1_000_000)).hasMessageContaining("busy");
      }
    }
    try (MemoryBudget.Share later = room.share()) {
      later.take(12_000_000);
    }
  }

  private static String surface(int strikes, int expiries, String options) {
    return "BLACK76_OPTION(62, %s, %s/100, 0.3, 0.04, \"put\", \"%s\")"
        .formatted(numbers(strikes, ";"), numbers(expiries, ","), options);
  }

  static String numbers(int count, String separator) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(separator, "{", "}"));
  }

  private static String[] copies(int count, String formula) {
    return Collections.nCopies(count, formula).toArray(String[]::new);
  }
}
