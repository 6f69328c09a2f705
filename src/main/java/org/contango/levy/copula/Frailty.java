package org.contango.levy.copula;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.contango.math.Draws;
import org.contango.math.Normal;

/**
 * A {@link Copula} as a mixture: given one hidden variable, the two sizes are independent. That
 * variable is normal for the Gaussian copula and gamma for Clayton's. It is integrated by the
 * trapezoidal rule.
 */
final class Frailty {
  /** The log of the least density that gets a node, relative to the highest. */
  private static final double LOG_TAIL = -30;

  /** The nodes of a Gaussian copula are never closer, even at a correlation of 1. */
  private static final double LEAST_SPACING = 0.04;

  /** Below this, Clayton's copula is independence to rounding. */
  private static final double LEAST_DEPENDENCE = 1e-12;

  private final Copula copula;

  /** The normal variable, or the log of the gamma variable over its mean. */
  private final double[] nodes;

  private final double[] weights;

  Frailty(Copula copula) {
    this.copula = copula;
    double spacing;
    DoubleUnaryOperator node;
    DoubleUnaryOperator logDensity;
    if (copula instanceof Copula.Gaussian gaussian) {
      double strength = Math.abs(gaussian.correlation());
      spacing = Math.max(Math.sqrt((1 - strength) / (1 + strength)), LEAST_SPACING);
      node = s -> s;
      logDensity = s -> -s * s / 2;
    } else {
      // The log of a gamma variable has a long left tail, over which the nodes spread out.
      double theta = theta(copula);
      double width = Math.min(Math.sqrt(theta), 1);
      double even = Math.min(2 * theta + 6 * width, 20);
      spacing = 0.55 * width;
      node = s -> even * Math.sinh(s / even);
      logDensity =
          s -> {
            double t = node.applyAsDouble(s);
            return (t - Math.expm1(t)) / theta + Math.log(Math.cosh(s / even));
          };
    }
    double[] steps =
        IntStream.rangeClosed(-400, 400)
            .mapToDouble(i -> i * spacing)
            .filter(s -> logDensity.applyAsDouble(s) > LOG_TAIL)
            .toArray();
    nodes = Arrays.stream(steps).map(node).toArray();
    double total = Arrays.stream(steps).map(logDensity).map(Math::exp).sum();
    weights =
        Arrays.stream(steps).map(s -> Math.exp(logDensity.applyAsDouble(s)) / total).toArray();
  }

  int size() {
    return nodes.length;
  }

  double weight(int node) {
    return weights[node];
  }

  /** Sets, for each node, the chance that this size's normal score is at most z. */
  void chancesBelow(int size, double z, double[] chances) {
    if (copula instanceof Copula.Gaussian gaussian) {
      double rho = gaussian.correlation();
      double loading = Math.sqrt(Math.abs(rho)) * (size == 1 && rho < 0 ? -1 : 1);
      double rest = Math.max(Math.sqrt(1 - Math.abs(rho)), 1e-3);
      Arrays.setAll(chances, m -> Normal.cumulative((z - loading * nodes[m]) / rest));
      return;
    }
    // Given the gamma variable V, the chance is exp(-V (u^-theta - 1)).
    double theta = theta(copula);
    double power = -theta * logCumulative(z);
    double logScale = (power > 36 ? power : Math.log(Math.expm1(power))) - Math.log(theta);
    Arrays.setAll(chances, m -> Math.exp(-Math.exp(nodes[m] + logScale)));
  }

  /** Draws the two sizes' normal scores exactly. */
  static double[] scores(Copula copula, Draws draws) {
    double first = draws.normal();
    if (copula instanceof Copula.Gaussian gaussian) {
      double rho = gaussian.correlation();
      return new double[] {first, rho * first + Math.sqrt(1 - rho * rho) * draws.normal()};
    }
    // The second uniform inverts its law given the first.
    double theta = theta(copula);
    double logFirst = logCumulative(first);
    double excess = Math.expm1(theta * draws.exponential() / (1 + theta));
    double logSum =
        theta < 1
            ? Math.log1p(Math.expm1(theta * logFirst) + excess)
            : Math.log(Math.exp(theta * logFirst) + excess);
    double second = Math.max(1e-16, Math.min(Math.exp(logFirst - logSum / theta), 1 - 1e-16));
    return new double[] {first, Math.sqrt(2) * Erf.erfInv(2 * second - 1)};
  }

  private static double theta(Copula copula) {
    return Math.max(((Copula.Clayton) copula).dependence(), LEAST_DEPENDENCE);
  }

  private static double logCumulative(double z) {
    return z < 0 ? Math.log(Normal.cumulative(z)) : Math.log1p(-Normal.cumulative(-z));
  }
}
