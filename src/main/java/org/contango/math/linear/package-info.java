/** Internal. Vectors and matrix factorisations, real and complex. */
@NullMarked
package org.contango.math.linear;

import org.jspecify.annotations.NullMarked;
