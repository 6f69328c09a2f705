package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.functions.Fits.CALIBRATE;
import static org.contango.functions.Fits.ESTIMATE;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.Listings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * The table of docs/gas-structurer.md: calendar spread options under three models of Henry Hub,
 * beside what the same options paid in the past.
 */
@EnabledIfSystemProperty(named = "slowFits", matches = "true")
class SpreadYardstickTest {
  private static final String HISTORY = "market-data/henry-hub-futures-curves-weekly.csv";
  private static final String TODAY = "valuation_date=2020-05-12";
  private static final List<List<String>> SPREADS =
      List.of(List.of("NGQ21", "NGN21"), List.of("NGF22", "NGV21"), List.of("NGH22", "NGJ22"));

  @Test
  void guideStatesWhatEachModelChargesAndWhatHistoryPaid() throws IOException {
    Object[][] market = Fits.cells("market-data/henry-hub-options-2020-05.csv");
    Object[][] history =
        array(ESTIMATE, "crosby", Fits.cells(HISTORY), "seasonal=yes; to=2019-12-31; rate=0");
    List<Double> paid = new ArrayList<>();
    for (List<String> legs : SPREADS) {
      paid.add(meanPayoff(legs, future(market, legs.get(1))));
    }
    assertStated("What the options paid", paid);
    assertStated("`history`", premiums(market, history));
    assertStated("`jump_decay` held", premiums(market, fitted(history, market, "")));
    assertStated(
        "`jump_size` and", premiums(market, fitted(history, market, " jump_size jump_decay")));
  }

  private static Object[][] fitted(Object[][] start, Object[][] market, String alsoFree) {
    return array(
        CALIBRATE,
        start,
        market,
        "vol_scale jump_scale jump_rate" + alsoFree,
        "contracts=24; min_delta=10%; min_price=0.01; by_delivery=yes; jump_rate=1 1; jump_size=0.4"
            + " -0.3; jump_decay=2 2; "
            + TODAY);
  }

  private static List<Double> premiums(Object[][] market, Object[][] model) {
    List<Double> premiums = new ArrayList<>();
    for (List<String> legs : SPREADS) {
      double strike = future(market, legs.get(0)) - future(market, legs.get(1));
      String trade =
          "product=spread; type=call; contract=%s; contract2=%s; strike=%s"
              .formatted(legs.get(0), legs.get(1), strike);
      premiums.add(number("TRADE_VALUE", market, trade, model, TODAY + "; rate=0; output=premium"));
    }
    return premiums;
  }

  /**
   * Half a straddle struck at the spread in May of each year from 2007 to 2017, at the last weekly
   * close before it expired, and in proportion to the price of gas.
   */
  private static double meanPayoff(List<String> legs, double price) {
    List<Map<String, String>> weeks = MarketData.rows(HISTORY);
    double sum = 0;
    for (int year = 2007; year <= 2017; year++) {
      ContractMonth first = yearsBefore(legs.get(0), 2020 - year);
      ContractMonth second = yearsBefore(legs.get(1), 2020 - year);
      Map<String, String> start = onOrBefore(weeks, LocalDate.of(year, 5, 12));
      Map<String, String> end =
          onOrBefore(
              weeks, Listings.STANDARD.optionExpiry(first.compareTo(second) < 0 ? first : second));
      double move =
          close(end, first) - close(end, second) - close(start, first) + close(start, second);
      sum += Math.abs(move) / 2 * price / close(start, second);
    }
    return sum / 11;
  }

  private static ContractMonth yearsBefore(String contract, int years) {
    return new ContractMonth("NG", ContractMonth.parse(contract).month().minusYears(years));
  }

  private static Map<String, String> onOrBefore(List<Map<String, String>> weeks, LocalDate date) {
    return weeks.stream()
        .filter(week -> !LocalDate.parse(week.get("date")).isAfter(date))
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  private static double close(Map<String, String> week, ContractMonth contract) {
    ContractMonth front =
        Listings.STANDARD.front("NG", LocalDate.parse(week.get("date"))).orElseThrow();
    long place = 1 + ChronoUnit.MONTHS.between(front.month(), contract.month());
    return Double.parseDouble(week.get("NG%02d".formatted(place)));
  }

  private static double future(Object[][] market, String contract) {
    return number("MARKET_VOL", market, contract, "ATM", TODAY + "; output=future");
  }

  /** The row's last cells are the premiums in cents. */
  private static void assertStated(String row, List<Double> premiums) throws IOException {
    String[] cells =
        Files.readAllLines(Path.of("docs", "gas-structurer.md")).stream()
            .filter(line -> line.startsWith("| " + row))
            .findFirst()
            .orElseThrow()
            .split("\\|");
    for (int i = 0; i < premiums.size(); i++) {
      assertThat(Double.parseDouble(cells[cells.length - premiums.size() + i]))
          .isCloseTo(100 * premiums.get(i), within(0.1));
    }
  }
}
