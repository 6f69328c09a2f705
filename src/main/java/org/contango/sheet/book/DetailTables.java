package org.contango.sheet.book;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.contango.book.DealValue;
import org.contango.book.MonthValue;
import org.contango.book.TradeRisk;
import org.contango.book.market.MarketDay;
import org.contango.book.market.Moneyness;
import org.contango.book.market.Smile;
import org.contango.book.trade.Deal;
import org.contango.book.trade.Trade;
import org.contango.contract.OptionType;
import org.contango.exchange.ContractMonth;
import org.contango.market.VolumePlan;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;
import org.contango.sheet.book.BookSweep.Failure;
import org.contango.sheet.book.BookSweep.Measure;
import org.contango.sheet.book.BookTable.Kind;
import org.contango.sheet.pricing.PlanTable;

/** The reports that show what a value rests on: its months, its smiles, and a deal's plan. */
final class DetailTables {
  static final List<String> MONTH_COLUMNS =
      List.of("month", "end", "forward", "vol", "discount", "premium", "units", "value");

  static final List<String> LOT_COLUMNS =
      List.of("contract", "price", "intrinsic_lots", "expected_lots", "delta");

  private static final List<Moneyness> QUOTED_AT =
      List.of(
          new Moneyness.Delta(OptionType.PUT, 0.1),
          new Moneyness.Delta(OptionType.PUT, 0.25),
          Moneyness.AT_THE_MONEY,
          new Moneyness.Delta(OptionType.CALL, 0.25),
          new Moneyness.Delta(OptionType.CALL, 0.1));

  private static final long BYTES_A_ROW = 256;
  private static final int MAX_ROWS = 1_000_000;

  private DetailTables() {}

  /** A row for each live month of each trade. */
  static BookTable months(BookSweep book) {
    return byTrade(book, "months", MONTH_COLUMNS, 2, trade -> months(book.market.risk(), trade));
  }

  static List<List<Object>> months(TradeRisk risk, Trade trade) {
    List<List<Object>> rows = new ArrayList<>();
    for (MonthValue month : risk.months(trade)) {
      rows.add(
          List.of(
              month.name(),
              month.end().toString(),
              cell(month.forward()),
              cell(month.volatility()),
              month.discount(),
              month.premium() + 0,
              trade.quantity() * month.units(),
              trade.quantity() * month.units() * month.premium() + 0));
    }
    return rows;
  }

  /** A row for each live store or swing. */
  static BookTable intrinsic(BookSweep book) {
    TradeRisk risk = book.market.risk();
    return byTrade(
        book,
        "intrinsic",
        List.of("value", "intrinsic", "extrinsic", "error"),
        0,
        trade -> {
          if (!hasDaysLeft(risk, trade)) {
            return List.of();
          }
          DealValue deal = risk.dealValue(trade);
          return List.of(List.of(deal.value(), deal.intrinsic(), deal.extrinsic(), deal.error()));
        });
  }

  /** A row for each delivery month of each live store or swing. */
  static BookTable lots(BookSweep book) {
    TradeRisk risk = book.market.risk();
    return byTrade(
        book,
        "lots",
        LOT_COLUMNS,
        1,
        trade -> hasDaysLeft(risk, trade) ? lots(risk, trade) : List.of());
  }

  /**
   * The plan's volumes and deltas, summed by delivery month. This takes one valuation, where the
   * hedge's gamma and vega take four more. A future that has stopped trading has no delta.
   */
  static List<List<Object>> lots(TradeRisk risk, Trade trade) {
    MarketDay market = risk.market();
    Map<YearMonth, List<VolumePlan.Row>> months =
        risk.plan(trade).rows().stream()
            .collect(
                groupingBy(
                    day -> YearMonth.from(market.dateAt(day.time())), TreeMap::new, toList()));
    List<List<Object>> rows = new ArrayList<>();
    months.forEach(
        (month, days) -> {
          ContractMonth contract = new ContractMonth(trade.deal().strip().symbol(), month);
          double lot = market.listings().lot(contract);
          boolean trading = !market.listings().lastTrade(contract).isBefore(market.date());
          rows.add(
              List.of(
                  contract.toString(),
                  market.history().latestPrice(contract, market.date()),
                  sum(days, VolumePlan.Row::intrinsicVolume) / lot,
                  sum(days, VolumePlan.Row::expectedVolume) / lot,
                  trading ? sum(days, VolumePlan.Row::delta) / lot : 0.0));
        });
    return rows;
  }

  private static double sum(List<VolumePlan.Row> days, ToDoubleFunction<VolumePlan.Row> figure) {
    return days.stream().mapToDouble(figure).sum() + 0;
  }

  /** A row for each day of each live store or swing. A trigger that does not exist is blank. */
  static BookTable plan(BookSweep book) {
    TradeRisk risk = book.market.risk();
    return byTrade(
        book,
        "plan",
        PlanTable.COLUMNS,
        1,
        trade ->
            hasDaysLeft(risk, trade)
                ? risk.plan(trade).rows().stream().map(day -> row(risk.market(), day)).toList()
                : List.of());
  }

  /**
   * A row for each contract that the trades depend on, and that has a smile and an option expiry
   * ahead. The smile is flat beyond its lowest and highest strikes.
   */
  static BookTable smiles(BookSweep book) {
    TradeRisk risk = book.market.risk();
    SortedSet<ContractMonth> contracts = new TreeSet<>();
    List<Failure> failures =
        book.add(
                new Measure<>(List.of("contracts"), risk::contracts, all -> 64L * all.size()),
                () -> true,
                (sum, all) -> sum,
                (all, trade) -> contracts.addAll(all))
            .total()
            .failures;
    List<String> header = new ArrayList<>(List.of("contract", "expiry", "kind", "price"));
    QUOTED_AT.forEach(at -> header.add(at.toString()));
    header.addAll(List.of("points", "lowest_strike", "highest_strike"));
    BookTable table = new BookTable(book, header, 3, failures);
    for (ContractMonth contract : contracts) {
      Object added = Failures.attempt(() -> addSmile(table, risk.market(), contract));
      if (added instanceof CellError fault) {
        table.add(Kind.PLAIN, new Failure(0, contract.toString(), fault));
        table.showStatus();
      }
    }
    return table.listingFailures();
  }

  private static boolean addSmile(BookTable table, MarketDay day, ContractMonth contract) {
    Smile smile = day.ownSmile(contract).orElse(null);
    if (smile == null
        || !day.listings().hasOptions(contract)
        || !day.listings().optionExpiry(contract).isAfter(day.date())) {
      return false;
    }
    List<Smile.Point> points = smile.points();
    List<Object> figures = new ArrayList<>(List.of(smile.future()));
    QUOTED_AT.forEach(at -> figures.add(smile.volatility(smile.strike(at))));
    Collections.addAll(
        figures,
        (double) points.size(),
        points.get(0).strike(),
        points.get(points.size() - 1).strike());
    String expiry = day.listings().optionExpiry(contract).toString();
    String kind = smile.isNormal() ? "normal_vol" : "vol";
    table.add(Kind.PLAIN, List.of(contract.toString(), expiry, kind), figures, List.of());
    return true;
  }

  /** Each trade's rows after its id. The first so many of the columns are labels. */
  private static BookTable byTrade(
      BookSweep book,
      String name,
      List<String> columns,
      int labels,
      Function<Trade, List<List<Object>>> rowsOf) {
    List<List<Object>> rows = new ArrayList<>();
    List<Object> ids = new ArrayList<>();
    List<Failure> failures =
        book.add(
                new Measure<>(List.of(name), rowsOf, own -> BYTES_A_ROW * own.size()),
                () -> true,
                (sum, own) -> sum,
                (own, trade) -> {
                  rows.addAll(own);
                  ids.addAll(Collections.nCopies(own.size(), book.blotter.id(trade)));
                  if (rows.size() > MAX_ROWS) {
                    throw CellError.num(
                        "The report %s has more than %s rows. Ask for fewer trades at a time."
                            .formatted(name, MAX_ROWS));
                  }
                })
            .total()
            .failures;
    List<String> header = new ArrayList<>(List.of(TradeKeys.ID.name()));
    header.addAll(columns);
    BookTable table = new BookTable(book, header, 1 + labels, failures);
    for (int i = 0; i < rows.size(); i++) {
      List<Object> row = rows.get(i);
      List<Object> names = new ArrayList<>(List.of(ids.get(i)));
      names.addAll(row.subList(0, labels));
      table.add(Kind.PLAIN, names, row.subList(labels, row.size()), List.of());
    }
    return table.listingFailures();
  }

  private static boolean hasDaysLeft(TradeRisk risk, Trade trade) {
    return trade.deal() instanceof Deal.Physical deal
        && deal.strip().last().atEndOfMonth().isAfter(risk.market().date());
  }

  private static List<Object> row(MarketDay market, VolumePlan.Row day) {
    return List.of(
        market.dateAt(day.time()).toString(),
        day.forward(),
        day.intrinsicVolume(),
        day.expectedVolume(),
        day.expectedInventory(),
        cell(day.buyBelow()),
        cell(day.sellAbove()));
  }

  private static Object cell(OptionalDouble number) {
    return number.isPresent() ? (Object) number.getAsDouble() : Cells.BLANK;
  }
}
