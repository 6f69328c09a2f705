package org.contango.functions;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import org.contango.sheet.pricing.Reports;
import org.jspecify.annotations.Nullable;

/** The functions that serve every model. */
public final class ContangoFunctions {
  private static final String CATEGORY = "Contango";

  private ContangoFunctions() {}

  @ExcelFunction(
      value = "CONTANGO_MODEL",
      category = CATEGORY,
      description = "The model as it was understood, as one cell of text that works as a model.",
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "options", description = "Optional text or block of keys to override.")
  })
  @Example("CONTANGO_MODEL({\"Model\",\"GBM\";\"Vol\",\"20%\";\"Rate\",0.05}, \"yield=1%\")")
  public static Object model(Object[][] model, @MayOmit @Nullable Object options) {
    return Reports.model("CONTANGO_MODEL", model, options);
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
                + " and optionally weight."),
    @ExcelArgument(value = "free", description = "The keys to fit, such as \"kappa sigma\"."),
    @ExcelArgument(
        value = "options",
        description =
            "Optional text or block. It overrides keys of the model, and takes function, max_steps,"
                + " restarts and the pricing function's own options.")
  })
  @Example(
      "CONTANGO_CALIBRATE(\"model=schwartz1; kappa=1; level=60; sigma=30%\","
          + " {\"spot\",\"maturity\",\"price\";70,0.5,67.4;70,1,65.8;70,2,64.1}, \"kappa level\")")
  public static Object calibrate(
      Object[][] model, Object[][] quotes, Object free, @MayOmit @Nullable Object options) {
    return Declarations.calibration().call(model, quotes, free, options);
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
