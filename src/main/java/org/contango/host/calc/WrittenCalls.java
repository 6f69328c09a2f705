package org.contango.host.calc;

import com.google.common.primitives.Doubles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds calls in a formula as Calc's API writes it, with semicolons in every language. */
final class WrittenCalls {
  private static final String TEXT = "\"[^\"]*+(?:\"\"[^\"]*+)*+\"";
  private static final Pattern WHOLE_TEXT = Pattern.compile(TEXT);

  /** Text, a quoted sheet name, a name with its bracket, any other name, or punctuation. */
  private static final Pattern TOKEN =
      Pattern.compile(TEXT + "|'[^']*+'|(?<name>\\w++)\\s*+\\(|\\w++|[(){};]");

  private WrittenCalls() {}

  /** A function's name in upper case, and the text of its arguments. */
  record WrittenCall(String name, List<String> arguments) {
    /** Empty if it is left out. */
    String argument(int index) {
      return index < arguments.size() ? arguments.get(index) : "";
    }
  }

  /** The call that this text is, if it is no more than one call. */
  static Optional<WrittenCall> whole(String text) {
    Matcher token = TOKEN.matcher(text);
    if (!token.lookingAt() || token.group("name") == null) {
      return Optional.empty();
    }
    String name = token.group("name");
    int depth = 1;
    while (depth > 0 && token.find()) {
      char last = text.charAt(token.end() - 1);
      depth += last == '(' ? 1 : last == ')' ? -1 : 0;
    }
    if (depth > 0 || token.end() < text.length()) {
      return Optional.empty();
    }
    // The outermost call is the last to close.
    List<List<String>> calls = of(name, text);
    if (calls.isEmpty()) {
      return Optional.empty();
    }
    List<String> arguments = calls.get(calls.size() - 1);
    return Optional.of(new WrittenCall(name.toUpperCase(Locale.ROOT), arguments));
  }

  /** A bracket that is not yet closed. */
  private static final class Open {
    final boolean wanted;
    final List<String> arguments = new ArrayList<>();
    int start;

    Open(boolean wanted, int start) {
      this.wanted = wanted;
      this.start = start;
    }

    void endArgument(String formula, Matcher separator) {
      arguments.add(bare(formula.substring(start, separator.start())));
      start = separator.end();
    }
  }

  /** The arguments of each call of this function, nested ones too. */
  static List<List<String>> of(String function, String formula) {
    List<List<String>> calls = new ArrayList<>();
    Deque<Open> open = new ArrayDeque<>();
    Matcher token = TOKEN.matcher(formula);
    while (token.find()) {
      char last = formula.charAt(token.end() - 1);
      if (last == '(' || last == '{') {
        open.push(new Open(function.equalsIgnoreCase(token.group("name")), token.end()));
      } else if (last == ';' && !open.isEmpty()) {
        open.element().endArgument(formula, token);
      } else if ((last == ')' || last == '}') && !open.isEmpty()) {
        Open closed = open.pop();
        closed.endArgument(formula, token);
        if (closed.wanted) {
          calls.add(closed.arguments);
        }
      }
    }
    return calls;
  }

  /** The number or the text that an argument is, if it is no more than that. */
  static Optional<Object> constant(String argument) {
    if (WHOLE_TEXT.matcher(argument).matches()) {
      return Optional.of(argument.substring(1, argument.length() - 1).replace("\"\"", "\""));
    }
    return Optional.ofNullable(Doubles.tryParse(argument));
  }

  /** Without the spaces, brackets and plus sign that leave a reference a reference. */
  static String bare(String argument) {
    String text = argument.strip();
    if (text.startsWith("+")) {
      return bare(text.substring(1));
    }
    return text.startsWith("(") && text.endsWith(")")
        ? bare(text.substring(1, text.length() - 1))
        : text;
  }
}
