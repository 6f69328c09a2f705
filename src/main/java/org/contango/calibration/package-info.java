/** Internal. Fits any model to quotes by least squares. */
@NullMarked
package org.contango.calibration;

import org.jspecify.annotations.NullMarked;
