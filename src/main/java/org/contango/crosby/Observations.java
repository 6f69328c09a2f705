package org.contango.crosby;

import java.util.List;

/** Futures read at times in order, each with its own law. All list the same jump processes. */
final class Observations {
  private final List<ExpiryLaw> laws;
  private final double[] compensators;

  Observations(List<ExpiryLaw> laws) {
    this.laws = laws;
    compensators = laws.stream().mapToDouble(ExpiryLaw::compensator).toArray();
  }

  static Observations of(ExpiryLaw... laws) {
    return new Observations(List.of(laws));
  }

  int size() {
    return laws.size();
  }

  ExpiryLaw law(int reading) {
    return laws.get(reading);
  }

  double time(int reading) {
    return laws.get(reading).expiry();
  }

  double compensator(int reading) {
    return compensators[reading];
  }

  int processes() {
    return laws.get(0).jumps().size();
  }

  /** The process, with the size by which a jump at the reading's time moves its future. */
  JumpProcess jump(int process, int reading) {
    return laws.get(reading).jumps().get(process);
  }
}
