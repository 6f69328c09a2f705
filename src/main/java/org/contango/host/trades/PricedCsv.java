package org.contango.host.trades;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.contango.host.catalog.Values;
import org.contango.host.table.CsvWriter;
import org.contango.host.table.Table;

/** A priced list as CSV, written as it goes. */
final class PricedCsv implements PricedList {
  private final Writer writer;
  private final int width;
  private final AddedColumns added;

  PricedCsv(Table table, AddedColumns added, Writer writer) throws IOException {
    this.writer = writer;
    this.width = table.header().size();
    this.added = added;
    writer.write(CsvWriter.line(added.header()));
  }

  /** Fields that overrun the header go last, so that value and status stay in their columns. */
  @Override
  public void add(PricedRow priced) throws IOException {
    for (List<Object> more : added.cells(priced)) {
      List<Object> cells = new ArrayList<>(priced.row().cells());
      cells.addAll(width, more);
      writer.write(CsvWriter.line(Lists.transform(cells, Values::text)));
    }
  }

  @Override
  public void flush() throws IOException {
    writer.flush();
    if (writer instanceof PrintWriter printer && printer.checkError()) {
      throw new IOException("standard output is closed or full.");
    }
  }

  @Override
  public void finish() throws IOException {
    flush();
  }

  /** The writer is the caller's. */
  @Override
  public void close() {}
}
