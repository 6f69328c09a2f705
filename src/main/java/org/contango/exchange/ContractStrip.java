package org.contango.exchange;

import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.contango.math.DomainException;

/** Consecutive delivery months of one symbol, both ends included. One month is a strip too. */
public record ContractStrip(String symbol, YearMonth first, YearMonth last) {
  public static final int MAX_MONTHS = 240;

  public ContractStrip {
    long months = ChronoUnit.MONTHS.between(first, last) + 1;
    if (months < 1 || months > MAX_MONTHS) {
      throw new DomainException(
          "contract runs from %s to %s, but a strip must run forward for at most %s months."
              .formatted(first, last, MAX_MONTHS));
    }
  }

  /** Reads a contract's code, or a strip such as CL Cal28, CL Q1-28 or NG X27-H28. */
  public static ContractStrip parse(String code) {
    return find(code)
        .orElseThrow(
            () ->
                new DomainException(
                    "contract is \"%s\", but must be %s.".formatted(code, examples())));
  }

  /** The strip that the text names, if it is a code at all. */
  public static Optional<ContractStrip> find(String code) {
    return ContractCodes.read(code);
  }

  /** The forms of a code, for a message. */
  public static String examples() {
    return "a symbol and a month, such as CLZ27 or CL Dec27, or a strip, such as CL Cal28, CL Q1-28"
        + " or NG X27-H28";
  }

  public int size() {
    return (int) ChronoUnit.MONTHS.between(first, last) + 1;
  }

  public List<ContractMonth> contracts() {
    List<ContractMonth> contracts = new ArrayList<>();
    for (YearMonth month = first; !month.isAfter(last); month = month.plusMonths(1)) {
      contracts.add(new ContractMonth(symbol, month));
    }
    return contracts;
  }

  /** Such as CLZ27 or NG X27-H28. */
  @Override
  public String toString() {
    return first.equals(last)
        ? symbol + ContractMonth.code(first)
        : symbol + " " + ContractMonth.code(first) + "-" + ContractMonth.code(last);
  }
}
