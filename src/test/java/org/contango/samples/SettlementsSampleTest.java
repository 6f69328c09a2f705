package org.contango.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.ContractStrip;
import org.contango.exchange.Listings;
import org.contango.functions.Formulas;
import org.junit.jupiter.api.Test;

/**
 * Two days of made-up settlements of American options on crude, for the guides. With -Dregenerate
 * it first writes the file.
 */
class SettlementsSampleTest {
  private static final Path FILE = Path.of("sample-workbooks", "oil-settlements.csv");
  private static final LocalDate TODAY = LocalDate.of(2027, 6, 3);
  private static final List<ContractMonth> CRUDE = ContractStrip.parse("CL Z27-G29").contracts();
  private static final double RATE = 0.043;

  @Test
  void fileIsCurrent() throws IOException {
    StringBuilder text = new StringBuilder("Made-up settlements. Not market data.\n");
    text.append("trade_date,contract,futures_price,type,strike,settlement\n");
    for (int back = 1; back >= 0; back--) {
      for (int i = 0; i < CRUDE.size(); i++) {
        double future = Math.rint(100 * (64 + (6.3 + 0.9 * back) * Math.exp(-i / 14.0))) / 100;
        double atTheMoney = 0.24 + (0.075 - 0.006 * back) * Math.exp(-i / 8.0);
        for (int strike = 40; strike <= 110; strike += 5) {
          text.append(row(TODAY.minusDays(back), CRUDE.get(i), future, strike, atTheMoney));
        }
      }
    }
    if (System.getProperty("regenerate") != null) {
      Files.writeString(FILE, text);
    }
    assertThat(FILE)
        .as("Run mvn -Dquick test -Dtest=SettlementsSampleTest -Dregenerate")
        .hasContent(text.toString());
  }

  /** The option out of the money, on a smile that is higher for puts. */
  private static String row(
      LocalDate date, ContractMonth contract, double future, int strike, double atTheMoney) {
    double years = ChronoUnit.DAYS.between(date, Listings.STANDARD.optionExpiry(contract)) / 365.0;
    double place = Math.log(strike / future) / Math.sqrt(years);
    double volatility = atTheMoney * (1 - 0.2 * place + 0.35 * place * place);
    String type = strike < future ? "P" : "C";
    double premium =
        Formulas.number(
            "BLACK76_OPTION", future, strike, years, volatility, RATE, type, "style=american");
    return String.format(
        Locale.ROOT, "%s,%s,%.2f,%s,%d,%.2f\n", date, contract, future, type, strike, premium);
  }
}
