package org.contango.regime.paths;

import java.util.Arrays;
import org.contango.regime.MarkovChain;
import org.contango.regime.common.ChainStatistics;

/** The law of the number of switches in a time. */
final class SwitchCounts {
  /** Past this many expected ticks, the count is only known to be large. */
  private static final double MAX_TICKS = 600;

  private SwitchCounts() {}

  /**
   * The probability of more than n switches, for n up to the most. It lets the chain move at the
   * ticks of a Poisson clock that is as fast as the fastest regime.
   */
  static double[] beyond(MarkovChain chain, double time, int most) {
    double[] beyond = new double[most + 1];
    double pace = ChainStatistics.fastestLeaving(chain);
    double ticks = pace * time;
    if (ticks == 0 || ticks > MAX_TICKS) {
      Arrays.fill(beyond, ticks == 0 ? 0 : 1);
      return beyond;
    }
    int lastTick = (int) (ticks + 9 * Math.sqrt(ticks) + 15);
    double[][] law = new double[lastTick + 2][chain.size()];
    law[0] = chain.start().toArray();
    double poisson = Math.exp(-ticks);
    for (int tick = 1; tick <= lastTick; tick++) {
      poisson *= ticks / tick;
      double more = 0;
      for (int n = tick; n > 0; n--) {
        move(chain, pace, law[n - 1], law[n]);
        for (double weight : law[n]) {
          more += weight;
        }
        if (n <= most + 1) {
          beyond[n - 1] += poisson * more;
        }
      }
      move(chain, pace, law[lastTick + 1], law[0]);
    }
    return beyond;
  }

  /** One tick for the paths with some count: some stay, and some arrive from the count below. */
  private static void move(MarkovChain chain, double pace, double[] below, double[] here) {
    for (int j = 0; j < here.length; j++) {
      here[j] *= 1 - chain.leaving(j) / pace;
      for (int i = 0; i < here.length; i++) {
        here[j] += i == j ? 0 : below[i] * chain.generator().get(i, j) / pace;
      }
    }
  }
}
