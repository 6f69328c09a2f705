package org.contango.host.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.contentOf;
import static org.contango.host.server.Client.CATALOG;
import static org.contango.host.server.Client.TOKEN;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.contango.host.ManualTest;
import org.contango.host.Outcome;
import org.contango.host.cli.Main;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.http.KeyStores;
import org.contango.host.server.http.ListenAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120)
class ServeCommandTest {
  @RegisterExtension private final Servers servers = new Servers();
  @TempDir private Path folder;

  @Test
  void servesTlsWithItsTokenAndAnswersTheRequestInHandBeforeItStops() throws Exception {
    Certificate certificate = Certificate.makeIn(folder);
    Process serve =
        servers.serve(
            Gate.class,
            Map.of(
                ListenAddress.TOKEN_VARIABLE,
                TOKEN,
                KeyStores.PASSWORD_VARIABLE,
                Certificate.PASSWORD),
            0,
            "--keystore=" + certificate.keyStore(),
            "--max-seconds=90");
    URI url = Servers.urlOf(serve);
    Client client = new Client(url, certificate.trust());
    assertThat(url).hasScheme("https");
    assertThat(client.get("/v1/functions").statusCode()).isEqualTo(401);
    assertThat(client.get("/office/manifest.xml?token=" + TOKEN).body()).contains(url + "/office/");
    assertThat(
            Client.tree(client.get("/v1/functions?token=" + TOKEN).body())
                .at("/limits/seconds")
                .asInt())
        .isEqualTo(90);

    Path end = folder.resolve("end");
    var inHand = client.post(Client.batch(Gate.until(end)), "Authorization", "Bearer " + TOKEN);
    Client.await("the call runs", () -> client.metric("contango_running_calls") > 0);
    serve.toHandle().destroy();
    var health = client.request("/health");
    Client.await(
        "new requests are turned away",
        () -> client.send(health).handle((r, e) -> e != null || r.statusCode() == 503).join());
    assertThat(inHand).isNotDone();
    Files.createFile(end);
    assertThat(Client.tree(inHand.join().body()).at("/results/0/value").asInt()).isEqualTo(1);
    assertThat(serve.waitFor()).isZero();
    assertThat(new String(serve.getErrorStream().readAllBytes(), UTF_8).lines())
        .allMatch(line -> line.startsWith("contango: ") && !line.contains(TOKEN));
  }

  static Set<String> flagsInTheManual() throws IOException {
    Pattern serve = Pattern.compile("\\./contango serve([^`&\\n]*)");
    return ManualTest.pages()
        .flatMap(page -> serve.matcher(contentOf(page.toFile(), UTF_8)).results())
        .map(found -> found.group(1).replaceAll("--port \\d+", "").strip())
        .collect(toCollection(TreeSet::new));
  }

  /** On a free port of the loopback address, whatever the manual says. */
  @ParameterizedTest(name = "serve {0}")
  @MethodSource("flagsInTheManual")
  void commandInTheManualServes(String flags) throws Exception {
    Certificate certificate = Certificate.makeIn(folder);
    Map<String, String> environment =
        new HashMap<>(Map.of(KeyStores.PASSWORD_VARIABLE, Certificate.PASSWORD));
    if (flags.contains("--url")) {
      environment.put(ListenAddress.TOKEN_VARIABLE, TOKEN);
    }
    String[] local =
        Splitter.on(' ')
            .omitEmptyStrings()
            .splitToStream(flags.replaceAll("--host \\S+", "--host 127.0.0.1"))
            .map(word -> word.endsWith(".p12") ? certificate.keyStore().toString() : word)
            .toArray(String[]::new);
    URI url = Servers.urlOf(servers.serve(Main.class, environment, 0, local));
    assertThat(url).hasScheme(flags.contains("--keystore") ? "https" : "http");
    assertThat(new Client(url, certificate.trust()).get("/health").body()).isEqualTo("OK");
  }

  @Test
  void portInUseIsReportedInOneLine() throws Exception {
    int port = servers.start(CATALOG, ListenAddress.local(), Limits.DEFAULT).url().getPort();
    Process serve = servers.serve(Main.class, Map.of(), port);
    assertThat(serve.waitFor()).isEqualTo(2);
    assertThat(new String(serve.getErrorStream().readAllBytes(), UTF_8).lines())
        .singleElement()
        .asString()
        .startsWith("contango: cannot listen on 127.0.0.1:" + port);
  }

  @ParameterizedTest
  @CsvSource({
    "--url=https://desk.example/contango, no path",
    "--url=desk.example, look like https://",
    "--max-seconds=0, from 0.1 to 86400",
    "--max-seconds=NaN, from 0.1 to 86400",
    "--max-queue=0, from 1 to",
    "--keystore=missing.p12, no such file"
  })
  void badFlagIsRefusedWithWhatIsAllowed(String flag, String mentions) {
    Outcome outcome = Outcome.of(CATALOG, "serve", "--port=0", flag);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(mentions);
  }

  @Test
  void keyStoreThatCannotServeIsRefusedWithTheCause() throws Exception {
    Certificate certificate = Certificate.makeIn(folder);
    Path keyless = folder.resolve("keyless.p12");
    try (OutputStream out = Files.newOutputStream(keyless)) {
      certificate.alone().store(out, Certificate.PASSWORD.toCharArray());
    }
    byte[] whole = Files.readAllBytes(certificate.keyStore());
    assertRefused(certificate.keyStore(), "wrong", KeyStores.PASSWORD_VARIABLE);
    assertRefused(keyless, Certificate.PASSWORD, "no private key");
    assertRefused(folder.resolve("cert.pem"), "", "openssl pkcs12");
    for (int length : new int[] {0, whole.length / 2}) {
      Path cut = Files.write(folder.resolve("cut.p12"), Arrays.copyOf(whole, length));
      assertRefused(cut, Certificate.PASSWORD, "is not a PKCS #12");
    }
  }

  private static void assertRefused(Path file, String password, String mentions) {
    assertThatIOException()
        .isThrownBy(() -> KeyStores.read(file, password))
        .withMessageContainingAll(file.toString(), mentions);
  }
}
