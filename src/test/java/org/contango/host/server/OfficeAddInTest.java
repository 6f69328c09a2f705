package org.contango.host.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.host.server.Client.CATALOG;
import static org.contango.host.server.Client.TOKEN;
import static org.contango.host.server.Client.evaluated;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.contango.host.Probes;
import org.contango.host.Programs;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.http.ListenAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** The real script against the real server, in Node.js with a stand-in for Office's runtime. */
@Timeout(120)
class OfficeAddInTest {
  private static final String PUT = "BLACK76_OPTION(62, %s, 1, 0.3, 0.04, \"put\")";

  @RegisterExtension private final Servers servers = new Servers();
  private FunctionServer server;
  private Client client;
  private Document manifest;

  @Test
  void manifestHasItsPartsInOfficesOrderAndEachFileThatItNamesIsServed() throws Exception {
    start(CATALOG, Limits.DEFAULT);
    assertThat(find("/OfficeApp/*").map(Node::getNodeName))
        .containsExactly(
            ("Id Version ProviderName DefaultLocale DisplayName Description IconUrl"
                    + " HighResolutionIconUrl SupportUrl Hosts Requirements DefaultSettings"
                    + " Permissions VersionOverrides")
                .split(" "));
    assertThat(find("//Version").map(Node::getTextContent))
        .allMatch(v -> v.matches("2(\\.\\d{1,5}){3}"));
    // The script uses error codes that came with this set.
    assertThat(find("//Set/@MinVersion").map(Node::getNodeValue)).containsExactly("1.3", "1.1");
    assertThat(find("//Host/Runtimes/Runtime[@lifetime='long']/@resid").map(Node::getNodeValue))
        .containsExactly("page");
    assertThat(resource("Namespace")).isEqualTo("CONTANGO");
    assertThat(find("//@DefaultValue[contains(., '/office/')]").map(Node::getNodeValue))
        .hasSize(6)
        .allMatch(url -> url.startsWith(server.url() + "/") && client.get(url).statusCode() == 200);
    var page = client.get(resource("Page"));
    assertThat(page.body()).contains("src=\"" + resource("Script") + "\"");
    assertThat(page.headers().firstValue("Content-Security-Policy")).isEmpty();
  }

  @Test
  void laterManifestHasAHigherVersion() {
    Instant midnight = Instant.parse("2027-01-01T00:00:00Z");
    assertThat(LongStream.of(-1001, -1, 0, 9, 10, 1000, 100_000_000).mapToObj(midnight::plusMillis))
        .map(
            time ->
                Arrays.stream(OfficeAddIn.version(time).split("\\."))
                    .mapToInt(Integer::parseInt)
                    .toArray())
        .isSortedAccordingTo(Arrays::compare)
        .map(Arrays::toString)
        .doesNotHaveDuplicates();
  }

  @Test
  void metadataDeclaresEveryFunctionAsOfficeRequires() throws Exception {
    start(CATALOG, Limits.DEFAULT);
    var response = client.get(resource("Metadata"), "Origin", "https://excel.example");
    assertThat(response.headers().firstValue("Access-Control-Allow-Origin")).contains("*");
    JsonNode metadata = Client.tree(response.body());
    assertThat(metadata.get("allowErrorForDataTypeAny").asBoolean()).isTrue();
    assertThat(metadata.get("functions")).hasSameSizeAs(CATALOG.functions());
    for (JsonNode entry : metadata.get("functions")) {
      SheetFunction function = CATALOG.find(entry.get("id").asText()).orElseThrow();
      assertThat(entry.get("id").asText()).matches("[A-Z][A-Z0-9_.]{2,127}");
      assertThat(entry.at("/options/volatile").asBoolean()).isEqualTo(function.isVolatile());
      assertThat(entry.findValues("optional").stream().map(JsonNode::asBoolean).toList())
          .hasSameSizeAs(function.arguments())
          .isSorted();
    }
  }

  @Test
  void everyExampleWithItsZerosAsTextGivesTheBitsThatEvalDoes() throws Exception {
    start(CATALOG, Limits.DEFAULT);
    List<String> examples =
        CATALOG.functions().stream().filter(f -> !f.isVolatile()).map(f -> f.example()).toList();
    // In an array but not in a text, where a space or = comes first.
    List<String> typed =
        examples.stream().map(f -> f.replaceAll("(?<=[{,;])0(?=[,;}])", "\"0\"")).toList();
    assertThat(cells(recalculate(excel(), calls(typed))))
        .isEqualTo(examples.stream().map(Client::evaluated).toList());
  }

  @Test
  void recalculationGoesInAsFewRequestsAsTheLimitsAllow() throws Exception {
    start(Probes.CATALOG, new Limits(1 << 20, 100, 1000, Client.PATIENCE, 8, 2));
    List<String> formulas = IntStream.range(0, 250).mapToObj("TWICE(%s)"::formatted).toList();
    JsonNode run = recalculate(excel(), calls(formulas));
    assertThat(cells(run)).isEqualTo(IntStream.range(0, 250).mapToObj(i -> "" + 2 * i).toList());
    assertThat(run.get("requests")).map(JsonNode::asInt).startsWith(100, 100).contains(50);
  }

  @Test
  void callThatIsTooLargeToSendFailsAlone() throws Exception {
    start(Probes.CATALOG, new Limits(2000, 100, 1000, Client.PATIENCE, 8, 2));
    List<String> formulas = new ArrayList<>(List.of("SHOW(\"" + "x".repeat(3000) + "\")"));
    IntStream.range(0, 10).forEach(i -> formulas.add(0, "SHOW(\"" + "€".repeat(200) + "\")"));
    List<String> cells = cells(recalculate(excel(), calls(formulas)));
    assertThat(cells.subList(0, 10)).containsOnly("€".repeat(200));
    assertThat(cells.get(10)).isEqualTo("#NUM!");
  }

  @Test
  void failuresBecomeCellErrorsAndTheErrorsFunctionExplainsThem() throws Exception {
    start(CATALOG, Limits.DEFAULT);
    client.post(Client.batch(PUT.formatted(-77)), "Authorization", "Bearer " + TOKEN).join();
    List<String> formulas =
        Stream.of("\"x\"", "{70;-1}", "1/0", "#REF!").map(PUT::formatted).toList();
    List<String> cells =
        cells(recalculate(excel(), calls(formulas), calls(List.of("CONTANGO_ERRORS()"))));
    assertThat(cells.subList(0, 4))
        .containsExactly(
            evaluated(formulas.get(0)),
            evaluated(PUT.formatted(70)) + "\n#NUM!",
            "#DIV/0!",
            "#VALUE! strike holds #REF!");
    assertThat(cells.get(4).lines())
        .hasSize(5)
        .contains("BLACK76_OPTION\t" + evaluated(PUT.formatted(-1)));
  }

  @Test
  void slowCellDoesNotHoldUpTheOthersAndACancelledOneIsNotSent(@TempDir Path folder)
      throws Exception {
    start(Gate.CATALOG, Limits.DEFAULT);
    Path filled = folder.resolve("filled");
    List<Map<String, Object>> calls = calls(List.of(Gate.until(filled), "TWICE(2)", "TWICE(3)"));
    calls.get(1).put("creates", filled.toString());
    calls.get(2).put("cancel", true);
    JsonNode run = recalculate(excel(), calls);
    assertThat(run.findValuesAsText("order")).containsExactly("1", "0");
    assertThat(cells(run)).containsExactly("1", "4");
    assertThat(run.at("/requests/0").asInt()).isEqualTo(2);
  }

  @Test
  void blockWhoseBlanksCameAsZerosIsReadRightOrRefused() throws Exception {
    start(CATALOG, Limits.DEFAULT);
    String call =
        "RS_FUTURE({\"model\",\"gbm\",%1$s;\"sigma\",0.2,0.3;\"switch_rate\",1,2;\"rate\",0.05,%2$s},"
            + " 20, 1)";
    List<String> formulas = List.of(call.formatted(0, 0.06), call.formatted(0, 0));
    assertThat(cells(recalculate(excel(), calls(formulas))))
        .satisfiesExactly(
            read -> assertThat(read).isEqualTo(evaluated(call.formatted("\"\"", 0.06))),
            refused -> assertThat(refused).startsWith("#VALUE! model, row 4, column 3 is 0 or"));
  }

  @Test
  void serverThatHasGoneGivesNotAvailableAfterAFewTries() throws Exception {
    start(Probes.CATALOG, Limits.DEFAULT);
    Process excel = excel();
    server.close();
    JsonNode run = recalculate(excel, calls(List.of("TWICE(1)", "TWICE(2)")));
    assertThat(cells(run)).hasSize(2).allMatch(c -> c.startsWith("#N/A The Contango server does"));
    assertThat(run.get("requests")).hasSize(3);
  }

  private void start(Catalog catalog, Limits limits) throws Exception {
    server = servers.start(catalog, new ListenAddress("127.0.0.1", 0, null, TOKEN, null), limits);
    client = new Client(server.url());
    String xml = client.get("/office/manifest.xml?token=" + TOKEN).body();
    manifest =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(xml)));
  }

  /** The stand-in, once it has loaded the files that the manifest names. */
  private Process excel() throws Exception {
    String node = Programs.orSkip("node", "nodejs").toString();
    String runtime = "src/test/resources/office/runtime.mjs";
    Process excel =
        servers.run(
            new ProcessBuilder(node, runtime, resource("Script"), resource("Metadata"))
                .redirectError(ProcessBuilder.Redirect.INHERIT));
    assertThat(excel.inputReader(UTF_8).readLine()).isEqualTo("loaded");
    return excel;
  }

  private static JsonNode recalculate(Process excel, List<?>... recalculations) throws IOException {
    try (Writer input = excel.outputWriter(UTF_8)) {
      input.write(Client.json(recalculations));
    }
    return Client.tree(excel.inputReader(UTF_8).readLine());
  }

  private static List<Map<String, Object>> calls(List<String> formulas) {
    return formulas.stream().<Map<String, Object>>map(f -> new HashMap<>(Client.call(f))).toList();
  }

  private static List<String> cells(JsonNode run) {
    return run.findValues("cells").stream().map(Client::value).map(Client::shown).toList();
  }

  /** What the manifest's resource for this part of the extension point holds. */
  private String resource(String part) throws Exception {
    String path = "//*[@id = //ExtensionPoint/%s//@resid]/@DefaultValue".formatted(part);
    return find(path).findFirst().orElseThrow().getNodeValue();
  }

  private Stream<Node> find(String path) throws Exception {
    NodeList found =
        (NodeList)
            XPathFactory.newInstance().newXPath().evaluate(path, manifest, XPathConstants.NODESET);
    return IntStream.range(0, found.getLength()).mapToObj(found::item);
  }
}
