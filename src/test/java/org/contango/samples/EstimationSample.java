package org.contango.samples;

import static org.contango.samples.Formats.DATE;
import static org.contango.samples.Formats.PERCENT;
import static org.contango.samples.Formats.PREMIUM;
import static org.contango.samples.Formats.PRICE;

import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.contango.estimation.FuturesHistory.FuturePrice;
import org.contango.estimation.MadeUpHistory;
import org.contango.exchange.ContractMonth;

/** Regimes from spot prices and curve factors from futures, both on simulated history. */
final class EstimationSample implements Sample {
  private static final int DAYS = 780;
  private static final int WEEKS = 157;
  private static final int CONTRACTS = 24;
  private static final String MADE_UP = "Made up for this sample by simulation. Not market data.";

  /** Invented, in per cent, from February's delivery on: at the money, and the skew to calls. */
  private static final int[] VOLATILITIES = {
    62, 57, 48, 45, 43, 42, 41, 40, 39, 40, 42, 45, 46, 44
  };

  private static final int[] SKEWS = {6, 5, 2, 1, 1, 1, 1, 1, 1, 2, 3, 4, 5, 5};

  @Override
  public String name() {
    return "estimation";
  }

  @Override
  public void build(Book book) {
    MadeUpHistory.RegimePath path =
        MadeUpHistory.daily("2024-01-11", DAYS, 12)
            .regimes(2, 70, new double[] {0.25, 0.7}, new double[] {3, 9});
    NavigableMap<LocalDate, List<FuturePrice>> curves =
        MadeUpHistory.weekly("2024-01-10", WEEKS, 6).gasCurves(CONTRACTS, 0.03);
    regimes(book, path.regimes());
    factors(book);
    spot(book, path.prices());
    futures(book, curves);
    market(book, curves.lastKey(), curves.lastEntry().getValue());
  }

  private static void regimes(Book book, List<Integer> truth) {
    Page page =
        book.page(
            "Regimes",
            "Regimes from price history",
            "The history is made up, with sigma 25% and 70%, kappa 2, a level of 70, and regimes"
                + " left 3 and 9 times a year. It is on the sheet Spot.");
    page.width(33, "B").width(24, "C").width(13, "D:H");
    page.at("B4:D4").heading("1  The estimate, the range Estimated");
    page.at("B5:D28")
        .array("CONTANGO_ESTIMATE(\"schwartz1\", Spot, \"regimes=2; rate=4%\")")
        .left()
        .format("0.0000")
        .named("Estimated");
    page.at("C8:D8").format(PERCENT).highlight();
    page.at("C11:D11").format(PERCENT).highlight();
    page.at("C12").format(PERCENT);
    page.at("B15:D15").wrapped(4);
    page.at("C26").format("0");
    page.at("C28").format("0");
    page.at("B30:D30").heading("2  A call at the money, on today's curve");
    page.at("B31:C32").block("Curve", "curve_times 0.25\ncurve_prices 71.5");
    int last = 38 + DAYS;
    page.at("B33:C33")
        .labelled("Premium")
        .formula("RS_OPTION(Estimated, G%s, C32, C31, \"call\", Curve)".formatted(last))
        .format(PREMIUM)
        .highlight();
    page.at("B34:C34")
        .labelled("Implied volatility")
        .formula("BLACK76_IMPLIED_VOL(C33, C32, C32, C31, C12, \"call\")")
        .format(PERCENT);
    page.at("B37:H37").heading("3  Each date's regime  ·  output=regimes");
    page.at("B38:G" + last)
        .array("CONTANGO_ESTIMATE(\"schwartz1\", Spot, \"regimes=2; output=regimes\")")
        .right();
    page.at("B39:G" + last).format(DATE, PERCENT, PERCENT, PERCENT, PERCENT, PRICE);
    page.dressAsHeader("B38:G38");
    page.at("H38").header("Truly in 2");
    page.at("H39:H" + last).put(Styles.Role.RESULT, truth.toArray());
    double[] span = {45302, 46393};
    page.at("F4:N15")
        .chart("The made-up price")
        .x("B39:B" + last, "")
        .xFormat("mmm yy")
        .xLimits(span[0], span[1])
        .y("Price", "0")
        .line("Price", "G39:G" + last);
    page.at("F17:N35")
        .chart("The chance of the volatile regime")
        .x("B39:B" + last, "")
        .xFormat("mmm yy")
        .xLimits(span[0], span[1])
        .y("Probability", "0%")
        .yLimits(0, 1)
        .line("Estimated (smoothed)", "D39:D" + last)
        .line("As simulated", "H39:H" + last);
    page.sheet().getWorkbook().setPrintArea(0, "$A$1:$N$46");
  }

  private static void factors(Book book) {
    Page page =
        book.page(
            "Factors",
            "Curve factors from futures returns",
            "The history is made up, with eta 15%, chi 40% decaying at 1.5, a correlation of 0.3,"
                + " and a small winter-summer factor.");
    page.width(35, "B").width(24, "C").width(13, "D").width(2, "E").width(13, "F:G");
    page.at("B4:D4").heading("1  The estimate, the range CurveModel");
    page.at("B5:D30")
        .array("CONTANGO_ESTIMATE(\"crosby\", Futures, \"rate=4%\")")
        .left()
        .format("0.0000")
        .named("CurveModel");
    page.at("C6:D7").format(PERCENT).highlight();
    page.at("C10").format(PERCENT);
    page.at("C14").format(PERCENT);
    page.at("C15").format("0.0");
    page.at("C16:C17").format(PERCENT);
    page.at("B13:D13").wrapped(6);
    page.at("C28").format("0");
    page.at("C30").format("0");
    page.at("F4:G4").heading("2  Options on a future");
    page.at("F5:G5").header("Expiry", "Volatility");
    page.at("F6:F12").inputs(0.1, 0.25, 0.5, 0.75, 1, 1.5, 2).format(PRICE);
    page.at("G6:G12")
        .formula("CROSBY_OPTION(CurveModel, 3, 3, F6, F6, \"call\", \"output=implied_vol\")")
        .format(PERCENT);
    page.at("F14:L30")
        .chart("Volatility at the money falls with expiry")
        .x("F6:F12", "Years")
        .y("Implied volatility", "0%")
        .line("Estimated model", "G6:G12");
  }

  private static void spot(Book book, NavigableMap<LocalDate, Double> prices) {
    Page page = book.page("Spot", "Made-up spot prices", MADE_UP).width(13, "B").portrait();
    page.at("B4:C4").header("date", "price");
    page.at("B5:C" + (4 + DAYS))
        .inputs(
            prices.entrySet().stream()
                .flatMap(day -> Stream.of(day.getKey(), rounded(day.getValue(), 100)))
                .toArray())
        .format(DATE, PRICE);
    page.at("B4:C" + (4 + DAYS)).named("Spot");
  }

  private static void futures(Book book, NavigableMap<LocalDate, List<FuturePrice>> curves) {
    Page page = book.page("Futures", "Made-up gas futures", MADE_UP).width(13, "B").width(7, "C:Z");
    page.at("B4").header("date");
    page.at("C4:Z4")
        .header(IntStream.rangeClosed(1, CONTRACTS).mapToObj("NG%02d"::formatted).toArray());
    int last = 4 + WEEKS;
    page.at("B5:B" + last).inputs(curves.keySet().toArray()).format(DATE);
    page.at("C5:Z" + last)
        .inputs(
            curves.values().stream()
                .flatMap(List::stream)
                .map(f -> rounded(f.price(), 1000))
                .toArray())
        .format("0.000");
    page.at("B4:Z" + last).named("Futures");
  }

  private static void market(Book book, LocalDate today, List<FuturePrice> curve) {
    Page page =
        book.page(
            "Market",
            "Made-up gas options on the last date",
            "Not market data. The manual's guide for gas structurers fits a model to these.");
    page.width(13, "B").portrait().at("B4:F4").header("date", "contract", "price", "delta", "vol");
    int row = 5;
    for (int i = 0; i < VOLATILITIES.length; i++) {
      String contract = new ContractMonth("NG", curve.get(i).delivery()).toString();
      Object[][] smile = {
        {rounded(curve.get(i).price(), 1000), "", VOLATILITIES[i] / 100.0},
        {"", "25P", (4 * VOLATILITIES[i] - SKEWS[i]) / 400.0},
        {"", "25C", (2 * VOLATILITIES[i] + SKEWS[i]) / 200.0}
      };
      for (Object[] mark : smile) {
        page.at("B%s:F%s".formatted(row, row++))
            .inputs(today, contract, mark[0], mark[1], mark[2])
            .right()
            .format(DATE, "General", "0.000", "General", "0.00%");
      }
    }
    page.at("B4:F" + (row - 1)).named("Marks");
  }

  private static double rounded(double price, int ticks) {
    return Math.rint(price * ticks) / ticks;
  }
}
