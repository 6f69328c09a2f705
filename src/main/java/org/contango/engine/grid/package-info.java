/**
 * Internal. Backward induction of a claim on a mesh, and its limits in continuous time. All values
 * are in today's money.
 */
@NullMarked
package org.contango.engine.grid;

import org.jspecify.annotations.NullMarked;
