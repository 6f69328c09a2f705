/** Internal. Solvers of the transform's equation for a whole band of frequencies at once. */
@NullMarked
package org.contango.regime.band;

import org.jspecify.annotations.NullMarked;
