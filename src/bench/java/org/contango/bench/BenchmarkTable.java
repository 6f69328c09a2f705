package org.contango.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.contango.math.Digits;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the benchmarks one at a time for src/bench/run, and adds a line for each to a table. One
 * that fails, or whose input is absent, says so on its line and does not stop the rest.
 *
 * <p>Each sees one core unless its own fork has {@link #TWO_CORES}. A benchmark named xByPeer is
 * compared with x. A line that it prints after {@link #NOTE} goes in the table.
 */
public final class BenchmarkTable {
  static final String TWO_CORES = "-XX:ActiveProcessorCount=2";
  static final String NOTE = "For the table: ";

  /** The engine shares a big call among as many threads as Java says that there are cores. */
  private static final String ONE_CORE = "-XX:ActiveProcessorCount=1";

  private static final TimeValue LONGEST_ITERATION = TimeValue.seconds(90);

  private final PrintStream console = System.out;
  private final Path table;
  private final Path log;
  private final Options given;
  private final Map<String, Double> figures = new HashMap<>();
  private boolean failed;

  /** A benchmark with one value for each of its parameters. */
  private record Task(String method, List<Map.Entry<String, String>> parameters) {
    /** Such as Reconcile.lists:format=csv:rows=100000. */
    String row() {
      return method.replaceFirst(".*\\.(\\w+?)(?:Benchmark)?\\.(\\w+)$", "$1.$2")
          + parameters.stream().map(parameter -> ":" + parameter).collect(joining());
    }
  }

  private BenchmarkTable(Path table, Options given) {
    this.table = table;
    this.log = table.resolveSibling("benchmarks.log");
    this.given = given;
  }

  /** Takes the table's file, a pattern for the rows, and then any of JMH's own options. */
  public static void main(String[] arguments) throws IOException, CommandLineOptionException {
    BenchmarkTable table =
        new BenchmarkTable(
            Path.of(arguments[0]),
            new CommandLineOptions(Arrays.copyOfRange(arguments, 2, arguments.length)));
    Pattern wanted = Pattern.compile(arguments[1]);
    List<Task> tasks = tasks().filter(task -> wanted.matcher(task.row()).find()).toList();
    if (tasks.isEmpty()) {
      System.err.println("No row matches " + wanted + ". The rows are:");
      tasks().map(Task::row).forEach(System.err::println);
      System.exit(1);
    }
    Files.writeString(table.log, "");
    table.write("# row", "figure", "seconds spent; each iteration's figure; error or peer");
    for (Task task : tasks) {
      table.run(task);
    }
    System.exit(table.failed ? 1 : 0);
  }

  private static Stream<Task> tasks() {
    return BenchmarkList.defaultList()
        .getAll(OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT), List.of())
        .stream()
        .flatMap(BenchmarkTable::tasks);
  }

  private static Stream<Task> tasks(BenchmarkListEntry benchmark) {
    List<List<Map.Entry<String, String>>> choices = new ArrayList<>();
    new TreeMap<>(benchmark.getParams().orElse(Map.of()))
        .forEach(
            (name, values) ->
                choices.add(Arrays.stream(values).map(value -> Map.entry(name, value)).toList()));
    return Lists.cartesianProduct(choices).stream()
        .map(chosen -> new Task(benchmark.getUsername(), chosen));
  }

  private void run(Task task) throws IOException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .parent(given)
            .include("^" + Pattern.quote(task.method) + "$")
            .jvmArgsPrepend(ONE_CORE)
            .timeout(given.getTimeout().orElse(LONGEST_ITERATION))
            .shouldFailOnError(true);
    task.parameters.forEach(parameter -> options.param(parameter.getKey(), parameter.getValue()));
    // JMH copies what a fork prints to System.out, whatever its own output is.
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    System.setOut(new PrintStream(output, true, UTF_8));
    long start = System.nanoTime();
    try {
      RunResult result = new Runner(options.build()).run().iterator().next();
      report(task.row(), result, (System.nanoTime() - start) / 1e9, output.toString(UTF_8));
    } catch (RunnerException e) {
      Throwable cause = Throwables.getRootCause(e);
      cause = cause.getSuppressed().length > 0 ? cause.getSuppressed()[0] : cause;
      if (cause instanceof NoSuchFileException absent) {
        write(task.row(), "skipped", absent.getFile() + " is absent");
      } else {
        failed = true;
        write(task.row(), "FAILED", cause.toString().replaceAll("\\s+", " "));
      }
    } finally {
      Files.write(log, output.toByteArray(), APPEND);
    }
  }

  private void report(String row, RunResult result, double seconds, String printed)
      throws IOException {
    Mode mode = result.getParams().getMode();
    var statistics = result.getPrimaryResult().getStatistics();
    double figure =
        switch (mode) {
          case SampleTime -> statistics.getPercentile(99);
          case SingleShotTime -> statistics.getPercentile(50);
          default -> statistics.getMean();
        };
    figures.put(row, figure);
    List<String> notes = new ArrayList<>();
    notes.add(Math.round(seconds) + " s");
    notes.add(
        mode == Mode.SampleTime
            ? "99th percentile of " + statistics.getN()
            : result.getAggregatedResult().getIterationResults().stream()
                .map(iteration -> Digits.rounded(iteration.getPrimaryResult().getScore(), 3))
                .collect(joining(" ")));
    String ours = row.replaceFirst("By[A-Z\\d]\\w*", "");
    if (!ours.equals(row) && figures.containsKey(ours)) {
      notes.add(Digits.rounded(figure / figures.get(ours), 3) + " times " + ours);
    }
    printed
        .lines()
        .filter(line -> line.contains(NOTE))
        .map(line -> line.substring(line.indexOf(NOTE) + NOTE.length()))
        .distinct()
        .forEach(notes::add);
    String unit = result.getPrimaryResult().getScoreUnit().replace("/op", "");
    write(row, Digits.rounded(figure, 3) + " " + unit, String.join("; ", notes));
  }

  /** results.py reads these lines, and adds more like them. */
  private void write(String row, String figure, String note) throws IOException {
    String line = "%-58s  %12s  %s%n".formatted(row, figure, note);
    console.print(line);
    Files.writeString(table, line, CREATE, APPEND);
  }
}
