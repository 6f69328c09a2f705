package org.contango.samples;

import static org.contango.samples.Formats.DATE;
import static org.contango.samples.Formats.PERCENT;
import static org.contango.samples.Formats.PREMIUM;
import static org.contango.samples.Formats.PRICE;

import java.time.LocalDate;

/** The desk's second sheet: trades by date on a seasonal curve, their Greeks, and their hedge. */
final class DeskBook {
  private static final String SIGNED = "#,##0;-#,##0;-";
  private static final String DELIVERIES = "CDEFGHIJ";
  private static final int FIRST_TRADE = 17;
  private static final Object[][] TRADES = {
    {"Spring put", "put", 3.0, LocalDate.parse("2027-04-27"), 200_000},
    {"Summer call", "call", 3.5, LocalDate.parse("2027-07-27"), -300_000},
    {"Autumn put", "put", 3.0, LocalDate.parse("2027-10-26"), -150_000},
    {"Winter call", "call", 4.5, LocalDate.parse("2027-12-27"), 400_000}
  };

  private DeskBook() {}

  static void build(Book book) {
    Page page =
        book.page(
            "Book",
            "A gas book by date",
            "The model reproduces the futures curve exactly. All figures are illustrations, not"
                + " market data.");
    page.width(19, "B").width(12, "C:L");
    page.at("B4:J4").heading("Natural gas on today's curves: the range GasToday");
    page.at("B5:J5")
        .block(
            "GasToday",
            """
            model           schwartz1
            valuation_date  2027-01-04
            kappa           1.8
            level           3.4
            sigma           65%
            rate_times      3M    1Y    2Y
            rate            4.1%  3.9%  3.7%
            curve_times     2027-02-24 2027-04-28 2027-06-28 2027-08-27 2027-10-27 2027-12-29 2028-02-25 2028-04-26
            curve_prices    3.55 3.05 3.15 3.25 3.45 4.25 4.05 3.35
            """);
    page.at("L4:N4").heading("Market");
    page.at("L5:N5").input("Spot, $/MMBtu", "GasNow", 3.7).format(PRICE);
    trades(page);
    hedge(page);
  }

  private static void trades(Page page) {
    page.at("B15:N15").heading("Trades, with Greeks for the whole volume  ·  RS_OPTION");
    page.at("B16:N16")
        .header(
            "",
            "Type",
            "Strike",
            "Expiry",
            "MMBtu",
            "Premium",
            "Vol",
            "Value",
            "Delta",
            "Gamma",
            "Vega, 1 pt",
            "Theta, day",
            "Rho, 1 pt");
    for (int i = 0; i < TRADES.length; i++) {
      int row = FIRST_TRADE + i;
      page.at("B%s:F%s".formatted(row, row))
          .inputs(TRADES[i])
          .format("General", "General", PRICE, DATE, SIGNED);
    }
    page.at("B17:B20").left();
    page.at("G17:G20").formula(option("price")).format(PREMIUM).highlight();
    page.at("H17:H20").formula(option("implied_vol")).format(PERCENT);
    page.at("I17:I20").formula("$F17*G17").format(SIGNED);
    page.at("J17:J20").formula("$F17*" + option("delta")).format(SIGNED);
    page.at("K17:K20").formula("$F17*" + option("gamma")).format(SIGNED);
    page.at("L17:L20").formula("$F17*" + option("black_vega") + "/100").format(SIGNED);
    page.at("M17:M20").formula("$F17*" + option("theta") + "/365").format(SIGNED);
    page.at("N17:N20").formula("$F17*" + option("rho") + "/100").format(SIGNED);
    page.at("B21:H21").labels("Book", "", "", "", "", "", "");
    page.at("I21:N21").formula("SUM(I17:I20)").format(SIGNED).highlight();
  }

  private static void hedge(Page page) {
    page.at("B23:J23").heading("Delta to each future, MMBtu  ·  output=d_curve_prices");
    page.at("B24").labels("Delivery");
    page.at("C24:J24").formula("C12").format("mmm yyyy");
    page.at("B25:B28").formula("B17").left();
    for (int point = 0; point < DELIVERIES.length(); point++) {
      char column = DELIVERIES.charAt(point);
      page.at("%s25:%s28".formatted(column, column))
          .formula("$F17*INDEX(%s, 1, %s)".formatted(option("d_curve_prices"), point + 1))
          .format(SIGNED);
    }
    page.at("B29").labels("Futures to buy");
    page.at("C29:J29").formula("-SUM(C25:C28)").format(SIGNED).highlight();
  }

  private static String option(String output) {
    return "RS_OPTION(GasToday, GasNow, $D17, $E17, $C17, \"output=%s\")".formatted(output);
  }
}
