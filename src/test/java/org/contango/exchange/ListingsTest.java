package org.contango.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.contango.exchange.Listings.STANDARD;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.contango.functions.MarketData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListingsTest {
  @ParameterizedTest
  @CsvSource({
    "CLZ27, CLZ27",
    "clz2027, CLZ27",
    "CL Dec27, CLZ27",
    "CL Dec-27, CLZ27",
    "CL December 2027, CLZ27",
    "CL 2027-12, CLZ27",
    "CL\u00a0Z27, CLZ27",
    "CL Cal28, CL F28-Z28",
    "CL Cal28-Cal29, CL F28-Z29",
    "CL Q1-28, CL F28-H28",
    "CL 4Q28, CL V28-Z28",
    "RB Q27-U27, RB Q27-U27",
    "NG X27\u2013H28, NG X27-H28",
    "NGX27-NGH28, NG X27-H28",
    "NG Nov-27-Mar-28, NG X27-H28",
    "BRNN27, BRNN27",
    "TTF Sep27, TTFU27",
    "CLF2080, CLF2080"
  })
  void codeIsReadInEveryForm(String typed, String strip) {
    assertThat(ContractStrip.parse(typed)).hasToString(strip);
  }

  @Test
  void twoDigitYearIsFrom1980To2079() {
    assertThat(ContractMonth.parse("CLF80").month().getYear()).isEqualTo(1980);
    assertThat(ContractMonth.parse("CLF79").month().getYear()).isEqualTo(2079);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NG01", "BRN01", "CL", "CLZ7", "CLA27", "CL Q5-28", "CL 2027-13", "Z27"})
  void nearbyOrSlipIsNoContract(String typed) {
    assertThat(ContractStrip.find(typed)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "CLK20, 2020-04-21, 2020-04-16",
    "CLF28, 2027-12-20, 2027-12-15",
    "NGM27, 2027-05-26, 2027-05-25",
    "HOM27, 2027-05-28, 2027-05-25",
    "BRNG28, 2027-12-30, 2027-12-23"
  })
  void datesFollowTheRules(String code, LocalDate lastTrade, LocalDate optionExpiry) {
    assertThat(STANDARD.lastTrade(ContractMonth.parse(code))).isEqualTo(lastTrade);
    assertThat(STANDARD.optionExpiry(ContractMonth.parse(code))).isEqualTo(optionExpiry);
  }

  @ParameterizedTest
  @ValueSource(strings = {"futures", "brent"})
  void everyRealLastTradeDateIsMet(String file) {
    for (var row : MarketData.rows("market-data/" + file + "-last-trade-dates.csv")) {
      var contract = ContractMonth.parse(row.get("symbol") + " " + row.get("delivery_month"));
      assertThat(STANDARD.lastTrade(contract))
          .as("%s", contract)
          .isEqualTo(row.get("last_trade_date"));
    }
  }

  @Test
  void everyRealOptionExpiryIsMet() {
    for (var row : MarketData.rows("market-data/henry-hub-forward-curve-2020-05-12.csv")) {
      assertThat(STANDARD.optionExpiry(ContractMonth.parse(row.get("contract"))))
          .isEqualTo(row.get("option_expiry"));
    }
    for (var row :
        MarketData.rows("market-data/wti-options-2009-04-21.csv", "expiry_suspect", "0")) {
      assertThat(STANDARD.optionExpiry(ContractMonth.parse("CL " + row.get("delivery_month"))))
          .isEqualTo(row.get("option_expiry"));
    }
  }

  @Test
  void nymexSettlesOnExactlyTheRealDays() {
    List<LocalDate> real =
        MarketData.rows("market-data/energy-front-futures-daily.csv").stream()
            .map(row -> LocalDate.parse(row.get("date")))
            .toList();
    assertThat(
            real.get(0)
                .datesUntil(real.get(real.size() - 1).plusDays(1))
                .filter(STANDARD.settlementDays("CL")::contains)
                .toList())
        .isEqualTo(real);
  }

  @Test
  void addedHolidayMovesTheDates() {
    Listings closed = new Listings(List.of(LocalDate.parse("2027-12-20")), Map.of());
    assertThat(closed.lastTrade(ContractMonth.parse("CLF28"))).isEqualTo("2027-12-17");
  }

  @Test
  void symbolWithNoRulesHasOnlyWhatIsStated() {
    ContractMonth august = ContractMonth.parse("TTFQ27");
    LocalDate end = LocalDate.parse("2027-07-29");
    Listings own = new Listings(List.of(), Map.of(august, new Listings.Stated(end, null, 744.0)));
    assertThat(own.front("TTF", end)).contains(august);
    assertThat(own.front("TTF", end.plusDays(1))).isEmpty();
    assertThat(own.lot(august)).isEqualTo(744);
    assertThatThrownBy(() -> own.optionExpiry(august))
        .hasMessageContaining("TTFQ27 needs its option_expiry");
  }

  @Test
  void brentBeforeItsRuleIsRefused() {
    assertThatThrownBy(() -> STANDARD.lastTrade(ContractMonth.parse("BRNG16")))
        .hasMessageContaining("last_trade");
    assertThat(STANDARD.front("BRN", LocalDate.parse("2012-03-01"))).isEmpty();
  }
}
