/** Internal. Solvers of the transform's equation at one frequency. */
@NullMarked
package org.contango.regime.solver;

import org.jspecify.annotations.NullMarked;
