package org.contango.sheet.book;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.contango.book.DealValue;
import org.contango.book.MonthValue;
import org.contango.book.TradeRisk;
import org.contango.book.trade.Deal;
import org.contango.book.trade.Trade;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;
import org.contango.sheet.TypedTime;
import org.contango.sheet.ValuationDate;
import org.contango.sheet.keys.Entries;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.pricing.PlanTable;
import org.contango.sheet.pricing.Results;
import org.jspecify.annotations.Nullable;

/** One call of TRADE_VALUE. */
public final class TradeCall {
  public static final List<String> FIGURES =
      List.of("value", "premium", "par", "intrinsic", "extrinsic", "error", "status");
  public static final List<String> TABLES = List.of("hedge", "plan", "lots", "explain");

  private static final String TRADE = "trade";

  private final TradeRisk risk;
  private final Trade trade;
  private final DateCells dates;
  private final Supplier<DealValue> deal;

  private TradeCall(TradeRisk risk, Trade trade, DateCells dates) {
    this.dates = dates;
    this.risk = risk;
    this.trade = trade;
    deal = Suppliers.memoize(() -> risk.dealValue(trade));
  }

  /** The trade is text, a block of keys, or a blotter's header over one of its rows. */
  public static Object call(
      String function,
      @Nullable Object market,
      @Nullable Object trade,
      @Nullable Object model,
      @Nullable Object options) {
    return BookReports.answer(
        function,
        options,
        settings -> {
          List<String> asked = OutputChoice.of(settings, FIGURES, TABLES);
          List<String> outputs = asked.isEmpty() ? List.of("value") : asked;
          OpenMarket open = OpenMarket.cached(NamedCells.of("market", market), settings);
          Object cells = Cells.snapshot(TRADE, trade);
          Object given = Cells.snapshot("model", model);
          // LibreOffice passes a reference to an empty cell as 0.
          Object modelCells =
              given.equals(0.0) || Cells.isBlank(given)
                  ? BookKeys.text(settings, BookKeys.MODEL)
                  : given;
          return BookCache.get(
              new Object[] {TRADE, open.serial(), cells, modelCells, outputs},
              () -> {
                Trade read =
                    read(cells, modelCells, open, settings, !outputs.equals(List.of("par")));
                return new TradeCall(open.risk(), read, MarketTables.dates(settings))
                    .result(outputs);
              },
              Cells::bytes);
        });
  }

  private static Trade read(
      Object cells, Object model, OpenMarket market, Settings options, boolean needsStrike) {
    DateCells dates = MarketTables.dates(options);
    ModelTable models = new ModelTable(NamedCells.of("models", null), model, market.date(), dates);
    NamedCells table = NamedCells.of(TRADE, cells);
    if (!Blotter.fits(table)) {
      return new TradeReader(List.of(), Entries.read(TRADE, cells, TradeKeys.ANY), dates)
          .trade(TRADE, models.model(Cells.BLANK), needsStrike);
    }
    Blotter blotter = new Blotter(table, dates);
    if (blotter.size() != 1) {
      throw CellError.value(
          "trade has %s rows under its header, but takes one. BOOK_VALUE takes a table."
              .formatted(blotter.size()));
    }
    return blotter.trade(0, models, needsStrike);
  }

  private Object result(List<String> outputs) {
    return switch (outputs.get(0)) {
      case "hedge" -> table(HedgeTable.COLUMNS, HedgeTable.rows(risk.hedge(trade), risk.market()));
      case "lots" -> table(DetailTables.LOT_COLUMNS, DetailTables.lots(risk, trade));
      case "plan" -> plan();
      case "explain" -> table(DetailTables.MONTH_COLUMNS, DetailTables.months(risk, trade));
      default -> figures(outputs);
    };
  }

  private Object figures(List<String> outputs) {
    Object found = Failures.attempt(() -> risk.months(trade).toArray(new MonthValue[0]));
    Object[] figures = new Object[outputs.size()];
    for (int i = 0; i < figures.length; i++) {
      String output = outputs.get(i);
      if (found instanceof MonthValue[] months) {
        figures[i] = Failures.attempt(() -> figure(output, List.of(months)));
      } else {
        figures[i] = output.equals("status") ? ((CellError) found).getMessage() : found;
      }
    }
    if (figures.length == 1 && figures[0] instanceof CellError error) {
      throw error;
    }
    return figures.length == 1 ? figures[0] : new Object[][] {figures};
  }

  private Object figure(String output, List<MonthValue> months) {
    double units = 0;
    double value = 0;
    for (MonthValue month : months) {
      units += month.units();
      value += month.units() * month.premium();
    }
    return switch (output) {
      case "status" -> BookTable.OK;
      case "premium" -> Failures.requireFinite(output, months.isEmpty() ? 0 : value / units);
      case "par" -> Failures.requireFinite(output, par(months));
      case "intrinsic" -> Failures.requireFinite(output, deal.get().intrinsic());
      case "extrinsic" -> Failures.requireFinite(output, deal.get().extrinsic());
      case "error" -> Failures.requireFinite(output, deal.get().error());
      default -> Failures.requireFinite(output, trade.quantity() * value);
    };
  }

  /** The mean of the forwards, weighted by what each month's strike is worth today. */
  private double par(List<MonthValue> months) {
    if (months.isEmpty() || trade.deal() instanceof Deal.Physical) {
      throw CellError.num("output=par needs a month that has not ended, and no store or swing.");
    }
    double annuity = 0;
    double floating = 0;
    for (MonthValue month : months) {
      annuity += month.units() * month.discount();
      floating += month.units() * month.discount() * month.forward().orElseThrow();
    }
    return floating / annuity;
  }

  private Object plan() {
    TypedTime today = TypedTime.read("valuation_date", risk.market().date().toString());
    return table(
        PlanTable.COLUMNS,
        PlanTable.rows(risk.plan(trade), new ValuationDate(today, dates.from1904())));
  }

  static Object[][] table(List<String> header, List<List<Object>> rows) {
    List<List<Object>> all = new ArrayList<>(List.of(List.copyOf(header)));
    all.addAll(rows);
    return Results.table(all);
  }
}
