/** Internal. One-factor regime models, as the grid and the simulation see them. */
@NullMarked
package org.contango.levy.switching;

import org.jspecify.annotations.NullMarked;
