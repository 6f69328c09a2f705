package org.contango.sheet.pricing;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import org.contango.contract.Storage;
import org.contango.contract.Swing;
import org.contango.contract.Volumes;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Key.Shape;
import org.contango.sheet.keys.Settings;

/** The options of a swing, and the keys of a storage facility. */
public final class VolumeKeys {
  /** Large enough for any unit of energy, and far from overflow. */
  private static final double MAX_VOLUME = 1e18;

  public static final AllowedRange SIGNED_VOLUME = AllowedRange.between(-MAX_VOLUME, MAX_VOLUME);
  private static final AllowedRange VOLUME = AllowedRange.between(0, MAX_VOLUME);

  public static final Key MIN_TAKE =
      Key.of(
              "min_take",
              Shape.NUMBER,
              SIGNED_VOLUME,
              "The least volume on one date; below 0 to allow selling back.")
          .orElse(0);
  public static final Key MAX_TAKE =
      Key.of("max_take", Shape.NUMBER, SIGNED_VOLUME, "The most volume on one date.").orElse(1);
  public static final Key COUNT =
      Key.word(
          "count",
          "Whether the totals bound the net volume or the sum of its sizes.",
          "net",
          "absolute");

  private static final Key CAPACITY =
      Key.of("capacity", Shape.NUMBER, VOLUME, "The most that the store holds.")
          .alias("max_inventory");
  private static final Key MAX_INJECTION =
      Key.of(
              "max_injection",
              Shape.LIST,
              VOLUME,
              "The most that can be injected on one date; with ratchets, one value for each.")
          .alias("injection_rate");
  private static final Key MAX_WITHDRAWAL =
      Key.of(
              "max_withdrawal",
              Shape.LIST,
              VOLUME,
              "The most that can be withdrawn on one date; with ratchets, one value for each.")
          .alias("withdrawal_rate");
  private static final Key RATCHET_INVENTORY =
      Key.of(
              "ratchet_inventory",
              Shape.LIST,
              VOLUME,
              "The inventory levels from which each listed rate applies.")
          .orElse(0);
  private static final Key INVENTORY =
      Key.of("inventory", Shape.NUMBER, VOLUME, "What the store holds today.")
          .alias("initial_inventory")
          .orElse(0);
  private static final Key FINAL_INVENTORY =
      Key.of("final_inventory", Shape.NUMBER, VOLUME, "What it must hold after the last date.")
          .orElse(0);
  private static final Key MIN_INVENTORY =
      Key.of("min_inventory", Shape.NUMBER, VOLUME, "The least that it may hold.").orElse(0);
  private static final Key INJECTION_COST =
      Key.of(
              "injection_cost",
              Shape.NUMBER,
              AllowedRange.NOT_NEGATIVE,
              "The cost of injecting one unit.")
          .orElse(0);
  private static final Key WITHDRAWAL_COST =
      Key.of(
              "withdrawal_cost",
              Shape.NUMBER,
              AllowedRange.NOT_NEGATIVE,
              "The cost of withdrawing one unit.")
          .orElse(0);
  private static final Key INJECTION_LOSS =
      Key.of(
              "injection_loss",
              Shape.NUMBER,
              AllowedRange.PROBABILITY,
              "The fraction that must be bought on top of what is injected.")
          .orElse(0);

  /** The keys of the argument facility. */
  public static final List<Key> FACILITY_KEYS =
      List.of(
          CAPACITY,
          MAX_INJECTION,
          MAX_WITHDRAWAL,
          RATCHET_INVENTORY,
          INVENTORY,
          FINAL_INVENTORY,
          MIN_INVENTORY,
          INJECTION_COST,
          WITHDRAWAL_COST,
          INJECTION_LOSS);

  public static final Parameter<Storage> FACILITY =
      Parameter.block("facility", FACILITY_KEYS, VolumeKeys::storage);

  private VolumeKeys() {}

  /** The swing with these totals, and the takes in the options. */
  public static Swing swing(Settings options, double strike, double minTotal, double maxTotal) {
    return new Swing(
        strike,
        new Volumes.Range(options.number(MIN_TAKE), options.number(MAX_TAKE)),
        new Volumes.Range(minTotal, maxTotal),
        options.word(COUNT).equals("absolute"));
  }

  public static Storage storage(Settings facility) {
    Volumes.Range bounds =
        new Volumes.Range(facility.number(MIN_INVENTORY), facility.number(CAPACITY));
    ImmutableDoubleArray injection = facility.list(MAX_INJECTION);
    ImmutableDoubleArray withdrawal = facility.list(MAX_WITHDRAWAL);
    return new Storage(
        bounds,
        facility.number(INVENTORY),
        facility.number(FINAL_INVENTORY),
        new Storage.Rates(facility.list(RATCHET_INVENTORY), injection, withdrawal),
        new Storage.Costs(
            facility.number(INJECTION_COST),
            facility.number(WITHDRAWAL_COST),
            facility.number(INJECTION_LOSS)));
  }
}
