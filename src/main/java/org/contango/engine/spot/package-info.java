/**
 * Internal. Picks the engine for a contract on a spot model, and turns its estimate into a
 * valuation.
 */
@NullMarked
package org.contango.engine.spot;

import org.jspecify.annotations.NullMarked;
