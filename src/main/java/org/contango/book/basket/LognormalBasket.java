package org.contango.book.basket;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.contango.contract.OptionType;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.jspecify.annotations.Nullable;

/**
 * An option on a sum of lognormal variables whose logs have no negative covariance, to 1e-5 of the
 * sum's mean. Immutable, and made once for all the means near those that it is given.
 *
 * <p>Conditioning on the weighted mean of the logs, as Curran does, leaves little noise. Up to
 * three of its principal components are integrated by Gauss-Hermite or trapezoid rules, and the
 * rest to second order. Where that would not do, as at low correlations, Sobol points integrate
 * them all.
 */
public final class LognormalBasket {
  private static final double ACCURACY = 1e-5;
  private static final int MAX_GRID_FACTORS = 3;
  private static final int HERMITE = 0;
  private static final int TRAPEZOID = -1;
  private static final int COPIES = 8;
  private static final int FIRST_POINTS = 256;

  /** The accuracy must hold to this many standard errors. */
  private static final double CONFIDENCE = 3.5;

  /** Points times terms, in all the copies: 48 MB. */
  private static final int MAX_NUMBERS = 6_000_000;

  private final double[] shares;
  private final double[] loadings;
  private final int factors;

  /** The points in each Sobol copy, or one of {@link #HERMITE} and {@link #TRAPEZOID}. */
  private final int points;

  private final List<ResidualRule> rules = new ArrayList<>();

  private LognormalBasket(
      double[] shares, double[] loadings, List<double[]> factors, double[][] noise, int points) {
    this.shares = shares;
    this.loadings = loadings;
    this.factors = factors.size();
    this.points = points;
    if (points == HERMITE) {
      rules.add(ResidualRule.hermite(factors, noise));
    } else if (points == TRAPEZOID) {
      rules.add(ResidualRule.trapezoid(factors, noise));
    }
    for (int copy = 0; points > 0 && copy < COPIES; copy++) {
      rules.add(ResidualRule.sobol(factors, noise, points, copy));
    }
  }

  /**
   * The cheapest scheme that is accurate enough.
   *
   * @param covariance of the logs, with a diagonal above 0. It is overwritten.
   * @param strike above 0
   */
  public static LognormalBasket of(double[][] covariance, double[] means, double strike) {
    double total = Arrays.stream(means).sum();
    double[] shares = new double[means.length];
    Arrays.setAll(shares, i -> means[i] / total);
    ResidualCovariance residual = new ResidualCovariance(covariance, shares);
    double[] loadings = residual.takeMean();
    double[][] whole = residual.ofExponentials();
    HermiteError error = new HermiteError(shares, loadings, residual.norm());
    List<double[]> factors = new ArrayList<>();
    while (error.leaving(residual.norm()) > ACCURACY / 10) {
      if (factors.size() == MAX_GRID_FACTORS) {
        while (factors.size() < means.length - 1 && residual.trace() > 1e-12) {
          factors.add(residual.takeLeading());
        }
        return sampled(shares, loadings, factors, whole, strike / total);
      }
      factors.add(residual.takeLeading());
    }
    if (factors.isEmpty()) {
      return new LognormalBasket(shares, loadings, factors, whole, HERMITE);
    }
    int rule = error.quadrature > ACCURACY / 10 ? TRAPEZOID : HERMITE;
    return new LognormalBasket(shares, loadings, factors, residual.ofExponentials(), rule);
  }

  /**
   * The same scheme for a nearby covariance, so that two such values differ smoothly. A sample is
   * smaller, since a difference needs fewer points.
   */
  public LognormalBasket near(double[][] covariance) {
    ResidualCovariance residual = new ResidualCovariance(covariance, shares);
    double[] mean = residual.takeMean();
    double[][] whole = points > 0 ? residual.ofExponentials() : null;
    List<double[]> taken = new ArrayList<>();
    while (taken.size() < factors) {
      taken.add(residual.takeLeading());
    }
    return whole == null
        ? new LognormalBasket(shares, mean, taken, residual.ofExponentials(), points)
        : new LognormalBasket(shares, mean, taken, whole, Math.min(points, 4 * FIRST_POINTS));
  }

  /** The expected payoff. Its derivative in the log of each mean is added to the slopes. */
  public double value(OptionType type, double[] means, double strike, double @Nullable [] slopes) {
    ConditionalOption option = new ConditionalOption(loadings);
    double sum = 0;
    for (ResidualRule rule : rules) {
      sum += rule.value(option, means, strike, type.sign(), slopes);
    }
    for (int i = 0; slopes != null && i < slopes.length; i++) {
      slopes[i] /= rules.size();
    }
    double total = 0;
    for (double mean : means) {
      total += mean;
    }
    return Math.max(sum / rules.size(), type.payoff(total, strike));
  }

  /** Grows the sample until it is accurate at the strike, and at the money where prices may go. */
  private static LognormalBasket sampled(
      double[] shares, double[] loadings, List<double[]> factors, double[][] whole, double strike) {
    int most = Integer.highestOneBit(MAX_NUMBERS / (COPIES * shares.length));
    for (int points = FIRST_POINTS; ; ) {
      LognormalBasket basket = new LognormalBasket(shares, loadings, factors, whole, points);
      double error = CONFIDENCE * Math.max(basket.standardError(strike), basket.standardError(1));
      if (error <= ACCURACY) {
        return basket;
      }
      if (points == most) {
        throw new DomainException(
            ("With so low a correlation and such high volatilities, the price is sure only to %s of"
                    + " the forward, not 1e-5.")
                .formatted(Digits.rounded(error, 2)));
      }
      points = Math.min(most, points * (error < 2 * ACCURACY ? 2 : error < 8 * ACCURACY ? 4 : 16));
    }
  }

  private double standardError(double strike) {
    ConditionalOption option = new ConditionalOption(loadings);
    double[] values =
        rules.stream().mapToDouble(rule -> rule.value(option, shares, strike, 1, null)).toArray();
    double mean = Arrays.stream(values).sum() / COPIES;
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return Math.sqrt(squares / (COPIES * (COPIES - 1)));
  }

  /**
   * Estimates the error of Gauss-Hermite rules at any strike, as a share of the mean. The form is
   * that of the first neglected terms. The constants cover the worst of 400 random averages and
   * swaptions, with volatilities to 135% and correlations from 0 to 1.
   */
  private static final class HermiteError {
    private final double deviation;
    private final double dispersion;

    /** The error of five points on each factor. */
    private final double quadrature;

    HermiteError(double[] shares, double[] loadings, double norm) {
      double mean = 0;
      double square = 0;
      for (int i = 0; i < shares.length; i++) {
        mean += shares[i] * loadings[i];
        square += shares[i] * loadings[i] * loadings[i];
      }
      deviation = mean;
      dispersion = Math.max(square - mean * mean, 0);
      quadrature = 0.2 * mean * Math.pow((norm + dispersion) / mean, 5);
    }

    /** The norm is that of the covariance left to the second-order term. */
    double leaving(double norm) {
      double third = norm * norm * (norm + 10 * dispersion) * (1 + 1 / (deviation * deviation));
      return 0.08 * third;
    }
  }
}
