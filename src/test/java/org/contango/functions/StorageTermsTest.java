package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.contango.sheet.pricing.ResultTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Storage and swing on traded terms: the hedge, the plan, and what is refused. */
class StorageTermsTest {
  private static final String SWING = "MRFST_SWING";
  private static final String STORAGE = "MRFST_STORAGE";
  private static final String END = "2028-03-31";
  private static final String GAS =
      "model=schwartz1; kappa=4; level=3; sigma=0.7; rate=0.04; valuation_date=2027-03-15;"
          + " curve_interpolation=step; curve_times=2027-04-30 2027-05-31 2027-06-30 2027-07-31"
          + " 2027-08-31 2027-09-30 2027-10-31 2027-11-30 2027-12-31 2028-01-31 2028-02-29"
          + " 2028-03-31; curve_prices=2.62 2.66 2.75 2.84 2.88 2.86 2.95 3.28 3.71 3.94 3.76 3.31";
  private static final String LEASE =
      "capacity=1000000; ratchet_inventory=0 300000 550000 800000; max_injection=8500 7500 6500"
          + " 4500; max_withdrawal=7000 10500 13500 15500; injection_cost=0.02;"
          + " withdrawal_cost=0.01; injection_loss=0.015";
  private static final String FLAT = "model=schwartz1; kappa=4; level=3; sigma=0.7; rate=0.04";
  private static final String SMALL =
      "term_dates=0 0.5; capacity=100 90; max_injection=13.7; max_withdrawal=17.1;"
          + " injection_cost=0.02";

  private static Object[][] lease(String output) {
    return array(STORAGE, GAS, 2.6, END, "2027-04-01.." + END, LEASE, "output=" + output);
  }

  @Test
  void aLeasesHedgeIsTheReferenceOne() {
    double[] deltas = {
      -206000, -168000, -112400, -68500, -59400, -86600, -74800, 9500, 258700, 309700, 191000, 97200
    };
    Object[][] hedge = lease("hedge");
    assertThat(hedge[0]).containsExactly("delivery", "price", "delta");
    assertThat(Arrays.stream(hedge).skip(1).mapToDouble(row -> (Double) row[2]).toArray())
        .containsExactly(deltas, within(500.0));
  }

  @Test
  void aLeasesPlanIsTheReferenceOne() {
    double[][] rows = {
      {46478, 2.62, 8500, 7680, 7680, 3.13, Double.NaN},
      {46569, 2.84, 0, 2440, 539300, 3.06, 3.22},
      {46753, 3.94, -13500, -12680, 633600, 2.83, 3.00},
      {46828, 3.31, 0, -3580, 60800, 2.15, 3.31}
    };
    Object[][] plan = lease("plan");
    assertThat(plan).hasDimensions(367, 7);
    for (double[] expected : rows) {
      Object[] row = plan[(int) expected[0] - 46477];
      double[] allowed = {0, 1e-12, 0, 100, 500, expected[5] / 100, expected[6] / 100};
      for (int column = 0; column < row.length; column++) {
        if (Double.isNaN(expected[column])) {
          assertThat(row[column]).isEqualTo(ResultTable.NO_VALUE);
        } else {
          assertThat((Double) row[column]).isCloseTo(expected[column], within(allowed[column]));
        }
      }
    }
    assertThat(Arrays.copyOfRange(plan[366], 4, 7))
        .containsExactly(0.0, ResultTable.NO_VALUE, ResultTable.NO_VALUE);
  }

  @Test
  void theDeltasToALinearCurveAreWhatRepricingFinds() {
    String curve = FLAT + "; curve_times=0.3 0.6 0.9; curve_prices=%s %s %s";
    double[] prices = {2.7, 3.1, 3.6};
    Object[] deltas =
        array(
            STORAGE,
            curve.formatted(2.7, 3.1, 3.6),
            3.0,
            1.0,
            24.0,
            SMALL,
            "output=d_curve_prices")[0];
    for (int point = 0; point < prices.length; point++) {
      double[] moved = new double[2];
      for (int side = 0; side < 2; side++) {
        double[] own = prices.clone();
        own[point] += side == 0 ? 0.02 : -0.02;
        moved[side] =
            number(STORAGE, curve.formatted(own[0], own[1], own[2]), 3.0, 1.0, 24.0, SMALL);
      }
      assertThat((Double) deltas[point]).isCloseTo((moved[0] - moved[1]) / 0.04, within(0.1));
    }
  }

  /** With no curve, a spot is a state of the model, so today's trigger is where the move turns. */
  @Test
  void todaysNominationTurnsAtTodaysTriggerPrices() {
    String dates = "0 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1";
    String facility = SMALL + "; inventory=40";
    Object[] today = array(STORAGE, FLAT, 3.0, 1.0, dates, facility, "output=plan")[1];
    double buy = (Double) today[5];
    double sell = (Double) today[6];
    double[] volumes =
        Arrays.stream(new double[] {0.997 * buy, 1.003 * buy, 0.997 * sell, 1.003 * sell})
            .map(
                spot ->
                    (Double) array(STORAGE, FLAT, spot, 1.0, dates, facility, "output=plan")[1][3])
            .map(Math::signum)
            .toArray();
    assertThat(volumes).containsExactly(1, 0, 0, -1);
  }

  @Test
  void aSwingWithARightForEveryDateTakesAboveEachStrikeAndIsAStripOfCalls() {
    String terms = "term_dates=0 0.5; strikes=2.9 3.3; max_take=7.35";
    Object[][] plan = array(SWING, FLAT, 3.0, null, 1.0, 4.0, 0.0, 100.0, terms + "; output=plan");
    double strip = 0;
    for (int date = 1; date <= 4; date++) {
      double strike = date == 1 ? 2.9 : 3.3;
      assertThat((Double) plan[date][6]).isCloseTo(strike, within(1e-6));
      assertThat(plan[date][5]).isEqualTo(ResultTable.NO_VALUE);
      strip += 7.35 * number("MRFST_EUROPEAN", FLAT, 3.0, strike, date / 4.0, "call");
    }
    assertThat(number(SWING, FLAT, 3.0, null, 1.0, 4.0, 0.0, 100.0, terms))
        .isCloseTo(strip, within(2e-5 * 3 * 4 * 7.35));
  }

  /** Too many rights to follow one by one, against few enough that the levels are exact. */
  @Test
  void aSwingOfManySmallTakesIsWithinItsErrorOfTheExactLevels() {
    String fast = "model=schwartz1; kappa=60; level=3; sigma=2; rate=0.04";
    Object[] row =
        array(SWING, fast, 3.0, 3.1, 0.25, 2190.0, 610.0, 700.0, "output=price error")[0];
    String onePeriod = "term_dates=0; period_max=700; output=price error";
    Object[] exact = array(SWING, fast, 3.0, 3.1, 0.25, 2190.0, 610.0, 700.0, onePeriod)[0];
    assertThat((Double) row[0]).isCloseTo((Double) exact[0], within((Double) row[1]));
  }

  @Test
  void paymentDayDiscountsEachMonthToThatDayOfTheNextOrToItsLast() {
    String model = FLAT + "; valuation_date=2027-01-30; curve_times=1; curve_prices=4";
    String options = "curve_interpolation=step; min_take=1; payment_day=31";
    double[] daysToPayment = {29, 29, 60};
    double[] margins = {2, 3, 3};
    assertThat(
            number(
                SWING, model, 3.0, 1.0, "2027-02-01", "2027-01-30..2027-02-01", 0.0, 3.0, options))
        .isCloseTo(
            IntStream.range(0, 3)
                .mapToDouble(i -> margins[i] * Math.exp(-0.04 * daysToPayment[i] / 365))
                .sum(),
            within(1e-9));
  }

  @Test
  void aPenaltyRunsFromNoMinimumToAFirmOne() {
    double free = number(SWING, FLAT, 3.0, 3.4, 1.0, 12.0, 0.0, 9.0);
    double firm = number(SWING, FLAT, 3.0, 3.4, 1.0, 12.0, 7.5, 9.0);
    assertThat(number(SWING, FLAT, 3.0, 3.4, 1.0, 12.0, 7.5, 9.0, "penalty=0"))
        .isCloseTo(free, within(5e-4));
    assertThat(number(SWING, FLAT, 3.0, 3.4, 1.0, 12.0, 7.5, 9.0, "penalty=9"))
        .isCloseTo(firm, within(5e-4));
  }

  /** Gamma, a second difference of the chain, has two digits. */
  @Test
  void aDealsGreeksAreThoseOfTheSameDealOnTheFourierGrid() {
    String round = "capacity=8; max_injection=1; max_withdrawal=2; injection_cost=0.02";
    String outputs = "output=delta gamma vega theta rho extrinsic";
    Object[] grid = array(STORAGE, FLAT, 3.0, 1.0, 24.0, round, outputs)[0];
    Object[] chain =
        array(STORAGE, FLAT, 3.0, 1.0, 24.0, round + "; term_dates=0 0.51", outputs)[0];
    for (int i = 0; i < grid.length; i++) {
      assertThat((Double) chain[i])
          .as("output %s", i)
          .isCloseTo((Double) grid[i], withinPercentage(i == 1 ? 2 : 0.5));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "term_dates=0 0.3; min_inventory=0 9 # min_inventory 9 of period 2 cannot be met on date 2",
        "term_dates=0; inventory=15 # capacity 10 cannot be met on date 1",
        "term_dates=0 0.5; final_inventory=7 # final_inventory 7 cannot be reached",
        "term_dates=0 0.5; min_inventory=0 11 # min_inventory of period 2 is 11",
        "term_dates=0 0.5; injection_cost=1 2 3 # one for each date in term_dates (2)",
        "term_dates=0.5 0.2 # term_dates",
        "withdrawal_cost=1 2 # Add term_dates",
        "final_price=3 # needs final_inventory=free",
        "final_inventory=fre # final_inventory",
        "payment_day=20 # valuation_date",
        "withdrawal_loss=0.01; inventory=11 # inventory is 11"
      })
  void aStoresRefusalNamesItsCause(String terms, String cause) {
    String facility = "capacity=10; max_injection=1; max_withdrawal=2; " + terms;
    assertThat(error(STORAGE, FLAT, 3.0, 1.0, 6.0, facility)).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "term_dates=0 0.6; period_min=1 3.5 # period_min 3.5 of period 2 cannot be met",
        "term_dates=0 0.6; period_max=2; taken=3; period_taken=3 # period_taken 3",
        "term_dates=0 0.6; period_max=0.5 # min_total 2 and max_total 5 cannot be met",
        "term_dates=0 0.4 0.45; period_min=1 # no date in that period",
        "term_dates=0 0.6; period_taken=1 # at most taken",
        "taken=6 # taken 6",
        "period_min=1 # needs term_dates",
        "strikes=3 4 # Add term_dates"
      })
  void aSwingsRefusalNamesItsCause(String terms, String cause) {
    assertThat(error(SWING, FLAT, 3.0, 3.0, 1.0, 6.0, 2.0, 5.0, terms)).contains(cause);
  }
}
