/** Internal. Each model's keys, and how they become the typed model of its family. */
@NullMarked
package org.contango.sheet.models;

import org.jspecify.annotations.NullMarked;
