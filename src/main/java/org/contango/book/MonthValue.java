package org.contango.book;

import java.time.LocalDate;
import java.util.OptionalDouble;

/**
 * One live month of a trade, or the whole of a swaption, a store or a swing.
 *
 * @param end its expiry or payment
 * @param units for a quantity of 1: the lot, or 1 for a store or a swing
 * @param forward the price that the strike is set against; a store or a swing has none
 * @param discount today's value of 1 a unit, paid when the month pays
 * @param volatility the one read from a smile; of the last contract, if there are several
 * @param premium the value of one unit
 */
public record MonthValue(
    String name,
    LocalDate end,
    double units,
    OptionalDouble forward,
    double discount,
    OptionalDouble volatility,
    double premium) {}
