package org.contango.exchange;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.contango.market.QuotedOption.Style;
import org.contango.math.DomainException;
import org.contango.math.Require;
import org.jspecify.annotations.Nullable;

/**
 * The dates and lots of listed contracts: the rules of CL, NG, HO, RB and BRN, with any added
 * holidays and any terms that a market states. Another symbol has only its stated terms, trades on
 * weekdays and has European options. Immutable.
 */
public final class Listings {
  /** The rules alone. */
  public static final Listings STANDARD = new Listings(Set.of(), Map.of());

  private static final double GALLONS_A_BARREL = 42;

  private final Set<LocalDate> holidays;
  private final Map<ContractMonth, Stated> stated;

  /** The contracts with a stated last trade date, by symbol and in order. */
  private final Map<String, List<ContractMonth>> dated = new HashMap<>();

  private final Map<ContractMonth, LocalDate> lastTrades = new ConcurrentHashMap<>();

  /** What a market says of one contract, in place of the rules. Null leaves a term to them. */
  public record Stated(
      @Nullable LocalDate lastTrade, @Nullable LocalDate optionExpiry, @Nullable Double lot) {
    private static final Stated NOTHING = new Stated(null, null, null);

    public Stated {
      if (lot != null) {
        Require.positive("lot", lot);
      }
    }
  }

  /** The holidays close every symbol's market. */
  public Listings(Collection<LocalDate> holidays, Map<ContractMonth, Stated> stated) {
    this.holidays = Set.copyOf(holidays);
    this.stated = new TreeMap<>(stated);
    this.stated.forEach(
        (contract, terms) -> {
          if (terms.lastTrade != null) {
            dated.computeIfAbsent(contract.symbol(), symbol -> new ArrayList<>()).add(contract);
          }
        });
  }

  /** Whether the symbol has rules, or contracts with stated last trade dates. */
  public boolean knows(String symbol) {
    return SymbolRules.of(symbol) != null || dated.containsKey(symbol);
  }

  public LocalDate lastTrade(ContractMonth contract) {
    LocalDate known = lastTrades.get(contract);
    return known != null ? known : lastTrades.computeIfAbsent(contract, this::findLastTrade);
  }

  private LocalDate findLastTrade(ContractMonth contract) {
    LocalDate given = terms(contract).lastTrade;
    if (given != null) {
      return given;
    }
    SymbolRules rules = rules(contract, "last_trade");
    if (!rules.covers(contract.month())) {
      throw new DomainException(
          contract + " is older than Brent's rule, which dates from BRNH16. Give its last_trade.");
    }
    return rules.lastTrade(contract.month(), businessDays(contract.symbol()));
  }

  /** Whether the contract has an option expiry, by rule or as stated. */
  public boolean hasOptions(ContractMonth contract) {
    return SymbolRules.of(contract.symbol()) != null || terms(contract).optionExpiry != null;
  }

  public LocalDate optionExpiry(ContractMonth contract) {
    LocalDate given = terms(contract).optionExpiry;
    if (given == null) {
      int lead = rules(contract, "option_expiry").optionLead;
      return businessDays(contract.symbol()).plus(lastTrade(contract), -lead);
    }
    if (given.isAfter(lastTrade(contract))) {
      throw new DomainException(
          "%s has the option_expiry %s, which is after its last trade on %s."
              .formatted(contract, given, lastTrade(contract)));
    }
    return given;
  }

  /** The units in a lot. A symbol with no rules may state one lot for all its months. */
  public double lot(ContractMonth contract) {
    Double given = terms(contract).lot;
    if (given != null) {
      return given;
    }
    if (SymbolRules.of(contract.symbol()) == null) {
      List<@Nullable Double> lots =
          stated.entrySet().stream()
              .filter(
                  e -> e.getKey().symbol().equals(contract.symbol()) && e.getValue().lot != null)
              .<@Nullable Double>map(e -> e.getValue().lot)
              .distinct()
              .toList();
      Double only = lots.size() == 1 ? lots.get(0) : null;
      if (only != null) {
        return only;
      }
    }
    return rules(contract, "lot").lot;
  }

  public Style style(String symbol) {
    SymbolRules rules = SymbolRules.of(symbol);
    return rules == null ? Style.EUROPEAN : rules.style;
  }

  /**
   * What a symbol's price is multiplied by in a spread against the other: 42 for gallons against
   * barrels, and otherwise 1.
   */
  public static double spreadFactor(String symbol, String other) {
    SymbolRules own = SymbolRules.of(symbol);
    SymbolRules against = SymbolRules.of(other);
    boolean gallons = own == SymbolRules.HO || own == SymbolRules.RB;
    boolean barrels = against == SymbolRules.CL || against == SymbolRules.BRN;
    return gallons && barrels ? GALLONS_A_BARREL : 1;
  }

  /** The days by which expiries and payments are counted. */
  public BusinessDays businessDays(String symbol) {
    SymbolRules rules = SymbolRules.of(symbol);
    return new BusinessDays(rules == null ? Holidays.NONE : rules.businessHolidays(), holidays);
  }

  /** The days that have a settlement price, and so a fixing. */
  public BusinessDays settlementDays(String symbol) {
    SymbolRules rules = SymbolRules.of(symbol);
    return new BusinessDays(rules == null ? Holidays.NONE : rules.settlementHolidays(), holidays);
  }

  /** The first contract whose last trade is on or after the day, if one is known. */
  public Optional<ContractMonth> front(String symbol, LocalDate day) {
    SymbolRules rules = SymbolRules.of(symbol);
    if (rules == null || (rules == SymbolRules.BRN && day.isBefore(SymbolRules.FIRST_BRENT_DAY))) {
      return dated.getOrDefault(symbol, List.of()).stream()
          .filter(contract -> !lastTrade(contract).isBefore(day))
          .findFirst()
          .filter(contract -> rules == null || !rules.covers(contract.month()));
    }
    ContractMonth contract = new ContractMonth(symbol, YearMonth.from(day));
    while (!rules.covers(contract.month()) || lastTrade(contract).isBefore(day)) {
      contract = contract.plusMonths(1);
    }
    return Optional.of(contract);
  }

  /** The contract so many places further along the curve, if one is known. */
  public Optional<ContractMonth> after(ContractMonth contract, int places) {
    if (SymbolRules.of(contract.symbol()) != null) {
      return Optional.of(contract.plusMonths(places));
    }
    List<ContractMonth> curve = dated.getOrDefault(contract.symbol(), List.of());
    int place = curve.indexOf(contract);
    return place < 0 || place + places >= curve.size()
        ? Optional.empty()
        : Optional.of(curve.get(place + places));
  }

  private Stated terms(ContractMonth contract) {
    return stated.getOrDefault(contract, Stated.NOTHING);
  }

  private static SymbolRules rules(ContractMonth contract, String wanted) {
    SymbolRules rules = SymbolRules.of(contract.symbol());
    if (rules == null) {
      throw new DomainException(
          "%s needs its %s in the market, since only CL, NG, HO, RB and BRN have rules."
              .formatted(contract, wanted));
    }
    return rules;
  }
}
