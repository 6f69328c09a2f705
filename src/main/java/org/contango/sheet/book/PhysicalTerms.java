package org.contango.sheet.book;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.contango.contract.VolumeDeal;
import org.contango.contract.Volumes;
import org.contango.sheet.keys.Entry;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Options;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.Vocabulary;
import org.contango.sheet.pricing.VolumeKeys;

/** Reads the terms of a store or a swing, with the keys of MRFST_STORAGE and MRFST_SWING. */
final class PhysicalTerms {
  private static final Key MIN_TOTAL =
      Key.of("min_total", Key.Shape.NUMBER, VolumeKeys.SIGNED_VOLUME, "A swing's least total.");

  private static final Key MAX_TOTAL =
      Key.of("max_total", Key.Shape.NUMBER, VolumeKeys.SIGNED_VOLUME, "A swing's largest total.");

  static final List<Key> STORAGE_KEYS =
      Stream.concat(VolumeKeys.FACILITY_KEYS.stream(), Stream.of(Options.TOLERANCE)).toList();

  static final List<Key> SWING_KEYS =
      Stream.concat(
              Stream.of(MIN_TOTAL, MAX_TOTAL, Options.TOLERANCE), VolumeKeys.SWING_KEYS.stream())
          .toList();

  private static final Vocabulary TODAY = new Vocabulary(List.of(Settings.VALUATION_DATE));

  private PhysicalTerms() {}

  static VolumeDeal storage(Settings terms, LocalDate today) {
    return VolumeKeys.storage(on(terms, today), 0);
  }

  static VolumeDeal swing(Settings terms, LocalDate today) {
    return VolumeKeys.swing(
        on(terms, today),
        Optional.of(TradeKeys.STRIKE).filter(terms::has).map(terms::number),
        new Volumes.Range(terms.number(MIN_TOTAL), terms.number(MAX_TOTAL)),
        0);
  }

  /** The settings with this valuation date in place of any of their own. */
  static Settings on(Settings settings, LocalDate today) {
    Entry date =
        new Entry(
            "market", Settings.VALUATION_DATE.name(), List.of(List.of(today.toString())), false);
    return settings.overriddenBy(
        Settings.read("market", List.of(date), TODAY, entry -> Settings.unknown(entry, TODAY)));
  }
}
