package org.contango.engine.grid;

import org.contango.engine.mesh.Mesh;

/**
 * The market on one date.
 *
 * @param prices the underlying at each node, in that date's money
 * @param discount the factor that turns that into today's money
 */
@SuppressWarnings("ArrayRecordComponent")
record DatePrices(Mesh mesh, double[] prices, double discount) {}
