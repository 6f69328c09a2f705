/**
 * Internal, but for {@link org.contango.sheet.CellError}. Reads one cell as a number, a word or a
 * time.
 */
@NullMarked
package org.contango.sheet;

import org.jspecify.annotations.NullMarked;
