package org.contango.samples;

import static org.contango.samples.Formats.DATE;
import static org.contango.samples.Formats.PERCENT;
import static org.contango.samples.Formats.PREMIUM;
import static org.contango.samples.Formats.PRICE;
import static org.contango.samples.Formats.YEARS;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/** Crosby's tables beside ours, his model's smile, an average, a spread and listed quotes. */
final class FuturesOptionsSample implements Sample {
  private static final String DIFFUSION =
      """
      model crosby
      eta 0.266 0.238277511961723
      chi 0 -0.238277511961723
      decay 0 1.045
      correlation -0.805
      rate 5%
      rate_sigma 0.96%
      rate_kappa 0.2
      rate_correlation -0.0964 0.1243
      """;

  /** As printed in J. Crosby, "Commodity options optimised", for the Fourier method. */
  private static final String TABLE_A =
      """
      19.8460 15.1892 4.7491 0.9344 0.5129
      19.9199 15.6447 6.0986 1.7881 1.1347
      19.9956 15.9660 6.9050 2.4147 1.6410
      20.0410 16.1943 7.4838 2.9147 2.0667
      20.0645 16.7226 8.9833 4.3986 3.4120
      19.9731 16.9901 9.9630 5.5139 4.4833
      """;

  private static final String TABLE_B =
      """
      19.8554 15.2171 4.8723 1.0370 0.5913
      19.9521 15.7049 6.2423 1.9176 1.2439
      20.0450 16.0451 7.0592 2.5584 1.7672
      20.1023 16.2849 7.6423 3.0653 2.2020
      20.1410 16.8209 9.1265 4.5404 3.5453
      20.0462 17.0788 10.0826 5.6349 4.5996
      """;

  private static final String OIL =
      """
      model crosby
      eta 22% 0%
      chi 0% 25%
      decay 0 1.2
      correlation 0.2
      jump_rate 1 1.5
      jump_size 0.15 -0.14
      jump_decay 3 1.5
      rate 4%
      valuation_date 2027-03-10
      """;

  @Override
  public String name() {
    return "futures-options";
  }

  @Override
  public void build(Book book) {
    table(book, "A", "one jump process", "jump_rate 0.75\njump_size 0.22\njump_decay 2", TABLE_A);
    table(
        book,
        "B",
        "three jump processes",
        "jump_rate 0.25 0.3 0.35\njump_size 0.32 0.22 0.16\njump_decay 3 2 1",
        TABLE_B);
    smile(book);
    average(book);
    spread(book);
    QuotingSheet.build(book);
  }

  private static void table(Book book, String letter, String what, String jumps, String printed) {
    Page page =
        book.page(
            "Table " + letter,
            "Crosby's Table " + letter + ": " + what,
            "Calls on a future, beside those printed in J. Crosby, \"Commodity options"
                + " optimised\".");
    page.width(18, "B").width(3, "F");
    page.at("B4:E4").heading("Model");
    page.at("B5:E5").block("Example" + letter, DIFFUSION + jumps);
    page.at("B18:E18").heading("Contract");
    page.at("B19:E19").input("Futures price", "Future" + letter, 95).format(PRICE);
    page.at("B20:E20").input("Years from expiry to delivery", "Lag" + letter, 0.125);
    page.at("G4:L4").heading("Contango: expiries down, strikes across");
    page.at("G5").header("Years");
    page.at("H5:L5").inputs(75, 80, 95, 110, 115);
    page.at("G6:G11").inputs(0.25, 0.5, 0.75, 1, 2, 3).format(YEARS);
    page.at("H6:L11")
        .formula(
            "CROSBY_OPTION(Example#, Future#, H$5, $G6, $G6+Lag#, \"call\")".replace("#", letter))
        .format(PREMIUM);
    page.at("G13:L13").heading("As printed");
    page.at("G14:L14").header("Years", 75, 80, 95, 110, 115);
    page.at("G15:G20").labels(0.25, 0.5, 0.75, 1, 2, 3).format(YEARS).right();
    page.at("H15:L20")
        .labels(Arrays.stream(printed.strip().split("\\s+")).map(Double::valueOf).toArray())
        .format(PREMIUM)
        .right();
    page.at("G22:L22")
        .labelled("Largest difference (rounding to four places allows 0.00005)")
        .array("MAX(ABS(H6:L11-H15:L20))")
        .format("0.000000")
        .highlight();
  }

  private static void smile(Book book) {
    Page page =
        book.page(
            "Smile",
            "The smile of Table B's model",
            "Upward jumps lift the calls, most at short expiries.");
    page.width(3, "G");
    page.at("B4:F4").heading("Implied volatility: strikes down, years across");
    page.at("B5").header("Strike");
    page.at("C5:F5").inputs(0.1, 0.25, 1, 3).format(YEARS);
    page.at("B6:B24").steps(75, 2.5).format(PRICE);
    page.at("C6:F24")
        .formula(
            "CROSBY_OPTION(ExampleB, FutureB, $B6, C$5, C$5+LagB, \"call\","
                + " \"output=implied_vol\")")
        .format(PERCENT);
    page.at("H4:N24")
        .chart("Implied volatility by strike")
        .x("B6:B24", "Strike")
        .xLimits(75, 120)
        .y("Volatility", "0%")
        .yLimits(0.15, 0.45)
        .line("0.1 years", "C6:C24")
        .line("0.25 years", "D6:D24")
        .line("1 year", "E6:E24")
        .line("3 years", "F6:F24");
  }

  private static void average(Book book) {
    Page page =
        book.page(
            "Average price",
            "An average-price option, part-way through its month",
            "The mean of the front month's daily prices, which rolls on the 22nd. The prices are"
                + " made up.");
    page.width(18, "B").width(13, "C:D", "F:H").width(3, "E");
    page.at("B4:D4").heading("Model");
    page.at("B5:D5").block("Oil", OIL);
    page.at("B16:D16").heading("Option");
    page.at("B17:D17").input("Strike", "AverageStrike", 72).format(PRICE);
    page.at("B18:D18").input("Type", "AverageType", "call");
    String call = "CROSBY_ASIAN(Oil, Prices, AverageStrike, Fixings, Deliveries, AverageType%s)";
    page.at("B20:D20").heading("Value");
    page.at("B21:D21").labelled("Premium").formula(call.formatted("")).format(PREMIUM).highlight();
    String[][] rows = {
      {"Its error estimate", "output=error", "0.0E+00"},
      {"Delta, to all open fixings", "output=delta", PREMIUM},
      {"Gamma", "output=gamma", PREMIUM},
      {"Black vega, per 1.00", "output=black_vega", PREMIUM},
      {"Premium by simulation", "method=mc", PREMIUM},
      {"Its standard error", "method=mc; output=error", "0.0E+00"}
    };
    for (int i = 0; i < rows.length; i++) {
      page.at("B%s:D%1$s".formatted(22 + i))
          .labelled(rows[i][0])
          .formula(call.formatted(", \"" + rows[i][1] + "\""))
          .format(rows[i][2]);
    }
    page.at("B29:D29").heading("Hedge  ·  output=hedge");
    page.at("B30:D30").header("Future delivers", "Price", "Delta");
    String hedge = call.formatted(", \"output=hedge\"");
    for (int cell = 0; cell < 6; cell++) {
      page.at("BCD".charAt(cell % 3) + Integer.toString(31 + cell / 3))
          .formula("INDEX(%s, %s, %s)".formatted(hedge, 2 + cell / 3, 1 + cell % 3))
          .format(List.of(DATE, PRICE, PREMIUM).get(cell % 3));
    }
    fixings(page);
  }

  private static void fixings(Page page) {
    List<LocalDate> days =
        LocalDate.of(2027, 3, 1)
            .datesUntil(LocalDate.of(2027, 4, 1))
            .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
            .toList();
    LocalDate roll = LocalDate.of(2027, 3, 22);
    double[] fixed = {70.85, 71.4, 72.1, 71.65, 70.9, 71.3, 71.95};
    Object[] prices = new Object[days.size()];
    Arrays.setAll(
        prices, i -> i < fixed.length ? fixed[i] : days.get(i).isAfter(roll) ? 71.9 : 72.3);
    String rows = "%s6:%1$s" + (5 + days.size());
    page.at("F4:H4").heading("Fixings: past ones at their fixed price");
    page.at("F5:H5").header("Date", "Future delivers", "Price");
    page.at(rows.formatted("F")).inputs(days.toArray()).format(DATE).named("Fixings");
    page.at(rows.formatted("G"))
        .inputs(days.stream().map(day -> day.isAfter(roll) ? roll.plusDays(29) : roll).toArray())
        .format(DATE)
        .named("Deliveries");
    page.at(rows.formatted("H")).inputs(prices).format(PRICE).named("Prices");
  }

  private static void spread(Book book) {
    Page page =
        book.page(
            "Calendar spread",
            "Options on June less December",
            "Priced with the model on the sheet \"Average price\". The prices are made up.");
    page.width(13, "B:G").width(3, "H");
    page.at("B4:G4").heading("Contract");
    page.at("B5:D5").input("June future", "June", 71.9).format(PRICE);
    page.at("B6:D6").input("December future", "December", 70.4).format(PRICE);
    page.at("B7:D7").input("Option expires", "SpreadExpiry", LocalDate.of(2027, 5, 19));
    page.at("E5:G5").input("  delivers", "JuneDelivery", LocalDate.of(2027, 5, 20));
    page.at("E6:G6").input("  delivers", "DecemberDelivery", LocalDate.of(2027, 11, 19));
    page.at("B9:G9").heading("Strike ladder, with the call's Greeks");
    page.at("B10:G10").header("Strike", "Put", "Call", "delta", "delta2", "gamma");
    page.at("B11:B23").steps(-4, 1).format(PRICE);
    String call =
        "CROSBY_CALENDAR_SPREAD(Oil, June, December, $B11, SpreadExpiry, JuneDelivery,"
            + " DecemberDelivery, %s)";
    page.at("C11:C23").formula(call.formatted("\"put\"")).format(PREMIUM);
    page.at("D11:D23").formula(call.formatted("\"call\"")).format(PREMIUM);
    page.at("E11:G23").formula(call.formatted("\"call\", \"output=\"&E$10")).format(PREMIUM);
    page.at("I4:N23")
        .chart("Premium by strike")
        .x("B11:B23", "Strike")
        .xLimits(-4, 8)
        .y("Premium", "0")
        .line("Call", "D11:D23")
        .line("Put", "C11:C23");
  }
}
