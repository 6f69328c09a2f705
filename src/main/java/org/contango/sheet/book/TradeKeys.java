package org.contango.sheet.book;

import com.google.common.collect.ImmutableList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.contango.book.trade.MonthPrice;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Key.Shape;
import org.contango.sheet.keys.Vocabulary;

/** The keys of a trade. Each may be a column of a blotter, or stand in its column terms. */
public final class TradeKeys {
  static final Key ID = Key.of("id", Shape.WORDS, "The trade's name.").alias("trade_id");

  static final Key PRODUCT =
      Key.of(
          "product",
          Shape.WORDS,
          "future, option, swap, average, swaption, spread, storage or swing.");

  static final Key CONTRACT =
      Key.of("contract", Shape.WORDS, "A contract such as CLZ27, or a strip such as CL Cal28.");

  static final Key QUANTITY =
      Key.of(
              "quantity",
              Shape.NUMBER,
              AllowedRange.between(-1e15, 1e15),
              "Lots for each month, negative if sold.")
          .alias("qty", "lots")
          .orElse(1);

  static final Key TYPE = Key.of("type", Shape.WORDS, "call or put.").alias("put_call", "call_put");

  static final Key STRIKE =
      Key.of("strike", Shape.NUMBER, "The strike; for a future or a swap, its price.")
          .alias("strike_price", "fixed_price");

  static final Key CONTRACT2 =
      Key.of("contract2", Shape.WORDS, "The contract or strip that a spread subtracts.");

  static final Key EXPIRY =
      Key.of("expiry", Shape.DATE, "A swaption's expiry, or one in place of the usual.")
          .alias("expiry_date", "expiration");

  static final Key CORRELATION =
      Key.of(
              "correlation",
              Shape.NUMBER,
              AllowedRange.CORRELATION,
              "Of any two contracts. A spread has no default.")
          .alias("corr")
          .orElse(1);

  static final Key TRADE_DATE =
      Key.of("trade_date", Shape.DATE, "A trade dated after from is new in BOOK_EXPLAIN.");

  static final Key PREMIUM =
      Key.of("premium", Shape.NUMBER, "Paid for each unit. Only a new trade's profit counts it.")
          .orElse(0);

  static final Key STYLE =
      Key.word("style", "In place of the listed style.", "european", "american", "futures_style");

  static final Key PAYOFF =
      Key.word("payoff", "A digital pays 1 a unit if it ends in the money.", "vanilla", "digital");

  static final Key FIXING =
      Key.word("fixing", "What makes a month's price. NG's default is last.", "average", "last");

  static final Key ROLL =
      Key.word("roll", "early leaves the front future a day sooner.", "standard", "early");

  static final Key PAY_LAG =
      Key.of(
              "pay_lag",
              Shape.NUMBER,
              AllowedRange.whole(0, MonthPrice.MAX_LAG),
              "Business days from a month's last fixing to its payment.")
          .orElse(0);

  static final Key NORMAL_VOL =
      Key.of(
          "normal_vol",
          Shape.NUMBER,
          AllowedRange.NOT_NEGATIVE,
          "A spread's own volatility, in price units a year.");

  /** Every key but those of a store or a swing. */
  public static final List<Key> PAPER =
      List.of(
          ID,
          PRODUCT,
          CONTRACT,
          QUANTITY,
          TYPE,
          STRIKE,
          CONTRACT2,
          EXPIRY,
          CORRELATION,
          TRADE_DATE,
          PREMIUM,
          STYLE,
          PAYOFF,
          FIXING,
          ROLL,
          PAY_LAG,
          NORMAL_VOL);

  /** Every key of any trade. */
  public static final List<Key> ALL =
      ImmutableList.<Key>builder()
          .addAll(PAPER)
          .addAll(PhysicalTerms.STORAGE_KEYS)
          .addAll(PhysicalTerms.SWING_KEYS)
          .build();

  /** A blotter's columns that are no keys: each one's name and then its aliases. */
  public static final List<String> OTHER_COLUMNS =
      List.of(
          "model",
          "terms",
          "side buy_sell b/s buy/sell direction long_short long/short bought/sold");

  static final Vocabulary ANY = new Vocabulary(ALL);

  private static final Map<Product, Vocabulary> BY_PRODUCT = new EnumMap<>(Product.class);

  static {
    for (Product product : Product.values()) {
      BY_PRODUCT.put(
          product,
          new Vocabulary(
              ImmutableList.<Key>builder()
                  .add(ID, PRODUCT, CONTRACT, QUANTITY, TRADE_DATE, PREMIUM)
                  .addAll(own(product))
                  .build()));
    }
  }

  /** What a trade is. */
  enum Product {
    FUTURE,
    OPTION,
    SWAP,
    AVERAGE,
    SWAPTION,
    SPREAD,
    STORAGE,
    SWING;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private TradeKeys() {}

  static Vocabulary of(Product product) {
    return Objects.requireNonNull(BY_PRODUCT.get(product));
  }

  private static List<Key> own(Product product) {
    return switch (product) {
      case FUTURE -> List.of(STRIKE);
      case OPTION -> List.of(TYPE, STRIKE, EXPIRY, STYLE, PAYOFF);
      case SWAP -> List.of(STRIKE, FIXING, ROLL, PAY_LAG);
      case AVERAGE -> List.of(TYPE, STRIKE, CORRELATION, FIXING, ROLL, PAY_LAG);
      case SWAPTION -> List.of(TYPE, STRIKE, EXPIRY, CORRELATION, FIXING, ROLL, PAY_LAG);
      case SPREAD -> List.of(TYPE, STRIKE, CONTRACT2, EXPIRY, CORRELATION, NORMAL_VOL);
      case STORAGE -> PhysicalTerms.STORAGE_KEYS;
      case SWING ->
          ImmutableList.<Key>builder().add(STRIKE).addAll(PhysicalTerms.SWING_KEYS).build();
    };
  }
}
