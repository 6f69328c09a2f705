package org.contango.host.cli;

import java.util.ArrayList;
import java.util.List;

/**
 * The arguments as contango.cmd passes them. On Windows, Java narrows its own arguments to the
 * system's code page, turning other letters into ?, and then expands * and ? against file names, so
 * that an output's name can become that of another file. An environment variable arrives whole, so
 * the launcher puts the command line in one, and names it in a system property.
 */
final class WindowsArguments {
  private static final String PROPERTY = "contango.arguments";

  private WindowsArguments() {}

  /** Those in the launcher's variable, or else these, which Java was given. */
  static String[] orElse(String[] given) {
    String variable = System.getProperty(PROPERTY);
    String line = variable == null ? null : System.getenv(variable);
    return line == null ? given : split(line).toArray(String[]::new);
  }

  /**
   * Splits a command line as Microsoft's C runtime does. Inside quotes, a doubled quote is a quote.
   * Backslashes are plain, except before a quote: there each pair is one, and an odd one escapes
   * it.
   */
  static List<String> split(String line) {
    List<String> arguments = new ArrayList<>();
    StringBuilder argument = new StringBuilder();
    boolean started = false;
    boolean quoted = false;
    int backslashes = 0;
    int at = 0;
    while (at < line.length()) {
      char letter = line.charAt(at++);
      if (!quoted && (letter == ' ' || letter == '\t')) {
        if (started) {
          arguments.add(argument.toString());
        }
        argument.setLength(0);
        started = false;
      } else if (letter == '"') {
        started = true;
        argument.setLength(argument.length() - (backslashes + 1) / 2);
        if (backslashes % 2 == 1) {
          argument.append('"');
        } else if (quoted && line.startsWith("\"", at)) {
          argument.append('"');
          at++;
        } else {
          quoted = !quoted;
        }
      } else {
        started = true;
        argument.append(letter);
      }
      backslashes = letter == '\\' ? backslashes + 1 : 0;
    }
    if (started) {
      arguments.add(argument.toString());
    }
    return arguments;
  }
}
