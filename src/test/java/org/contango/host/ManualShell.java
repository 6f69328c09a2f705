package org.contango.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A shell in a copy of the samples, beside a launcher that runs the classes under test. */
final class ManualShell implements AutoCloseable {
  /** A command that reads standard input gets a process of its own. */
  private static final String LAUNCHER =
      """
      #!%s
      for word; do
        [ "$word" != - ] || exec "$JAVA" -XX:TieredStopAtLevel=1 org.contango.host.cli.Main "$@"
      done
      printf '%%s\\0' "$@" > "$PIPES/request"
      read -r status < "$PIPES/reply"
      cat "$PIPES/out"
      cat "$PIPES/err" >&2
      exit "$status"
      """;

  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String CLASSES = System.getProperty("java.class.path");

  private final Path bash = Programs.orSkip("bash", "bash");
  private final Path home;
  private final Map<Path, Resident> residents = new HashMap<>();

  private record Resident(Path pipes, Process process) {}

  ManualShell(Path home) throws IOException {
    this.home = home;
    Files.createDirectories(home.resolve("docs"));
    try (Stream<Path> files = Files.walk(Path.of("sample-workbooks"))) {
      for (Path file : files.toList()) {
        Files.copy(file, home.resolve(file));
      }
    }
    Path launcher = Files.writeString(home.resolve("contango"), LAUNCHER.formatted(bash));
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
  }

  /** Stops at the first command that fails. */
  Outcome run(String commands, Path folder) throws Exception {
    if (!residents.containsKey(folder)) {
      residents.put(folder, start(folder));
    }
    Map<String, String> environment =
        Map.of("JAVA", JAVA, "CLASSPATH", CLASSES, "PIPES", residents.get(folder).pipes.toString());
    return Launch.of(folder, environment, bash, "-e", "-c", commands).outcome();
  }

  private Resident start(Path folder) throws Exception {
    Path pipes = Files.createTempDirectory(home, "pipes");
    assertThat(Launch.of(pipes, Map.of(), "mkfifo", "request", "reply").outcome().status())
        .isZero();
    String main = ResidentCommands.class.getName();
    Map<String, String> environment = Map.of("CLASSPATH", CLASSES, "LC_ALL", "C.UTF-8");
    return new Resident(
        pipes, Launch.of(folder, environment, JAVA, "-XX:+UseSerialGC", main, pipes).process());
  }

  @Override
  public void close() {
    residents.values().forEach(resident -> resident.process.destroyForcibly().onExit().join());
  }
}
