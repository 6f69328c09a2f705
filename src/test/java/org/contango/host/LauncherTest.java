package org.contango.host;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real script in a source tree of its own, with stand-ins for Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String JAVA =
      """
      if [[ $1 == -version ]]; then echo 'openjdk version "%s" 2025' >&2; exit; fi
      while [[ $1 != -jar ]]; do shift || exit; done
      [[ -f $2 ]] && shift 2 && printf '[%%s]' "$@" && exit 1
      """;
  private static final String MAVEN =
      """
      echo chatter; echo build >>builds; sleep 0.5
      mkdir -p target/launcher/build && touch target/launcher/build/contango.jar
      """;

  @TempDir Path folder;
  private Path tree;
  private Path bin;

  @BeforeEach
  void makeATreeAndAPath() throws IOException {
    tree = folder.resolve("my tree (2)");
    Files.createDirectories(tree.resolve("src/main"));
    Files.createFile(tree.resolve("pom.xml"));
    Files.copy(Path.of("contango"), tree.resolve("contango"), COPY_ATTRIBUTES);
    bin = Files.createDirectory(folder.resolve("bin"));
    Files.createSymbolicLink(bin.resolve("contango"), bin.relativize(tree.resolve("contango")));
    for (String tool : "bash dirname find ln mkdir mv readlink rm sed sleep touch".split(" ")) {
      install(tool, "exec '%s' \"$@\"".formatted(Programs.orSkip(tool, tool)));
    }
    install("java", JAVA.formatted("17.0.2"));
    install("mvn", MAVEN);
  }

  private void install(String name, String script) throws IOException {
    Path file = Files.writeString(bin.resolve(name), "#!/bin/bash\n" + script);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Launch start() throws IOException {
    Map<String, String> environment = Map.of("PATH", bin.toString(), "JAVA_HOME", "");
    return Launch.of(folder, environment, bin.resolve("contango"), "eval", "A(1, \"*\")", "");
  }

  private void assertRuns(Launch launch) throws Exception {
    Outcome outcome = launch.outcome();
    assertThat(outcome.out()).as(outcome.err()).isEqualTo("[eval][A(1, \"*\")][]");
    assertThat(outcome.status()).isEqualTo(1);
  }

  private void assertRefuses(String advice) throws Exception {
    Outcome outcome = start().outcome();
    assertThat(outcome.err()).contains(advice);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.status()).isEqualTo(2);
  }

  private int builds() throws IOException {
    return Files.readAllLines(tree.resolve("builds")).size();
  }

  @Test
  void buildsOnlyWhenASourceIsNewerAndKeepsStandardOutputClean() throws Exception {
    assertRuns(start());
    assertRuns(start());
    assertThat(builds()).isEqualTo(1);
    Files.setLastModifiedTime(tree.resolve("target/launcher/built"), FileTime.fromMillis(0));
    assertRuns(start());
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void twoStartsAtOnceShareOneBuild() throws Exception {
    Launch first = start();
    assertRuns(start());
    assertRuns(first);
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void lockLeftByAKilledBuildIsSeenThrough() throws Exception {
    Launch ended = Launch.of(folder, Map.of(), "true");
    ended.outcome();
    Path work = Files.createDirectories(tree.resolve("target/launcher"));
    Files.createSymbolicLink(work.resolve("lock"), Path.of(Long.toString(ended.process().pid())));
    assertRuns(start());
  }

  @Test
  void failedBuildRunsNothingAndIsTriedAgain() throws Exception {
    install("mvn", "exit 1");
    assertRefuses("the build failed");
    install("mvn", MAVEN);
    assertRuns(start());
  }

  @Test
  void bothLaunchersGiveJavaTheSameThresholds() throws IOException {
    assertThat(thresholds("contango.cmd")).isNotEmpty().isEqualTo(thresholds("contango"));
  }

  private static List<String> thresholds(String launcher) throws IOException {
    Matcher flags =
        Pattern.compile("-XX:Tier\\d\\w+=\\d+").matcher(Files.readString(Path.of(launcher)));
    return flags.results().map(MatchResult::group).toList();
  }

  @Test
  void anotherJavaGetsAnArchiveOfItsOwn() throws Exception {
    assertRuns(start());
    Path note = tree.resolve("target/launcher/classes.jsa.txt");
    assertThat(note).content().contains("17.0.2");
    install("java", JAVA.formatted("25"));
    assertRuns(start());
    assertThat(note).content().endsWith(" 25\n");
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void saysWhatToInstall() throws Exception {
    Files.delete(bin.resolve("mvn"));
    assertRefuses("apt install maven");
    install("java", JAVA.formatted("1.8.0_292"));
    assertRefuses("older than Java 17");
    Files.delete(bin.resolve("java"));
    assertRefuses("Install a JDK");
  }
}
