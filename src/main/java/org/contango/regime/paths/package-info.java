/**
 * Internal. Prices as an average over paths of regimes, by cubature or by simulation. Given its
 * path, the log price is normal.
 */
@NullMarked
package org.contango.regime.paths;

import org.jspecify.annotations.NullMarked;
