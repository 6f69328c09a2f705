package org.contango.host.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.host.server.Client.CATALOG;
import static org.contango.host.server.Client.shown;
import static org.contango.host.server.Client.tree;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.contango.host.Probes;
import org.contango.host.calc.CalcDocument;
import org.contango.host.calc.LibreOffice;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.http.ListenAddress;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoutesTest {
  private static final String PUT = "BLACK76_OPTION(62, 70, 1, 0.3, 0.04, \"put\")";
  private static final String PUT_URL =
      "/v1/call/BLACK76_OPTION?future=62&expiry=1&volatility=0.3&rate=0.04&type=put";

  private static FunctionServer server;
  private static FunctionServer probeServer;
  private static Client client;
  private static Client probes;

  @BeforeAll
  static void start() throws IOException {
    server = FunctionServer.start(CATALOG, ListenAddress.local(), Limits.DEFAULT);
    probeServer = FunctionServer.start(Probes.CATALOG, ListenAddress.local(), Limits.DEFAULT);
    client = new Client(server.url());
    probes = new Client(probeServer.url());
  }

  @AfterAll
  static void stop() {
    server.close();
    probeServer.close();
  }

  @Test
  void batchInTheManualGivesTheResultsInTheManual() throws IOException {
    String[] blocks = Files.readString(Path.of("docs/server.md")).split("```json|```");
    List<String> json = List.of(blocks).stream().filter(b -> b.strip().startsWith("{")).toList();
    assertThat(client.results(json.get(0))).isEqualTo(tree(json.get(1)).get("results"));
  }

  @Test
  void urlInTheManualGivesThePriceInTheManual() throws IOException {
    String page = Files.readString(Path.of("docs/server.md"));
    String price = client.get(page.split("curl 'http://127.0.0.1:8642")[1].split("'")[0]).body();
    assertThat(page).contains("{\"value\": " + price + "}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [null]                                  | omitted
          []                                      | omitted
          [[1, null, "é€"]]                       | 1 _ é€
          [[[true], [{"error": "#N/A"}]]]         | TRUE/#N/A
          [0.30000000000000004]                   | 0.30000000000000004
          [123456789012345678901234567890]        | 1.2345678901234568E+29
          """)
  void cellsReachTheFunctionAsTheyWereSent(String arguments, String received) {
    String body = "{\"calls\":[{\"arguments\":" + arguments + ",\"function\":\"show\"}]}";
    assertThat(probes.results(body).get(0).get("value").asText()).isEqualTo(received);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          7                                                 | #VALUE! A call must be an object
          [[1], {"a": [2]}]                                 | #VALUE! A call must be an object
          {}                                                | #VALUE! The call names no function
          {"function": ["TWICE"]}                           | #VALUE! function must be a name
          {"function": "TWIC"}                              | Did you mean TWICE?
          {"function": "TWICE", "options": {"a": [1]}}      | unknown field "options"
          {"function": "TWICE", "arguments": {"a": 1}}      | arguments must be an array
          {"function": "TWICE", "arguments": [1, 0, 3]}     | takes at most 2 arguments
          {"function": "TWICE", "arguments": [[[1], [2,3]]]}| rows of 1 and of 2 cells
          {"function": "TWICE", "arguments": [[[1], 2]]}    | rows or cells, not both
          {"function": "TWICE", "arguments": [[[[1]]]]}     | two dimensions
          {"function": "TWICE", "arguments": [[]]}          | An array is empty
          {"function": "TWICE", "arguments": [1e999]}       | #NUM! A number is larger
          {"function": "TWICE", "arguments": [{"a": {}}]}   | must be an error
          {"function": "TWICE", "arguments": ["x"]}         | a fault in Contango
          """)
  void badCallSpoilsOnlyItself(String call, String mentions) {
    String good = "{\"function\":\"TWICE\",\"arguments\":[4]}";
    JsonNode results = probes.results("{\"calls\":[" + good + "," + call + "," + good + "]}");
    assertThat(results).map(Client::value).hasSize(3).startsWith(8.0).endsWith(8.0);
    assertThat(shown(Client.value(results.get(1)))).contains(mentions);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{}",
        "{\"calls\":3}",
        "{\"calls\":[",
        "{\"calls\":[{\"function\":7,\"arguments\":[[",
        "{\"calls\":[]} {}",
        "{\"calls\":[],\"calls\":[]}",
        "{\"calls\":[],\"quick\":1}",
        "{\"call\":[]}",
        "{\"calls\":[{\"function\":\"TWICE\",\"arguments\":[NaN]}]}"
      })
  void unreadableBodyIsRefusedWithTheShapeThatIsWanted(String body) {
    HttpResponse<String> response = probes.post(body).join();
    assertThat(response.statusCode()).isEqualTo(400);
    assertThat(response.body()).contains("Send {\"calls\":").doesNotContain("Source", "Feature");
  }

  @Test
  void emptyBatchHasNoResults() {
    assertThat(client.results("{\"calls\":[]}")).isEmpty();
  }

  @Test
  void urlGivesWhatEvalDoesAsPlainText() throws Exception {
    String model = "model=gbm; σ=20% 30%; switch_rate=1; rate=5%";
    HttpResponse<String> response =
        client.get(
            "/v1/call/rs_call_fft?Spot=100&expiry=%s&strike=%s&options=&model=%s"
                .formatted(encoded("{\"6M\";1}"), encoded("{90,-1}"), encoded(model)));
    String formula = "RS_CALL_FFT(\"" + model + "\", 100, {90,-1}, {\"6M\";1})";
    assertThat(response.statusCode()).isEqualTo(200);
    assertThat(response.body()).isEqualTo(Client.evaluated(formula));
    assertThat(response.headers().firstValue("Content-Type")).contains("text/plain;charset=utf-8");
    assertThat(response.headers().firstValue("X-Content-Type-Options")).contains("nosniff");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          &strike=-1            | #NUM! strike is -1
          &                     | #VALUE! strike is blank
          &strik=70             | Did you mean strike?
          &strike=70&output=rho | has no argument "output"
          &strike=70&strike=80  | strike is given twice
          &strike=70%           | write it as %25
          &strike=%7B1,2        | strike is not an array
          &strike=%7B1%7D*2     | cannot hold a formula
          """)
  void failedCallInAUrlIs422WithItsMessage(String rest, String mentions) throws IOException {
    assertThat(client.raw(PUT_URL + rest, "localhost"))
        .startsWith("HTTP/1.1 422")
        .contains(mentions);
  }

  @Test
  void optionsAndHeadThatLibreOfficeSendsFirstSucceedAndPriceNothing() {
    int before = Probes.CALLS.get();
    for (String method : List.of("OPTIONS", "HEAD")) {
      var request = probes.request("/v1/call/TWICE?unit_price=2");
      assertThat(probes.send(request.method(method, BodyPublishers.noBody())).join().statusCode())
          .isEqualTo(200);
    }
    assertThat(Probes.CALLS).hasValue(before);
  }

  @Test
  void webServiceFormulaInTheManualWorksInLibreOffice() throws Exception {
    String formula =
        Files.readAllLines(Path.of("docs/server.md")).stream()
            .filter(line -> line.contains("=NUMBERVALUE("))
            .map(
                line ->
                    line.strip().substring(1).replace("http://127.0.0.1:8642", "" + server.url()))
            .findFirst()
            .orElseThrow();
    assertThat(formula).contains(server.url().toString());
    String model = "model=gbm; sigma=20%; rate=5%";
    try (CalcDocument sheet = LibreOffice.shared().create()) {
      sheet.enter("A1", model);
      sheet.enter("B1", CalcDocument.fromExcel(formula));
      assertThat(shown(sheet.value("B1")))
          .isEqualTo(Client.evaluated("RS_FUTURE(\"" + model + "\", 20, 1)"));
    }
  }

  @Test
  void listingHasEveryFunctionWithAnExampleThatCanBeSentBack() throws Exception {
    JsonNode listed = tree(client.get("/v1/functions").body()).get("functions");
    assertThat(listed).hasSameSizeAs(CATALOG.functions());
    for (JsonNode entry : listed) {
      SheetFunction function = CATALOG.find(entry.get("name").asText()).orElseThrow();
      assertThat(entry.get("category").asText()).isEqualTo(function.category());
      assertThat(entry.get("arguments"))
          .map(a -> a.get("name").asText() + a.get("optional") + a.get("description").asText())
          .isEqualTo(
              function.arguments().stream()
                  .map(a -> a.name() + a.optional() + a.description())
                  .toList());
      if (!function.isVolatile()) {
        var call = Map.of("function", function.name(), "arguments", entry.get("exampleArguments"));
        JsonNode result = client.results(Client.json(Map.of("calls", List.of(call)))).get(0);
        assertThat(shown(Client.value(result))).isEqualTo(Client.evaluated(function.example()));
      }
    }
  }

  @Test
  void openApiHasAPathForAnyFunctionAndNoLooseReference() {
    JsonNode document = tree(probes.get("/openapi.json").body());
    assertThat(document.at("/paths/~1v1~1call~1TWICE/get/parameters"))
        .map(parameter -> parameter.get("name").asText() + " " + parameter.get("required"))
        .containsExactly("unit_price true", "delay false");
    assertThat(document.findValuesAsText("$ref"))
        .isNotEmpty()
        .allMatch(reference -> document.at(reference.substring(1)) instanceof ObjectNode);
    JsonNode example = document.at("/paths/~1v1~1call/post/requestBody").findValue("example");
    assertThat(client.results(example.toString()).get(0).get("value")).hasSize(2);
  }

  @Test
  void metricsCountCallsAndHoldNothingThatAClientWrote() throws InterruptedException {
    String priced = "contango_calls_total{function=\"BLACK76_OPTION\",outcome=\"value\"}";
    double calls = client.metric(priced);
    double hits = client.metric("contango_cache_hits_total{layer=\"results\"}");
    client.values(PUT);
    client.values(PUT, PUT, "SECRET_PLAN(1)");
    assertThat(client.get("/secret-plan").statusCode()).isEqualTo(404);
    assertThat(client.metric(priced)).isEqualTo(calls + 3);
    assertThat(client.metric("contango_cache_hits_total{layer=\"results\"}"))
        .isGreaterThanOrEqualTo(hits + 2);
    Client.await(
        "the 404 is counted",
        () -> client.metric("contango_requests_total{route=\"other\",status=\"404\"}") > 0);
    assertThat(client.get("/metrics").body()).doesNotContainIgnoringCase("secret");
  }

  @Test
  void errorsFunctionShowsOnlyThisRequestsErrors() {
    client.values(PUT.replace("70", "-123"));
    List<Object> values = client.values(PUT.replace("70", "-456"), "CONTANGO_ERRORS()");
    assertThat(shown(values.get(1)))
        .isEqualTo("function\tmessage\nBLACK76_OPTION\t" + shown(values.get(0)));
    assertThat(client.get("/v1/call/_xll.contango_errors").body()).isEqualTo("function\tmessage");
  }

  @Test
  void pagesMayLoadNothingFromOutside() {
    assertThat(client.get("/").headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'self';")
        .contains("frame-ancestors 'none'")
        .doesNotContain("*", "http");
  }

  @Test
  void classPathIsNotServedBeyondThePricersFiles() throws IOException {
    for (String path : List.of("/jinx-classes.txt", "/../jinx-classes.txt", "/%2e%2e/office/")) {
      assertThat(client.raw(path, "localhost")).startsWith("HTTP/1.1 40");
    }
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
