package org.contango.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.host.Probes.CATALOG;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.contango.host.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which formulas reach eval. */
class EvalInputTest {
  private static Outcome piped(String text, String charset) throws IOException {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(text.getBytes(charset)));
    try {
      return Outcome.of(CATALOG, "eval", "-");
    } finally {
      System.setIn(before);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void eachLineOfStandardInputIsAFormula(String charset) throws IOException {
    assertThat(piped("\uFEFF=TWICE(50%)\r\n\r\n -2 \n\"σ\"", charset))
        .isEqualTo(new Outcome(0, "1\n-2\nσ\n", ""));
  }

  @Test
  void errorIsAnAnswerButALineThatCannotBeReadEndsTheRun() throws IOException {
    assertThat(piped("1/0\n2", "UTF-8").status()).isOne();
    Outcome outcome = piped("1\n\nTWICE(\n2", "UTF-8");
    assertThat(outcome.out()).isEqualTo("1\n");
    assertThat(outcome.err()).contains("cannot read line 3");
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void windowsCommandLineIsSplitAsTheCRuntimeDoes() {
    assertThat(WindowsArguments.split(" a\t\"b c\" \"\" \"F(\"\"x y\"\")\" *.csv "))
        .containsExactly("a", "b c", "", "F(\"x y\")", "*.csv");
    assertThat(WindowsArguments.split("\\\\host\\a \"C:\\a b\\\\\" \\\"x\\\" a\\\\\\\"b \"open"))
        .containsExactly("\\\\host\\a", "C:\\a b\\", "\"x\"", "a\\\"b", "open");
  }
}
