/** Discount and futures curves, the formulas that a desk quotes in, and what a pricer returns. */
@NullMarked
package org.contango.market;

import org.jspecify.annotations.NullMarked;
