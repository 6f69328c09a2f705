/** Internal: a book's reports as a workbook and as a page. */
@NullMarked
package org.contango.host.book;

import org.jspecify.annotations.NullMarked;
