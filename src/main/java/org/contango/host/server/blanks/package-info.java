/** Internal. Tells which zeros from desktop Excel stand for blank cells. */
@NullMarked
package org.contango.host.server.blanks;

import org.jspecify.annotations.NullMarked;
