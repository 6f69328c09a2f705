package org.contango.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.contango.host.catalog.Catalog;
import org.contango.host.cli.Main;

/**
 * Runs one command after another in this process's folder, so that a page of the manual starts Java
 * once. Its argument is a folder with the named pipes request and reply. A request is a command's
 * words, each ended by a NUL. The reply is its exit status, once the files out and err are written.
 */
final class ResidentCommands {
  private ResidentCommands() {}

  public static void main(String[] arguments) throws IOException {
    Path pipes = Path.of(arguments[0]);
    Catalog catalog = Catalog.standard();
    while (true) {
      String[] words;
      try (InputStream request =
          new BufferedInputStream(new FileInputStream(pipes.resolve("request").toFile()))) {
        words = new String(request.readAllBytes(), UTF_8).split("\0", -1);
      }
      int status = 3;
      try (PrintWriter out = new PrintWriter(pipes.resolve("out").toFile(), UTF_8);
          PrintWriter err = new PrintWriter(pipes.resolve("err").toFile(), UTF_8)) {
        status = Main.run(catalog, out, err, Arrays.copyOf(words, words.length - 1));
      } finally {
        Files.writeString(pipes.resolve("reply"), status + "\n");
      }
    }
  }
}
