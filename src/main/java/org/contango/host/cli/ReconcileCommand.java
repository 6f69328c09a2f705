package org.contango.host.cli;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.contango.host.catalog.Catalog;
import org.contango.host.reconcile.Reconciler;
import org.contango.host.reconcile.Reconciler.ListFile;
import org.contango.host.reconcile.Reconciliation;
import org.contango.host.reconcile.ReportFile;
import org.contango.host.reconcile.Tolerance;
import org.contango.host.table.InputFile;
import org.contango.host.table.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reconcile",
    description = "Find what differs, and say why.",
    footer = {
      "%nOne workbook: its saved values against fresh ones. Two workbooks: cell by cell. Two lists,"
          + " or any two files with --key or --value: row by row. A changed price is split by what"
          + " changed in its arguments.",
      "%n--sheet, --encoding, --decimal and --dates take A:B where the files differ, as in"
          + " --decimal point:comma."
    })
final class ReconcileCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "A", description = "A workbook, or a list in CSV.")
  private Path first = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "B",
      description = "The file to compare it with.")
  private @Nullable Path second;

  @Option(
      names = "--key",
      split = ",",
      paramLabel = "COL[:COL]",
      hideParamSyntax = true,
      description = "The column that names each row, as A and B call it. Default: one such as id.")
  private List<String> keys = new ArrayList<>();

  @Option(
      names = "--value",
      split = ",",
      paramLabel = "COL[:COL]",
      hideParamSyntax = true,
      description =
          "The columns to compare, with commas. Default: value, or else all that are shared.")
  private List<String> values = new ArrayList<>();

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      description = "The largest difference that is no break.")
  private @Nullable String absolute;

  @Option(
      names = "--relative",
      paramLabel = "X",
      description =
          "The same as a fraction of the larger value, such as 0.001 or 0.1%%. With neither, both"
              + " are 1e-9.")
  private @Nullable String relative;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "REPORT",
      description = "Also write a report: .xlsx, .html or .csv. Repeat it for more.")
  private List<Path> outputs = new ArrayList<>();

  @Option(
      names = "--models",
      paramLabel = "FILE",
      description = "The models that trades name, as for price. Give it twice for A's and B's.")
  private List<Path> models = new ArrayList<>();

  @Option(
      names = "--explain",
      paramLabel = "N",
      description = "How many of the largest differences to explain. Default: 10000.")
  private int explained = 10_000;

  @Option(
      names = "--strict",
      description =
          "A Contango cell that was not checked, or that rests on one that was not, is a break.")
  private boolean strict;

  @Mixin private ListOptions reading = new ListOptions();

  ReconcileCommand(Catalog catalog) {
    super(catalog);
  }

  @Override
  public Integer call() throws IOException {
    if (explained < 0 || models.size() > 2) {
      throw misuse(
          explained < 0 ? "--explain must be 0 or more." : "--models can be given at most twice.");
    }
    Tolerance tolerance =
        absolute == null && relative == null
            ? Tolerance.ROUNDING
            : new Tolerance(limit("--tolerance", absolute), limit("--relative", relative));
    List<Path> inputs = new ArrayList<>(models);
    inputs.addAll(second == null ? List.of(first) : List.of(first, second));
    List<ReportFile> reports = new ArrayList<>();
    for (Path output : outputs) {
      reports.add(new ReportFile(OutputFile.of(output, inputs)));
    }
    Reconciler reconciler = new Reconciler(catalog, tolerance, explained, this::note);
    InputFile a = InputFile.of(first);
    Reconciliation result =
        second == null ? check(reconciler, a) : compare(reconciler, a, InputFile.of(second));
    for (ReportFile report : reports) {
      report.write(result);
    }
    result.print(out());
    return result.breaks() == 0 ? Main.SUCCESS : Main.SOME_ERROR;
  }

  private double limit(String option, @Nullable String text) {
    if (text == null) {
      return 0;
    }
    if (text.endsWith("%") && !option.equals("--relative")) {
      throw misuse(
          "%s is an amount. For a share of the value, give --relative %s.".formatted(option, text));
    }
    Double number = Doubles.tryParse(text.replaceFirst("%$", ""));
    if (number == null || !Double.isFinite(number) || number < 0) {
      throw misuse(
          "%s is %s, but must be a number, 0 or more, such as 0.01.".formatted(option, text));
    }
    return text.endsWith("%") ? BigDecimal.valueOf(number).movePointLeft(2).doubleValue() : number;
  }

  private boolean asksForLists() {
    return !keys.isEmpty() || !values.isEmpty() || !models.isEmpty() || reading.namesSheet();
  }

  private Reconciliation check(Reconciler reconciler, InputFile book) throws IOException {
    if (asksForLists()) {
      throw misuse("--key, --value, --sheet and --models are for two lists. Name the second one.");
    }
    if (!book.isWorkbook() && !book.isNamedAsWorkbook()) {
      throw book.problem("this is not a workbook. To reconcile a list, name a second one.");
    }
    return reconciler.workbook(book, strict);
  }

  private Reconciliation compare(Reconciler reconciler, InputFile a, InputFile b)
      throws IOException {
    if (a.isWorkbook() && b.isWorkbook() && !asksForLists()) {
      return reconciler.workbooks(a, b, strict);
    }
    if (strict) {
      note("--strict changes nothing here, since lists are compared without their formulas.");
    }
    return reconciler.lists(list(a, 0), list(b, 1), keys, values);
  }

  private ListFile list(InputFile file, int side) {
    Path named = models.isEmpty() ? null : models.get(Math.min(side, models.size() - 1));
    return new ListFile(file, reading.dialect(side, this::misuse), named);
  }
}
