package org.contango.samples;

import static org.contango.samples.Formats.PERCENT;
import static org.contango.samples.Formats.PREMIUM;
import static org.contango.samples.Formats.PRICE;
import static org.contango.samples.Formats.YEARS;

/** Listed American puts as each formula quotes them, and a spread of two futures. */
final class QuotingSheet {
  private QuotingSheet() {}

  static void build(Book book) {
    Page page =
        book.page(
            "Listed quotes",
            "American puts, quoted three ways",
            "Read as European, the same premiums overstate the volatility. The prices are made"
                + " up.");
    page.width(13, "B:H").width(3, "I");
    page.at("B4:D4").heading("Market");
    page.at("B5:D5").input("Future", "Listed", 71.9).format(PRICE);
    page.at("B6:D6").input("Years to expiry", "ListedExpiry", 2).format(YEARS);
    page.at("B7:D7").input("Rate", "ListedRate", 0.045).format(PERCENT);
    page.at("B9:H9").heading("Puts  ·  style=american");
    page.at("B10:H10")
        .header("Strike", "Premium", "American vol", "European vol", "Normal vol", "delta", "vega");
    page.at("B11:B18").steps(50, 10).format(PRICE);
    page.at("C11:C18").inputs(3.08, 6.1, 10.66, 16.75, 24.08, 32.25, 40.95, 50.0).format(PRICE);
    String implied = "_IMPLIED_VOL($C11, Listed, $B11, ListedExpiry, ListedRate, \"put\"";
    String american = ", \"style=american\")";
    page.at("D11:D18").formula("BLACK76" + implied + american).format(PERCENT).highlight();
    page.at("E11:E18").formula("BLACK76" + implied + ")").format(PERCENT);
    page.at("F11:F18").formula("BACHELIER" + implied + american).format(PRICE);
    page.at("G11:H18")
        .formula(
            "BLACK76_OPTION(Listed, $B11, ListedExpiry, $D11, ListedRate, \"put\","
                + " \"style=american; output=\"&G$10)")
        .format(PREMIUM);
    page.at("J4:O23")
        .chart("Implied volatility by strike")
        .x("B11:B18", "Strike")
        .xLimits(50, 120)
        .y("Volatility", "0%")
        .yLimits(0.25, 0.5)
        .line("American", "D11:D18")
        .line("Read as European", "E11:E18");
    page.at("B20:H20").heading("A six-month call on 76.10 less that future, struck at 4");
    page.at("B21:H21")
        .header("Correlation", "price", "normal_vol", "delta", "delta2", "vega", "d_correlation");
    page.at("B22:B24").inputs(0.9, 0.95, 0.99).format(PRICE);
    page.at("C22:H24")
        .formula(
            "BLACK76_SPREAD(76.1, Listed, 4, \"6M\", 0.32, 0.34, $B22, ListedRate, \"call\","
                + " \"output=\"&C$21)")
        .format(PREMIUM);
  }
}
