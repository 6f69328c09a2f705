package org.contango.book.trade;

import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.contango.contract.OptionType;
import org.contango.contract.VolumeDeal;
import org.contango.exchange.ContractStrip;
import org.contango.market.QuotedOption.Style;
import org.contango.math.DomainException;
import org.contango.math.Require;
import org.jspecify.annotations.Nullable;

/**
 * What one unit of a trade pays. A strip is the sum of its months, but in a swaption or a store.
 */
public sealed interface Deal {

  ContractStrip strip();

  /** Every symbol whose prices it reads. */
  default List<String> symbols() {
    return List.of(strip().symbol());
  }

  /** The future less the price dealt, undiscounted. */
  record Futures(ContractStrip strip, double price) implements Deal {
    public Futures {
      Require.finite("strike", price);
    }
  }

  /**
   * The listed option.
   *
   * @param expiry null for the listed one
   * @param style null for the listed one, or for European if it is digital
   * @param digital whether it pays 1 if it ends in the money
   */
  record Option(
      ContractStrip strip,
      OptionType type,
      double strike,
      @Nullable LocalDate expiry,
      @Nullable Style style,
      boolean digital)
      implements Deal {
    public Option {
      Require.finite("strike", strike);
      if (digital && style == Style.AMERICAN) {
        throw new DomainException("payoff=digital is European, so style cannot be american.");
      }
    }

    /** The option just as it is listed. */
    public Option(ContractStrip strip, OptionType type, double strike) {
      this(strip, type, strike, null, null, false);
    }
  }

  /** Each month's price less the fixed price. */
  record Swap(ContractStrip strip, double price, MonthPrice floating) implements Deal {
    public Swap {
      Require.finite("strike", price);
    }

    public Swap(ContractStrip strip, double price) {
      this(strip, price, MonthPrice.usualFor(strip.symbol()));
    }
  }

  /**
   * An option on each month of a swap, struck at the swap's price.
   *
   * @param correlation of any two contracts, where there is no model
   */
  record Average(Swap swap, OptionType type, double correlation) implements Deal {
    public Average {
      Require.between("correlation", correlation, 0, 1);
    }

    @Override
    public ContractStrip strip() {
      return swap.strip();
    }
  }

  /**
   * The right at expiry to enter the whole swap. A call pays its fixed price.
   *
   * @param correlation of any two contracts, where there is no model
   */
  record Swaption(Swap swap, OptionType type, LocalDate expiry, double correlation)
      implements Deal {
    public Swaption {
      Require.between("correlation", correlation, 0, 1);
    }

    @Override
    public ContractStrip strip() {
      return swap.strip();
    }
  }

  /**
   * The European option on one future less another, month by month. Gallons against barrels are
   * priced by the barrel. It needs a correlation, its own normal volatility, or a model.
   *
   * @param expiry null for one business day before the earlier last trade
   */
  record Spread(
      ContractStrip strip,
      ContractStrip strip2,
      OptionType type,
      double strike,
      @Nullable LocalDate expiry,
      OptionalDouble correlation,
      OptionalDouble normalVolatility)
      implements Deal {
    public Spread {
      Require.finite("strike", strike);
      correlation.ifPresent(value -> Require.between("correlation", value, -1, 1));
      normalVolatility.ifPresent(value -> Require.notNegative("normal_vol", value));
      if (strip.size() != strip2.size() || strip.equals(strip2)) {
        throw new DomainException(
            "contract is %s and contract2 is %s, but they must differ and have as many months."
                .formatted(strip, strip2));
      }
    }

    @Override
    public List<String> symbols() {
      return List.of(strip.symbol(), strip2.symbol());
    }
  }

  /**
   * A store or a swing, with a decision on every day of the strip after the valuation date. It
   * needs a model.
   *
   * @param asOf its terms on a valuation date, from which any dates in them count
   * @param tolerance the accuracy wanted, as a share of its size, in place of the usual
   */
  record Physical(
      ContractStrip strip, Function<LocalDate, VolumeDeal> asOf, OptionalDouble tolerance)
      implements Deal {}
}
