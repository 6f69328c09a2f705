/** Listed futures: their codes, their calendars and their dates. Meant for Java callers. */
@NullMarked
package org.contango.exchange;

import org.jspecify.annotations.NullMarked;
