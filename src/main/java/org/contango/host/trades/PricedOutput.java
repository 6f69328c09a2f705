package org.contango.host.trades;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.Workbook;
import org.contango.host.table.FileProblem;
import org.contango.host.table.OutputFile;
import org.contango.host.table.Table;
import org.contango.host.table.Workbooks;
import org.contango.host.trades.TradeList.Receiver;

/**
 * Prices a list, and writes it out with its values.
 *
 * @param watcher is told of each row before it is written, and of each flush
 */
public record PricedOutput(TradeList trades, int threads, AddedColumns added, Receiver watcher) {
  private static final long BURST_NANOS = 100_000_000;

  /** As CSV. */
  public void print(Writer text) throws IOException {
    fill(new PricedCsv(trades.table, added, text));
  }

  /** In the format that the file's name asks for. */
  public void write(OutputFile file, Consumer<String> notes) throws IOException {
    CutText cut = new CutText(added.header());
    file.write(
        bytes -> {
          if (file.extension().startsWith("xls")) {
            fill(workbook(file, bytes, cut, notes));
          } else {
            print(new OutputStreamWriter(bytes, UTF_8));
          }
        });
    cut.report(notes);
  }

  /** The list's own workbook is copied whole where its format, size and layout allow. */
  private PricedList workbook(
      OutputFile file, OutputStream bytes, CutText cut, Consumer<String> notes) throws IOException {
    Table table = trades.table;
    boolean workbook = !table.sheet().isEmpty();
    boolean inPlace = workbook && !table.isRearranged() && !added.addsRows();
    if (inPlace && table.size() * table.header().size() <= PricedCopy.MAX_CELLS) {
      Workbook copy = Workbooks.open(table.file());
      if (Workbooks.extension(copy).equals(file.extension())) {
        return new PricedCopy(copy, table, added, cut, bytes);
      }
      copy.close();
    }
    if (!file.extension().equals("xlsx")) {
      throw new FileProblem(
          file.name(), "this list can be written as .xlsx or .csv. Give -o such a name.");
    }
    if (workbook) {
      notes.accept(
          "%s gets the list alone, without the formats and other sheets of %s."
              .formatted(file.name(), table.file().name()));
    }
    return new PricedXlsx(table, trades.dialect, added, cut, bytes);
  }

  private void fill(PricedList list) throws IOException {
    try (list) {
      Bursts bursts = new Bursts(list, watcher);
      bursts.waiting();
      trades.price(threads, bursts);
      list.finish();
    }
  }

  /** Flushes the rows at intervals, and lets the watcher show progress after each flush. */
  private static final class Bursts implements Receiver {
    private final PricedList list;
    private final Receiver watcher;
    private long flushed;

    Bursts(PricedList list, Receiver watcher) {
      this.list = list;
      this.watcher = watcher;
    }

    @Override
    public void accept(PricedRow row) throws IOException {
      watcher.accept(row);
      list.add(row);
      if (System.nanoTime() - flushed > BURST_NANOS) {
        waiting();
      }
    }

    @Override
    public void waiting() throws IOException {
      list.flush();
      watcher.waiting();
      flushed = System.nanoTime();
    }
  }
}
