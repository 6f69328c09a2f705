package org.contango.host.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Values;
import org.contango.host.formula.Formula;
import org.contango.sheet.CellError;

/** Talks to a server that a test has started. */
public final class Client {
  public static final Catalog CATALOG = Catalog.standard();
  static final String TOKEN = "a-token-for-the-tests";

  /** Far longer than anything takes, even on a busy machine. */
  static final Duration PATIENCE = Duration.ofSeconds(60);

  private final URI url;
  private final HttpClient http;

  public Client(URI url) {
    this(url, HttpClient.newBuilder());
  }

  Client(URI url, SSLContext trust) {
    this(url, HttpClient.newBuilder().sslContext(trust));
  }

  private Client(URI url, HttpClient.Builder builder) {
    this.url = url;
    this.http =
        builder.version(HttpClient.Version.HTTP_1_1).proxy(HttpClient.Builder.NO_PROXY).build();
  }

  /** The call that a formula makes, with its arguments worked out. */
  public static Map<String, Object> call(String formula) {
    try {
      Formula.Call call = (Formula.Call) Formula.parse(formula);
      List<Object> values = new ArrayList<>();
      for (Formula part : call.arguments()) {
        values.add(part instanceof Formula.Constant own ? own.value() : part.evaluate(CATALOG));
      }
      return Map.of("function", call.name(), "arguments", values);
    } catch (ParseException e) {
      throw new IllegalArgumentException(formula, e);
    }
  }

  static String batch(String... formulas) {
    return json(Map.of("calls", Arrays.stream(formulas).map(Client::call).toList()));
  }

  static String json(Object value) {
    return Json.MAPPER.valueToTree(value).toString();
  }

  static JsonNode tree(String json) {
    try {
      return Json.MAPPER.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A result or a cell in JSON as a Double, a String, a CellError or rows of those. */
  static Object value(JsonNode json) {
    if (json.has("value")) {
      return value(json.get("value"));
    }
    if (json.isArray()) {
      return Values.tabulate(json.size(), json.get(0).size(), (r, c) -> value(json.get(r).get(c)));
    }
    if (json.isObject()) {
      CellError.Code code = CellError.Code.of(json.get("error").asText()).orElseThrow();
      return new CellError(code, json.path("message").asText());
    }
    return json.isNumber() ? (Object) json.doubleValue() : json.textValue();
  }

  /** Every cell at full precision, and every error with its message. */
  public static String shown(Object value) {
    return Values.joined(value, Values::explained, "\t", "\n");
  }

  /** What the formula gives in this process, with no server, as {@link #shown} writes it. */
  static String evaluated(String formula) {
    try {
      return shown(Formula.parse(formula).evaluate(CATALOG));
    } catch (ParseException e) {
      throw new IllegalArgumentException(formula, e);
    }
  }

  public static void await(String what, BooleanSupplier condition) throws InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).as(what).isBefore(deadline);
      Thread.sleep(5);
    }
  }

  /** The values of these formulas, sent as one batch. */
  public List<Object> values(String... formulas) {
    JsonNode results = results(batch(formulas));
    return IntStream.range(0, results.size()).mapToObj(i -> value(results.get(i))).toList();
  }

  JsonNode results(String body) {
    HttpResponse<String> response = post(body).join();
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return tree(response.body()).get("results");
  }

  /** Headers are names and values in turn. */
  HttpResponse<String> get(String path, String... headers) {
    return send(request(path, headers)).join();
  }

  CompletableFuture<HttpResponse<String>> post(String body, String... headers) {
    return send(request("/v1/call", headers).POST(BodyPublishers.ofString(body)));
  }

  HttpRequest.Builder request(String path, String... headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(url.resolve(path)).timeout(PATIENCE);
    return headers.length == 0 ? request : request.headers(headers);
  }

  CompletableFuture<HttpResponse<String>> send(HttpRequest.Builder request) {
    return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  /** The whole reply to a GET that Java's client would not send as it is written. */
  String raw(String target, String host) throws IOException {
    return raw("GET " + target + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n");
  }

  /** The whole reply, which is read only once all of the request is sent. */
  String raw(String request) throws IOException {
    try (Socket socket = new Socket(url.getHost(), url.getPort())) {
      socket.setSoTimeout((int) PATIENCE.toMillis());
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  /** The sum of the figures in /metrics whose line starts so. */
  double metric(String start) {
    return get("/metrics", "Authorization", "Bearer " + TOKEN)
        .body()
        .lines()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }
}
