package org.contango.host.reconcile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.contango.host.catalog.Catalog;
import org.contango.host.table.Dialect;
import org.contango.host.table.InputFile;
import org.jspecify.annotations.Nullable;

/** The three comparisons: a workbook with its recalculation, two workbooks, and two lists. */
public final class Reconciler {
  /** A larger workbook is a plain export, and takes gigabytes to open whole. */
  static final long LARGE_BYTES = 4 << 20;

  private final Catalog catalog;
  private final Tolerance tolerance;
  private final Explainer explainer;
  private final Consumer<String> notes;

  /**
   * A file to be read as a list.
   *
   * @param models the file of the models that its trades name
   */
  public record ListFile(InputFile file, Dialect dialect, @Nullable Path models) {}

  /**
   * Sets what all three share.
   *
   * @param explained how many of the largest differences to explain
   * @param notes told of whatever was assumed or left out
   */
  public Reconciler(Catalog catalog, Tolerance tolerance, int explained, Consumer<String> notes) {
    this.catalog = catalog;
    this.tolerance = tolerance;
    this.explainer = new Explainer(catalog, explained, notes);
    this.notes = notes;
  }

  /** To be strict is to make a break of each Contango cell that could not be checked. */
  public Reconciliation workbook(InputFile book, boolean strict) throws IOException {
    return WorkbookCheck.of(book, catalog, tolerance, strict, notes);
  }

  public Reconciliation workbooks(InputFile a, InputFile b, boolean strict) throws IOException {
    if (Math.max(Files.size(a.content()), Files.size(b.content())) > LARGE_BYTES) {
      notes.accept(
          "Comparing cell by cell, which holds both workbooks in memory. If they are lists, --key"
              + " is far quicker.");
    }
    return WorkbookComparison.of(a, b, tolerance, strict, explainer);
  }

  /** Each key and value is COL or COL:COL. With none of either, the likely ones are taken. */
  public Reconciliation lists(ListFile a, ListFile b, List<String> keys, List<String> values)
      throws IOException {
    List<ColumnPair> matched = keys.stream().map(ColumnPair::parse).toList();
    ListSide first;
    ListSide second;
    try (ListReading later = new ListReading(b, matched, ColumnPair::b)) {
      later.startIfLarge();
      first =
          new ListSide(new ListReading(a, matched, ColumnPair::a).table(notes), a, catalog, notes);
      second = new ListSide(later.table(notes), b, catalog, notes);
    }
    if (a.models != null && !first.isTrades() && !second.isTrades()) {
      notes.accept("--models is not used, since neither list has a column \"function\".");
    }
    ColumnChoice columns =
        ColumnChoice.of(
            first, second, matched, values.stream().map(ColumnPair::parse).toList(), notes);
    return ListComparison.of(first, second, columns, tolerance, explainer);
  }
}
