package org.contango.regime.affine;

import org.contango.math.Quadrature;

/**
 * Composite Gauss-Legendre quadrature over the time to go, on panels that double in length as the
 * exponential terms decay.
 */
public final class TimeQuadrature {
  private static final Quadrature RULE = Quadrature.legendre(12);
  private static final Quadrature MIDPOINT = Quadrature.legendre(1);

  public final double[] toGo;
  public final double[] weights;

  public TimeQuadrature(TerminalVariable horizon) {
    Quadrature rule = horizon.model().isLevy() ? MIDPOINT : RULE;
    int panels = 1 + Math.max(0, Math.getExponent(horizon.pace() * horizon.time()));
    toGo = new double[panels * rule.size()];
    weights = new double[toGo.length];
    double start = 0;
    for (int panel = 0; panel < panels; panel++) {
      double end = Math.scalb(horizon.time(), panel + 1 - panels);
      for (int k = 0; k < rule.size(); k++) {
        toGo[panel * rule.size() + k] = start + (end - start) * rule.node(k);
        weights[panel * rule.size() + k] = (end - start) * rule.weight(k);
      }
      start = end;
    }
  }
}
