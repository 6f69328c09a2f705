/**
 * The value and the risk of trades on a market. Meant for Java callers, who start at {@link
 * org.contango.book.BookRisk}.
 */
@NullMarked
package org.contango.book;

import org.jspecify.annotations.NullMarked;
