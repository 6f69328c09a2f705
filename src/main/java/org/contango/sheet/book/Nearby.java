package org.contango.sheet.book;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.contango.exchange.Listings;

/** A heading such as CL01: on each date, the contract in that place on the curve, from 1. */
record Nearby(String symbol, int place) {
  private static final Pattern HEADING = Pattern.compile("([A-Z]{1,10})[ _-]?(\\d{1,3})");

  /** NG01 could also be read as a contract of 2001, so only a known symbol makes a nearby. */
  static Optional<Nearby> find(Object heading, Listings listings) {
    Matcher parts = HEADING.matcher(heading.toString().toUpperCase(Locale.ROOT));
    return parts.matches() && listings.knows(parts.group(1)) && Integer.parseInt(parts.group(2)) > 0
        ? Optional.of(new Nearby(parts.group(1), Integer.parseInt(parts.group(2))))
        : Optional.empty();
  }
}
