package org.contango.functions;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import org.jspecify.annotations.Nullable;

/**
 * Early exercise, barriers, spreads, swing and storage, by mean-reverting Fourier time-stepping.
 */
public final class MrfstFunctions {
  private static final String CATEGORY = "Contango: early exercise";
  private static final String DATES =
      " A count of evenly spaced dates, or a row, column or text of times, such as"
          + " 2027-04-01..2027-04-30.";

  private static final String MERTON =
      "\"model=levy; kappa=0.75; sigma=0.2; level=90; jump_rate=1; jump_mean=-0.1; jump_sigma=0.25;"
          + " rate=0.05\"";
  private static final String GAS = "\"model=schwartz1; kappa=3; level=3.2; sigma=0.7; rate=0.04\"";

  private MrfstFunctions() {}

  @ExcelFunction(
      value = "MRFST_FORWARD",
      category = CATEGORY,
      description = "The expected spot at a maturity, under a mean-reverting Levy model.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "spot", description = Help.SPOT),
    @ExcelArgument(value = "maturity", description = Help.MATURITY),
    @ExcelArgument(value = "options", description = Help.OPTIONS)
  })
  @Example("MRFST_FORWARD(" + MERTON + ", 100, 1)")
  public static Object forward(
      Object[][] model, Object spot, Object maturity, @MayOmit @Nullable Object options) {
    return MrfstPricings.FORWARD.call(model, options, spot, maturity);
  }

  @ExcelFunction(
      value = "MRFST_EUROPEAN",
      category = CATEGORY,
      description =
          "A European option on the spot, or with future_maturity on the model's future. For a"
              + " quoted future, use BLACK76_OPTION or CROSBY_OPTION.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "spot", description = Help.SPOT),
    @ExcelArgument(value = "strike", description = Help.STRIKE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(value = "options", description = Help.OPTIONS)
  })
  @Example("MRFST_EUROPEAN(" + MERTON + ", 100, 105, 1, \"put\")")
  public static Object european(
      Object[][] model,
      Object spot,
      Object strike,
      Object expiry,
      Object type,
      @MayOmit @Nullable Object options) {
    return MrfstPricings.EUROPEAN.call(model, options, spot, strike, expiry, type);
  }

  @ExcelFunction(
      value = "MRFST_BERMUDAN",
      category = CATEGORY,
      description =
          "An option on the spot that can be exercised on set dates. For one on the model's future,"
              + " give future_maturity: a future's price is not a spot.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "spot", description = Help.SPOT),
    @ExcelArgument(value = "strike", description = Help.STRIKE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(
        value = "exercises",
        description = "The exercise dates, of which expiry is always one." + DATES),
    @ExcelArgument(value = "options", description = Help.OPTIONS)
  })
  @Example("MRFST_BERMUDAN(" + MERTON + ", 100, 105, 1, \"put\", 12)")
  public static Object bermudan(
      Object[][] model,
      Object spot,
      Object strike,
      Object expiry,
      Object type,
      Object exercises,
      @MayOmit @Nullable Object options) {
    return MrfstPricings.BERMUDAN.call(model, options, spot, strike, expiry, type, exercises);
  }

  @ExcelFunction(
      value = "MRFST_AMERICAN",
      category = CATEGORY,
      description =
          "An option on the spot that can be exercised at any moment, today included. For a listed"
              + " option on a future, use BLACK76_OPTION with style=american.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "spot", description = Help.SPOT),
    @ExcelArgument(value = "strike", description = Help.STRIKE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(value = "options", description = Help.OPTIONS)
  })
  @Example("MRFST_AMERICAN(" + MERTON + ", 100, 105, 1, \"put\")")
  public static Object american(
      Object[][] model,
      Object spot,
      Object strike,
      Object expiry,
      Object type,
      @MayOmit @Nullable Object options) {
    return MrfstPricings.AMERICAN.call(model, options, spot, strike, expiry, type);
  }

  @ExcelFunction(
      value = "MRFST_BOUNDARY",
      category = CATEGORY,
      description =
          "The spot at which exercising an American option becomes best; #N/A where it never does.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "strike", description = Help.STRIKE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(
        value = "times",
        description =
            "When the boundary is wanted, from today to expiry: one time or a range." + Help.TIME),
    @ExcelArgument(value = "options", description = Help.OPTIONS)
  })
  @Example("MRFST_BOUNDARY(" + MERTON + ", 105, 1, \"put\", {0;0.5;0.9})")
  public static Object boundary(
      Object[][] model,
      Object strike,
      Object expiry,
      Object type,
      Object times,
      @MayOmit @Nullable Object options) {
    return MrfstPricings.BOUNDARY.call(
        model, options, strike, expiry, type, MrfstPricings.asRange(times));
  }

  @ExcelFunction(
      value = "MRFST_BARRIER",
      category = CATEGORY,
      description = "A knock-out or knock-in option, watched on set dates or continuously.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "spot", description = Help.SPOT),
    @ExcelArgument(value = "strike", description = Help.STRIKE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(value = "barrier_type", description = "down_out, up_out, down_in or up_in."),
    @ExcelArgument(
        value = "barrier",
        description = "The barrier. A spot at or past it counts as hit."),
    @ExcelArgument(
        value = "rebate",
        description =
            "Optional. A knock-out pays it at the hit; a knock-in at expiry, if never hit."),
    @ExcelArgument(
        value = "monitoring",
        description =
            "Optional dates on which the barrier is watched; none for continuously." + DATES),
    @ExcelArgument(value = "options", description = Help.OPTIONS)
  })
  @Example("MRFST_BARRIER(" + MERTON + ", 100, 105, 1, \"put\", \"down_out\", 90, 3, 252)")
  public static Object barrier(
      Object[][] model,
      Object spot,
      Object strike,
      Object expiry,
      Object type,
      Object barrierType,
      Object barrier,
      @MayOmit @Nullable Object rebate,
      @MayOmit @Nullable Object monitoring,
      @MayOmit @Nullable Object options) {
    return MrfstPricings.BARRIER.call(
        model, options, spot, strike, expiry, type, barrierType, barrier, rebate, monitoring);
  }

  @ExcelFunction(
      value = "MRFST_SPREAD",
      category = CATEGORY,
      description =
          "A European or Bermudan option on one spot price minus another. For two futures, use"
              + " BLACK76_SPREAD or CROSBY_CALENDAR_SPREAD.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "model",
        description =
            "A levy model with a level for each commodity, as a block of cells or as text:"
                + " \"model=levy; kappa=1 2; sigma=30% 20%; level=90 80; rate=5%\"."),
    @ExcelArgument(value = "spot", description = Help.SPOT),
    @ExcelArgument(value = "spot2", description = "Today's spot price of the second commodity."),
    @ExcelArgument(
        value = "strike",
        description = "The strike on spot minus spot2. It may be 0 or negative."),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(
        value = "exercises",
        description = "Optional exercise dates; none for a European." + DATES),
    @ExcelArgument(value = "options", description = Help.OPTIONS)
  })
  @Example(
      "MRFST_SPREAD(\"model=levy; kappa=0.75 0.5; sigma=0.3 0.2; correlation=0.7; level=110 92;"
          + " rate=0.05\", 100, 100, 3.5, 1, \"call\", 12)")
  public static Object spread(
      Object[][] model,
      Object spot,
      Object spot2,
      Object strike,
      Object expiry,
      Object type,
      @MayOmit @Nullable Object exercises,
      @MayOmit @Nullable Object options) {
    return MrfstPricings.SPREAD.call(model, options, spot, spot2, strike, expiry, type, exercises);
  }

  @ExcelFunction(
      value = "MRFST_SWING",
      category = CATEGORY,
      description =
          "A swing contract: on each date, take a volume at the strike, within limits on the total."
              + " Its terms may change by period. output=hedge and output=plan give tables.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "spot", description = Help.SPOT),
    @ExcelArgument(
        value = "strike",
        description =
            "The price paid for each unit. The option strikes gives one for each period instead."),
    @ExcelArgument(value = "expiry", description = "When the contract ends." + Help.TIME),
    @ExcelArgument(
        value = "exercises",
        description = "The dates on which a volume is chosen." + DATES),
    @ExcelArgument(
        value = "min_total",
        description =
            "The least total volume at the end. The options min_take and max_take bound each"
                + " date."),
    @ExcelArgument(value = "max_total", description = "The most total volume at the end."),
    @ExcelArgument(value = "options", description = Help.OPTIONS)
  })
  @Example("MRFST_SWING(" + GAS + ", 3, 3.1, 1, 12, 3, 5)")
  public static Object swing(
      Object[][] model,
      Object spot,
      Object strike,
      Object expiry,
      Object exercises,
      Object minTotal,
      Object maxTotal,
      @MayOmit @Nullable Object options) {
    return VolumePricings.SWING.call(
        model, options, spot, strike, expiry, exercises, minTotal, maxTotal);
  }

  @ExcelFunction(
      value = "MRFST_STORAGE",
      category = CATEGORY,
      description =
          "A store that is filled and emptied at the spot price, with costs, losses, ratchets and"
              + " dated terms. output=hedge and output=plan give tables.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "spot", description = Help.SPOT),
    @ExcelArgument(value = "expiry", description = "When the contract ends." + Help.TIME),
    @ExcelArgument(
        value = "exercises",
        description = "The dates on which a volume is chosen." + DATES),
    @ExcelArgument(
        value = "facility",
        description =
            "A block or text with capacity, max_injection and max_withdrawal, and optionally"
                + " inventory, final_inventory, min_inventory, costs, losses, ratchet_inventory,"
                + " term_dates and payment_day."),
    @ExcelArgument(value = "options", description = Help.OPTIONS)
  })
  @Example(
      "MRFST_STORAGE(" + GAS + ", 3, 1, 24, \"capacity=10; max_injection=1; max_withdrawal=2\")")
  public static Object storage(
      Object[][] model,
      Object spot,
      Object expiry,
      Object exercises,
      Object[][] facility,
      @MayOmit @Nullable Object options) {
    return VolumePricings.STORAGE.call(model, options, spot, expiry, exercises, facility);
  }
}
