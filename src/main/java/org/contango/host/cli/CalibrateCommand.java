package org.contango.host.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.contango.functions.Declarations;
import org.contango.host.catalog.Catalog;
import org.contango.math.Digits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "calibrate",
    description = "Fit a model to quotes, and print it as one line of text.",
    footer = {
      "%nThe quotes have a column for each argument of the pricing function, \"price\" or"
          + " \"implied_vol\", and optionally \"weight\"; or they are a market. The fit's figures"
          + " go to standard error. With output=residuals or output=standard_errors, that table is"
          + " printed as CSV. The exit status is 1 if it did not converge or left a quote out."
    })
final class CalibrateCommand extends FitCommand {
  /** The header of a table of quotes, or of a market, has one of these. */
  private static final List<String> FIGURES =
      List.of("price", "implied_vol", "vol", "normal_vol", "settlement", "futures_price");

  @Parameters(
      paramLabel = "QUOTES",
      description = "A CSV file or a workbook, or - for standard input.")
  private Path quotes = Path.of("");

  @Option(
      names = "--model",
      required = true,
      paramLabel = "TEXT",
      description = "The model to start from, such as 'model=gbm; sigma=30%%; rate=4%%'.")
  private String model = "";

  @Option(
      names = "--free",
      required = true,
      paramLabel = "KEYS",
      description = "The keys to fit, such as 'kappa sigma' or kappa,sigma.")
  private List<String> free = new ArrayList<>();

  @Option(
      names = "--options",
      paramLabel = "TEXT",
      description = "Such as 'function=MRFST_AMERICAN; anchor=1; valuation_date=2027-01-04'.")
  private String options = "";

  private int steps;

  CalibrateCommand(Catalog catalog) {
    super(catalog);
  }

  @Override
  public Integer call() throws IOException {
    if (!model.contains("=") && new File(model).isFile()) {
      throw misuse(
          "--model takes the text of a model, not its file: --model \"$(cat %s)\"."
              .formatted(model));
    }
    return run(
        quotes,
        FIGURES,
        (table, progress) ->
            Declarations.calibration()
                .fit(
                    model,
                    table,
                    String.join(",", free),
                    options,
                    error ->
                        progress.show(
                            "step " + ++steps + ", rms error " + Digits.rounded(100 * error, 4))));
  }
}
