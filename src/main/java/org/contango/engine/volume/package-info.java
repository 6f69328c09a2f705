/**
 * Internal. Storage and swing: a deal laid out date by date, its exact intrinsic value, and dynamic
 * programming over its volume levels.
 */
@NullMarked
package org.contango.engine.volume;

import org.jspecify.annotations.NullMarked;
