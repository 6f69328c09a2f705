package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.call;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;

import java.util.Arrays;
import java.util.List;
import org.contango.sheet.CellError;
import org.contango.sheet.pricing.Caches;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BookFunctionsTest {
  private static final String RATE = "rate=4%";

  private static final String MARKS =
      """
      date,contract,price,strike,delta,vol
      2027-06-02,CLZ27,71,,,0.3
      2027-06-02,NGZ27,4.1,,,0.5
      2027-06-03,CLZ27,70,,,0.31
      2027-06-03,CLZ27,,,25P,0.34
      2027-06-03,CLZ27,,90,,0.29
      2027-06-03,CLF28,69.5,,,0.3
      2027-06-03,CLG28,69,,,0.29
      2027-06-03,NGZ27,4,,,0.5
      """;

  private static final Object[][] MARKET = table(MARKS);

  private static final String BLOTTER =
      """
      id,desk,product,contract,quantity,type,strike
      a,oil,option,CLZ27,10,put,65
      b,gas,future,NGZ27,-3,,4.2
      """;

  private static Object[][] table(String text) {
    return text.lines().map(line -> line.split(",", -1)).toArray(Object[][]::new);
  }

  private static Object[] row(Object[][] table, String label) {
    return Arrays.stream(table).filter(row -> row[0].equals(label)).findFirst().orElseThrow();
  }

  @Test
  void contractDateIsASerialAndAStripSpillsDown() {
    assertThat(number("CONTRACT_DATE", "CLK20", "last_trade")).isEqualTo(43942);
    assertThat(number("CONTRACT_DATE", "CLK20", "Last Trade", "holidays=2020-04-21..2020-04-22"))
        .isEqualTo(43938);
    assertThat(number("CONTRACT_DATE", "CLK20", "last_trade", "date_system=1904"))
        .isEqualTo(43942 - 1462);
    assertThat(array("CONTRACT_DATE", "NG Q1-28", "option_expiry")).hasDimensions(3, 1);
    assertThat(error("CONTRACT_DATE", "TTFZ27", "last_trade")).contains("TTFZ27", "rules");
  }

  @Test
  void deltaStrikeHasThatBlackDelta() {
    Object[] found = array("MARKET_VOL", MARKET, "CLZ27", "35P", "output=vol strike")[0];
    double years = (number("CONTRACT_DATE", "CLZ27", "option_expiry") - 46541) / 365;
    assertThat(number("BLACK76_OPTION", 70, found[1], years, found[0], 0, "put", "output=delta"))
        .isCloseTo(-0.35, within(1e-12));
    assertThat(number("MARKET_VOL", MARKET, "CLZ27", "25P")).isCloseTo(0.34, within(1e-12));
    assertThat(number("MARKET_VOL", MARKET, "CLZ27", 500)).isEqualTo(0.29);
  }

  @Test
  void quoteWithNoVolatilityIsListedAndTheRestReprice() {
    Object[][] chain =
        table(
            """
            Settlements,,,,,
            Trade Date,Contract,Futures Price,Type,Strike,Settlement
            2027-06-03,CL Dec27,70,P,60,1.8
            2027-06-03,CL Dec27,70,C,60,12.5
            2027-06-03,CL Dec27,70,C,40,30
            """);
    assertThat(
            number(
                "TRADE_VALUE",
                chain,
                "product=option; contract=CLZ27; type=put; strike=60",
                null,
                RATE))
        .isCloseTo(1800, within(0.01));
    Object[][] leftOut = array("MARKET_VOL", chain, "CLZ27", "ATM", RATE + "; output=left_out");
    assertThat(leftOut).hasDimensions(2, 3);
    assertThat(leftOut[1][1]).isEqualTo("the 40 call at 30");
  }

  @Test
  void swapAtParIsWorthNothing() {
    String swap = "product=swap; contract=CL Nov27; pay_lag=5";
    double par = number("TRADE_VALUE", MARKET, swap, null, RATE + "; output=par");
    assertThat(par).isBetween(69.5, 70.0);
    assertThat(number("TRADE_VALUE", MARKET, swap + "; strike=" + par, null, RATE))
        .isCloseTo(0, within(1e-8));
  }

  @Test
  void tradeIsTheSameAsTextAsABlockAndAsARow() {
    double value =
        number(
            "TRADE_VALUE",
            MARKET,
            "product=option; contract=CL Dec27; quantity=10; type=put; strike=65",
            null,
            RATE);
    Object[][] block = table("Product,option\nContract,CL Dec27\nQuantity,10\nType,P\nStrike,65");
    assertThat(number("TRADE_VALUE", MARKET, block, null, RATE)).isEqualTo(value);
    assertThat(number("TRADE_VALUE", MARKET, Arrays.copyOf(table(BLOTTER), 2), null, RATE))
        .isEqualTo(value);
    assertThat(number("TRADE_VALUE", MARKET, block, null, RATE + "; output=premium"))
        .isCloseTo(value / 10_000, within(1e-12));
    assertThat(array("TRADE_VALUE", MARKET, block, null, RATE + "; output=explain")[1])
        .startsWith("CLZ27", "2027-11-16", 70.0);
    assertThat(array("TRADE_VALUE", MARKET, block, null, RATE + "; output=hedge")[0])
        .containsExactly("contract", "price", "delta", "gamma", "vega");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          product=option; contract=CLZ27; strike=65                          | type
          product=option; contract=CLZ27; type=put                           | strike
          product=option; contract=CLZ7; type=put; strike=65                 | CLZ7
          product=opton; contract=CLZ27                                      | opton
          product=option; contract=CLZ27; type=put; strik=65                 | Did you mean "strike"
          product=future; contract=CLZ27; strike=65; pay_lag=5               | takes no pay_lag
          product=option; contract=CLZ27; type=put; strike=65; expiry=2028-01-05 | after the last trade
          product=swaption; contract=CL Nov27; type=put; strike=65           | expiry
          product=swaption; contract=CL Nov27; type=put; strike=65; expiry=2027-11-10 | first fixing
          product=spread; contract=CL Z27-F28; contract2=CLG28; type=put; strike=1 | as many months
          product=swap; contract=CL Jun27; strike=65                         | 2027-06-01
          product=swap; contract=CL F28-F49; strike=65                       | at most 240 months
          product=storage; contract=NGZ27; capacity=10                       | need a model
          """)
  void faultyTradeSaysWhatIsWrong(String trade, String words) {
    assertThat(error("TRADE_VALUE", MARKET, trade, null, RATE)).contains(words);
    assertThat((String) call("TRADE_VALUE", MARKET, trade, null, RATE + "; output=status"))
        .contains(words);
  }

  @Test
  void storeIsTheDealOfMrfstStorageOnItsMonthsFutures() {
    String model = "model=schwartz1; kappa=4; level=3; sigma=0.8";
    String terms =
        "capacity=7350; max_injection=900; max_withdrawal=1300; withdrawal_loss=1%; payment_day=20";
    String trade = "product=storage; contract=NG M27-N27; quantity=2; " + terms;
    // June's future stopped trading in May, so its last price stands, and it has no delta.
    Object[][] gas = table("date,contract,price\n2027-05-26,NGM27,3.1\n2027-06-20,NGN27,3.3");
    double one =
        number(
            "MRFST_STORAGE",
            model
                + "; rate=4%; valuation_date=2027-06-20; curve_interpolation=step;"
                + " curve_times=2027-06-30 2027-07-31; curve_prices=3.1 3.3",
            3.1,
            "2027-07-31",
            "2027-06-21..2027-07-31",
            terms);
    assertThat(number("TRADE_VALUE", gas, trade, model, RATE)).isCloseTo(2 * one, within(1e-6));
    assertThat(number("TRADE_VALUE", gas, trade + "; tolerance=1e-6", model, RATE))
        .isCloseTo(2 * one, within(2e-4 * 3.1 * 7350))
        .isNotEqualTo(2 * one);
    Object[][] hedge = array("TRADE_VALUE", gas, trade, model, RATE + "; output=hedge");
    assertThat(Arrays.stream(hedge).map(r -> r[0]))
        .containsExactly("contract", "NGN27", "NG total");
    assertThat((Double) hedge[1][4]).isPositive();
    Object[][] plan = array("TRADE_VALUE", gas, trade, model, RATE + "; output=plan");
    assertThat(plan).hasDimensions(42, 7);
    assertThat(plan[1]).startsWith(46559.0, 3.1);
  }

  @Test
  void swingWithNoTotalUnderCrosbyIsAStripOfDailyCalls() {
    Object[][] gas = table("date,contract,price\n2027-06-03,NGQ27,3.3");
    double calls = 0;
    for (int day = 59; day < 90; day++) {
      calls += 500 * number("BLACK76_OPTION", 3.3, 3.4, day + "D", 0.5, 0.04, "call");
    }
    String swing =
        "product=swing; contract=NGQ27; strike=3.4; max_take=500; min_total=0; max_total=15500";
    assertThat(number("TRADE_VALUE", gas, swing, "model=crosby; eta=0.5", RATE))
        .isCloseTo(calls, within(1e-4 * 3.3 * 15500));
  }

  @Test
  void onlyWhatIsDiscountedNeedsARate() {
    assertThat(number("TRADE_VALUE", MARKET, "product=future; contract=CLZ27; strike=68"))
        .isEqualTo(2000);
    assertThat(error("TRADE_VALUE", MARKET, "product=swap; contract=CL Nov27; strike=68"))
        .contains("rate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2027-06-03,CLZ27,70.5,,,  | both 70 and 70.5
          2027-06-03,CLZ27,,80,,31  | For 31 per cent
          2027-06-03,CLZ27,,#N/A,,0.3 | row 10
          2027-06-03,CLZ27,,90,,0.3 | two volatilities
          2027-06-03,CLZ27,,,25,0.3 | which side
          """)
  void faultyMarkFailsOnlyTheTradesThatNeedIt(String line, String words) {
    Object[][] values = array("BOOK_VALUE", table(MARKS + line), table(BLOTTER), null, RATE);
    assertThat((String) row(values, "a")[2]).contains(words);
    assertThat((Double) row(values, "b")[1]).isCloseTo(6000, within(1e-9));
  }

  @Test
  void noReportLeavesOutAFailedTradeInSilence() {
    Object[][] trades = table(BLOTTER + "far,oil,future,CLZ30,1,,60");
    for (String skip : List.of("", "; skip_errors=yes")) {
      for (Object[][] report :
          List.of(
              array("BOOK_VALUE", MARKET, trades, null, RATE + skip + "; by=desk"),
              array("BOOK_HEDGE", MARKET, trades, null, RATE + skip),
              array("BOOK_SCENARIOS", MARKET, trades, "10%", "0", null, RATE + skip),
              array("BOOK_EXPLAIN", MARKET, trades, "2027-06-02", null, RATE + skip),
              array("BOOK_VAR", MARKET, trades, null, RATE + skip))) {
        int status = report[0].length - 1;
        assertThat((String) row(report, "far")[status]).contains("CLZ30");
        assertThat(Arrays.stream(report).filter(r -> r[status].toString().contains("far")))
            .isNotEmpty()
            .allMatch(r -> r[status - 1] instanceof CellError == skip.isEmpty());
      }
    }
    assertThat(row(array("BOOK_HEDGE", MARKET, trades, null, RATE), "NG total")[2]).isEqualTo(-3.0);
  }

  @Test
  void newTradeIsAllNewLessItsPremium() {
    Object[][] trades =
        table(
            "product,contract,quantity,type,strike,trade_date,premium\n"
                + "option,CLZ27,10,put,65,2027-06-03,3");
    double value = (Double) row(array("BOOK_VALUE", MARKET, trades, null, RATE), "total")[1];
    assertThat(row(array("BOOK_EXPLAIN", MARKET, trades, 46540, null, RATE), "row 2"))
        .containsExactly(
            "row 2", 0.0, 0.0, 0.0, 10 * (value / 10 - 3000), 10 * (value / 10 - 3000));
  }

  @Test
  void groupsOfAHedgeAddUpToTheWhole() {
    Object[][] grouped = array("BOOK_HEDGE", MARKET, table(BLOTTER), null, RATE + "; by=Desk");
    assertThat(Arrays.stream(grouped).map(r -> r[0] + " " + r[1]))
        .containsExactly(
            "Desk contract",
            "gas NGZ27",
            "gas NG total",
            "oil CLZ27",
            "oil CL total",
            "total CLZ27",
            "total CL total",
            "total NGZ27",
            "total NG total");
    assertThat(grouped[3][3]).isEqualTo(grouped[5][3]);
    assertThat(error("BOOK_HEDGE", MARKET, table(BLOTTER), null, RATE + "; by=book"))
        .contains("desk");
  }

  @ParameterizedTest
  @CsvSource({"Sel", "Verkauf", "receive", "-1", "N/A", "#N/A"})
  void sideThatIsNeitherBuyNorSellFailsItsTrade(String side) {
    Object[][] trades = table("product,contract,side,qty,strike\nfuture,CLZ27," + side + ",2,68");
    assertThat(row(array("BOOK_VALUE", MARKET, trades), "total")[1]).isInstanceOf(CellError.class);
  }

  @Test
  void storesLotsAreItsHedgeAndItsIntrinsicValueNeedsNoModel() {
    String store =
        "product=storage; contract=CL Z27-G28; capacity=30000; inventory=5000; max_injection=735;"
            + " max_withdrawal=1200; quantity=-2";
    String model = "model=schwartz1; kappa=3; level=70; sigma=40%";
    Object[][] lots = array("TRADE_VALUE", MARKET, store, model, RATE + "; output=lots");
    Object[][] hedge = array("TRADE_VALUE", MARKET, store, model, RATE + "; output=hedge");
    double bought = 0;
    for (int month = 1; month <= 3; month++) {
      assertThat(lots[month]).startsWith(hedge[month][0], hedge[month][1]);
      assertThat((Double) lots[month][4]).isCloseTo((Double) hedge[month][2], within(1e-9));
      bought += (Double) lots[month][2];
    }
    assertThat(bought).isCloseTo(10, within(1e-6));
    Object[] parts =
        array(
            "TRADE_VALUE", MARKET, store, model, RATE + "; output=value intrinsic extrinsic error")[
            0];
    assertThat((Double) parts[1])
        .isCloseTo(number("TRADE_VALUE", MARKET, store, "model=gbm; sigma=0", RATE), within(1.0));
    assertThat((Double) parts[2]).isNegative().isEqualTo((Double) parts[0] - (Double) parts[1]);
    assertThat((Double) parts[3]).isBetween(0.0, 1e-4 * 2 * 30000 * 70);
    assertThat(
            error(
                "TRADE_VALUE",
                MARKET,
                "product=future; contract=CLZ27; strike=1",
                null,
                "output=intrinsic"))
        .contains("Only a store or a swing");
  }

  @Test
  void signIsNeverLostToAColumnThatIsPassedOver() {
    Object[][] sold = table("product,contract,Side,qty,strike\nfuture,CLZ27,Sell,2,68\nTotal,,,2,");
    assertThat(row(array("BOOK_VALUE", MARKET, sold), "total")[1]).isEqualTo(-4000.0);
    assertThat(
            error(
                "BOOK_VALUE", MARKET, table("product,contract,quantty,strike\nfuture,CLZ27,-2,68")))
        .contains("Did you mean \"quantity\"");
    assertThat(
            error(
                "BOOK_VALUE", MARKET, table("product,contract,volume,strike\nfuture,CLZ27,-2,68")))
        .contains("quantity");
    Object[][] unknown = table("product,contract,quantity,strike\nfuture,CLZ27,N/A,68");
    assertThat(row(array("BOOK_VALUE", MARKET, unknown), "total")[1]).isInstanceOf(CellError.class);
  }

  @Test
  void optionModelServesTheTradesThatNameNone() {
    String model = "model=crosby; eta=0.5";
    Object[][] models = {{"name", "model"}, {"Fit", model}};
    assertThat(
            row(array("BOOK_VALUE", MARKET, table(BLOTTER), models, RATE + "; model=fit"), "a")[1])
        .isEqualTo(number("TRADE_VALUE", MARKET, Arrays.copyOf(table(BLOTTER), 2), model, RATE))
        .isNotEqualTo(row(array("BOOK_VALUE", MARKET, table(BLOTTER), models, RATE), "a")[1]);
  }

  @Test
  void editingOneTradeRepricesOneTrade() {
    Caches.clear();
    array("BOOK_HEDGE", MARKET, table(BLOTTER), null, RATE);
    double before = (Double) row(array("CONTANGO_CACHE"), "misses")[1];
    Object[][] edited =
        array("BOOK_HEDGE", table(MARKS), table(BLOTTER.replace("-3", "-5")), null, RATE);
    assertThat(row(array("CONTANGO_CACHE"), "misses")[1]).isEqualTo(before + 1);
    assertThat(row(edited, "NGZ27")[2]).isEqualTo(-5.0);
  }

  @Test
  void inputPastALimitIsRefused() {
    Object[][] many = new Object[200_002][];
    Arrays.fill(many, new Object[] {"future", "CLZ27"});
    many[0] = new Object[] {"product", "contract"};
    assertThat(error("BOOK_VALUE", MARKET, many)).contains("at most 200000");
    String hundred = "0 ".repeat(100);
    assertThat(error("BOOK_SCENARIOS", MARKET, Arrays.copyOf(many, 6_100), hundred, hundred))
        .contains("repricings");
    assertThat(error("BOOK_SCENARIOS", MARKET, table(BLOTTER), hundred + "0", hundred))
        .contains("10000");
    assertThat(error("BOOK_SCENARIOS", MARKET, table(BLOTTER), "-10 10", "0"))
        .contains("write -10%");
  }
}
