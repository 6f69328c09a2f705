package org.contango.sheet.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.column;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;
import static org.contango.functions.Formulas.row;
import static org.contango.sheet.pricing.Parameters.STRIKE;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.contango.market.Valuation;
import org.contango.sheet.CellError;
import org.contango.sheet.models.RegimeModels;
import org.junit.jupiter.api.Test;

class OutputsTest {
  private static final String GBM = "model=gbm; sigma=0.3; rate=0.05; valuation_date=2027-01-04";
  private static final String CURVE =
      "; curve_times=2027-01-04 2027-04-04 2027-07-03; curve_prices=99 104 97";
  private static final Parameter<ImmutableDoubleArray> FUTURES = Parameter.futures("futures");

  private final AtomicInteger prices = new AtomicInteger();
  private final AtomicInteger passes = new AtomicInteger();

  private Pricing<?> declared(boolean listsFutures) {
    var builder =
        Pricing.of("TEST", RegimeModels.ALL)
            .arguments(STRIKE, FUTURES)
            .output("intrinsic", in -> in.get(STRIKE) - 1)
            .output("d_sigma", in -> 7)
            .outputFromPrice("extrinsic", (in, price) -> price.value() - in.get(STRIKE))
            .table(
                "plan",
                List.of("date", "buy_below"),
                in ->
                    List.of(List.of(in.date(1 / 365.0), ResultTable.NO_VALUE), List.of(2, 1 / 0.0)))
            .curveDeltas(in -> Optional.of(new double[] {passes.incrementAndGet(), 20}));
    if (listsFutures) {
      builder.futuresDeltas(
          in -> in.get(FUTURES).stream().mapToObj(price -> new Delivery(1, price)).toList(),
          in -> in.get(FUTURES).stream().map(price -> price * in.get(STRIKE)).toArray());
    }
    return builder.pricedBy(in -> Valuation.closedForm(10 + 0 * prices.incrementAndGet()));
  }

  @Test
  void contractIsPricedOnceAndOnlyIfAnOutputNeedsIt() {
    Pricing<?> pricing = declared(false);
    assertThat(pricing.call(GBM, "output=intrinsic d_sigma status", 4.0, 1.0))
        .isEqualTo(row(3.0, 7.0, "OK"));
    assertThat(prices).hasValue(0);
    assertThat(pricing.call(GBM, "output=Extrinsic price", 4.0, 1.0)).isEqualTo(row(6.0, 10.0));
    assertThat(prices).hasValue(1);
    assertThatThrownBy(() -> pricing.call(GBM, "output=extrinsik", 4.0, 1.0))
        .hasMessageContaining("Did you mean \"extrinsic\"?");
  }

  @Test
  void onePassGivesEveryCurveDeltaAndTodaysPointHasNone() {
    assertThat(declared(false).call(GBM + CURVE, "output=d_curve_prices", 4.0, 1.0))
        .isEqualTo(row(0.0, 1.0, 20.0));
    assertThat(prices).hasValue(0);
  }

  @Test
  void futuresDeltasAreAsWideAsTheListAndBroadcast() {
    Pricing<?> pricing = declared(true);
    Object[][] grid =
        (Object[][]) pricing.call(GBM, "output=d_futures price", column(-1.0, 2.0), "3 5");
    assertThat(grid[0]).hasSize(3).hasOnlyElementsOfType(CellError.class);
    assertThat(grid[1]).containsExactly(6.0, 10.0, 10.0);
    assertThat(pricing.columns(GBM, "output=d_futures price", 2.0, "3 5").orElseThrow().names())
        .containsExactly("d_futures_1", "d_futures_2", "price");
    assertThat(pricing.call(GBM, "output=hedge", 2.0, "3"))
        .isEqualTo(new Object[][] {{"delivery", "price", "delta"}, {46756.0, 3.0, 6.0}});
  }

  @Test
  void tableHasItsHeaderDatesAndErrorCells() {
    Pricing<?> pricing = declared(false);
    Object[][] plan = (Object[][]) pricing.call(GBM, "output=plan", 4.0, 1.0);
    assertThat(plan[0]).containsExactly("date", "buy_below");
    assertThat(plan[1]).containsExactly(46392.0, ResultTable.NO_VALUE);
    assertThat(ResultTable.firstFailure(plan)).containsSame((CellError) plan[2][1]);
    assertThat(((Object[][]) pricing.call(GBM, "output=plan; date_system=1904", 4.0, 1.0))[1][0])
        .isEqualTo(46392.0 - 1462);
    assertThatThrownBy(() -> pricing.call(GBM, "output=price plan", 4.0, 1.0))
        .hasMessageContaining("Ask for it alone");
    assertThatThrownBy(() -> pricing.call(GBM, "output=plan", row(4.0, 5.0), 1.0))
        .hasMessageContaining("an argument is a range");
  }

  @Test
  void hedgeOfAEuropeanOnADeliveryDateIsBlacksDeltaInThatFuture() {
    Object[][] hedge = array("RS_OPTION", GBM + CURVE, 100.0, 100.0, "90D", "call", "output=hedge");
    double delta = number("BLACK76_OPTION", 104.0, 100.0, "90D", 0.3, 0.05, "call", "output=delta");
    assertThat(hedge).hasDimensions(4, 3);
    assertThat(hedge[1]).containsExactly(46391.0, 99.0, 0.0);
    assertThat(hedge[2]).startsWith(46481.0, 104.0);
    assertThat((Double) hedge[2][2]).isCloseTo(delta, within(1e-7));
    assertThat((Double) hedge[3][2]).isCloseTo(0, within(1e-9));
    assertThat(error("RS_OPTION", GBM, 100.0, 100.0, 1.0, "call", "output=hedge"))
        .contains("curve_prices");
    assertThat(error("BLACK76_OPTION", 1.0, 1.0, 1.0, 0.3, 0.0, "call", "output=hedge"))
        .contains("no meaning");
  }

  @Test
  void hedgeOfASpreadNamesTheCommodityAndIsInYearsWithNoDate() {
    String model =
        "model=levy; kappa=1 1; sigma=0.3 0.2; correlation=0.5; level=100 90; rate=0;"
            + " curve_times=1; curve_prices=101 | 92";
    Object[][] hedge =
        array("MRFST_SPREAD", model, 100.0, 90.0, 0.0, 1.0, "call", null, "output=hedge");
    assertThat(hedge[0]).containsExactly("delivery", "price", "delta", "commodity");
    assertThat(hedge[2]).startsWith(1.0, 92.0).endsWith(2.0);
    // An option to exchange is homogeneous in the two futures.
    assertThat(101 * (Double) hedge[1][2] + 92 * (Double) hedge[2][2])
        .isCloseTo(number("MRFST_SPREAD", model, 100.0, 90.0, 0.0, 1.0, "call"), within(1e-4));
  }

  @Test
  void blacksGreeksAreThoseOfTheFormulaAtTheImpliedVolatility() {
    String model = "model=crosby; eta=25%; chi=20%; decay=1.5; jump_rate=1; jump_size=0.2; rate=5%";
    Object[] found =
        array(
            "CROSBY_OPTION",
            model,
            95.0,
            88.0,
            0.5,
            0.6,
            "put",
            "output=implied_vol black_delta black_vega")[0];
    Object[] black =
        array("BLACK76_OPTION", 95.0, 88.0, 0.5, found[0], 0.05, "put", "output=delta vega")[0];
    assertThat((Double) found[1]).isCloseTo((Double) black[0], within(1e-12));
    assertThat((Double) found[2]).isCloseTo((Double) black[1], within(1e-10));
  }

  @Test
  void normalVolatilityAtTheMoneyIsThePremiumOverTheDensitysPeak() {
    Object[] found =
        array("BLACK76_OPTION", 62.0, 62.0, 0.25, 0.37, 0.04, "put", "output=price normal_vol")[0];
    double expected = (Double) found[0] * Math.exp(0.01) * Math.sqrt(2 * Math.PI / 0.25);
    assertThat((Double) found[1]).isCloseTo(expected, within(1e-11));
    assertThat(error("RS_OPTION", GBM, 100.0, 1000.0, 0.1, "call", "output=normal_vol"))
        .contains("normal_vol cannot be told");
  }

  @Test
  void impliedVolatilityThatTheFormulaWouldRefuseIsRefused() {
    String model = "model=gbm; sigma=10; rate=0; jump_rate=500; jump_mean=0; jump_sigma=0.2";
    assertThat(error("RS_OPTION", model, 100.0, 100.0, "1D", "call", "output=implied_vol"))
        .contains("above the 1000%", "normal_vol");
  }
}
