package org.contango.sheet.pricing;

/**
 * A future that a contract is hedged with.
 *
 * @param time when it delivers, in years from today
 * @param price its price today
 */
public record Delivery(double time, double price) {}
