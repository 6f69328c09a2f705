package org.contango.engine.claim;

import com.google.common.primitives.ImmutableDoubleArray;

/**
 * The time up to an expiry, for a contract that is watched at every moment of it.
 *
 * @param breaks the times within it at which a curve bends or steps, in order, and then the expiry
 * @param quotes for each, the time at which to read the price: just after it, where a step's far
 *     side is the one that decides
 */
public record WatchedPeriod(ImmutableDoubleArray breaks, ImmutableDoubleArray quotes) {
  /** Enough to pass a step of the futures curve, and too little to move a price otherwise. */
  public static final double INSTANT = 1e-11;

  public double expiry() {
    return breaks.get(breaks.length() - 1);
  }
}
