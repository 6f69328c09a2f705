package org.contango.host.formula;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.contango.host.Probes;
import org.contango.host.catalog.Values;
import org.contango.host.formula.builtin.Builtins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

public class ExcelFunctionsTest {
  private static final Pattern LIST =
      Pattern.compile("(?s)(?<=<!-- generated -->\n).*?(?=<!-- end -->)");

  /** A line of excel-functions.txt. */
  public record Case(String formula, String expected, boolean inCalc) {
    /** Numbers agree to 11 digits. */
    public void check(Object value) {
      String[] found = Values.joined(value, Values::text, " ", " / ").strip().split(" ");
      String[] wanted = expected.split(" ");
      assertThat(found).as(formula).hasSameSizeAs(wanted);
      for (int i = 0; i < found.length; i++) {
        Double number = Doubles.tryParse(wanted[i]);
        if (number == null || Values.grid(value)[0][0] instanceof String) {
          assertThat(found[i]).as(formula).isEqualTo(wanted[i]);
        } else {
          assertThat(Doubles.tryParse(found[i]))
              .as(formula + " gives " + found[i])
              .isCloseTo(number, within(1e-11 * Math.abs(number)));
        }
      }
    }
  }

  public static Stream<Case> cases() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/excel-functions.txt")).stream()
        .filter(line -> line.contains(" -> "))
        .map(line -> line.split(" -> "))
        .map(
            parts ->
                new Case(parts[0], parts[1].replaceFirst(" \\*$", ""), !parts[1].endsWith(" *")));
  }

  private static Object value(String formula) throws ParseException {
    return Formula.parse(formula).evaluate(Probes.CATALOG);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void functionHasExcelsValue(Case example) throws ParseException {
    example.check(value(example.formula));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      textBlock =
          """
          MMULT(SEQUENCE(50000),SEQUENCE(1,50000))         -> An array of 50000 by 50000 is past the limit of 2097152 cells
          MMULT(SEQUENCE(1100,1100),SEQUENCE(1100,1100))   -> MMULT would take more than the limit
          IFERROR(SEQUENCE(50000)*SEQUENCE(1,50000),0)     -> An array of 50000 by 50000
          MUNIT(1E9)                                       -> past the limit of 2097152 cells
          EXPAND(1,1E6,1E4)                                -> past the limit of 2097152 cells
          MAKEARRAY(1E5,1E5,LAMBDA(r,c,1))                 -> past the limit of 2097152 cells
          REPT("x",30000)&SEQUENCE(100000)                 -> text is past the limit
          LET(f,LAMBDA(g,g(g)),f(f))                       -> nested too deeply
          """)
  void workPastALimitIsRefusedWithThatLimit(String formula, String expected) throws ParseException {
    assertThat(Values.explained(value(formula))).startsWith("#NUM!").contains(expected);
  }

  @Test
  void noArgumentsMakeAnyFunctionFail() throws ParseException {
    List<String> values =
        List.of(
            "",
            "0",
            "-1",
            "1",
            "2",
            "0.5",
            "1E9",
            "-1E300",
            "46388",
            "TRUE",
            "\"\"",
            "\"x\"",
            "#N/A",
            "{1,2;3,4}",
            "{1,\"a\",TRUE}",
            "{3;1;2}",
            "LAMBDA(x,x)");
    Random random = new Random(1);
    List<String> faults = new ArrayList<>();
    List<String> names = new ArrayList<>(Builtins.unproven());
    Builtins.trusted().values().forEach(names::addAll);
    for (String name : names) {
      for (int i = 0; i < Integer.getInteger("draws", 100); i++) {
        String formula =
            random
                .ints(i % 7, 0, values.size())
                .mapToObj(values::get)
                .collect(joining(",", name + "(", ")"));
        String shown = Values.explained(Values.grid(value(formula))[0][0]);
        if (shown.contains("fault in Contango")
            || shown.contains("NaN")
            || shown.contains("Infinity")) {
          faults.add(formula + " " + shown);
        }
      }
    }
    assertThat(faults).isEmpty();
  }

  @Test
  void manualListsTheFunctions() throws IOException {
    StringBuilder table = new StringBuilder("| Kind | Functions |\n|---|---|\n");
    Builtins.trusted().forEach((kind, names) -> table.append(row(kind, names)));
    table.append(row("Unproven", Builtins.unproven()));
    Path page = Path.of("docs/workbooks.md");
    String current = LIST.matcher(Files.readString(page)).replaceFirst(table.toString());
    if (Boolean.getBoolean("write")) {
      Files.writeString(page, current);
    }
    assertThat(Files.readString(page))
        .withFailMessage("Out of date. Run: mvn test -Dtest=ExcelFunctionsTest -Dwrite=true")
        .isEqualTo(current);
  }

  private static String row(String kind, List<String> names) {
    return names.stream().collect(joining("`, `", "| " + kind + " | `", "` |\n"));
  }
}
