package org.contango.levy.copula;

import org.contango.math.Require;

/** How two jump sizes depend on each other, whatever the law of each. */
public sealed interface Copula {
  /** The sizes' normal scores are jointly normal. */
  record Gaussian(double correlation) implements Copula {
    public Gaussian {
      Require.between("common_jump_correlation", correlation, -1, 1);
    }
  }

  /**
   * C(u, v) = (u^-theta + v^-theta - 1)^(-1 / theta), under which large falls come together.
   * Kendall's tau is theta / (theta + 2).
   */
  record Clayton(double dependence) implements Copula {
    public static final double MAX_DEPENDENCE = 50;

    public Clayton {
      Require.positive("common_jump_dependence", dependence);
      Require.between("common_jump_dependence", dependence, 0, MAX_DEPENDENCE);
    }
  }
}
