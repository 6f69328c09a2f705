/** Internal. Sensitivities and implied figures, written once for all models. */
@NullMarked
package org.contango.risk;

import org.jspecify.annotations.NullMarked;
