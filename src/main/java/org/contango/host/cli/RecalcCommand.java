package org.contango.host.cli;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.poi.ss.usermodel.Workbook;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Values;
import org.contango.host.table.FileProblem;
import org.contango.host.table.InputFile;
import org.contango.host.table.OutputFile;
import org.contango.host.table.Workbooks;
import org.contango.host.workbook.RecalculatedCell;
import org.contango.host.workbook.Recalculation;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "recalc",
    description = "Recalculate a workbook without Excel, and print each Contango cell.",
    footer =
        "%nCells that are errors are printed too. So are those that cannot be worked out here, such"
            + " as another add-in's, which keep their saved values.")
final class RecalcCommand extends Subcommand {
  private static final CharMatcher CONTROL = CharMatcher.javaIsoControl().and(CharMatcher.ascii());

  @Parameters(paramLabel = "BOOK", description = "The workbook, which is never changed.")
  private Path book = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Save a copy that has the fresh values.")
  private @Nullable Path output;

  RecalcCommand(Catalog catalog) {
    super(catalog);
  }

  @Override
  public Integer call() throws IOException {
    OutputFile file = output == null ? null : OutputFile.of(output, List.of(book));
    try (Workbook workbook = Workbooks.open(InputFile.of(book))) {
      String format = Workbooks.extension(workbook);
      if (file != null && !List.of("", format).contains(file.extension())) {
        throw new FileProblem(
            file.name(), "the copy keeps its format, so give -o a name that ends in ." + format);
      }
      Recalculation fresh = Recalculation.of(workbook, catalog);
      if (file != null) {
        fresh.storeIn(workbook);
        file.write(workbook::write);
      }
      return report(fresh);
    }
  }

  private int report(Recalculation fresh) {
    int ours = 0;
    int errors = 0;
    Map<String, Integer> remarks = new LinkedHashMap<>();
    for (RecalculatedCell cell : fresh.cells()) {
      RecalculatedCell.Source source = cell.source();
      boolean priced = source.skipped() == null && !source.functions().isEmpty();
      boolean error = cell.value() instanceof CellError;
      if (priced || error || source.skipped() != null || isChangedInDoubt(cell)) {
        out().println(line(cell));
      }
      remark(source).ifPresent(remark -> remarks.merge(remark, 1, Integer::sum));
      ours += priced ? 1 : 0;
      errors += error ? 1 : 0;
    }
    fresh.warnings().forEach(this::note);
    remarks.forEach((remark, count) -> note(Values.counted(count, "cell") + remark));
    note(
        "%s recalculated, %s."
            .formatted(Values.counted(ours, "Contango cell"), Values.counted(errors, "error")));
    return errors == 0 ? Main.SUCCESS : Main.SOME_ERROR;
  }

  private static Optional<String> remark(RecalculatedCell.Source source) {
    return source.skipped() == null
        ? Optional.ofNullable(source.doubt()).map(doubt -> " may differ from Excel: " + doubt)
        : Optional.of(" not recalculated: " + source.skipped());
  }

  private static boolean isChangedInDoubt(RecalculatedCell cell) {
    return cell.source().doubt() != null
        && cell.saved() != null
        && !Values.text(cell.saved()).equals(Values.text(cell.value()));
  }

  private static String line(RecalculatedCell cell) {
    String line =
        cell.address().formatAsString() + "\t" + printable(Values.explained(cell.value()));
    String skipped = cell.source().skipped();
    if (skipped != null && cell.saved() != null) {
      return line + "\tsaved value: " + printable(skipped);
    }
    return isChangedInDoubt(cell)
        ? line + "\tsaved as " + printable(Values.text(cell.saved())) + ": " + cell.source().doubt()
        : line;
  }

  private static String printable(String text) {
    return CONTROL.replaceFrom(text, ' ');
  }
}
