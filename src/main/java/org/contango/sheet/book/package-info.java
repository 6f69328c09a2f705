/** Internal: reads markets and trades from cells, and writes a book's results as tables. */
@NullMarked
package org.contango.sheet.book;

import org.jspecify.annotations.NullMarked;
