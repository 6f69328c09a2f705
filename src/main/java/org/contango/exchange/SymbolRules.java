package org.contango.exchange;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Map;
import org.contango.market.QuotedOption.Style;
import org.jspecify.annotations.Nullable;

/** The symbols whose dates follow from the exchange's rules. */
enum SymbolRules {
  CL(1_000, 3, Style.AMERICAN),
  NG(10_000, 1, Style.EUROPEAN),
  HO(42_000, 3, Style.AMERICAN),
  RB(42_000, 3, Style.AMERICAN),
  BRN(1_000, 3, Style.FUTURES_STYLE);

  /** Brent had another rule before this contract, which became the nearest on this day. */
  static final YearMonth FIRST_BRENT_MONTH = YearMonth.of(2016, 3);

  static final LocalDate FIRST_BRENT_DAY = LocalDate.of(2016, 1, 15);

  /** Last trade dates that NYMEX set apart from its rule, around Thanksgiving and Christmas. */
  private static final Map<String, String> EXCEPTIONS =
      Map.of(
          "CLZ07",
          "2007-11-16",
          "CLF08",
          "2007-12-18",
          "CLZ11",
          "2011-11-18",
          "CLZ12",
          "2012-11-16",
          "NGZ08",
          "2008-11-24",
          "NGZ09",
          "2009-11-24",
          "NGZ10",
          "2010-11-24",
          "NGF11",
          "2010-12-28");

  final double lot;

  /** The business days from the option's expiry to the future's last trade. */
  final int optionLead;

  final Style style;

  SymbolRules(double lot, int optionLead, Style style) {
    this.lot = lot;
    this.optionLead = optionLead;
    this.style = style;
  }

  static @Nullable SymbolRules of(String symbol) {
    return switch (symbol) {
      case "CL" -> CL;
      case "NG" -> NG;
      case "HO" -> HO;
      case "RB" -> RB;
      case "BRN" -> BRN;
      default -> null;
    };
  }

  Holidays businessHolidays() {
    return this == BRN ? Holidays.ENGLAND : Holidays.NYMEX;
  }

  Holidays settlementHolidays() {
    return this == BRN ? Holidays.BRENT_SETTLEMENT : Holidays.NYMEX;
  }

  boolean covers(YearMonth month) {
    return this != BRN || !month.isBefore(FIRST_BRENT_MONTH);
  }

  LocalDate lastTrade(YearMonth month, BusinessDays days) {
    String exception = EXCEPTIONS.get(name() + ContractMonth.code(month));
    if (exception != null) {
      return LocalDate.parse(exception);
    }
    YearMonth before = month.minusMonths(1);
    return switch (this) {
      case CL -> days.plus(before.atDay(25), days.contains(before.atDay(25)) ? -3 : -4);
      case NG -> days.plus(month.atDay(1), -3);
      case HO, RB -> days.plus(month.atDay(1), -1);
      case BRN -> days.plus(before.atDay(1), before.getMonth() == Month.JANUARY ? -2 : -1);
    };
  }
}
