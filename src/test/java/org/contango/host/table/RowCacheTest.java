package org.contango.host.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.contango.host.table.Table.Row;
import org.contango.host.table.Table.RowHandler;
import org.contango.sheet.CellError;
import org.junit.jupiter.api.Test;

class RowCacheTest {
  private static final CellError ERROR = CellError.value("no saved value");

  /** Several blocks of them, with every kind of cell, and lines that are not in order. */
  private static final List<Row> ROWS =
      IntStream.range(0, 9000).mapToObj(RowCacheTest::row).toList();

  private int passes;

  private static Row row(int i) {
    List<Object> cells =
        List.of("T" + i, "", i / 7.0, "Zürich \ud800 天然气", i % 2 == 0, -0.0, ERROR);
    return new Row(
        i % 5000 * 3L + 2,
        cells.subList(0, 1 + i % cells.size()),
        i % 10 < 3 ? Map.of(2, i % 20 < 10 ? "$" : "€") : Map.of());
  }

  private void file(RowHandler handler) throws IOException {
    passes++;
    for (Row row : ROWS) {
      handler.accept(new Row(row.line(), new ArrayList<>(row.cells()), row.currencies()));
    }
  }

  private static List<Row> rows(RowCache cache) throws IOException {
    List<Row> rows = new ArrayList<>();
    cache.forEach(rows::add);
    return rows;
  }

  @Test
  void laterPassesGiveTheSameRowsWithoutTheFileWhateverAHandlerDidToThem() throws IOException {
    RowCache cache = new RowCache(this::file);
    cache.forEach(row -> row.cells().clear());
    cache.forEach(row -> row.cells().clear());
    assertThat(rows(cache)).isEqualTo(ROWS);
    assertThat(passes).isOne();
  }

  @Test
  void aListThatIsTooLargeIsParsedAgain() throws IOException {
    RowCache cache = new RowCache(this::file, 200_000);
    assertThat(rows(cache)).isEqualTo(ROWS);
    assertThat(rows(cache)).isEqualTo(ROWS);
    assertThat(passes).isEqualTo(2);
  }

  @Test
  void aPassGoesOnFromTheFileWhereTheCollectorTookABlock() throws IOException {
    RowCache cache = new RowCache(this::file);
    rows(cache);
    cache.drop(3);
    assertThat(rows(cache)).isEqualTo(ROWS);
    assertThat(passes).isEqualTo(2);
  }

  @Test
  void aFirstPassThatFailsKeepsNothing() throws IOException {
    RowCache cache = new RowCache(this::file);
    RowHandler failing =
        row -> {
          throw new IOException("the disk is full");
        };
    assertThatIOException().isThrownBy(() -> cache.forEach(failing));
    assertThat(rows(cache)).isEqualTo(ROWS);
  }
}
