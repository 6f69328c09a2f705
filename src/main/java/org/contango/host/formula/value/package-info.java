/**
 * What a formula's parts evaluate to, and Excel's rules for converting and comparing them.
 * Internal.
 */
@NullMarked
package org.contango.host.formula.value;

import org.jspecify.annotations.NullMarked;
