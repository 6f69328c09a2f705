/** Closing prices by date and contract, and one day's smiles. Meant for Java callers. */
@NullMarked
package org.contango.book.market;

import org.jspecify.annotations.NullMarked;
