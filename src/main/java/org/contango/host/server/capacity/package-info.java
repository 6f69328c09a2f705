/** Internal. The server's limits on memory and threads, and the order in which calls run. */
@NullMarked
package org.contango.host.server.capacity;

import org.jspecify.annotations.NullMarked;
