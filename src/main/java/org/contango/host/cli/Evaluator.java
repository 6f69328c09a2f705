package org.contango.host.cli;

import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Values;
import org.contango.host.formula.Formula;
import org.contango.sheet.pricing.ResultTable;

/** The work of {@link EvalCommand}, apart from it so that it can run without loading picocli. */
final class Evaluator {
  /** In place of a formula, this asks for those on standard input. */
  static final String STANDARD_INPUT = "-";

  private Evaluator() {}

  /** Prints the value of each formula, if all can be read, and returns the exit status. */
  static int print(Catalog catalog, List<String> texts, PrintWriter out, PrintWriter err) {
    if (texts.contains(STANDARD_INPUT)) {
      if (texts.size() == 1) {
        return printEachLine(catalog, out, err);
      }
      err.println("contango: give eval formulas, or - for standard input, but not both.");
      return Main.UNREADABLE;
    }
    List<Formula> formulas = new ArrayList<>();
    for (String text : texts) {
      try {
        formulas.add(Formula.parse(text));
      } catch (ParseException e) {
        return unreadable("formula " + (formulas.size() + 1), e, err);
      }
    }
    int status = Main.SUCCESS;
    for (Formula formula : formulas) {
      status = Math.max(status, print(formula.evaluate(catalog), out));
    }
    return status;
  }

  /**
   * Answers each line as it comes, so that a person or a program can wait for the answer. A line
   * that cannot be read ends the run, since later answers would no longer match their lines.
   */
  private static int printEachLine(Catalog catalog, PrintWriter out, PrintWriter err) {
    int status = Main.SUCCESS;
    try {
      BufferedReader lines = standardInput();
      int number = 1;
      for (String line = lines.readLine();
          line != null && !out.checkError();
          line = lines.readLine(), number++) {
        String text = line.replace("\uFEFF", "").strip();
        try {
          if (!text.isEmpty()) {
            status = Math.max(status, print(Formula.parse(text).evaluate(catalog), out));
          }
        } catch (ParseException e) {
          return unreadable("line " + number, e, err);
        }
      }
    } catch (IOException e) {
      return Main.failure(e, err);
    }
    return status;
  }

  /** In the terminal's encoding or UTF-8, or in UTF-16 after its mark, as PowerShell saves text. */
  private static BufferedReader standardInput() throws IOException {
    InputStream bytes = new BufferedInputStream(System.in);
    bytes.mark(1);
    int first = bytes.read();
    bytes.reset();
    boolean marked = first == 0xFF || first == 0xFE;
    return new BufferedReader(new InputStreamReader(bytes, marked ? UTF_16 : Main.charset()));
  }

  private static int print(Object value, PrintWriter out) {
    out.println(Values.joined(value, Values::explained, "\t", System.lineSeparator()));
    out.flush();
    return ResultTable.firstFailure(Values.grid(value)).isPresent()
        ? Main.SOME_ERROR
        : Main.SUCCESS;
  }

  private static int unreadable(String what, ParseException problem, PrintWriter err) {
    err.println(
        "contango: cannot read %s at character %s: %s"
            .formatted(what, problem.getErrorOffset() + 1, problem.getMessage()));
    return Main.UNREADABLE;
  }
}
