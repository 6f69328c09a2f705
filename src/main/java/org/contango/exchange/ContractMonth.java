package org.contango.exchange;

import java.time.YearMonth;
import org.contango.math.DomainException;

/** One listed future: a symbol and its delivery month. They sort by symbol, then by month. */
public record ContractMonth(String symbol, YearMonth month) implements Comparable<ContractMonth> {
  static final String MONTH_CODES = "FGHJKMNQUVXZ";

  /** A two-digit year is from this one to 99 years later. */
  static final int FIRST_SHORT_YEAR = 1980;

  /** Reads CLZ27, CLZ2027, CL Dec27, CL Dec-27 or CL 2027-12. */
  public static ContractMonth parse(String code) {
    ContractStrip strip = ContractStrip.parse(code);
    if (strip.size() > 1) {
      throw new DomainException(
          "contract is the strip %s, but must be one month, such as %s."
              .formatted(strip, strip.contracts().get(0)));
    }
    return strip.contracts().get(0);
  }

  ContractMonth plusMonths(int months) {
    return new ContractMonth(symbol, month.plusMonths(months));
  }

  /** Such as Z27. */
  static String code(YearMonth month) {
    int year = month.getYear();
    boolean isShort = year >= FIRST_SHORT_YEAR && year < FIRST_SHORT_YEAR + 100;
    return MONTH_CODES.charAt(month.getMonthValue() - 1)
        + Integer.toString(year).substring(isShort ? 2 : 0);
  }

  @Override
  public int compareTo(ContractMonth other) {
    int bySymbol = symbol.compareTo(other.symbol);
    return bySymbol != 0 ? bySymbol : month.compareTo(other.month);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ContractMonth that
        && month.equals(that.month)
        && symbol.equals(that.symbol);
  }

  /** Consecutive months have consecutive hashes, where YearMonth's differ only in high bits. */
  @Override
  public int hashCode() {
    return 1021 * symbol.hashCode() + 12 * month.getYear() + month.getMonthValue();
  }

  /** Such as CLZ27. */
  @Override
  public String toString() {
    return symbol + code(month);
  }
}
