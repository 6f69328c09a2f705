package org.contango.regime.common;

import java.util.Arrays;
import org.contango.math.linear.ComplexLu;
import org.contango.regime.MarkovChain;

/** Figures of a Markov chain by which the solvers choose their steps. */
public final class ChainStatistics {
  private ChainStatistics() {}

  /** The highest yearly rate of leaving any regime. */
  public static double fastestLeaving(MarkovChain chain) {
    double fastest = 0;
    for (int regime = 0; regime < chain.size(); regime++) {
      fastest = Math.max(fastest, chain.leaving(regime));
    }
    return fastest;
  }

  /** Roughly the share of a time spent in each regime: the law at a random time within it. */
  public static double[] occupancy(MarkovChain chain, double time) {
    ComplexLu system = new ComplexLu(chain.size());
    double[] law = new double[2 * chain.size()];
    for (int i = 0; i < chain.size(); i++) {
      law[2 * i] = chain.start().get(i);
      for (int j = 0; j < chain.size(); j++) {
        system.re[i][j] = (i == j ? 1 : 0) - chain.generator().get(j, i) * time / 2;
      }
    }
    system.factor();
    system.solve(law, 0);
    double[] shares = new double[chain.size()];
    Arrays.setAll(shares, i -> Math.max(law[2 * i], 1e-12));
    return shares;
  }
}
