/**
 * Internal. Estimates models from price history by maximum likelihood. Every likelihood is of log
 * prices, constants included, and time is in days over 365.
 */
@NullMarked
package org.contango.estimation;

import org.jspecify.annotations.NullMarked;
