/** Excel's own worksheet functions. Internal. */
@NullMarked
package org.contango.host.formula.builtin;

import org.jspecify.annotations.NullMarked;
