package org.contango.samples;

import static org.contango.samples.Formats.DATE;
import static org.contango.samples.Formats.PRICE;
import static org.contango.samples.Formats.WHOLE;

import java.time.LocalDate;
import java.util.stream.IntStream;

/** A gas curve, a year's storage lease with its hedge and its daily plan, and a winter swing. */
final class SwingAndStorageSample implements Sample {
  private static final LocalDate TODAY = LocalDate.of(2027, 3, 15);
  private static final LocalDate FIRST_DAY = LocalDate.of(2027, 4, 1);
  private static final LocalDate LAST_DAY = LocalDate.of(2028, 3, 31);
  private static final int DAYS = 366;

  private static final Object[] CURVE = {
    2.62, 2.66, 2.75, 2.84, 2.88, 2.86, 2.95, 3.28, 3.71, 3.94, 3.76, 3.31
  };

  private static final String FACILITY =
      """
      capacity 1000000
      inventory 0
      final_inventory 0
      term_dates 2027-04-01 2027-07-12 2027-07-19 2027-10-31 2027-11-01
      min_inventory 0 0 0 800000 0
      ratchet_inventory 0 300000 550000 800000
      max_injection 8500 7350 6500 4500
      0 0 0 0
      8500 7350 6500 4500
      8500 7350 6500 4500
      6000 5250 4500 3250
      max_withdrawal 7000 10500 12500 15500
      injection_cost 0.02
      withdrawal_cost 0.01
      injection_loss 1.5%
      payment_day 25
      """;

  private static final String SWING_TERMS =
      """
      term_dates 2027-11-01 2027-12-01 2028-01-01 2028-02-01 2028-03-01
      strikes 3.2 3.65 3.9 3.8 3.35
      min_take 2000 2500 2500 2500 0
      max_take 8500 10500 10500 10500 7500
      payment_day 20
      """;

  private static final String LEASE = "MRFST_STORAGE(Gas, Spot, LastDay, LeaseDays, Facility, %s)";

  @Override
  public String name() {
    return "swing-and-storage";
  }

  @Override
  public void build(Book book) {
    market(book);
    lease(book);
    plan(book);
    swing(book);
  }

  private static void market(Book book) {
    Page page =
        book.page(
            "Market",
            "Gas: a seasonal curve and a mean-reverting spot",
            "The model reproduces these futures exactly. The prices are made up.");
    page.width(20, "B").width(12, "C:N");
    page.at("B4:N4").heading("Model");
    page.at("B5:B13")
        .labels(
            "model",
            "kappa",
            "sigma",
            "level",
            "rate",
            "valuation_date",
            "curve_interpolation",
            "curve_times",
            "curve_prices");
    page.at("C5:C11").inputs("schwartz1", 4, 0.7, 3, 0.04, TODAY, "step");
    page.at("C7").format("0%");
    page.at("C9").format("0%");
    page.at("C10").format(DATE);
    Object[] monthEnds =
        IntStream.rangeClosed(1, CURVE.length)
            .mapToObj(month -> FIRST_DAY.plusMonths(month).minusDays(1))
            .toArray();
    page.at("C12:N12").inputs(monthEnds).format(DATE);
    page.at("C13:N13").inputs(CURVE).format(PRICE);
    page.at("B5:N13").named("Gas");
    page.at("B15:C15").input("Spot", "Spot", 2.6).format(PRICE);
    page.at("E15:N32")
        .chart("Futures by delivery month")
        .x("C12:N12", "")
        .xFormat("mmm yy")
        .y("Price", "0.00")
        .bars("Futures", "C13:N13");
  }

  private static String output(String name) {
    return LEASE.formatted("\"output=" + name + "\"");
  }

  private static void lease(Book book) {
    Page page =
        book.page(
            "Lease",
            "A year's storage lease",
            "Four ratchets, no injection for a week in July, 80% full on 31 October, and slower"
                + " injection in winter. Rates are per day.");
    page.width(28, "B").width(12, "C:G", "I:K").width(3, "H");
    page.at("B4:G4").heading("Facility");
    page.at("B5:G5").block("Facility", FACILITY);
    page.at("C5:G7").format(WHOLE);
    page.at("C8:G8").format(DATE);
    page.at("C9:G16").format(WHOLE);
    page.at("B22").labels("Every day from, to");
    page.at("C22:E22").inputs(FIRST_DAY, "..", LAST_DAY).format(DATE).named("LeaseDays");
    page.at("E22").named("LastDay");
    page.at("B24:C24").heading("Value");
    String figures = "INDEX(" + output("price intrinsic error") + ", 1, %s)";
    page.at("B25:C25").labelled("Value").formula(figures.formatted(1)).format(WHOLE).highlight();
    page.at("B26:C26")
        .labelled("   intrinsic, on today's curve")
        .formula(figures.formatted(2))
        .format(WHOLE);
    page.at("B27:C27").labelled("   extrinsic").formula("C25-C26").format(WHOLE);
    page.at("B28:C28").labelled("Error estimate").formula(figures.formatted(3)).format(WHOLE);
    page.at("I4:K4").heading("Hedge: sell each month's delta");
    page.at("I5:K5").header("Month to", "Future", "Delta");
    page.at("I6:K17")
        .formula("INDEX(" + output("hedge") + ", ROWS($I$5:$I6), COLUMNS($I6:I6))")
        .format(DATE, PRICE, WHOLE);
    page.at("E24:K42")
        .chart("Delta by month")
        .x("I6:I17", "")
        .xFormat("mmm yy")
        .y("Volume", WHOLE)
        .bars("Delta", "K6:K17");
  }

  private static void plan(Book book) {
    Page page =
        book.page(
            "Plan",
            "The lease, day by day",
            "Inject when the spot is under the first trigger, and withdraw when it is over the"
                + " second. A dash: that move is forced or barred.");
    page.width(12, "B:I").width(3, "J").portrait();
    page.at("B4:I4")
        .header(
            "Date",
            "Forward",
            "Intrinsic volume",
            "Expected volume",
            "Expected inventory",
            "Buy below",
            "Sell above",
            "Intrinsic inventory")
        .wrapped(2);
    int last = 4 + DAYS;
    String cell = "INDEX(" + output("plan") + ", ROWS($B$4:$B5), COLUMNS($B5:%s5))";
    page.at("B5:F" + last).formula(cell.formatted("B")).format(DATE, PRICE, WHOLE, WHOLE, WHOLE);
    page.at("G5:H" + last)
        .formula("IFERROR(" + cell.formatted("G") + ", \"-\")")
        .format(PRICE)
        .right();
    page.at("I5:I" + last).formula("Lease!$C$6+SUM(D$5:D5)").format(WHOLE);
    byDay(page.at("K4:T22").chart("Inventory"), "B5:B" + last)
        .line("Expected", "F5:F" + last)
        .line("On today's curve", "I5:I" + last);
    byDay(page.at("K24:T42").chart("Volume a day: injections are positive"), "B5:B" + last)
        .line("Expected", "E5:E" + last)
        .line("On today's curve", "D5:D" + last);
  }

  private static Chart byDay(Chart chart, String dates) {
    return chart
        .x(dates, "")
        .xLimits(serial(FIRST_DAY), serial(LAST_DAY))
        .xFormat("d mmm yy")
        .y("Volume", WHOLE);
  }

  private static double serial(LocalDate date) {
    return (double) (date.toEpochDay() - LocalDate.of(1899, 12, 30).toEpochDay());
  }

  private static void swing(Book book) {
    Page page =
        book.page(
            "Swing",
            "A winter swing with take-or-pay",
            "Each day the buyer takes a volume at the month's strike, within limits on the winter's"
                + " total.");
    page.width(28, "B").width(12, "C:G").width(3, "H");
    page.at("B4:G4").heading("Contract");
    page.at("B5:G5").block("SwingTerms", SWING_TERMS);
    page.at("C5:G5").format(DATE);
    page.at("C6:G6").format(PRICE);
    page.at("C7:G8").format(WHOLE);
    page.at("B10:C10").labels("output", "price intrinsic error");
    page.at("B5:G10").named("SwingOptions");
    page.at("B12").labels("Every day from, to");
    page.at("C12:E12")
        .inputs(LocalDate.of(2027, 11, 1), "..", LAST_DAY)
        .format(DATE)
        .named("SwingDays");
    page.at("B13:C13").input("Least in all (take-or-pay)", "MinTotal", 905000).format(WHOLE);
    page.at("B14:C14").input("Most in all", "MaxTotal", 1187000).format(WHOLE);
    String call =
        "INDEX(MRFST_SWING(Gas, Spot, 0, $E$12, SwingDays, %s, MaxTotal, SwingOptions), 1, %s)";
    page.at("B16:C16").heading("Value");
    page.at("B17:C17")
        .labelled("Value")
        .formula(call.formatted("MinTotal", 1))
        .format(WHOLE)
        .highlight();
    page.at("B18:C18")
        .labelled("   intrinsic, on today's curve")
        .formula(call.formatted("MinTotal", 2))
        .format(WHOLE);
    page.at("B19:C19").labelled("   extrinsic").formula("C17-C18").format(WHOLE);
    page.at("B20:C20")
        .labelled("Error estimate")
        .formula(call.formatted("MinTotal", 3))
        .format(WHOLE);
    page.at("E16:G16").heading("What take-or-pay costs");
    page.at("E17:G17").header("Least in all", "Value", "Intrinsic");
    page.at("E18:E22").steps(350000, 200000).format(WHOLE);
    page.at("F18:F22").formula(call.formatted("$E18", 1)).format(WHOLE);
    page.at("G18:G22").formula(call.formatted("$E18", 2)).format(WHOLE);
    page.at("I4:P22")
        .chart("Value by the least total")
        .x("E18:E22", "Least in all")
        .xLimits(350000, 1150000)
        .xFormat(WHOLE)
        .y("Value", WHOLE)
        .line("Value", "F18:F22")
        .line("Intrinsic", "G18:G22");
  }
}
