/** Internal. Sockets, TLS, access control and request bodies. */
@NullMarked
package org.contango.host.server.http;

import org.jspecify.annotations.NullMarked;
