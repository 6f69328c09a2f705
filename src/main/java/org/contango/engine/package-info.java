/**
 * Internal. What all pricing engines share: the accuracy asked for, the refinement of a grid until
 * it is met, and the estimate that comes back.
 */
@NullMarked
package org.contango.engine;

import org.jspecify.annotations.NullMarked;
