package org.contango.sheet;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.call;
import static org.contango.functions.Formulas.column;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;
import static org.contango.functions.Formulas.row;

import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DateRangesTest {
  private static final String GBM = "model=gbm; sigma=0.4; rate=0.05; valuation_date=2028-02-26";
  private static final String CROSBY =
      "model=crosby; eta=0.35; rate=0.04; valuation_date=2028-02-26";

  /** 2028-02-26, so that the days after it cross a leap day. */
  private static final double TODAY = 46809;

  private static String days(String first, String last) {
    return LocalDate.parse(first)
        .datesUntil(LocalDate.parse(last).plusDays(1))
        .map(LocalDate::toString)
        .collect(joining(" "));
  }

  private static Object bermudan(Object exercises) {
    return call("MRFST_BERMUDAN", GBM, 95.0, 100.0, "2028-03-03", "put", exercises);
  }

  static Stream<Object[]> todayToTheThirdOfMarch() {
    return Stream.of(
            "2028-02-26..2028-03-03",
            "2028-02-26 .. 2028-03-03",
            "2028-02-26…2028-03-03",
            "2027-11-01..2028-03-03",
            "2028-01-01..2028-01-31 2028-02-26 2028-03-02..2028-03-03, 2028-02-27..2028-03-01",
            "0..6D",
            "46809..46815",
            row(TODAY - 40, "..", TODAY + 6),
            column(TODAY, "..", "2028-03-03", ""),
            column("2028-02-26..2028-02-29", TODAY + 4, "..2028-03-03"))
        .map(list -> new Object[] {list});
  }

  @ParameterizedTest
  @MethodSource("todayToTheThirdOfMarch")
  void rangeOfExercisesIsEveryDayFromToday(Object exercises) {
    assertThat(bermudan(exercises))
        .isInstanceOf(Double.class)
        .isEqualTo(bermudan(days("2028-02-26", "2028-03-03")));
  }

  @Test
  void pastDaysOfMonitoringAreDropped() {
    Object[] call = {GBM, 95.0, 90.0, "2028-03-03", "call", "down_out", 92.0, 0.0, null};
    call[8] = days("2028-02-26", "2028-03-03");
    double listed = number("MRFST_BARRIER", call);
    call[8] = "2028-01-01..2028-03-03";
    assertThat(number("MRFST_BARRIER", call)).isEqualTo(listed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2028-03-03..2028-02-27                 | ends before it starts
          2028-01-01..2028-02-25                 | all its days have passed
          2028-02-25 2028-02-27..2028-03-03      | before valuation_date
          2028-02-27..2028-03-04                 | after the expiry
          2028-02-27..2028-03-01 2028-03-01      | twice
          2028-02-27..                           | without a date on each side
          ..2028-03-01                           | without a date on each side
          2028-02-27..2028-02-28..2028-03-01     | without a date on each side
          1..5                                   | must be two dates, or days
          0..2028-03-01                          | must be two dates, or days
          2028-02-27T12:00..2028-03-01           | different times of day
          2028-02-27..9000-01-01                 | at most 50
          """)
  void rangeThatCannotBeMeantIsRefused(String exercises, String cause) {
    assertThat(((CellError) bermudan(exercises)).getMessage()).contains("exercises", cause);
  }

  @Test
  void pastFixingsAreKeptAndNeedTheirPrices() {
    String range = "2028-02-24..2028-02-28";
    String listed = days("2028-02-24", "2028-02-28");
    String prices = "60 61 74 74 74";
    assertThat(number("CROSBY_ASIAN", CROSBY, prices, 68.0, range, "2028-03-20", "call"))
        .isEqualTo(number("CROSBY_ASIAN", CROSBY, prices, 68.0, listed, "2028-03-20", "call"));
    assertThat(error("CROSBY_ASIAN", CROSBY, "74 74 74", 68.0, range, "2028-03-20", "call"))
        .contains("futures has 3 values", "fixings has 5");
  }

  @Test
  void pastDaysOfACurveAreDroppedWithTheirPrices() {
    String curve = GBM + "; curve_times=2028-02-24..2028-02-29; curve_prices=";
    assertThat(array("MRFST_FORWARD", curve + "1 2 3 4 5 6", 3.0, row("1D", "2D", "3D")))
        .isDeepEqualTo(row(4.0, 5.0, 6.0));
    assertThat(error("MRFST_FORWARD", curve + "3 4 5 6", 3.0, "1D"))
        .contains("curve_prices has 4 values", "curve_times has 6 dates");
  }

  @Test
  void rangeInABlockJoinsItsNeighboursInTheWorkbooksOwnDateSystem() {
    Object[][] block = {
      {"model", "gbm"},
      {"sigma", 0.4},
      {"rate", 0.0},
      {"valuation_date", "2028-02-26"},
      {"date_system", 1904.0},
      {"curve_times", TODAY - 1463, "..", "2028-02-28"},
      {"curve_prices", 2.0, 3.0, 4.0, 5.0}
    };
    assertThat(number("MRFST_FORWARD", block, 3.0, "2D")).isEqualTo(5.0);
  }

  @Test
  void rangeOfBoundaryTimesSpillsDown() {
    assertThat(array("MRFST_BOUNDARY", GBM, 100.0, "3D", "put", "1D..3D"))
        .isDeepEqualTo(array("MRFST_BOUNDARY", GBM, 100.0, "3D", "put", column("1D", "2D", "3D")));
  }

  @ParameterizedTest
  @CsvSource({"linear", "step"})
  void curveDateThatIsTodayGivesWayToTheSpot(String interpolation) {
    String model = GBM + "; curve_interpolation=" + interpolation + "; curve_times=";
    for (String function : new String[] {"RS_OPTION", "MRFST_AMERICAN"}) {
      assertThat(
              number(
                  function, model + "2028-02-26 1M; curve_prices=94 97", 95.0, 96.0, "9D", "put"))
          .isEqualTo(number(function, model + "1M; curve_prices=97", 95.0, 96.0, "9D", "put"));
    }
    assertThat(error("RS_FUTURE", model + "0; curve_prices=94", 95.0, 1.0)).contains("only today");
  }
}
