/** Excel's number and date formats, for TEXT. Internal. */
@NullMarked
package org.contango.host.formula.format;

import org.jspecify.annotations.NullMarked;
