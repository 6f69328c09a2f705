/**
 * Internal. Storage and swing on one factor, with jumps and regimes: the price becomes a Markov
 * chain on a mesh, whose sparse steps take all the volume levels at once and can be transposed.
 */
@NullMarked
package org.contango.engine.chain;

import org.jspecify.annotations.NullMarked;
