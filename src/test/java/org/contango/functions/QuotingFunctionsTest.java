package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuotingFunctionsTest {
  private static final String LIVE = "model=crosby; eta=0.35; rate=0.04; valuation_date=2027-03-19";
  private static final String FIXINGS = "2027-03-01 2027-03-15 2027-03-31";

  @TestFactory
  List<DynamicTest> referenceRowsHold() throws IOException {
    return ReferenceLists.rowsOf("BACHELIER_");
  }

  @Test
  void everyPremiumOfTheWtiChainGivesAnAmericanVolatilityThatReturnsIt() {
    String options = "style=american; valuation_date=2009-04-21";
    int quoted = 0;
    for (Map<String, String> row :
        MarketData.rows("market-data/wti-options-2009-04-21.csv", "expiry_suspect", "0")) {
      double future = Double.parseDouble(row.get("futures_price"));
      double strike = Double.parseDouble(row.get("strike"));
      double premium = Double.parseDouble(row.get("settlement"));
      String type = row.get("type");
      String expiry = row.get("option_expiry");
      Object[] terms = {premium, future, strike, expiry, 0.0208, type, options};
      if (premium > Math.max((type.equals("C") ? 1 : -1) * (future - strike), 0) + 1e-9) {
        double volatility = number("BLACK76_IMPLIED_VOL", terms);
        assertThat(
                number("BLACK76_OPTION", future, strike, expiry, volatility, 0.0208, type, options))
            .as("%s", row)
            .isCloseTo(premium, within(1e-7 * future));
        quoted++;
      } else {
        assertThat(error("BLACK76_IMPLIED_VOL", terms)).contains("#NUM!", "exercise value");
      }
    }
    assertThat(quoted).isEqualTo(2936);
  }

  @ParameterizedTest
  @ValueSource(strings = {"european", "american", "futures_style"})
  void eachFormulaQuotesTheOthersVolatilityInItsOwnStyle(String style) {
    String options = "style=" + style;
    Object[] black =
        array(
            "BLACK76_OPTION",
            74.0,
            90.0,
            1.5,
            0.35,
            0.05,
            "put",
            options + "; output=price normal_vol")[0];
    Object[] normal =
        array(
            "BACHELIER_OPTION",
            74.0,
            90.0,
            1.5,
            black[1],
            0.05,
            "put",
            options + "; output=price implied_vol")[0];
    assertThat((Double) normal[0]).isCloseTo((Double) black[0], within(1e-7));
    assertThat((Double) normal[1]).isCloseTo(0.35, within(1e-8));
  }

  @Test
  void volatilityThatCouldNotBeTypedBackIsRefused() {
    assertThat(error("BLACK76_IMPLIED_VOL", 9.0, 11.57, 12.0, "10D", 0.0, "call"))
        .contains("above the 1000%", "BACHELIER_IMPLIED_VOL");
    assertThat(number("BACHELIER_IMPLIED_VOL", 9.0, 11.57, 12.0, "10D", 0.0, "call")).isPositive();
  }

  @Test
  void whatAnOptionLacksIsRefused() {
    Object[] terms = {74.0, 78.0, 0.4, 0.33, 0.04, "call", "style=american; payoff=digital"};
    assertThat(error("BLACK76_OPTION", terms)).contains("cannot be american");
    terms[6] = "payoff=digital; output=black_vega";
    assertThat(error("BLACK76_OPTION", terms)).contains("payoff=digital cannot have");
    terms[6] = "style=american; tolerance=1e-12";
    assertThat(error("BLACK76_OPTION", terms)).contains("sure only to");
    assertThat(error("BACHELIER_OPTION", -3.0, 1.0, 1.0, 9.0, 0.0, "put", "output=implied_vol"))
        .contains("output=normal_vol");
  }

  @Test
  void pastFixingsNeedTheirOwnPrices() {
    assertThat(error("CROSBY_ASIAN", LIVE, 74.0, 72.0, FIXINGS, "2027-04-20", "call"))
        .contains("2 of the 3 fixings are past");
    assertThat(
            error("CROSBY_ASIAN", LIVE, 74.0, 72.0, "2027-03-18..2027-03-22", "2027-04-20", "call"))
        .contains("1 of the 5 fixings is past");
    assertThat(number("CROSBY_ASIAN", LIVE, "68 70 74", 72.0, FIXINGS, "2027-04-20", "call"))
        .isCloseTo(
            number("BLACK76_OPTION", 74.0, 78.0, "12D", 0.35, 0.04, "call") / 3, within(1e-12));
  }

  @Test
  void hedgeListsEachFutureThatIsStillToBeRead() {
    String model = LIVE + "; chi=0.2; decay=2; jump_rate=1; jump_size=0.15; jump_decay=2";
    Object[] terms = {
      model,
      "70 74 74 73 73",
      72.0,
      "2027-03-15 2027-03-19 2027-04-15 2027-05-03 2027-05-14",
      "2027-03-16 2027-04-20 2027-04-20 2027-05-20 2027-05-20",
      "put",
      "weights=1 1 2 2 3; output=hedge"
    };
    Object[][] hedge = array("CROSBY_ASIAN", terms);
    assertThat(hedge).hasNumberOfRows(3);
    assertThat(hedge[0]).containsExactly("delivery", "price", "delta");
    assertThat(hedge[1]).startsWith(46497.0, 74.0);
    terms[6] = "weights=1 1 2 2 3; output=d_futures delta";
    Object[] deltas = array("CROSBY_ASIAN", terms)[0];
    assertThat(deltas).startsWith(hedge[1][2], hedge[2][2]);
    assertThat((Double) deltas[0] + (Double) deltas[1]).isCloseTo((Double) deltas[2], within(1e-4));
  }
}
