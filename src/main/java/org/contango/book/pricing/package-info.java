/** Internal: splits a trade into legs, and prices each as a function of its futures. */
@NullMarked
package org.contango.book.pricing;

import org.jspecify.annotations.NullMarked;
