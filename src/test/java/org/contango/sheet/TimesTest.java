package org.contango.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.contango.functions.Formulas.column;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;

import org.contango.sheet.pricing.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesTest {
  private static final ValuationDate TODAY =
      new ValuationDate(TypedTime.read("today", "2027-01-04"), false);

  private static double price(Object expiry, String options) {
    return number("BLACK76_OPTION", 100, 100, expiry, 0.3, 0.05, "call", options);
  }

  private static double[] dates(Object typed, double expiry) {
    return Schedule.read("exercises", Cells.snapshot("exercises", typed), TODAY)
        .dates(expiry, 0)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "73D, '', 0.2",
    "'36,5 d', '', 0.1",
    "73W, '', 1.4",
    "3m, '', 0.25",
    "1.5Y, '', 1.5",
    "2027-03-18, valuation_date=2027-01-04, 0.2",
    "46464, valuation_date=2027-01-04, 0.2",
    "2027-03-18, valuation_date=46391, 0.2",
    "2027-02-09 12:00, today=2027-01-04, 0.1",
    "45002, valuation_date=44929, 0.2",
    "45002, valuation_date=2027-01-04; date_system=1904, 0.2",
  })
  void everyWayToWriteATimeGivesTheSameYears(String typed, String options, double years) {
    assertThat(price(typed, options)).isEqualTo(price(years, ""));
  }

  @Test
  void hostThatCountsFrom1904GetsTheSameResultBesideIsoText() {
    double from1900 = price("2027-03-18", "valuation_date=44929");
    assertThat(DateSystem.counting(true, () -> price("2027-03-18", "valuation_date=44929")))
        .isEqualTo(price(0.2, ""))
        .isNotEqualTo(from1900);
  }

  @ParameterizedTest
  @CsvSource({
    "51, '', times are in years",
    "51Y, '', at most 50 years",
    "-1D, '', in the past",
    "46464, '', valuation_date",
    "04/07/2027, '', such as 2027-07-04",
    "2027-01-03, valuation_date=2027-01-04, before valuation_date 2027-01-04",
    "45002, valuation_date=2027-01-04, date_system=1904",
    "2090-01-01, valuation_date=2027-01-04, at most 50",
    "20270704, valuation_date=2027-01-04, times are in years",
  })
  void doubtfulTimeIsRefusedWithTheCause(String typed, String options, String cause) {
    assertThat(error("BLACK76_OPTION", 100, 100, typed, 0.3, 0, "c", options))
        .contains("expiry", cause);
  }

  @Test
  void oneWholeNumberCountsDatesAndAnythingElseListsThem() {
    assertThat(dates(4, 2)).containsExactly(0.5, 1, 1.5, 2);
    assertThat(dates("1", 2)).containsExactly(2);
    assertThat(dates("1Y", 2)).containsExactly(1);
    assertThat(dates(46464, 2)).containsExactly(0.2);
    assertThat(dates("1, 0 6M", 2)).containsExactly(0, 0.5, 1);
    assertThat(dates(column("2027-03-18", 0.3333333333333, "", null), 1 / 3.0))
        .containsExactly(0.2, 1 / 3.0);
  }

  @ParameterizedTest
  @CsvSource({
    "0, from 1 to 9999",
    "0.5 3, after the expiry",
    "0.5 6M, twice",
    "'1,2', one number or two"
  })
  void doubtfulScheduleIsRefused(String typed, String cause) {
    assertThatThrownBy(() -> dates(typed, 2)).hasMessageContainingAll("exercises", cause);
  }
}
