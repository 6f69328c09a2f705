package org.contango.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs each program of docs/java.md, which must print what the page shows. */
class JavaPageTest {
  private static final Pattern PROGRAM =
      Pattern.compile("```java\n([^`]*public class (\\w+)[^`]*)```\n(?:\n```text\n([^`]*)```)?");

  static Stream<Arguments> programs() throws IOException {
    return PROGRAM
        .matcher(Files.readString(Path.of("docs/java.md")))
        .results()
        .map(found -> Arguments.of(Named.of(found.group(2), found.group(1)), found.group(3)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("programs")
  void programPrintsWhatThePageShows(String source, String shown, @TempDir Path folder)
      throws Exception {
    Path file = Files.writeString(folder.resolve("Program.java"), source);
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Map<String, String> environment = Map.of("CLASSPATH", System.getProperty("java.class.path"));
    Outcome outcome =
        Launch.of(folder, environment, java, "-XX:TieredStopAtLevel=1", file).outcome();
    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.out())
        .as("The page shows%n%s", shown)
        .matches(new Transcript(shown)::matches);
  }
}
