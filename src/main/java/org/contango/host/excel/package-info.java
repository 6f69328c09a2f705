/**
 * What Jinx needs beside the functions themselves. Internal, but for the error handler that
 * jinx.ini names.
 */
@NullMarked
package org.contango.host.excel;

import org.jspecify.annotations.NullMarked;
