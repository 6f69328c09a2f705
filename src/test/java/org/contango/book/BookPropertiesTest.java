package org.contango.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableDoubleArray;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.contango.book.market.MarketDay;
import org.contango.book.market.MarketHistory;
import org.contango.book.market.Moneyness;
import org.contango.book.market.OptionMark;
import org.contango.book.trade.BookModel;
import org.contango.book.trade.Deal;
import org.contango.book.trade.MonthPrice;
import org.contango.book.trade.Trade;
import org.contango.contract.OptionType;
import org.contango.crosby.CrosbyModel;
import org.contango.crosby.Diffusion;
import org.contango.crosby.JumpProcess;
import org.contango.crosby.Seasons;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.ContractStrip;
import org.contango.exchange.Listings;
import org.contango.market.DiscountCurve;
import org.contango.math.Matrix;
import org.contango.math.Memo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded books: a third on Black's volatilities, a third on normal ones, and some on a model. */
class BookPropertiesTest {
  private static final LocalDate TODAY = LocalDate.of(2027, 6, 9);
  private static final List<ContractMonth> CURVE = ContractStrip.parse("CL N27-Z28").contracts();

  private static CrosbyModel crosby(double rateSigma) {
    return new CrosbyModel(
        new Diffusion(
            List.of(new Diffusion.Factor(0.2, 0.2, 1.1, 0.3)), Matrix.identity(1), rateSigma, 0.1),
        List.of(new JumpProcess(0.6, -0.12, 1.5, 0)),
        Seasons.NONE,
        DiscountCurve.flat(0));
  }

  private record Case(
      long seed, boolean normal, BookModel model, double strike, double correlation, int start) {
    static Case of(int seed) {
      Random random = new Random(7919L * seed + 1);
      return new Case(
          seed,
          seed % 3 == 1,
          seed % 6 == 2 ? BookModel.of(crosby(0)) : null,
          55 + 30 * random.nextDouble(),
          0.85 + 0.15 * random.nextDouble(),
          random.nextInt(10));
    }

    /** Flat smiles, so that a moved future keeps each strike's volatility. */
    MarketDay market(ToDoubleFunction<ContractMonth> rise, ToDoubleFunction<ContractMonth> points) {
      Random random = new Random(seed);
      MarketHistory.Builder market = MarketHistory.builder(Listings.STANDARD);
      for (ContractMonth contract : CURVE) {
        double price = 66 + 8 * random.nextDouble();
        double vol = 0.25 + 0.2 * random.nextDouble() + 0.01 * points.applyAsDouble(contract);
        TODAY
            .withDayOfMonth(1)
            .datesUntil(TODAY)
            .forEach(day -> market.price(day, contract, price + 0.3));
        market.price(TODAY, contract, price + rise.applyAsDouble(contract));
        market.mark(
            TODAY,
            contract,
            new OptionMark.Volatility(Moneyness.AT_THE_MONEY, normal ? vol * price : vol, normal));
      }
      return market.build().on(TODAY, DiscountCurve.flat(0.045));
    }

    MarketDay market() {
      return market(contract -> 0, contract -> 0);
    }

    ContractStrip strip(int later) {
      YearMonth first = YearMonth.of(2027, 8).plusMonths(start + later);
      return new ContractStrip("CL", first, first.plusMonths(model == null ? 2 : 1));
    }

    Deal.Swap swap(ContractStrip strip) {
      return new Deal.Swap(
          strip, strike, new MonthPrice(MonthPrice.Fixing.AVERAGE, seed % 2 == 0, 5));
    }

    Deal swaption(OptionType type) {
      return new Deal.Swaption(
          swap(strip(0)), type, strip(0).first().atDay(1).minusDays(9), correlation);
    }

    List<Function<ContractStrip, Deal>> strippable() {
      OptionType type = seed % 2 == 0 ? OptionType.PUT : OptionType.CALL;
      return List.of(
          strip -> new Deal.Futures(strip, strike),
          strip -> new Deal.Option(strip, type, strike),
          strip -> new Deal.Option(strip, type, strike, null, null, true),
          this::swap,
          strip -> new Deal.Average(swap(strip), type, correlation),
          strip ->
              new Deal.Spread(
                  strip,
                  new ContractStrip("CL", strip.first().plusMonths(3), strip.last().plusMonths(3)),
                  type,
                  strike / 10 - 7,
                  null,
                  OptionalDouble.of(correlation),
                  OptionalDouble.empty()));
    }

    Trade trade(Deal deal) {
      return new Trade("t", deal, 7, model, null, 0);
    }

    List<Trade> book() {
      List<Trade> trades = new ArrayList<>(List.of(trade(swaption(OptionType.PUT))));
      strippable().forEach(deal -> trades.add(trade(deal.apply(strip(0)))));
      return trades;
    }

    double value(Deal deal) {
      return new TradeRisk(market(), Memo.NONE).value(trade(deal));
    }
  }

  static List<Case> cases() {
    return IntStream.range(0, 8).mapToObj(Case::of).toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void stripIsTheSumOfItsMonths(Case given) {
    for (Function<ContractStrip, Deal> deal : given.strippable()) {
      double months =
          given.strip(0).contracts().stream()
              .mapToDouble(
                  c -> given.value(deal.apply(new ContractStrip("CL", c.month(), c.month()))))
              .sum();
      assertThat(given.value(deal.apply(given.strip(0)))).isCloseTo(months, within(1e-6));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void callLessPutIsTheSwap(Case given) {
    // The second strip starts with the month that is being fixed.
    for (ContractStrip strip : List.of(given.strip(0), ContractStrip.parse("CL M27-N27"))) {
      Deal.Swap swap = given.swap(strip);
      assertThat(
              given.value(new Deal.Average(swap, OptionType.CALL, given.correlation))
                  - given.value(new Deal.Average(swap, OptionType.PUT, given.correlation)))
          .isCloseTo(given.value(swap), within(1e-4));
    }
    assertThat(
            given.value(given.swaption(OptionType.CALL))
                - given.value(given.swaption(OptionType.PUT)))
        .isCloseTo(given.value(given.swap(given.strip(0))), within(1e-4));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void hedgeMatchesBumpedValues(Case given) {
    double step = 0.01;
    Function<MarketDay, BookRisk> on = market -> new BookRisk(market, given.book(), Memo.NONE);
    HedgeLadder hedge = on.apply(given.market()).hedge();
    HedgeLadder up = on.apply(given.market(c -> step, c -> 0)).hedge();
    HedgeLadder down = on.apply(given.market(c -> -step, c -> 0)).hedge();
    hedge
        .byContract()
        .forEach(
            (contract, risk) -> {
              ToDoubleFunction<ContractMonth> rise = c -> c.equals(contract) ? step : 0;
              ToDoubleFunction<ContractMonth> fall = c -> -rise.applyAsDouble(c);
              double byPrice =
                  on.apply(given.market(rise, c -> 0)).value()
                      - on.apply(given.market(fall, c -> 0)).value();
              assertThat(risk.delta())
                  .as("delta")
                  .isCloseTo(byPrice / (2 * step) / 1000, within(2e-3));
              double byAll =
                  up.byContract().get(contract).delta() - down.byContract().get(contract).delta();
              assertThat(risk.gamma()).as("gamma").isCloseTo(byAll / (2 * step), within(2e-4));
              if (given.model == null) {
                double byVol =
                    on.apply(given.market(c -> 0, rise)).value()
                        - on.apply(given.market(c -> 0, fall)).value();
                assertThat(risk.vega()).as("vega").isCloseTo(byVol / (2 * step), within(0.1));
              }
            });
  }

  @ParameterizedTest
  @MethodSource("cases")
  void vegaIsTheSlopeOfTheScenarios(Case given) {
    BookRisk book = new BookRisk(given.market(), given.book(), Memo.NONE);
    Matrix changes =
        book.scenarios(
            new ScenarioGrid(ImmutableDoubleArray.of(0), ImmutableDoubleArray.of(-1e-4, 0, 1e-4)));
    assertThat(changes.get(0, 1)).isZero();
    assertThat(book.hedge().total("CL").vega())
        .isCloseTo((changes.get(0, 2) - changes.get(0, 0)) / 0.02, within(0.5));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void bookLessItsOwnHedgeHasNoDelta(Case given) {
    List<Trade> trades = given.book();
    double bare = smallMove(given, trades);
    new BookRisk(given.market(), trades, Memo.NONE)
        .hedge()
        .byContract()
        .forEach(
            (c, risk) ->
                trades.add(
                    Trade.of(
                        "hedge",
                        new Deal.Futures(ContractStrip.parse(c.toString()), 70),
                        -risk.delta())));
    assertThat(new BookRisk(given.market(), trades, Memo.NONE).hedge().byContract().values())
        .allSatisfy(risk -> assertThat(risk.delta()).isCloseTo(0, within(1e-9)));
    assertThat(Math.abs(smallMove(given, trades))).isLessThan(1e-3 * Math.abs(bare));
  }

  private static double smallMove(Case given, List<Trade> trades) {
    Matrix changes =
        new BookRisk(given.market(), trades, Memo.NONE)
            .scenarios(
                new ScenarioGrid(ImmutableDoubleArray.of(-1e-4, 1e-4), ImmutableDoubleArray.of(0)));
    return changes.get(1, 0) - changes.get(0, 0);
  }

  @Test
  void modelWithOneFlatVolatilityIsBlacksMarket() {
    MarketHistory.Builder flat = MarketHistory.builder(Listings.STANDARD);
    for (ContractMonth contract : CURVE) {
      flat.price(TODAY, contract, 75 - 0.4 * CURVE.indexOf(contract));
      flat.mark(TODAY, contract, new OptionMark.Volatility(Moneyness.AT_THE_MONEY, 0.3, false));
    }
    TradeRisk risk = new TradeRisk(flat.build().on(TODAY, DiscountCurve.flat(0.045)), Memo.NONE);
    Diffusion one =
        new Diffusion(List.of(new Diffusion.Factor(0.3, 0, 0, 0)), Matrix.identity(1), 0, 0);
    BookModel model =
        BookModel.of(new CrosbyModel(one, List.of(), Seasons.NONE, DiscountCurve.flat(0.2)));
    for (Trade trade : new Case(0, false, null, 74.5, 1, 5).book()) {
      assertThat(risk.value(trade.withModel(model)))
          .as("%s", trade)
          .isCloseTo(risk.value(trade), within(1.0));
      HedgeLadder.Exposure modelled = risk.hedge(trade.withModel(model)).total("CL");
      HedgeLadder.Exposure black = risk.hedge(trade).total("CL");
      assertThat(modelled.delta()).isCloseTo(black.delta(), within(1e-3));
      assertThat(modelled.gamma()).isCloseTo(black.gamma(), within(1e-3));
      assertThat(modelled.vega()).isCloseTo(black.vega(), within(0.5));
    }
  }

  @Test
  void randomRatesKeepParityAndRefuseASwaption() {
    Case given = new Case(3, false, BookModel.of(crosby(0.02)), 70, 1, 8);
    Deal.Swap swap = given.swap(given.strip(0));
    double certain = new Case(3, false, null, 70, 1, 8).value(swap);
    assertThat(
            given.value(new Deal.Average(swap, OptionType.CALL, 1))
                - given.value(new Deal.Average(swap, OptionType.PUT, 1)))
        .isCloseTo(given.value(swap), within(1e-4))
        .isNotCloseTo(certain, within(100.0));
    assertThatThrownBy(() -> given.value(given.swaption(OptionType.CALL)))
        .hasMessageContaining("rate_sigma");
  }

  @Test
  void totalNamesTheTradeThatFails() {
    Trade unpriced = Trade.of("far", new Deal.Futures(ContractStrip.parse("CLZ35"), 60), 1);
    assertThatThrownBy(
            () -> new BookRisk(Case.of(0).market(), List.of(unpriced), Memo.NONE).value())
        .hasMessageContainingAll("far", "CLZ35");
  }
}
