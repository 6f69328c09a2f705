package org.contango.samples;

import static org.contango.samples.Formats.DATE;
import static org.contango.samples.Formats.PERCENT;
import static org.contango.samples.Formats.PREMIUM;
import static org.contango.samples.Formats.PRICE;
import static org.contango.samples.Formats.WHOLE;

import java.time.LocalDate;

/** From a screen of quotes to a fitted model to a hedge. */
final class CalibrationSample implements Sample {
  private static final int[] STRIKES = {55, 62, 68, 74, 80, 88, 98};
  private static final double[] FUTURES = {74.2, 73.4, 72.1};
  private static final String[] EXPIRIES = {"2027-03-17", "2027-06-16", "2027-11-16"};
  private static final String[] DELIVERIES = {"2027-03-22", "2027-06-22", "2027-11-19"};

  /** Invented for this sample, in per cent. */
  private static final double[][] VOLATILITIES = {
    {45.3, 41.0, 38.0, 36.6, 36.9, 38.6, 41.2},
    {38.9, 36.4, 35.0, 34.2, 34.1, 34.6, 35.6},
    {33.2, 32.1, 31.5, 31.1, 30.9, 31.0, 31.2}
  };

  @Override
  public String name() {
    return "calibration";
  }

  @Override
  public void build(Book book) {
    Page page =
        book.page(
            "Calibration",
            "From quotes to a hedge",
            "The quotes are made up for this sample and are not market data. Type over them, and"
                + " the model and the hedge follow.");
    page.width(27, "B").width(12, "D", "H").width(18, "C").width(15, "I").width(2, "E", "N");
    page.width(9, "F:G", "J").width(11.5, "K:M");
    start(page);
    quotes(page);
    hedge(page);
  }

  private static void start(Page page) {
    page.at("B4:D4").heading("1  A model to start from");
    page.at("B5:D5")
        .block(
            "Start",
            """
            model           crosby
            eta             20%
            chi             10%
            decay           1.5
            jump_rate       1     1
            jump_size       0.2   -0.2
            jump_decay      0.6
            rate            4%
            valuation_date  2027-01-04
            """);
    page.at("B15:D15").heading("Keys to fit");
    page.at("B16:D17").inputs("eta", "chi", "", "jump_rate", "jump_size", "").left().named("Free");
    page.at("B28:M28").heading("3  The fitted model, the range Fitted  ·  CONTANGO_CALIBRATE");
    page.at("B29:D45").array("CONTANGO_CALIBRATE(Start, Quotes, Free)").left();
    page.at("B29:D42").named("Fitted");
    page.at("C30:D36").format("0.0000");
    page.at("B43:D45").wrapped(3);
    page.at("C37").format(DATE);
    page.at("C38").format("0.00").highlight();
  }

  private static void quotes(Page page) {
    page.at("F4:M4").heading("2  Made-up quotes, the range Quotes");
    page.at("F5:M5")
        .header(
            "future",
            "strike",
            "expiry",
            "future_maturity",
            "type",
            "implied_vol",
            "Model",
            "Miss");
    int row = 6;
    for (int month = 0; month < FUTURES.length; month++) {
      for (int k = 0; k < STRIKES.length; k++, row++) {
        page.at("F%s:K%s".formatted(row, row))
            .inputs(
                FUTURES[month],
                STRIKES[k],
                LocalDate.parse(EXPIRIES[month]),
                LocalDate.parse(DELIVERIES[month]),
                STRIKES[k] < FUTURES[month] ? "put" : "call",
                Math.round(10 * VOLATILITIES[month][k]) / 1000.0)
            .format(PRICE, PRICE, DATE, DATE, "General", PERCENT);
      }
    }
    page.at("F5:K26").named("Quotes");
    page.at("L6:L26")
        .formula("CROSBY_OPTION(Fitted, F6, G6, H6, I6, J6, \"output=implied_vol\")")
        .format(PERCENT)
        .highlight();
    page.at("M6:M26").formula("L6-K6").format("+0.00%;-0.00%");
    page.at("O4:U26")
        .chart("Quotes (dots) and the fitted model")
        .x("G6:G12", "Strike")
        .xLimits(50, 100)
        .y("Implied volatility", "0%")
        .yLimits(0.28, 0.48)
        .line("April", "L6:L12")
        .line("July", "L13:L19")
        .line("December", "L20:L26")
        .dots("April quotes", "K6:K12")
        .dots("July quotes", "K13:K19")
        .dots("December quotes", "K20:K26");
  }

  private static void hedge(Page page) {
    page.at("O28:U28").heading("4  Price and hedge a call that is not quoted");
    page.at("O29:R29").input("Future", "TradeFuture", 72.9).format(PRICE);
    page.at("O30:R30").input("Strike", "TradeStrike", 85).format(PRICE);
    page.at("O31:R31").input("Expiry", "TradeExpiry", LocalDate.parse("2027-08-17")).format(DATE);
    page.at("O32:R32")
        .input("Delivery", "TradeDelivery", LocalDate.parse("2027-08-20"))
        .format(DATE);
    page.at("O33:R33").input("Lots bought (sold)", "Lots", -250).format("#,##0;(#,##0)");
    String call =
        "CROSBY_OPTION(Fitted, TradeFuture, TradeStrike, TradeExpiry, TradeDelivery, \"call\"";
    page.at("O35:R35").labelled("Premium").formula(call + ")").format(PREMIUM).highlight();
    page.at("O36:R36")
        .labelled("Implied volatility")
        .formula(call + ", \"output=implied_vol\")")
        .format(PERCENT);
    page.at("O37:R37").labelled("Delta").formula(call + ", \"output=delta\")").format(PREMIUM);
    page.at("O38:R38").labelled("Gamma").formula(call + ", \"output=gamma\")").format(PREMIUM);
    page.at("O39:R39")
        .labelled("Black vega, per point")
        .formula(call + ", \"output=black_vega\")/100")
        .format(PREMIUM);
    page.at("O40:R40")
        .labelled("Theta, per day")
        .formula(call + ", \"output=theta\")/365")
        .format(PREMIUM);
    page.at("O42:R42")
        .labelled("Futures to buy, lots")
        .formula("-Lots*R37")
        .format(WHOLE)
        .highlight();
    page.width(12, "R");
  }
}
