/** The pricer of storage and swing deals, which picks the engine for each deal and model. */
@NullMarked
package org.contango.engine.deal;

import org.jspecify.annotations.NullMarked;
