/**
 * Models whose parameters a Markov chain switches, and their pricer. {@link
 * org.contango.regime.RegimePricer} prices by Fourier inversion of the transform, or by averaging
 * over paths of regimes.
 */
@NullMarked
package org.contango.regime;

import org.jspecify.annotations.NullMarked;
