package org.contango.host.server;

import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.contango.host.catalog.Values;
import org.contango.host.server.capacity.Refusal;
import org.contango.host.table.Dialect;
import org.contango.host.table.FileProblem;
import org.contango.host.table.InputFile;
import org.contango.host.table.TableCells;

/**
 * A list in text, read as the command line reads a file.
 *
 * @param rows the header and then the rows, all as wide, with plain numbers and ISO dates
 * @param notes what was assumed or left out
 */
record PastedTable(List<List<String>> rows, List<String> notes) {
  static PastedTable read(InputStream body, long mostCells) throws IOException {
    // The reader makes several passes over a file. This one is readable by its owner alone.
    Path copy = Files.createTempFile("contango", ".csv");
    try {
      try (var out = Files.newOutputStream(copy, StandardOpenOption.WRITE)) {
        body.transferTo(out);
      }
      return read(new InputFile(Path.of("The table"), copy), mostCells);
    } catch (FileProblem | UncheckedIOException unreadable) {
      throw new Refusal(HttpStatus.UNPROCESSABLE_CONTENT, String.valueOf(unreadable.getMessage()));
    } finally {
      Files.delete(copy);
    }
  }

  private static PastedTable read(InputFile text, long mostCells) throws IOException {
    if (text.isWorkbook()) {
      throw text.problem("this is a workbook. Copy its cells, or save it as CSV.");
    }
    List<String> notes = new ArrayList<>();
    Object[][] cells = TableCells.read(text, List.of(), Dialect.UNSAID, notes::add).rows();
    int width = cells[0].length;
    if ((long) cells.length * width > mostCells) {
      throw text.problem(
          "it has %s cells, but the server takes %s (--max-cells)."
              .formatted((long) cells.length * width, mostCells));
    }
    return new PastedTable(
        Arrays.stream(cells)
            .map(row -> Arrays.stream(Arrays.copyOf(row, width)).map(Values::text).toList())
            .toList(),
        notes);
  }
}
