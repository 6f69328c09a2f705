package org.contango.samples;

import static org.contango.samples.Formats.DATE;
import static org.contango.samples.Formats.PERCENT;
import static org.contango.samples.Formats.PRICE;
import static org.contango.samples.Formats.WHOLE;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.poi.ss.usermodel.Color;
import org.apache.poi.ss.usermodel.ConditionalFormattingThreshold.RangeType;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.ContractStrip;

/** A crude and gas book on made-up prices: a quote, the blotter, its hedge and its scenarios. */
final class TradingBookSample implements Sample {
  private static final LocalDate TODAY = LocalDate.of(2027, 6, 3);
  private static final LocalDate DEALT = LocalDate.of(2027, 5, 12);
  private static final String GENERAL = "General";
  private static final String SHIFT = "+0%;-0%;0%";

  private static final List<ContractMonth> CRUDE = ContractStrip.parse("CL Z27-G29").contracts();
  private static final List<ContractMonth> GAS = ContractStrip.parse("NG X27-H28").contracts();
  private static final double[] GAS_PRICES = {3.91, 4.12, 4.21, 4.15, 3.95};

  private static final Object[][] TRADES = {
    {"T01", "crude", "average", "CL Cal28", -20, "put", 60, "", "", "", DEALT, "pay_lag=5"},
    {"T02", "crude", "average", "CL Cal28", 20, "call", 78, "", "", "", DEALT, "pay_lag=5"},
    {"T03", "crude", "swap", "CL Q1-28", -25, "", 70.4, "", "", "", DEALT, "pay_lag=5"},
    {"T04", "crude", "future", "CLZ28", -30, "", 67.5, "", "", "", DEALT, ""},
    {"T05", "crude", "option", "CL Z27-F28", 30, "put", 65, "", "", "", DEALT, ""},
    {"T06", "crude", "option", "CLM28", -25, "call", 80, "", "", "", DEALT, ""},
    {"T07", "crude", "spread", "CLZ27", 50, "call", 4, "CLZ28", "", 0.93, DEALT, ""},
    {
      "T08",
      "crude",
      "swaption",
      "CL Q3-28",
      5,
      "put",
      66,
      "",
      TODAY.plusYears(1).minusDays(1),
      0.97,
      DEALT,
      ""
    },
    {"T09", "gas", "swap", "NG X27-H28", 10, "", 3.98, "", "", "", DEALT, ""},
    {"T10", "gas", "option", "NG X27-H28", -15, "call", 5, "", "", "", DEALT, ""},
    {"T11", "gas", "option", "NGF28", 20, "put", 3.75, "", "", "", DEALT, ""},
    {"T12", "gas", "future", "NGH28", -8, "", 3.97, "", "", "", TODAY, ""}
  };

  @Override
  public String name() {
    return "book";
  }

  @Override
  public void build(Book book) {
    quote(book);
    smiles(book);
    blotter(book);
    hedge(book);
    scenarios(book);
    market(book);
  }

  private static void quote(Book book) {
    Page page =
        book.page(
            "Quote",
            "A producer's collar, in three cells",
            "The producer buys the average-price put and sells the call. Change the strip or a"
                + " strike. All prices are made up.");
    page.width(30, "B").width(14, "C").width(3, "D").width(13, "E:L");
    page.at("B4:C4").heading("Terms");
    page.at("B5:C5").input("Strip", "Strip", "CL Cal28").right();
    page.at("B6:C6").input("Lots a month", "Lots", 10).format(WHOLE);
    page.at("B7:C7").input("Put strike", "PutStrike", 60).format(PRICE);
    page.at("B8:C8").input("Call strike", "CallStrike", 78).format(PRICE);
    String leg =
        "\"product=average; contract=\"&Strip&\"; type=%s; strike=\"&%s&\"; quantity=\"&Lots";
    String put = "TRADE_VALUE(Marks, " + leg.formatted("put", "PutStrike") + ", , Terms%s)";
    String call = "TRADE_VALUE(Marks, " + leg.formatted("call", "CallStrike") + ", , Terms%s)";
    page.at("B10:C10").heading("Price, in dollars");
    page.at("B11:C11").labelled("Put").formula(put.formatted("")).format(WHOLE);
    page.at("B12:C12").labelled("Call").formula(call.formatted("")).format(WHOLE);
    page.at("B13:C13")
        .labelled("Collar: the producer pays")
        .formula("C11-C12")
        .format(WHOLE)
        .highlight();
    page.at("B15:C15").heading("A barrel");
    String premium = "&\"; output=premium\"";
    page.at("B16:C16").labelled("Put").formula(put.formatted(premium)).format(PRICE);
    page.at("B17:C17").labelled("Call").formula(call.formatted(premium)).format(PRICE);
    page.at("B18:C18")
        .labelled("Swap at par")
        .formula(put.formatted("&\"; output=par\""))
        .format(PRICE);
    page.at("E4:L4").heading("The put, month by month");
    page.at("E5:L17")
        .array(put.formatted("&\"; output=explain\""))
        .format(GENERAL, GENERAL, PRICE, PERCENT, "0.0000", PRICE, WHOLE, WHOLE);
    page.dressAsHeader("E5:L5");
    page.at("E18:L18").note("This table has room for twelve months.");
    page.at("E20:L35")
        .chart("The put by month")
        .x("E6:E17", "")
        .y("Dollars a barrel", PRICE)
        .bars("Premium", "J6:J17");
  }

  private static void smiles(Book book) {
    Page page =
        book.page(
            "Smile",
            "The smile of three contracts",
            "Each is read from the marks on the sheet Market, and is flat beyond the outer ones.");
    page.width(11, "B:E").width(3, "F");
    page.at("B4").header("Strike");
    page.at("C4:E4").inputs("CLZ27", "CLM28", "CLZ28").right();
    page.at("B5:B21").steps(50, 2.5).format(PRICE);
    page.at("C5:E21").array("MARKET_VOL(Marks, C4:E4, B5:B21, Terms)").format(PERCENT);
    page.at("G4:O21")
        .chart("Implied volatility by strike")
        .x("B5:B21", "Strike")
        .xFormat("0")
        .xLimits(50, 90)
        .y("Volatility", "0%")
        .yLimits(0.2, 0.36)
        .line("=C4", "C5:C21")
        .line("=D4", "D5:D21")
        .line("=E4", "E5:E21");
  }

  private static void blotter(Book book) {
    Page page =
        book.page(
            "Blotter",
            "The trades, their value, and why it moved",
            "Quantities are lots a month, negative if sold. Editing one trade reprices only that"
                + " trade.");
    page.width(8, "B:C", "G:H").width(13, "E", "J:M");
    page.at("B4:M4").heading("Trades");
    page.at("B5:M5")
        .header(
            "id",
            "desk",
            "product",
            "contract",
            "quantity",
            "type",
            "strike",
            "contract2",
            "expiry",
            "correlation",
            "trade_date",
            "terms");
    for (int i = 0; i < TRADES.length; i++) {
      page.at("B%1$d:M%1$d".formatted(6 + i)).inputs(TRADES[i]);
    }
    page.at("B5:E17").left();
    page.at("B5:M17").named("Trades");
    page.at("C19:E19").heading("Value");
    page.at("C20:E33").array("BOOK_VALUE(Marks, Trades, , Terms)").format(GENERAL, WHOLE, GENERAL);
    page.dressAsHeader("C20:E20");
    page.at("C33:E33").highlight();
    page.at("H19:M19").heading("Profit since yesterday");
    page.at("H20:M33").array("BOOK_EXPLAIN(Marks, Trades, Yesterday, , Terms)").format(WHOLE);
    page.dressAsHeader("H20:M20");
    page.at("H33:M33").highlight();
  }

  private static void hedge(Book book) {
    Page page =
        book.page(
            "Hedge",
            "The hedge, by contract month",
            "Delta is in lots: sell that many to be flat. Vega is dollars for a volatility point.");
    int crudeEnd = 4 + CRUDE.size();
    int end = crudeEnd + GAS.size() + 2;
    page.at("B4:F" + end)
        .array("BOOK_HEDGE(Marks, Trades, , Terms)")
        .format(GENERAL, PRICE, PRICE, PRICE, WHOLE);
    page.dressAsHeader("B4:F4");
    page.at("B%1$d:F%1$d".formatted(crudeEnd + 1)).highlight();
    page.at("B%1$d:F%1$d".formatted(end)).highlight();
    page.at("B%d:F%d".formatted(end + 2, end + 3))
        .note(
            "A trade on another month adds a row. Where arrays do not spill, enter the formula over"
                + " more rows.");
    page.at("H4:P17")
        .chart("Crude")
        .x("B5:B" + crudeEnd, "")
        .y("Lots", WHOLE)
        .bars("Delta", "D5:D" + crudeEnd);
    String gas = "%1$s" + (crudeEnd + 2) + ":%1$s" + (end - 1);
    page.at("H19:P30")
        .chart("Gas")
        .x(gas.formatted("B"), "")
        .y("Lots", WHOLE)
        .bars("Delta", gas.formatted("D"));
  }

  private static void scenarios(Book book) {
    Page page =
        book.page(
            "Scenarios",
            "What the book makes or loses",
            "Every future moves by the row's shift, and every volatility by the column's. Each"
                + " trade is repriced in full.");
    page.width(18, "B");
    page.at("B4:B5").labels("Price shifts", "Volatility shifts");
    page.at("C4:K4").steps(-0.2, 0.05).format(SHIFT).named("PriceShifts");
    page.at("C5:G5").steps(-0.1, 0.05).format(SHIFT).named("VolShifts");
    page.at("B7:G16")
        .array("BOOK_SCENARIOS(Marks, Trades, PriceShifts, VolShifts, , Terms)")
        .format(WHOLE);
    page.dressAsHeader("B7:G7");
    page.at("C7:G7").format(SHIFT);
    page.at("B8:B16").format(SHIFT);
    var formatting = page.sheet().getSheetConditionalFormatting();
    var rule = formatting.createConditionalFormattingColorScaleRule();
    rule.getColorScaleFormatting().getThresholds()[1].setRangeType(RangeType.NUMBER);
    rule.getColorScaleFormatting().getThresholds()[1].setValue(0.0);
    rule.getColorScaleFormatting()
        .setColors(new Color[] {colour("E4A06B"), colour("FFFFFF"), colour("8FB2D9")});
    formatting.addConditionalFormatting(
        new CellRangeAddress[] {CellRangeAddress.valueOf("C8:G16")}, rule);
    page.at("B18:K36")
        .chart("Change in value")
        .x("B8:B16", "Shift of every future")
        .xFormat(SHIFT)
        .xLimits(-0.2, 0.2)
        .y("Dollars", WHOLE)
        .line("Lowest volatility", "C8:C16")
        .line("Middle", "E8:E16")
        .line("Highest volatility", "G8:G16");
  }

  private static void market(Book book) {
    Page page =
        book.page(
            "Market",
            "Two days' closing prices and smiles",
            "One table holds the marks, the fixings and the history. The prices are made up.");
    page.portrait().width(13, "B").width(3, "G").width(18, "H").width(14, "I");
    List<Object> cells = new ArrayList<>();
    for (int back = 0; back < 2; back++) {
      for (int i = 0; i < CRUDE.size(); i++) {
        double price = 64 + (6.3 + 0.9 * back) * Math.exp(-i / 14.0);
        smile(
            cells,
            back,
            CRUDE.get(i),
            price,
            0.24 + (0.075 - 0.006 * back) * Math.exp(-i / 8.0),
            0.022);
      }
      for (int i = 0; i < GAS.size(); i++) {
        smile(cells, back, GAS.get(i), GAS_PRICES[i] - 0.04 * back, 0.48 - 0.01 * i, -0.025);
      }
    }
    int end = 4 + cells.size() / 5;
    page.at("B4:F4").header("date", "contract", "price", "delta", "vol");
    page.at("B5:F" + end).inputs(cells.toArray()).format(DATE, GENERAL, PRICE, GENERAL, PERCENT);
    page.at("B4:F" + end).named("Marks").right();
    page.at("H4:I4").heading("Settings");
    page.at("H5:I5").input("Options", "Terms", "rate=4.3%").right();
    page.at("H6:I6").input("Yesterday", "Yesterday", TODAY.minusDays(1));
    page.at("H8:I8").heading("Look up a contract");
    page.at("H9:I9").input("Contract", "Listed", "CLZ27").right();
    page.at("H10:I10")
        .labelled("Last trade")
        .formula("CONTRACT_DATE(Listed, \"last_trade\")")
        .format(DATE);
    page.at("H11:I11")
        .labelled("Option expiry")
        .formula("CONTRACT_DATE(Listed, \"option_expiry\")")
        .format(DATE);
    page.at("H12:I12")
        .labelled("25-delta put strike")
        .formula("MARKET_VOL(Marks, Listed, \"25P\", \"output=strike\")")
        .format(PRICE);
    page.at("H13:I13")
        .labelled("Volatility at 65")
        .formula("MARKET_VOL(Marks, Listed, 65)")
        .format(PERCENT);
  }

  private static void smile(
      List<Object> cells, int back, ContractMonth contract, double price, double vol, double skew) {
    LocalDate date = TODAY.minusDays(back);
    String code = contract.toString();
    cells.addAll(List.of(date, code, Math.rint(100 * price) / 100, "", rounded(vol)));
    cells.addAll(List.of(date, code, "", "25P", rounded(vol + 0.006 + skew / 2)));
    cells.addAll(List.of(date, code, "", "25C", rounded(vol + 0.006 - skew / 2)));
  }

  private static double rounded(double vol) {
    return Math.rint(1000 * vol) / 1000;
  }

  private static XSSFColor colour(String hex) {
    return new XSSFColor(HexFormat.of().parseHex("FF" + hex));
  }
}
