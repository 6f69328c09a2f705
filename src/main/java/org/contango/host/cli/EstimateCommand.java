package org.contango.host.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.contango.host.catalog.Catalog;
import org.contango.sheet.fit.ModelEstimation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "estimate",
    description = "Estimate a model from price history, and print it as one line of text.",
    footer = {
      "%nThe history has the columns \"date\" and \"price\"; for schwartz2 and crosby it is a"
          + " market of futures. The fit's figures go to standard error. With output=regimes, each"
          + " date's probabilities are printed as CSV. The exit status is 1 if the fit did not"
          + " converge."
    })
final class EstimateCommand extends FitCommand {
  @Parameters(
      paramLabel = "HISTORY",
      description = "A CSV file or a workbook, or - for standard input.")
  private Path history = Path.of("");

  @Option(
      names = "--model",
      required = true,
      paramLabel = "NAME",
      description = "gbm, schwartz1, levy, schwartz2 or crosby.")
  private String model = "";

  @Option(
      names = "--options",
      paramLabel = "TEXT",
      description = "Such as 'regimes=2; from=2012-01-01; rate=4%%'.")
  private String options = "";

  EstimateCommand(Catalog catalog) {
    super(catalog);
  }

  @Override
  public Integer call() throws IOException {
    return run(
        history,
        ModelEstimation.DATE_COLUMNS,
        (table, progress) -> {
          progress.show("searching");
          return ModelEstimation.estimate(
              model, table, options, (done, all) -> progress.show("start " + done + " of " + all));
        });
  }
}
