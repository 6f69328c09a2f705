package org.contango.crosby;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.contango.math.Decay;
import org.contango.math.DomainException;
import org.contango.math.Matrix;
import org.contango.math.Quadrature;
import org.contango.math.Require;
import org.contango.math.linear.Correlations;

/**
 * The Brownian part of a future that is tau years from delivery:
 *
 * <pre>
 * dH / H = sum over k of scale_k (eta_k + chi_k exp(-decay_k tau)) dz_k - sigma_P(tau) dz_P
 * sigma_P(tau) = rateSigma (1 - exp(-rateKappa tau)) / rateKappa
 * </pre>
 *
 * where z_P drives the price of a bond, whose volatility is sigma_P, and the scales are those of
 * the future's {@link Seasons season}.
 */
public record Diffusion(
    List<Factor> factors, Matrix correlation, double rateSigma, double rateKappa) {
  public static final int MAX_FACTORS = 20;

  /** A yearly speed at which a decay is over in far less than a second. */
  static final double MAX_SPEED = 1e12;

  private static final Quadrature RULE = Quadrature.legendre(10);

  /** One Brownian motion, with its correlation to the bond's. */
  public record Factor(double eta, double chi, double decay, double rateCorrelation) {
    public Factor {
      Require.finite("eta", eta);
      Require.finite("chi", chi);
      Require.between("decay", decay, 0, MAX_SPEED);
      Require.between("rate_correlation", rateCorrelation, -1, 1);
    }

    double volatility(double tau) {
      return chi == 0 ? eta : eta + chi * Math.exp(-decay * tau);
    }
  }

  public Diffusion {
    factors = List.copyOf(factors);
    int size = factors.size();
    Require.between("The number of factors in eta", size, 1, MAX_FACTORS);
    Require.notNegative("rate_sigma", rateSigma);
    Require.between("rate_kappa", rateKappa, 0, MAX_SPEED);
    if (correlation.rows() != size) {
      throw new DomainException(
          "correlation has %s rows, but eta has %s factors, and each needs one."
              .formatted(correlation.rows(), size));
    }
    Correlations.require("correlation", correlation);
    if (factors.stream().anyMatch(factor -> factor.rateCorrelation() != 0)) {
      Correlations.require("correlation and rate_correlation", withBond(factors, correlation));
    }
  }

  private static Matrix withBond(List<Factor> factors, Matrix correlation) {
    int bond = factors.size();
    return Matrix.of(
        bond + 1,
        bond + 1,
        (i, j) -> {
          if (i < bond && j < bond) {
            return correlation.get(i, j);
          }
          return i == j ? 1 : factors.get(Math.min(i, j)).rateCorrelation();
        });
  }

  /** The covariance of the logs of two futures, from today until this time. */
  double covariance(double until, SeasonedFuture first, SeasonedFuture second) {
    double[] left = new double[factors.size() + 1];
    boolean same = first.delivery() == second.delivery();
    double[] right = same ? left : new double[left.length];
    return integrate(
        until,
        before -> {
          load(first, first.delivery() - until + before, left);
          if (!same) {
            load(second, second.delivery() - until + before, right);
          }
          return product(left, right);
        });
  }

  /** The variance of log first - log second, which the covariances would lose to cancellation. */
  double varianceOfRatio(double until, SeasonedFuture first, SeasonedFuture second) {
    double[] left = new double[factors.size() + 1];
    double[] right = new double[left.length];
    double variance =
        integrate(
            until,
            before -> {
              load(first, first.delivery() - until + before, left);
              load(second, second.delivery() - until + before, right);
              for (int k = 0; k < left.length; k++) {
                left[k] -= right[k];
              }
              return product(left, left);
            });
    return Math.max(variance, 0);
  }

  /**
   * The paper's integral of A: the covariance of the future with the bond that matures at the
   * payment. It is the log of the future's mean at this time, under that bond's measure, over its
   * price today.
   */
  double drift(double until, double payment, SeasonedFuture future) {
    if (rateSigma == 0) {
      return 0;
    }
    double[] loadings = new double[factors.size() + 1];
    return integrate(
        until,
        before -> {
          load(future, future.delivery() - until + before, loadings);
          return bondVolatility(payment - until + before) * alongBond(loadings);
        });
  }

  private double bondVolatility(double tau) {
    return rateSigma == 0 ? 0 : rateSigma * Decay.integral(rateKappa, tau);
  }

  /** The volatility on each factor, then on the bond's Brownian motion. */
  private void load(SeasonedFuture future, double tau, double[] loadings) {
    for (int k = 0; k < factors.size(); k++) {
      loadings[k] = future.volatilityScales().get(k) * factors.get(k).volatility(tau);
    }
    loadings[factors.size()] = -bondVolatility(tau);
  }

  private double alongBond(double[] loadings) {
    double sum = loadings[factors.size()];
    for (int k = 0; k < factors.size(); k++) {
      sum += factors.get(k).rateCorrelation() * loadings[k];
    }
    return sum;
  }

  private double product(double[] left, double[] right) {
    int bond = factors.size();
    double sum = left[bond] * alongBond(right);
    for (int k = 0; k < bond; k++) {
      double row = factors.get(k).rateCorrelation() * right[bond];
      for (int l = 0; l < bond; l++) {
        row += correlation.get(k, l) * right[l];
      }
      sum += left[k] * row;
    }
    return sum;
  }

  /**
   * Integrates over the time before the end, on panels that double in width from the fastest decay.
   * That is exact to rounding at any speed, where the closed forms cancel as a speed tends to 0.
   */
  private double integrate(double length, DoubleUnaryOperator function) {
    double fastest = rateSigma == 0 ? 0 : rateKappa;
    for (Factor factor : factors) {
      fastest = Math.max(fastest, factor.chi() == 0 ? 0 : factor.decay());
    }
    double end = fastest * length <= 2 ? length : 2 / fastest;
    double sum = RULE.integrate(function, 0, end);
    while (end < length) {
      sum += RULE.integrate(function, end, Math.min(2 * end, length));
      end *= 2;
    }
    return sum;
  }
}
