/** Internal: a spot price as a function of linear factors, whichever model family supplies them. */
@NullMarked
package org.contango.engine.factor;

import org.jspecify.annotations.NullMarked;
