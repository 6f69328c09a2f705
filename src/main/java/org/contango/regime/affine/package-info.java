/**
 * Internal. The linear differential equation that a regime model's transform solves, and bounds on
 * its solution.
 */
@NullMarked
package org.contango.regime.affine;

import org.jspecify.annotations.NullMarked;
