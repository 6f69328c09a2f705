package org.contango.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

  /** What the words beside a formula say that it gives. */
  private static final Pattern STATED =
      Pattern.compile(
          "@\\nIt gives ([\\d.]*\\d)|@, which is ([\\d.]+\\d)|It gives ([\\d.]+)\\.\\n\\n@");

  private static final Pattern COMMAND =
      Pattern.compile("(?m)^(\\$ )?(\\.{1,2}/)?contango (?!serve|\\{)");

  /** Their commands run among the samples, and CalcGuidesTest runs their formulas. */
  private static final List<Path> GUIDES =
      Stream.of("options-trader.md", "gas-structurer.md", "product-control.md")
          .map(name -> Path.of("docs", name))
          .toList();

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
    try (ManualShell shell = new ManualShell(folder)) {
      Path samples = folder.resolve("sample-workbooks");
      for (MatchResult file : FILE.matcher(text).results().toList()) {
        Files.writeString(folder.resolve(file.group(1)), file.group(2));
      }
      for (MatchResult found : BLOCK.matcher(text).results().toList()) {
        String block = firstGroup(found).stripTrailing().stripIndent();
        if (GUIDES.contains(page)) {
          if (block.startsWith("$ ")) {
            follow(block, shell, samples, 0);
          } else {
            assertThat(block).as("A guide's commands have a prompt").matches("=.*|mvn .*");
          }
        } else if (block.startsWith("model=")) {
          evaluate("CONTANGO_MODEL(\"" + block + "\")");
        } else if (FORMULA.matcher(block).matches()) {
          String value = evaluate(block);
          Matcher stated =
              STATED.matcher(text.substring(0, found.start()) + "@" + text.substring(found.end()));
          if (stated.find()) {
            assertShows(firstGroup(stated), value.strip());
          }
        } else if (COMMAND.matcher(block).find()) {
          run(block, shell, block.contains("../contango") ? samples : folder);
        }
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

  @Test
  void simulatedFigureMustAgreeToOnePerCentOrToOneInItsLastDigit() {
    Transcript shown = new Transcript("~876000,~-1.8");
    assertThat(shown.matches("869000.5,-1.71")).isTrue();
    assertThat(shown.matches("866000.5,-1.8")).isFalse();
    assertThat(shown.matches("876000,1.8")).isFalse();
  }

  private static String firstGroup(MatchResult found) {
    return Stream.of(1, 2, 3).map(found::group).filter(Objects::nonNull).findFirst().orElseThrow();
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

  /** With no prompt, every line is a command. */
  private static void run(String block, ManualShell shell, Path folder) throws Exception {
    if (block.startsWith("$ ")) {
      follow(block, shell, folder, 1);
    } else {
      Outcome outcome = shell.run(block, folder);
      assertThat(outcome.status()).as("%s gave %s", block, outcome).isZero();
    }
  }

  /**
   * Lines after a $ prompt are commands, and the others their output. A cat of a file that is no
   * sample makes the file. An exit status that no "echo $?" shows may be up to the one allowed.
   */
  private static void follow(String block, ManualShell shell, Path folder, int allowed)
      throws Exception {
    List<String[]> steps =
        Stream.of(block.substring(2).replace("\\\n", "").split("\n\\$ "))
            .map(step -> (step + "\n").split("\n", 2))
            .toList();
    for (int i = 0; i < steps.size(); i++) {
      String command = steps.get(i)[0];
      String shown = steps.get(i)[1];
      if (command.matches("cat \\S+")
          && !Files.exists(Path.of("sample-workbooks", command.substring(4)))) {
        Files.writeString(folder.resolve(command.substring(4)), shown);
        continue;
      }
      Outcome outcome = shell.run(command, folder);
      if (i + 1 < steps.size() && steps.get(i + 1)[0].equals("echo $?")) {
        assertThat(outcome.status() + "\n")
            .as("%s gave %s", command, outcome)
            .isEqualTo(steps.get(++i)[1]);
      } else {
        assertThat(outcome.status())
            .as("%s gave %s", command, outcome)
            .isLessThanOrEqualTo(allowed);
      }
      assertShows(
          shown, outcome.out(), outcome.out() + outcome.err(), outcome.err() + outcome.out());
    }
  }

  private static void assertShows(String shown, String... printed) {
    assertThat(printed).as("The manual shows%n%s", shown).anyMatch(new Transcript(shown)::matches);
  }
}
