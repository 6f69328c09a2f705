/**
 * Internal. Finite differences for the pricing equation, a partial integro-differential equation
 * (PIDE), on a mesh that is fine only where it must be.
 *
 * <p>The Fourier grid is the quicker and the more accurate on most contracts. But its steps must be
 * short beside the reversion, and its even mesh must resolve one step's diffusion over all that the
 * jumps can reach. Fast reversion, or large jumps beside a small volatility, then cost it tens of
 * seconds. Implicit steps on a stretched mesh need neither. All values are in today's money.
 */
@NullMarked
package org.contango.engine.pide;

import org.jspecify.annotations.NullMarked;
