package org.contango.regime.band;

import org.contango.math.Complex;
import org.contango.math.linear.ComplexVector;
import org.contango.math.polynomial.Legendre;
import org.contango.regime.MarkovChain;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.affine.AffineRegime;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.common.ChainStatistics;

/**
 * A one-factor model's equation for f_i(t, c) = E[D_t exp(c (X_t - centre)); regime i], for c from
 * low to low + width along the real or the imaginary axis. With g_i the regime's exponent,
 *
 * <pre>
 * df_i/dt + kappa_i c df_i/dc = g_i(c) f_i + sum over j of Q[j][i] f_j
 * </pre>
 *
 * A vector holds f's Legendre coefficients, by regime and then by degree.
 */
public record FrequencyBand(
    Legendre basis, boolean imaginary, double low, double width, double centre) {
  /** The expected number of switches beyond which round-off would show. */
  private static final double MOST_SWITCHES = 1e5;

  /** Whether the variable's transform has this equation, with regimes and reversion. */
  public static boolean suits(TerminalVariable horizon) {
    AffineModel model = horizon.model();
    return model.feed() == 0
        && model.hasFixedRates()
        && model.size() > 1
        && model.fastest() * horizon.time() > 0
        && ChainStatistics.fastestLeaving(model.chain()) * horizon.time() < MOST_SWITCHES;
  }

  /** What rounding in a band's matrix costs, relative to the solution. */
  static double rounding(TerminalVariable horizon) {
    AffineModel model = horizon.model();
    return 4e-16
        * (ChainStatistics.fastestLeaving(model.chain()) + 10 * model.fastest())
        * horizon.time();
  }

  double node(int p) {
    return low + width * basis.rule.node(p);
  }

  /** The advection speed at the lower edge. */
  double inflow(AffineRegime regime) {
    return regime.factor().kappa() * low / width;
  }

  /** The columns of Galerkin's matrix for df/dt, less a yearly growth, with nothing flowing in. */
  ComplexVector[] columns(TerminalVariable horizon, double growth) {
    AffineModel model = horizon.model();
    int terms = basis.size;
    ComplexVector[] columns = ComplexVector.array(model.size() * terms, model.size() * terms);
    Complex exponent = new Complex();
    for (int i = 0; i < model.size(); i++) {
      AffineRegime regime = model.regimes().get(i);
      double kappa = regime.factor().kappa();
      int first = i * terms;
      for (int k = 0; k < terms; k++) {
        double[] column = columns[first + k].re;
        for (int j = 0; j < terms; j++) {
          column[first + j] = -inflow(regime) * basis.slope[j][k] - kappa * basis.stretch[j][k];
        }
        for (int next = 0; next < model.size(); next++) {
          column[next * terms + k] += model.chain().generator().get(i, next);
        }
      }
      double drift = regime.factor().drift() - kappa * centre;
      for (int p = 0; p < terms; p++) {
        regime.exponent(imaginary ? 0 : node(p), imaginary ? node(p) : 0, 1, drift, exponent);
        exponent.re += horizon.discounting(regime, 0) - growth;
        for (int k = 0; k < terms; k++) {
          addNode(columns[first + k], first, p, basis.atNodes[p][k], exponent);
        }
      }
    }
    return columns;
  }

  /** The vector at time 0. */
  ComplexVector today(TerminalVariable horizon) {
    MarkovChain chain = horizon.model().chain();
    ComplexVector vector = new ComplexVector(chain.size() * basis.size);
    Complex value = new Complex();
    for (int p = 0; p < basis.size; p++) {
      double exponent = node(p) * (horizon.state() - centre);
      value.set(imaginary ? 0 : exponent, imaginary ? exponent : 0);
      value.exponentiate();
      for (int i = 0; i < chain.size(); i++) {
        addNode(vector, i * basis.size, p, chain.start().get(i), value);
      }
    }
    return vector;
  }

  /** Adds the coefficients of the polynomial that is scale * value at one node, and else 0. */
  private void addNode(ComplexVector vector, int first, int node, double scale, Complex value) {
    for (int j = 0; j < basis.size; j++) {
      double share = scale * basis.rule.weight(node) * basis.atNodes[node][j];
      vector.re[first + j] += share * value.re;
      vector.im[first + j] += share * value.im;
    }
  }

  /** The components that estimate the truncation error: each regime's last two coefficients. */
  ComplexVector[] tails(GalerkinStepper steps, int regimes) {
    ComplexVector[] tails = new ComplexVector[2 * regimes];
    for (int i = 0; i < regimes; i++) {
      tails[2 * i] = steps.direction((i + 1) * basis.size - 1, 1);
      tails[2 * i + 1] = steps.direction((i + 1) * basis.size - 2, 0.1);
    }
    return tails;
  }

  /** Sets the result to one regime's polynomial, given the basis's values at a point. */
  static void evaluate(ComplexVector vector, int regime, double[] values, Complex result) {
    result.set(0, 0);
    for (int k = 0; k < values.length; k++) {
      int at = regime * values.length + k;
      result.add(values[k] * vector.re[at], values[k] * vector.im[at]);
    }
  }
}
