/**
 * Scalars, argument checks and threads, with no finance in them. Internal, but for the types that
 * the pricers take and throw.
 */
@NullMarked
package org.contango.math;

import org.jspecify.annotations.NullMarked;
