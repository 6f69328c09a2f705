/**
 * European options from a characteristic function, by Fourier inversion. Internal, but for the
 * types that the models take.
 */
@NullMarked
package org.contango.fourier;

import org.jspecify.annotations.NullMarked;
