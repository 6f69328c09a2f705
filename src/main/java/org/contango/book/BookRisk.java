package org.contango.book;

import com.google.common.primitives.ImmutableDoubleArray;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import org.contango.book.market.MarketDay;
import org.contango.book.pricing.OrderedSweep;
import org.contango.book.trade.Trade;
import org.contango.math.DomainException;
import org.contango.math.Matrix;
import org.contango.math.Memo;

/**
 * The value and the risk of many trades together, on every idle core. A trade that fails is never
 * left out: the total throws a {@link DomainException} that names it. {@link TradeRisk} gives each
 * trade's part.
 */
public final class BookRisk {
  private final TradeRisk risk;
  private final List<Trade> trades;

  /** The memo keeps what trades on a model share. */
  public BookRisk(MarketDay market, List<Trade> trades, Memo memo) {
    risk = new TradeRisk(market, memo);
    this.trades = List.copyOf(trades);
  }

  public double value() {
    return sum(risk::value, 0.0, Double::sum);
  }

  public HedgeLadder hedge() {
    HedgeLadder.Sum sum = new HedgeLadder.Sum();
    each(risk::hedge, sum::add);
    return sum.total();
  }

  /** The change in value, with a row for each price shift and a column for each of volatility. */
  public Matrix scenarios(ScenarioGrid grid) {
    Matrix none =
        Matrix.of(
            grid.priceShifts().length(), grid.volatilityShifts().length(), (row, column) -> 0);
    return sum(trade -> risk.scenarios(trade, grid), none, Matrix::plus);
  }

  public ProfitParts explain(LocalDate from) {
    risk.requireEarlier(from);
    return sum(trade -> risk.explain(trade, from), ProfitParts.NONE, ProfitParts::plus);
  }

  /** Over at most so many of the latest moves in the market's history. */
  public ValueAtRisk valueAtRisk(int window, double confidence, HistoricalMoves.Kind kind) {
    Set<String> symbols = new HashSet<>();
    each(risk::symbolsHeld, symbols::addAll);
    HistoricalMoves moves = new HistoricalMoves(risk.market(), symbols, window, kind);
    double[] total = new double[moves.size()];
    each(
        trade -> risk.changes(trade, moves),
        changes -> Arrays.setAll(total, i -> total[i] + changes.get(i)));
    return ValueAtRisk.of(moves, ImmutableDoubleArray.copyOf(total), confidence);
  }

  private <R> R sum(Function<Trade, R> measure, R none, BinaryOperator<R> plus) {
    List<R> total = new ArrayList<>(List.of(none));
    each(measure, part -> total.set(0, plus.apply(total.get(0), part)));
    return total.get(0);
  }

  private <R> void each(Function<Trade, R> measure, Consumer<R> taker) {
    OrderedSweep.run(
        trades.size(),
        i -> {
          try {
            return measure.apply(trades.get(i));
          } catch (DomainException e) {
            throw new DomainException("Trade " + trades.get(i).id() + " failed. " + e.getMessage());
          }
        },
        (result, i) -> taker.accept(result));
  }
}
