/** Internal. Fits a model to a table of cells, and writes the result as a block. */
@NullMarked
package org.contango.sheet.fit;

import org.jspecify.annotations.NullMarked;
