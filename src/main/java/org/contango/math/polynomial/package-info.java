/** Internal. Polynomial interpolation, collocation and splines. */
@NullMarked
package org.contango.math.polynomial;

import org.jspecify.annotations.NullMarked;
