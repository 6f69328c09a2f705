package org.contango.sheet.pricing;

import com.google.common.primitives.ImmutableDoubleArray;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.contango.contract.Payments;
import org.contango.contract.Storage;
import org.contango.contract.StorageDeal;
import org.contango.contract.SwingDeal;
import org.contango.contract.Volumes.Range;
import org.contango.math.Matrix;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.ValuationDate;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Key.Shape;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.Shift;

/** The options of a swing, and the keys of a storage facility. */
public final class VolumeKeys {
  /** Large enough for any unit of energy, and far from overflow. */
  private static final double MAX_VOLUME = 1e18;

  private static final double SECONDS_A_DAY = 86_400;

  /** The payment days are laid out past the latest date that a cell can name. */
  private static final double PAYMENT_YEARS = 51;

  public static final AllowedRange SIGNED_VOLUME = AllowedRange.between(-MAX_VOLUME, MAX_VOLUME);
  private static final AllowedRange VOLUME = AllowedRange.between(0, MAX_VOLUME);

  private static final Key TERM_DATES =
      Key.of(
          "term_dates",
          Shape.TIMES,
          "The first date of each period, which may be past. A term then takes one value, or one"
              + " for each period.");
  private static final Key PAYMENT_DAY =
      Key.of(
          "payment_day",
          Shape.NUMBER,
          AllowedRange.whole(1, 31),
          "The day of the next month on which a month's deliveries are paid for.");

  private static final Key MIN_TAKE =
      Key.of(
              "min_take",
              Shape.LIST,
              SIGNED_VOLUME,
              "The least volume on one date; below 0 to allow selling back.")
          .orElse(0);
  private static final Key MAX_TAKE =
      Key.of("max_take", Shape.LIST, SIGNED_VOLUME, "The most volume on one date.").orElse(1);
  private static final Key COUNT =
      Key.word(
          "count",
          "Whether the totals bound the net volume or the sum of the absolute volumes.",
          "net",
          "absolute");
  private static final Key STRIKES =
      Key.of(
          "strikes",
          Shape.LIST,
          AllowedRange.NOT_NEGATIVE,
          "Each period's strike, in place of the argument.");
  private static final Key PERIOD_MIN =
      Key.of("period_min", Shape.LIST, SIGNED_VOLUME, "The least total in each period.");
  private static final Key PERIOD_MAX =
      Key.of("period_max", Shape.LIST, SIGNED_VOLUME, "The most total in each period.");
  private static final Key PENALTY =
      Key.of(
          "penalty",
          Shape.NUMBER,
          AllowedRange.NOT_NEGATIVE,
          "Allows ending short of min_total, by paying this for each unit short on the last date.");
  private static final Key TAKEN =
      Key.of("taken", Shape.NUMBER, SIGNED_VOLUME, "The volume taken before today's decision.")
          .orElse(0);
  private static final Key PERIOD_TAKEN =
      Key.of(
              "period_taken",
              Shape.NUMBER,
              SIGNED_VOLUME,
              "The part of taken that fell in the period of the first remaining date.")
          .orElse(0);

  private static final Key CAPACITY =
      Key.of("capacity", Shape.LIST, VOLUME, "The most that the store holds.")
          .alias("max_inventory");
  private static final Key MAX_INJECTION =
      Key.of(
              "max_injection",
              Shape.MATRIX,
              VOLUME,
              "The most that can be injected on one date. With ratchets, one value for each, in"
                  + " one row or a row for each period.")
          .alias("injection_rate");
  private static final Key MAX_WITHDRAWAL =
      Key.of(
              "max_withdrawal",
              Shape.MATRIX,
              VOLUME,
              "The most that can be withdrawn on one date, laid out like max_injection.")
          .alias("withdrawal_rate");
  private static final Key RATCHET_INVENTORY =
      Key.of(
              "ratchet_inventory",
              Shape.LIST,
              VOLUME,
              "The inventory levels from which each listed rate applies.")
          .orElse(0);
  private static final Key RATCHET_INTERPOLATION =
      Key.word(
          "ratchet_interpolation",
          "Between two ratchets: the lower one's rate, or linear and flat beyond the ends.",
          "step",
          "linear");
  private static final Key INVENTORY =
      Key.of("inventory", Shape.NUMBER, VOLUME, "What the store holds today.")
          .alias("initial_inventory")
          .orElse(0);
  private static final Key FINAL_INVENTORY =
      Key.of(
              "final_inventory",
              Shape.NUMBER,
              VOLUME,
              "What it must hold after the last date, or free for any inventory.")
          .orWords("free")
          .orElse(0);
  private static final Key FINAL_PRICE =
      Key.of(
              "final_price",
              Shape.NUMBER,
              AllowedRange.ANY,
              "With final_inventory=free, what a unit left over is worth on the last date.")
          .orElse(0);
  private static final Key MIN_INVENTORY =
      Key.of("min_inventory", Shape.LIST, VOLUME, "The least that it may hold.").orElse(0);
  private static final Key INJECTION_COST =
      cost("injection_cost", "The cost of injecting one unit.");
  private static final Key WITHDRAWAL_COST =
      cost("withdrawal_cost", "The cost of withdrawing one unit.");
  private static final Key INJECTION_LOSS =
      loss("injection_loss", "The fraction that must be bought on top of what is injected.");
  private static final Key WITHDRAWAL_LOSS =
      loss("withdrawal_loss", "The fraction of what is withdrawn that is burnt as fuel.");

  /** The options of a swing. */
  public static final List<Key> SWING_KEYS =
      List.of(
          MIN_TAKE,
          MAX_TAKE,
          COUNT,
          TERM_DATES,
          STRIKES,
          PERIOD_MIN,
          PERIOD_MAX,
          PENALTY,
          TAKEN,
          PERIOD_TAKEN,
          PAYMENT_DAY);

  /** The keys of the argument facility. */
  public static final List<Key> FACILITY_KEYS =
      List.of(
          CAPACITY,
          MAX_INJECTION,
          MAX_WITHDRAWAL,
          RATCHET_INVENTORY,
          RATCHET_INTERPOLATION,
          INVENTORY,
          FINAL_INVENTORY,
          FINAL_PRICE,
          MIN_INVENTORY,
          INJECTION_COST,
          WITHDRAWAL_COST,
          INJECTION_LOSS,
          WITHDRAWAL_LOSS,
          TERM_DATES,
          PAYMENT_DAY);

  /** Its dates need the call's valuation date, so the deal is built from it later. */
  public static final Parameter<Settings> FACILITY =
      Parameter.block("facility", FACILITY_KEYS, settings -> settings);

  private VolumeKeys() {}

  /**
   * Whether this key's values are one for each period of term_dates, and so just one without it.
   */
  public static boolean isByPeriod(Key key) {
    return key.shape() == Shape.LIST
        && !key.equals(RATCHET_INVENTORY)
        && (FACILITY_KEYS.contains(key)
            || List.of(MIN_TAKE, MAX_TAKE, STRIKES, PERIOD_MIN, PERIOD_MAX).contains(key));
  }

  private static Key cost(String name, String help) {
    return Key.of(name, Shape.LIST, AllowedRange.NOT_NEGATIVE, help).orElse(0);
  }

  private static Key loss(String name, String help) {
    return Key.of(name, Shape.LIST, AllowedRange.PROBABILITY, help).orElse(0);
  }

  /**
   * The swing with these totals, and its other terms in the options.
   *
   * @param elapsed the years that theta has let pass
   */
  public static SwingDeal swing(
      Settings options, Optional<Double> strike, Range total, double elapsed) {
    options.requireFor(TERM_DATES, PERIOD_MIN, PERIOD_MAX, PERIOD_TAKEN);
    if (strike.isEmpty() && !options.has(STRIKES)) {
      throw CellError.value("strike is blank, but needs a value, or else the option strikes.");
    }
    double[] starts = starts(options);
    double[] strikes = byPeriod(options, STRIKES, starts.length, strike.orElse(0.0));
    double[] least = byPeriod(options, MIN_TAKE, starts.length);
    double[] most = byPeriod(options, MAX_TAKE, starts.length);
    double[] floors = byPeriod(options, PERIOD_MIN, starts.length, Double.NEGATIVE_INFINITY);
    double[] caps = byPeriod(options, PERIOD_MAX, starts.length, Double.POSITIVE_INFINITY);
    return new SwingDeal(
        IntStream.range(0, starts.length)
            .mapToObj(
                i ->
                    new SwingDeal.Period(
                        starts[i],
                        strikes[i],
                        new Range(least[i], most[i]),
                        new Range(floors[i], caps[i])))
            .toList(),
        new SwingDeal.Totals(
            total,
            options.word(COUNT).equals("absolute"),
            options.has(PENALTY)
                ? OptionalDouble.of(options.number(PENALTY))
                : OptionalDouble.empty()),
        new SwingDeal.Taken(options.number(TAKEN), options.number(PERIOD_TAKEN)),
        payments(options, elapsed));
  }

  /** The store of a facility's keys, which hold the valuation date. The rest is as for a swing. */
  public static StorageDeal storage(Settings facility, double elapsed) {
    boolean free = !facility.words(FINAL_INVENTORY).isEmpty();
    if (facility.has(FINAL_PRICE) && !free) {
      throw CellError.value("facility has final_price, which needs final_inventory=free.");
    }
    List<StorageDeal.Period> periods = periods(facility);
    double inventory = facility.number(INVENTORY);
    StorageDeal.End end =
        free
            ? StorageDeal.End.free(facility.number(FINAL_PRICE))
            : StorageDeal.End.exactly(facility.number(FINAL_INVENTORY));
    StorageDeal deal =
        new StorageDeal(
            periods,
            facility.choice(RATCHET_INTERPOLATION, StorageDeal.Ratchets.class),
            inventory,
            end,
            payments(facility, elapsed));
    return facility.has(TERM_DATES) ? deal : deal.requireWithinBounds();
  }

  private static List<StorageDeal.Period> periods(Settings facility) {
    double[] starts = starts(facility);
    int count = starts.length;
    double[] least = byPeriod(facility, MIN_INVENTORY, count);
    double[] most = byPeriod(facility, CAPACITY, count);
    double[] injectionCost = byPeriod(facility, INJECTION_COST, count);
    double[] withdrawalCost = byPeriod(facility, WITHDRAWAL_COST, count);
    double[] injectionLoss = byPeriod(facility, INJECTION_LOSS, count);
    double[] withdrawalLoss = byPeriod(facility, WITHDRAWAL_LOSS, count);
    Matrix injection = rates(facility, MAX_INJECTION, count);
    Matrix withdrawal = rates(facility, MAX_WITHDRAWAL, count);
    ImmutableDoubleArray ratchets = facility.list(RATCHET_INVENTORY);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new StorageDeal.Period(
                    starts[i],
                    new Range(least[i], most[i]),
                    new Storage.Rates(ratchets, row(injection, i), row(withdrawal, i)),
                    new Storage.Costs(injectionCost[i], withdrawalCost[i], injectionLoss[i]),
                    withdrawalLoss[i]))
        .toList();
  }

  private static double[] starts(Settings terms) {
    return terms.has(TERM_DATES) ? terms.timesPastOrAhead(TERM_DATES).toArray() : new double[1];
  }

  private static double[] byPeriod(Settings terms, Key key, int count, double otherwise) {
    if (terms.has(key)) {
      return byPeriod(terms, key, count);
    }
    double[] all = new double[count];
    Arrays.fill(all, otherwise);
    return all;
  }

  private static double[] byPeriod(Settings terms, Key key, int count) {
    requireCount(terms, key, terms.matrix(key).columns(), "values", count);
    return terms.columns(key, count, "period");
  }

  /** One row of rates, or one for each period. With no ratchets, a row runs over the periods. */
  private static Matrix rates(Settings facility, Key key, int count) {
    Matrix given = facility.matrix(key);
    if (given.rows() == 1 && facility.has(TERM_DATES) && facility.width(RATCHET_INVENTORY) <= 1) {
      requireCount(facility, key, given.columns(), "values", count);
      return given.transpose();
    }
    requireCount(facility, key, given.rows(), "rows", count);
    return given;
  }

  private static ImmutableDoubleArray row(Matrix rates, int period) {
    return ImmutableDoubleArray.copyOf(rates.row(rates.rows() == 1 ? 0 : period));
  }

  private static void requireCount(Settings terms, Key key, int given, String what, int count) {
    if (given != 1 && given != count) {
      throw CellError.value(
          "%s has %s %s, but %s"
              .formatted(
                  key,
                  given,
                  what,
                  terms.has(TERM_DATES)
                      ? "needs one, or one for each date in term_dates (%s).".formatted(count)
                      : "takes one. Add term_dates to give one for each period."));
    }
  }

  private static Payments payments(Settings terms, double elapsed) {
    if (!terms.has(PAYMENT_DAY)) {
      return Payments.ON_THE_DAY;
    }
    ValuationDate calendar = terms.calendar();
    if (calendar.today() == null) {
      throw CellError.value(
          "payment_day needs today's date. Add the key valuation_date to the model or the"
              + " options.");
    }
    LocalDate epoch = calendar.from1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    LocalDateTime today =
        epoch.atStartOfDay().plusSeconds(Math.round(calendar.shown(0) * SECONDS_A_DAY));
    return new Payments(
        Payments.monthly(today, (int) terms.number(PAYMENT_DAY), PAYMENT_YEARS).invoices().stream()
            .map(
                invoice ->
                    new Payments.Invoice(
                        Shift.nearer(invoice.from(), elapsed), invoice.due() - elapsed))
            .toList());
  }
}
