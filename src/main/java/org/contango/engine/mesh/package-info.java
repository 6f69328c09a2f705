/**
 * Internal. A model as a grid sees it: a Markov process on one or two axes, and the mesh that
 * covers it.
 */
@NullMarked
package org.contango.engine.mesh;

import org.jspecify.annotations.NullMarked;
