/** Internal. Reads a block of cells, or a line of text, as keys and their values. */
@NullMarked
package org.contango.sheet.keys;

import org.jspecify.annotations.NullMarked;
