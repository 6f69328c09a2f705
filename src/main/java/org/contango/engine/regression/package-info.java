/**
 * Internal: storage and swing on any number of factors, by least squares with a lower and an upper
 * bound. {@link org.contango.engine.regression.RegressionEngine} gives the method.
 *
 * <p>Arrays of many points or paths have the point as their last index, so that the compiler
 * vectorises the loops over it. All values are in today's money.
 */
@NullMarked
package org.contango.engine.regression;

import org.jspecify.annotations.NullMarked;
