package org.contango.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.NavigableMap;
import org.contango.estimation.MadeUpHistory;
import org.contango.functions.Formulas;
import org.contango.host.Outcome;
import org.contango.host.catalog.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EstimateCommandTest {
  private static final Catalog CATALOG = Catalog.standard();
  private static final NavigableMap<LocalDate, Double> PRICES =
      MadeUpHistory.daily("2023-01-02", 400, 1)
          .regimes(3, 60, new double[] {0.25, 0.8}, new double[] {4, 10})
          .prices();

  @TempDir private Path folder;

  /** As a continental spreadsheet saves it, with a title, and a last day that is blank. */
  private Path history() throws IOException {
    StringBuilder text = new StringBuilder("Closing prices\r\n\r\nDate;Price\r\n");
    DateTimeFormatter dotted = DateTimeFormatter.ofPattern("dd.MM.yyyy");
    PRICES.forEach(
        (date, price) ->
            text.append(date.format(dotted) + ";" + price.toString().replace('.', ',') + "\r\n"));
    return Files.writeString(folder.resolve("history.csv"), text + "15.07.2024;\r\n");
  }

  @Test
  void printsTheCellsModelAndItsFiguresApart() throws IOException {
    Outcome outcome =
        Outcome.of(
            CATALOG, "estimate", history(), "--model", "gbm", "--options", "regimes=2; rate=4%");
    Object block =
        Formulas.call(
            "CONTANGO_ESTIMATE",
            "gbm",
            MadeUpHistory.table("date price", PRICES),
            "regimes=2; rate=4%");
    assertThat(outcome.out()).isEqualTo(Formulas.call("CONTANGO_MODEL", block) + "\n");
    assertThat(outcome.err())
        .contains("converged: yes", "standard error, sigma: ", "left out, row 404");
    assertThat(outcome.status()).isZero();
  }

  @Test
  void printsTheRegimesAsCsvWithIsoDates() throws IOException {
    Outcome outcome =
        Outcome.of(CATALOG, "estimate", history(), "--model", "gbm", "--options", "output=regimes");
    assertThat(outcome.out())
        .startsWith("date,smoothed_1,filtered_1,price\n2023-01-02,")
        .hasLineCount(401);
  }

  @Test
  void refusalIsOneLineAndStatusTwo() throws IOException {
    Outcome outcome = Outcome.of(CATALOG, "estimate", history(), "--model", "heston");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("schwartz1").hasLineCount(1);
  }

  @Test
  void calibratePrintsTheResidualsOfAMarket() throws IOException {
    Path market =
        Files.writeString(
            folder.resolve("market.csv"),
            "date,contract,settlement,vol\n2027-01-04,CLM27,72,34%\n2027-01-04,CLZ27,70,30%\n");
    String model = "model=crosby; eta=20%; rate=4%";
    Outcome outcome =
        Outcome.of(
            CATALOG,
            "calibrate",
            market,
            "--model",
            model,
            "--free",
            "eta",
            "--options",
            "output=residuals");
    assertThat(outcome.out().lines().map(line -> line.split(",")[0]))
        .containsExactly("contract", "CLM27", "CLZ27");
    assertThat(outcome.err()).contains("rms error, volatility points: 2\n");
  }
}
