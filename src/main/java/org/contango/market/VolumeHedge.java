package org.contango.market;

import com.google.common.primitives.ImmutableDoubleArray;

/**
 * A storage or swing deal's value, and its derivatives in today's prices.
 *
 * @param byDate in the forward for each decision date
 * @param byCurvePoint in each price of the model's futures curve; empty where it has none
 */
public record VolumeHedge(
    Valuation valuation, ImmutableDoubleArray byDate, ImmutableDoubleArray byCurvePoint) {}
