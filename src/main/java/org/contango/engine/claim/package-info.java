/**
 * Internal. A contract as dynamic programming sees it: dates, states, and the moves between them. A
 * claim knows no model and no engine.
 */
@NullMarked
package org.contango.engine.claim;

import org.jspecify.annotations.NullMarked;
