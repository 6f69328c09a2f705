/**
 * Internal. The conditional expectation between two dates, by Fourier space time-stepping
 * (Jaimungal and Surkov).
 */
@NullMarked
package org.contango.engine.step;

import org.jspecify.annotations.NullMarked;
