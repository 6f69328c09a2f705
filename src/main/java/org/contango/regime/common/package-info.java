/** Internal. What the transform engine and the path engine share. */
@NullMarked
package org.contango.regime.common;

import org.jspecify.annotations.NullMarked;
