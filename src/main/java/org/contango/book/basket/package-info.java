/** Internal: an option on a sum of correlated lognormal variables. */
@NullMarked
package org.contango.book.basket;

import org.jspecify.annotations.NullMarked;
