/** Internal. Build steps that write what a host loads, from the catalogue. */
@NullMarked
package org.contango.host.packaging;

import org.jspecify.annotations.NullMarked;
