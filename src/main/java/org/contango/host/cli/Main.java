package org.contango.host.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.contango.host.catalog.Catalog;
import org.contango.host.table.PoiLog;

/** The contango command. */
public final class Main {
  static final int SUCCESS = 0;
  static final int SOME_ERROR = 1;
  static final int UNREADABLE = 2;

  private Main() {}

  public static void main(String[] arguments) {
    configureLibraries();
    PrintWriter out = writer(FileDescriptor.out);
    PrintWriter err = writer(FileDescriptor.err);
    System.exit(run(Catalog.standard(), out, err, WindowsArguments.orElse(arguments)));
  }

  /** That of the terminal, or UTF-8 for a pipe or a file. */
  static Charset charset() {
    return Optional.ofNullable(System.console()).map(Console::charset).orElse(UTF_8);
  }

  static void configureLibraries() {
    PoiLog.silence();
    System.setProperty("java.awt.headless", "true");
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), charset())),
        stream == FileDescriptor.err);
  }

  /** Runs one command and returns its exit status. */
  public static int run(Catalog catalog, PrintWriter out, PrintWriter err, String... arguments) {
    int status;
    try {
      status =
          isPlainEval(arguments)
              ? Evaluator.print(catalog, List.of(arguments).subList(1, arguments.length), out, err)
              : Commands.execute(catalog, out, err, arguments);
    } catch (RuntimeException e) {
      status = failure(e, err);
    } catch (OutOfMemoryError e) {
      err.println("contango: out of memory. Give Java more, as in JAVA_OPTS=-Xmx4g.");
      status = UNREADABLE;
    }
    if (out.checkError() && status != UNREADABLE) {
      err.println("contango: standard output is closed or full.");
      status = UNREADABLE;
    }
    err.flush();
    return status;
  }

  /**
   * With no flag there is nothing for picocli to read, and it takes longer to start than to price.
   */
  private static boolean isPlainEval(String[] arguments) {
    return arguments.length > 1
        && arguments[0].equals("eval")
        && Arrays.stream(arguments)
            .noneMatch(
                argument -> argument.startsWith("-") && !argument.equals(Evaluator.STANDARD_INPUT));
  }

  /** Reports what stopped a command, and returns its exit status. */
  static int failure(Exception thrown, PrintWriter err) {
    // Libraries wrap a failed read or write, as POI does when its temporary files fill the disk.
    Throwable problem =
        Throwables.getCausalChain(thrown).stream()
            .filter(IOException.class::isInstance)
            .findFirst()
            .orElse(thrown);
    if (problem instanceof AccessDeniedException denied) {
      err.println(
          "contango: " + denied.getFile() + ": permission denied, or it is open elsewhere.");
    } else if (problem instanceof NoSuchFileException missing) {
      err.println("contango: " + missing.getFile() + ": there is no such file or folder.");
    } else if (problem instanceof IOException || problem instanceof InvalidPathException) {
      err.println("contango: " + problem.getMessage());
    } else {
      err.println("contango: a fault in Contango stopped the command. Please report this:");
      problem.printStackTrace(err);
    }
    return UNREADABLE;
  }
}
