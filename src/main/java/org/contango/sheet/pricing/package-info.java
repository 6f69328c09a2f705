/** Internal. One call of a pricing function: its arguments, ranges, outputs, Greeks and cache. */
@NullMarked
package org.contango.sheet.pricing;

import org.jspecify.annotations.NullMarked;
