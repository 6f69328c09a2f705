/**
 * Caches that are bounded in bytes. {@link org.contango.cache.BoundedMemo} is for Java callers.
 * Internal otherwise.
 */
@NullMarked
package org.contango.cache;

import org.jspecify.annotations.NullMarked;
