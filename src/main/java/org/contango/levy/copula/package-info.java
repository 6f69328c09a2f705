/**
 * Common jumps whose two sizes are joined by a copula. Java callers need only {@link
 * org.contango.levy.copula.Copula} and {@link org.contango.levy.copula.CopulaSizes}; the rest is
 * internal.
 */
@NullMarked
package org.contango.levy.copula;

import org.jspecify.annotations.NullMarked;
