package org.contango.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.io.Resources;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.contango.functions.Formulas;
import org.contango.host.catalog.Catalog;
import org.contango.host.server.FunctionServer;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.http.ListenAddress;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the product to what was released. The lists in the resources under release were taken from
 * the released classes, so a line may be added to them but never changed or removed.
 */
class CompatibilityTest {
  private static final Catalog CATALOG = Catalog.standard();
  private static final String BATCH =
      """
      {"calls": [{"function": "BLACK76_OPTION", "args": [62, 70, 0.25, 0.37, 0.045, "call"]}]}\
      """;

  private static FunctionServer server;
  private static JsonNode listing;

  @BeforeAll
  static void startServer() throws IOException {
    server = FunctionServer.start(CATALOG, ListenAddress.local(), Limits.DEFAULT);
    listing =
        new ObjectMapper().readTree(server.url().resolve("/v1/functions").toURL().openStream());
  }

  @AfterAll
  static void stopServer() {
    server.close();
  }

  @Test
  void promisedClassesKeepEveryPublicMember() throws IOException {
    assertKeeps("java", javaSurface());
  }

  @Test
  void promisedInterfacesAskNothingMoreOfTheirImplementers() throws IOException {
    List<String> released = released("java");
    assertThat(javaSurface())
        .filteredOn(fact -> fact.startsWith(JavaSurface.MUST_IMPLEMENT))
        .filteredOn(fact -> released.contains(JavaSurface.CLASS + fact.split(" ")[2]))
        .isNotEmpty()
        .allMatch(released::contains);
  }

  @Test
  void functionsKeepTheirNamesArgumentsModelsAndOutputs() throws IOException {
    assertKeeps("functions", TypedSurface.functions(listing));
  }

  @Test
  void keysKeepTheirAliasesWordsAndDefaults() throws IOException {
    assertKeeps("keys", TypedSurface.keys(listing));
  }

  /** The server's listing does not have these. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "function=RS_OPTION",
        "max_steps=20",
        "max_iterations=20",
        "iterations=20",
        "restarts=1",
        "decimal=point"
      })
  void calibrationKeepsItsOptions(String option) {
    Object[][] quotes = {
      {"function", "spot", "strike", "expiry", "type", "price"},
      {"RS_OPTION", 100.0, 100.0, 1.0, "call", 10.0}
    };
    assertThat(
            Formulas.array(
                "CONTANGO_CALIBRATE", "model=gbm; sigma=0.3; rate=0", quotes, "sigma", option)[0])
        .startsWith("model", "gbm");
  }

  @Test
  void commandsKeepTheirFlags() throws IOException {
    assertKeeps("flags", TypedSurface.flags(CATALOG));
  }

  static List<String> routes() throws IOException {
    return released("routes");
  }

  @ParameterizedTest
  @MethodSource("routes")
  void serverKeepsItsRoute(String route) throws IOException, InterruptedException {
    String[] parts = route.split(" ");
    HttpRequest request =
        HttpRequest.newBuilder(server.url().resolve(parts[1]))
            .header("Content-Type", "application/json")
            .method(
                parts[0], HttpRequest.BodyPublishers.ofString(parts[0].equals("POST") ? BATCH : ""))
            .build();
    HttpResponse<String> response =
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
  }

  private static Set<String> javaSurface() throws IOException {
    Set<String> facts = new TreeSet<>();
    for (String fact : released("java")) {
      if (fact.startsWith(JavaSurface.CLASS)) {
        try {
          facts.addAll(JavaSurface.of(Class.forName(fact.substring(JavaSurface.CLASS.length()))));
        } catch (ClassNotFoundException e) {
          facts.add("missing " + e.getMessage());
        }
      }
    }
    return facts;
  }

  private static void assertKeeps(String list, Collection<String> today) throws IOException {
    List<String> lost = new ArrayList<>(released(list));
    assertThat(lost).isNotEmpty();
    lost.removeAll(Set.copyOf(today));
    assertThat(lost).as("released, and no longer so").isEmpty();
  }

  private static List<String> released(String list) throws IOException {
    return Resources.readLines(Resources.getResource("release/" + list + ".txt"), UTF_8);
  }
}
