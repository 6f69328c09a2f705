package org.contango.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.contango.exchange.Listings;
import org.contango.functions.ContangoFunctions;
import org.contango.math.Draws;
import org.contango.sheet.pricing.Caches;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * CONTANGO_ESTIMATE with all its starts, on one core, with an empty cache. It reads WTI's history
 * from ../shared/market-data, and simulates as much where that is absent.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
public class EstimationBenchmark {
  private static final Path FOLDER = Path.of("../shared/market-data");
  private static final String SPOT_YEARS = "from=2006-01-01; to=2020-12-31; ";

  private Object[][] spot = {};
  private Object[][] futures = {};

  @Setup
  public void prepare() throws IOException {
    boolean real = Files.isDirectory(FOLDER);
    System.out.println(BenchmarkTable.NOTE + (real ? "on WTI's history" : "on simulated history"));
    spot = real ? read("wti-spot-daily.csv") : simulatedSpot();
    futures = real ? read("wti-futures-curves-weekly.csv") : simulatedFutures();
  }

  @Benchmark
  public Object twoRegimes() {
    return estimate("gbm", spot, SPOT_YEARS + "regimes=2");
  }

  @Benchmark
  public Object threeRegimes() {
    return estimate("gbm", spot, SPOT_YEARS + "regimes=3");
  }

  @Benchmark
  public Object twoRevertingRegimes() {
    return estimate("schwartz1", spot, SPOT_YEARS + "regimes=2; separate=yes");
  }

  @Benchmark
  public Object threeRevertingRegimes() {
    return estimate("schwartz1", spot, SPOT_YEARS + "regimes=3; separate=yes");
  }

  @Benchmark
  public Object seasonalJumps() {
    return estimate("levy", spot, SPOT_YEARS + "seasonal=yes");
  }

  @Benchmark
  public Object twoCurveFactors() {
    return estimate("crosby", futures, "to=2019-12-31");
  }

  @Benchmark
  public Object kalmanFilter() {
    return estimate("schwartz2", futures, "to=2019-12-31; contracts=24");
  }

  private static Object estimate(String model, Object[][] history, String options) {
    Caches.clear();
    Object[][] block = (Object[][]) ContangoFunctions.estimate(model, history, options);
    if (Arrays.asList(block[0]).contains("# NOT CONVERGED")) {
      throw new IllegalStateException("The fit did not converge");
    }
    return block;
  }

  private static Object[][] read(String file) throws IOException {
    return Files.readAllLines(FOLDER.resolve(file)).stream()
        .map(line -> line.split(",", -1))
        .toArray(Object[][]::new);
  }

  private static Object[][] simulatedSpot() {
    Draws draws = new Draws(1);
    List<Object[]> rows = new ArrayList<>();
    rows.add(new Object[] {"date", "price"});
    double[] sigma = {0.25, 0.5, 1.5};
    int regime = 0;
    double log = 0;
    for (int day = 0; day < 3770; day++) {
      if (draws.uniform() < 0.025) {
        regime = regime == 1 ? (draws.uniform() < 0.2 ? 2 : 0) : 1;
      }
      log = 0.997 * log + sigma[regime] * draws.normal() / Math.sqrt(365);
      rows.add(new Object[] {LocalDate.of(2006, 1, 2).plusDays(day) + "", 60 * Math.exp(log)});
    }
    return rows.toArray(Object[][]::new);
  }

  private static Object[][] simulatedFutures() {
    Draws draws = new Draws(1);
    List<Object[]> rows = new ArrayList<>();
    rows.add(
        Stream.concat(Stream.of("date"), IntStream.rangeClosed(1, 36).mapToObj("CL%02d"::formatted))
            .toArray());
    double level = Math.log(60);
    double deviation = 0;
    for (int week = 0; week < 672; week++) {
      LocalDate date = LocalDate.of(2007, 1, 3).plusWeeks(week);
      level += 0.03 * draws.normal();
      deviation = 0.98 * deviation + 0.03 * draws.normal();
      Object[] row = new Object[37];
      row[0] = date.toString();
      LocalDate front =
          Listings.STANDARD.lastTrade(Listings.STANDARD.front("CL", date).orElseThrow());
      for (int n = 1; n <= 36; n++) {
        double years = (front.toEpochDay() - date.toEpochDay()) / 365.0 + (n - 1) / 12.0;
        row[n] = Math.exp(level + deviation * Math.exp(-years) + 0.002 * draws.normal());
      }
      rows.add(row);
    }
    return rows.toArray(Object[][]::new);
  }
}
