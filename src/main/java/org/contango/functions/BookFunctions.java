package org.contango.functions;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.List;
import org.contango.sheet.book.BookReports;
import org.contango.sheet.book.MarketCalls;
import org.contango.sheet.book.TradeCall;
import org.contango.sheet.book.TradeKeys;
import org.contango.sheet.pricing.ArgumentKind;
import org.contango.sheet.pricing.Outline;
import org.jspecify.annotations.Nullable;

/** Listed contracts, a market, and the value and risk of the trades on it. */
public final class BookFunctions {
  private static final String CATEGORY = "Contango: books";

  private static final String MARKET =
      "A table of closing prices with its header: date, contract, price, and vol or options'"
          + " prices; or date and a column for each contract.";
  private static final String TRADES =
      "A table with its header: id, product, contract, quantity, type, strike, and any other"
          + " terms.";
  private static final String MODELS =
      "Optional table with the columns name and model, for the trades that name a model.";
  private static final String OPTIONS =
      "Text or block: rate, and optionally rate_times, valuation_date, holidays, by=COLUMN and"
          + " skip_errors=yes.";

  private static final String EXAMPLE_MARKET =
      "{\"date\",\"contract\",\"price\",\"vol\";\"2027-06-02\",\"CLZ27\",71.1,0.3;"
          + "\"2027-06-03\",\"CLZ27\",70.2,0.31}";
  private static final String EXAMPLE_BOOK =
      EXAMPLE_MARKET
          + ", {\"id\",\"product\",\"contract\",\"quantity\",\"type\",\"strike\";"
          + "\"A1\",\"option\",\"CLZ27\",40,\"call\",75;\"A2\",\"option\",\"CLZ27\",-40,\"put\",65}";

  private BookFunctions() {}

  /** What these functions' own arguments hold. */
  static List<Outline.Field> fields() {
    return List.of(
        Outline.Field.plain("market", ArgumentKind.TABLE),
        Outline.Field.plain("trades", ArgumentKind.TABLE),
        Outline.Field.plain("models", ArgumentKind.TABLE),
        new Outline.Field("trade", ArgumentKind.BLOCK, "trade", TradeKeys.ALL),
        Outline.Field.plain("contract", ArgumentKind.CHOICE),
        Outline.Field.plain("which", ArgumentKind.CHOICE),
        Outline.Field.plain("from", ArgumentKind.TIME),
        Outline.Field.plain("price_shifts", ArgumentKind.LIST),
        Outline.Field.plain("vol_shifts", ArgumentKind.LIST));
  }

  @ExcelFunction(
      value = "CONTRACT_DATE",
      category = CATEGORY,
      description = "A listed future's last trade date, or its option's expiry, as a date serial.",
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "contract",
        description =
            "A contract such as CLZ27, or a strip such as \"CL Cal28\", which spills down."),
    @ExcelArgument(value = "which", description = "\"last_trade\" or \"option_expiry\"."),
    @ExcelArgument(
        value = "options",
        description = "Optional text or block. holidays adds days on which the market is closed.")
  })
  @Example("CONTRACT_DATE(\"CLZ27\", \"option_expiry\")")
  public static Object contractDate(
      Object contract, Object which, @MayOmit @Nullable Object options) {
    return MarketCalls.date("CONTRACT_DATE", contract, which, options);
  }

  @ExcelFunction(
      value = "MARKET_VOL",
      category = CATEGORY,
      description = "A contract's volatility at a strike or a delta, from the market's smile.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "market", description = MARKET),
    @ExcelArgument(
        value = "contract",
        description = "A contract such as CLZ27, or a strip, which spills down."),
    @ExcelArgument(
        value = "strike",
        description = "A number, \"ATM\", or a delta such as \"25P\" or \"10C\"."),
    @ExcelArgument(
        value = "options",
        description =
            "Optional text or block: valuation_date, rate, and output=strike, future, smile or"
                + " left_out.")
  })
  @Example("MARKET_VOL(" + EXAMPLE_MARKET + ", \"CLZ27\", \"25P\", \"output=vol strike\")")
  public static Object marketVol(
      Object[][] market, Object contract, Object strike, @MayOmit @Nullable Object options) {
    return MarketCalls.volatility("MARKET_VOL", market, contract, strike, options);
  }

  @ExcelFunction(
      value = "TRADE_VALUE",
      category = CATEGORY,
      description =
          "The value of one trade in money: a future, option, swap, average, swaption, spread,"
              + " store or swing.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "market", description = MARKET),
    @ExcelArgument(
        value = "trade",
        description =
            "A block or text, such as \"product=average; contract=CL Cal28; type=put;"
                + " strike=65\"."),
    @ExcelArgument(
        value = "model",
        description = "Optional model, as a block or text, in place of the market's volatilities."),
    @ExcelArgument(
        value = "options",
        description =
            "Text or block: rate, and optionally valuation_date and output=premium, par, intrinsic,"
                + " extrinsic, error, hedge, plan, lots, explain or status.")
  })
  @Example(
      "TRADE_VALUE("
          + EXAMPLE_MARKET
          + ", \"product=option; contract=CLZ27; type=put; strike=65; quantity=10\", ,"
          + " \"rate=4%\")")
  public static Object tradeValue(
      Object[][] market,
      Object[][] trade,
      @MayOmit @Nullable Object model,
      @MayOmit @Nullable Object options) {
    return TradeCall.call("TRADE_VALUE", market, trade, model, options);
  }

  @ExcelFunction(
      value = "BOOK_VALUE",
      category = CATEGORY,
      description = "The value of each trade, and the total.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "market", description = MARKET),
    @ExcelArgument(value = "trades", description = TRADES),
    @ExcelArgument(value = "models", description = MODELS),
    @ExcelArgument(value = "options", description = OPTIONS)
  })
  @Example("BOOK_VALUE(" + EXAMPLE_BOOK + ", , \"rate=4%\")")
  public static Object bookValue(
      Object[][] market,
      Object[][] trades,
      @MayOmit @Nullable Object models,
      @MayOmit @Nullable Object options) {
    return BookReports.call("BOOK_VALUE", market, trades, models, options, BookReports::value);
  }

  @ExcelFunction(
      value = "BOOK_HEDGE",
      category = CATEGORY,
      description = "Delta and gamma in lots, and vega in money a point, by contract month.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "market", description = MARKET),
    @ExcelArgument(value = "trades", description = TRADES),
    @ExcelArgument(value = "models", description = MODELS),
    @ExcelArgument(value = "options", description = OPTIONS)
  })
  @Example("BOOK_HEDGE(" + EXAMPLE_BOOK + ", , \"rate=4%\")")
  public static Object bookHedge(
      Object[][] market,
      Object[][] trades,
      @MayOmit @Nullable Object models,
      @MayOmit @Nullable Object options) {
    return BookReports.call("BOOK_HEDGE", market, trades, models, options, BookReports::hedge);
  }

  @ExcelFunction(
      value = "BOOK_SCENARIOS",
      category = CATEGORY,
      description =
          "The change in value, fully repriced, for each shift of the futures and of the"
              + " volatilities.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "market", description = MARKET),
    @ExcelArgument(value = "trades", description = TRADES),
    @ExcelArgument(
        value = "price_shifts",
        description =
            "A list of shifts, such as \"-10% 0 10%\". Each multiplies every future by 1 + shift."),
    @ExcelArgument(
        value = "vol_shifts",
        description = "A list of shifts, such as \"-5% 0 5%\". Each is added to every volatility."),
    @ExcelArgument(value = "models", description = MODELS),
    @ExcelArgument(value = "options", description = OPTIONS)
  })
  @Example("BOOK_SCENARIOS(" + EXAMPLE_BOOK + ", \"-10% 0 10%\", \"0 5%\", , \"rate=4%\")")
  public static Object bookScenarios(
      Object[][] market,
      Object[][] trades,
      Object[][] priceShifts,
      Object[][] volShifts,
      @MayOmit @Nullable Object models,
      @MayOmit @Nullable Object options) {
    return BookReports.call(
        "BOOK_SCENARIOS",
        market,
        trades,
        models,
        options,
        book -> book.scenarios(priceShifts, volShifts));
  }

  @ExcelFunction(
      value = "BOOK_EXPLAIN",
      category = CATEGORY,
      description =
          "Why each trade's value has moved since an earlier date: time, prices, volatilities, or"
              + " being new.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "market", description = MARKET),
    @ExcelArgument(value = "trades", description = TRADES),
    @ExcelArgument(
        value = "from",
        description = "The earlier date, for which the market has prices too."),
    @ExcelArgument(value = "models", description = MODELS),
    @ExcelArgument(value = "options", description = OPTIONS)
  })
  @Example("BOOK_EXPLAIN(" + EXAMPLE_BOOK + ", \"2027-06-02\", , \"rate=4%\")")
  public static Object bookExplain(
      Object[][] market,
      Object[][] trades,
      Object from,
      @MayOmit @Nullable Object models,
      @MayOmit @Nullable Object options) {
    return BookReports.call(
        "BOOK_EXPLAIN", market, trades, models, options, book -> book.explain(from));
  }

  @ExcelFunction(
      value = "BOOK_VAR",
      category = CATEGORY,
      description =
          "Historical value at risk and expected shortfall, fully repriced, with the five worst"
              + " days.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "market", description = MARKET),
    @ExcelArgument(value = "trades", description = TRADES),
    @ExcelArgument(value = "models", description = MODELS),
    @ExcelArgument(
        value = "options",
        description = OPTIONS + " Also window (250), confidence (99%) and moves=absolute.")
  })
  @Example("BOOK_VAR(" + EXAMPLE_BOOK + ", , \"rate=4%\")")
  public static Object bookVar(
      Object[][] market,
      Object[][] trades,
      @MayOmit @Nullable Object models,
      @MayOmit @Nullable Object options) {
    return BookReports.call("BOOK_VAR", market, trades, models, options, BookReports::valueAtRisk);
  }
}
