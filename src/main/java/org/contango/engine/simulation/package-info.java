/**
 * Internal. Least-squares Monte Carlo (Longstaff and Schwartz) for any claim, on any model's paths.
 */
@NullMarked
package org.contango.engine.simulation;

import org.jspecify.annotations.NullMarked;
