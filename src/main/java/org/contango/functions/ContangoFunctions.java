package org.contango.functions;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import org.contango.sheet.fit.ModelEstimation;
import org.contango.sheet.pricing.Reports;
import org.jspecify.annotations.Nullable;

/** The functions that serve every model. */
public final class ContangoFunctions {
  static final String MODEL = "CONTANGO_MODEL";

  private static final String CATEGORY = "Contango";

  private ContangoFunctions() {}

  @ExcelFunction(
      value = MODEL,
      category = CATEGORY,
      description = "The model as it was understood, as one cell of text that works as a model.",
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "options", description = "Optional text or block of keys to override.")
  })
  @Example("CONTANGO_MODEL({\"Model\",\"GBM\";\"Vol\",\"20%\";\"Rate\",0.05}, \"yield=1%\")")
  public static Object model(Object[][] model, @MayOmit @Nullable Object options) {
    return Reports.model(MODEL, model, options);
  }

  @ExcelFunction(
      value = "CONTANGO_CALIBRATE",
      category = CATEGORY,
      description =
          "Fits a model to option prices, implied volatilities or futures. The result is a model"
              + " block, with the fit's figures in rows that start with #.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = "The model to start from, as a block or text."),
    @ExcelArgument(
        value = "quotes",
        description =
            "A table whose header has the pricing function's argument names, price or implied_vol,"
                + " and optionally weight. Or a market, with contract, price and vol."),
    @ExcelArgument(value = "free", description = "The keys to fit, such as \"kappa sigma\"."),
    @ExcelArgument(
        value = "options",
        description =
            "Optional text or block. It overrides keys of the model, and takes function, max_steps,"
                + " restarts, anchor, output (residuals or standard_errors) and the pricing"
                + " function's own options.")
  })
  @Example(
      "CONTANGO_CALIBRATE(\"model=schwartz1; kappa=1; level=60; sigma=30%\","
          + " {\"spot\",\"maturity\",\"price\";70,0.5,67.4;70,1,65.8;70,2,64.1}, \"kappa level\")")
  public static Object calibrate(
      Object[][] model, Object[][] quotes, Object free, @MayOmit @Nullable Object options) {
    return Declarations.calibration().call(model, quotes, free, options);
  }

  @ExcelFunction(
      value = "CONTANGO_ESTIMATE",
      category = CATEGORY,
      description =
          "Estimates a model from price history by maximum likelihood. The result is a model block,"
              + " with the standard errors in rows that start with #.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = "gbm, schwartz1, levy, schwartz2 or crosby."),
    @ExcelArgument(
        value = "history",
        description =
            "A table with the header date and price; or, for schwartz2 and crosby, a market of"
                + " futures."),
    @ExcelArgument(
        value = "options",
        description =
            "Optional text or block: from, to, rate, symbol, column, regimes, separate, seasonal,"
                + " factors, contracts, maturities, and output=regimes.")
  })
  @Example(
      "CONTANGO_ESTIMATE(\"gbm\", {\"date\",\"price\";46391,70;46398,72.1;46405,71.4;46412,68.9;"
          + "46419,69.5;46426,73.2;46433,74;46440,71.8;46447,72.6;46454,70.3;46461,71.1;46468,73.4},"
          + " \"rate=4%\")")
  public static Object estimate(
      Object model, Object[][] history, @MayOmit @Nullable Object options) {
    return ModelEstimation.call(model, history, options);
  }

  @ExcelFunction(
      value = "CONTANGO_ERRORS",
      category = CATEGORY,
      description = "The latest errors, the newest first: the function and the message of each.",
      isThreadSafe = true,
      isVolatile = true)
  @Example("CONTANGO_ERRORS()")
  public static Object errors() {
    return Reports.errors();
  }

  @ExcelFunction(
      value = "CONTANGO_CACHE",
      category = CATEGORY,
      description = "The cache's hits, misses, entries, bytes and limit, in all and by layer.",
      isThreadSafe = true,
      isVolatile = true)
  @Example("CONTANGO_CACHE()")
  public static Object cache() {
    return Reports.cache();
  }
}
