package org.contango.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URL;
import java.net.URLEncoder;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.contango.host.catalog.Catalog;
import org.contango.host.server.FunctionServer;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.http.ListenAddress;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Cached calls over loopback, from one client on a kept connection. The client shares the process,
 * so its own work is in the figures.
 */
@State(Scope.Benchmark)
@Fork(value = 1, jvmArgsAppend = BenchmarkTable.TWO_CORES)
@Warmup(iterations = 7, time = 1)
@Measurement(iterations = 3, time = 1)
public class ServerBenchmark {
  private static final int CALLS = 1000;
  private static final String MODEL =
      "model=schwartz1; kappa=0.3 0.4; alpha=3 2; sigma=20% 40%; switch_rate=0.75 0.5; rate=5%";
  private static final String BLOCK =
      "[[\"model\",\"schwartz1\",0],[\"kappa\",0.3,0.4],[\"alpha\",3,2],[\"sigma\",0.2,0.4],"
          + "[\"switch_rate\",0.75,0.5],[\"rate\",0.05,0.05]]";

  private final byte[] one = body(1, '"' + MODEL + '"', false);
  private final byte[] many = body(CALLS, '"' + MODEL + '"', false);
  private final byte[] manyFromOffice = body(CALLS, BLOCK, true);
  private FunctionServer server;
  private URL batchUrl;
  private URL singleUrl;

  @Setup
  public void start() throws IOException {
    server = FunctionServer.start(Catalog.standard(), ListenAddress.local(), Limits.DEFAULT);
    batchUrl = server.url().resolve("/v1/call").toURL();
    String query = "?spot=20&strike=21&expiry=1&type=call&model=" + URLEncoder.encode(MODEL, UTF_8);
    singleUrl = server.url().resolve("/v1/call/RS_OPTION" + query).toURL();
    for (byte[] body : new byte[][] {many, manyFromOffice}) {
      String answer = new String(post(body), UTF_8);
      if (answer.contains("error")) {
        throw new IllegalStateException("The calls must succeed: " + answer);
      }
    }
  }

  @TearDown
  public void stop() {
    server.close();
  }

  /** Calls a second, on a thousand different strikes. */
  @Benchmark
  @OperationsPerInvocation(CALLS)
  public byte[] batch() throws IOException {
    return post(many);
  }

  /** The same with the model as a padded block, as the Office add-in sends it. */
  @Benchmark
  @OperationsPerInvocation(CALLS)
  public byte[] batchFromOffice() throws IOException {
    return post(manyFromOffice);
  }

  @Benchmark
  @BenchmarkMode(Mode.SampleTime)
  @OutputTimeUnit(TimeUnit.MILLISECONDS)
  public byte[] singlePost() throws IOException {
    return post(one);
  }

  @Benchmark
  @BenchmarkMode(Mode.SampleTime)
  @OutputTimeUnit(TimeUnit.MILLISECONDS)
  public byte[] singleGet() throws IOException {
    return answer((HttpURLConnection) singleUrl.openConnection(Proxy.NO_PROXY));
  }

  private byte[] post(byte[] body) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) batchUrl.openConnection(Proxy.NO_PROXY);
    connection.setDoOutput(true);
    try (OutputStream out = connection.getOutputStream()) {
      out.write(body);
    }
    return answer(connection);
  }

  private static byte[] answer(HttpURLConnection connection) throws IOException {
    try (InputStream in = connection.getInputStream()) {
      return in.readAllBytes();
    }
  }

  private static byte[] body(int calls, String model, boolean fromOffice) {
    String call = "{\"function\":\"RS_OPTION\",\"arguments\":[%s,20,%s,1,\"call\"]}";
    String start = "{\"zeroMayBeBlank\":" + fromOffice + ",\"calls\":[";
    return IntStream.range(0, calls)
        .mapToObj(i -> call.formatted(model, (1500 + i) / 100.0))
        .collect(Collectors.joining(",", start, "]}"))
        .getBytes(UTF_8);
  }
}
