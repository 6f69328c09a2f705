package org.contango.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.contango.host.catalog.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows the manual's links and runs its examples. Those that serve are with the server's tests.
 */
public class ManualTest {
  private static final Pattern BLOCK =
      Pattern.compile(
          "(?m)^ *```\\w*\\n((?s:.*?))^ *```|(?<=\\n\\n)((?: {4}.*\\n)++)|`((?:=|\\./)[^`]++)`");
  private static final Pattern LINK = Pattern.compile("]\\(([^):#]*+)(?:#([\\w-]++))?\\)");
  private static final Pattern FILE = Pattern.compile("`(\\w++\\.csv)`:\\n\\n```csv\\n([^`]*+)```");

  /** A call, and not a signature or a function's mere name. */
  private static final Pattern FORMULA =
      Pattern.compile("(?s)=?[A-Z][A-Z0-9_.]++\\((?![a-z\\[]|\\.{3}|WEBSERVICE).*");

  /** What the sentence before a formula, or the clause after it, says that it gives. */
  private static final Pattern STATED =
      Pattern.compile("It gives ([\\d.]+)\\.\\n\\n@|@, which is ([\\d.]+\\d)");

  private static final Pattern COMMAND =
      Pattern.compile("(?m)^(\\$ )?(\\.{1,2}/)?contango (?!serve|\\{)");

  /** For the cells and names that formulas in the manual refer to. */
  private static final Map<String, String> REFERENCES =
      Map.of(
          "A1:C7", "\"model=gbm; sigma=20%; rate=4%\"",
          "Gas", "\"model=schwartz1; kappa=2; level=3; sigma=60%; rate=4%\"",
          "Marks",
              "{\"date\",\"contract\",\"price\",\"vol\";46541,\"CLG28\",70,0.3;46541,\"CLH28\",69.8,0.3;46541,\"CLJ28\",69.6,0.3;46541,\"CLK28\",69.4,0.3}",
          "Start",
              "\"model=crosby; eta=20%; chi=10%; decay=1; jump_rate=1; jump_size=0.1; rate=4%\"",
          "Quotes",
              "{\"future\",\"strike\",\"expiry\",\"future_maturity\",\"type\",\"implied_vol\";70,60,1,1,\"put\",0.3;70,70,1,1,\"put\",0.3;70,80,2,2,\"call\",0.28}");

  public static Stream<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    for (String folder : List.of("docs", "addin")) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
      }
    }
    return pages.stream();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(Files.readAllLines(target))
            .filteredOn(line -> line.startsWith("#"))
            .map(line -> line.toLowerCase().replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
            .contains(link.group(2));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyExampleRuns(Path page, @TempDir Path folder) throws Exception {
    String text = Files.readString(page);
    for (MatchResult file : FILE.matcher(text).results().toList()) {
      Files.writeString(folder.resolve(file.group(1)), file.group(2));
    }
    for (MatchResult found : BLOCK.matcher(text).results().toList()) {
      String written =
          Stream.of(1, 2, 3).map(found::group).filter(Objects::nonNull).findFirst().orElseThrow();
      String block = written.stripTrailing().stripIndent();
      if (block.startsWith("model=")) {
        evaluate("CONTANGO_MODEL(\"" + block + "\")");
      } else if (FORMULA.matcher(block).matches()) {
        String value = evaluate(block);
        Matcher stated =
            STATED.matcher(text.substring(0, found.start()) + "@" + text.substring(found.end()));
        if (stated.find()) {
          assertShows(stated.group(stated.group(1) == null ? 2 : 1), value.strip());
        }
      } else if (COMMAND.matcher(block).find()) {
        run(block, folder);
      }
    }
  }

  @Test
  void shownOutputMustAgreeToItsLastDigitAndLine() {
    Transcript shown = new Transcript("a  1.25 F(...)\n...\nend\n");
    assertThat(shown.matches("a\t1.2549 F(x, y)\nb\nend\n")).isTrue();
    assertThat(shown.matches("a\t1.2551 F(x, y)\nb\nend\n")).isFalse();
    assertThat(shown.matches("a\t1.25 F(x, y)\nend\nmore\n")).isFalse();
  }

  private static String evaluate(String written) {
    String formula = written;
    for (Map.Entry<String, String> reference : REFERENCES.entrySet()) {
      formula =
          formula.replaceAll("(?<=\\(|, )" + reference.getKey() + "(?=[,&])", reference.getValue());
    }
    Outcome outcome = Outcome.of(Catalog.standard(), "eval", formula);
    assertThat(outcome.status()).as("%s gave %s", formula, outcome).isZero();
    return outcome.out();
  }

  /**
   * Lines after a $ prompt are commands, and the others their output. With no prompt, all are
   * commands. Those that call ../contango run among the samples.
   */
  private static void run(String block, Path home) throws Exception {
    Path samples = Files.createDirectories(home.resolve("sample-workbooks"));
    try (Stream<Path> files = Files.list(Path.of("sample-workbooks"))) {
      for (Path file : files.toList()) {
        Files.copy(file, home.resolve(file), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    Files.createDirectories(home.resolve("docs"));
    Path folder = block.contains("../contango") ? samples : home;
    if (!block.startsWith("$ ")) {
      Outcome outcome = shell(block, folder);
      assertThat(outcome.status()).as("%s gave %s", block, outcome).isZero();
      return;
    }
    for (String step : block.substring(2).split("\n\\$ ")) {
      String[] parts = (step + "\n").split("\n", 2);
      if (parts[0].startsWith("cat ")) {
        Files.writeString(folder.resolve(parts[0].substring(4)), parts[1]);
        continue;
      }
      Outcome outcome = shell(parts[0], folder);
      assertThat(outcome.status()).as("%s gave %s", parts[0], outcome).isLessThan(2);
      assertShows(parts[1], outcome.out(), outcome.out() + outcome.err());
    }
  }

  private static void assertShows(String shown, String... printed) {
    assertThat(printed).as("The manual shows%n%s", shown).anyMatch(new Transcript(shown)::matches);
  }

  private static Outcome shell(String commands, Path folder) throws Exception {
    Path bash = Programs.orSkip("bash", "bash");
    String prelude =
        """
        set -e
        ./contango() { "$JAVA" -XX:TieredStopAtLevel=1 org.contango.host.cli.Main "$@"; }
        ../contango() { ./contango "$@"; }
        """;
    Map<String, String> environment =
        Map.of(
            "JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "CLASSPATH", System.getProperty("java.class.path"));
    return Launch.of(folder, environment, bash, "-c", prelude + commands).outcome();
  }
}
