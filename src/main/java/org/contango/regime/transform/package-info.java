/**
 * Internal. Prices from the transform: the choice of frequencies, the filter for a law with sharp
 * edges, and options on a future.
 */
@NullMarked
package org.contango.regime.transform;

import org.jspecify.annotations.NullMarked;
