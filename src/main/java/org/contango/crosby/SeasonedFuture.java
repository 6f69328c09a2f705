package org.contango.crosby;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;

/**
 * One futures contract, with the scales of its season applied.
 *
 * @param volatilityScales one for each factor
 */
record SeasonedFuture(
    double delivery, ImmutableDoubleArray volatilityScales, List<JumpProcess> jumps) {
  /** The processes, in the model's order, with the size that a jump at this time would have. */
  List<JumpProcess> jumpsAt(double time) {
    JumpProcess[] decayed = new JumpProcess[jumps.size()];
    for (int m = 0; m < decayed.length; m++) {
      decayed[m] = jumps.get(m).scaled(Math.exp(-jumps.get(m).decay() * (delivery - time)));
    }
    return List.of(decayed);
  }
}
