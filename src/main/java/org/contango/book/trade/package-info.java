/** Trades on listed contracts, as records with no pricing. Meant for Java callers. */
@NullMarked
package org.contango.book.trade;

import org.jspecify.annotations.NullMarked;
