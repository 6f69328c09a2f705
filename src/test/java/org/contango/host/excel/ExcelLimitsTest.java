package org.contango.host.excel;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.exceljava.jinx.ExcelFunction;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.contango.host.catalog.Argument;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Pricings;
import org.contango.host.catalog.SheetFunction;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Excel drops a function, or clips its help, without a word when it breaks one of these. */
class ExcelLimitsTest {
  /** The limit is 255, and an add-in may add a few characters of its own. */
  private static final int LONGEST_HELP = 250;

  private static final int MOST_ARGUMENTS = 245;
  private static final int LONGEST_TEXT_CONSTANT = 255;
  private static final int LONGEST_FORMULA = 8192;
  private static final Pattern TEXT_CONSTANT = Pattern.compile("\"((?:[^\"]++|\"\")*+)\"");

  static Stream<Named<SheetFunction>> functions() {
    return Catalog.standard().functions().stream().map(each -> Named.of(each.name(), each));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void nameIsLegalAndNoCellAddress(SheetFunction function) {
    assertThat(function.name())
        .matches("[A-Z][A-Z0-9_]{2,127}")
        .doesNotMatch("[A-Z]{1,3}\\d+|R\\d*C\\d*");
  }

  @ParameterizedTest
  @MethodSource("functions")
  void helpIsThereAndFitsTheWizard(SheetFunction function) {
    List<Argument> arguments = function.arguments();
    assertThat(arguments).hasSizeLessThanOrEqualTo(MOST_ARGUMENTS);
    assertThat(arguments.stream().map(Argument::name).collect(joining(",")))
        .hasSizeLessThanOrEqualTo(LONGEST_HELP);
    assertThat(function.category()).startsWith("Contango");
    assertThat(function.description()).hasSizeBetween(1, LONGEST_HELP);
    for (Argument argument : arguments) {
      assertThat(argument.description()).as(argument.name()).hasSizeBetween(1, LONGEST_HELP);
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void optionalArgumentsComeLastAndNoNameIsUsedTwice(SheetFunction function) {
    assertThat(function.arguments()).extracting(Argument::optional).isSorted();
    assertThat(function.arguments()).extracting(Argument::name).doesNotHaveDuplicates();
  }

  /** The wizard calls a function on each keystroke, and any model can be asked to simulate. */
  @ParameterizedTest
  @MethodSource("functions")
  void onlyFormulasAndReportsRunInTheWizard(SheetFunction function) {
    boolean quick =
        function
            .name()
            .matches("(BLACK76|BACHELIER)_.*|CONTRACT_DATE|CONTANGO_(MODEL|ERRORS|CACHE)");
    assertThat(
            Pricings.method(function).getAnnotation(ExcelFunction.class).disableInFunctionWizard())
        .isEqualTo(!quick);
  }

  @ParameterizedTest
  @MethodSource("functions")
  void exampleCanBeTypedIntoExcel(SheetFunction function) {
    assertThat(function.example()).contains(function.name() + "(").hasSizeLessThan(LONGEST_FORMULA);
    assertThat(TEXT_CONSTANT.matcher(function.example()).results().map(text -> text.group(1)))
        .allSatisfy(text -> assertThat(text).hasSizeLessThanOrEqualTo(LONGEST_TEXT_CONSTANT));
  }
}
