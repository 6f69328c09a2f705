package org.contango.estimation;

import java.util.Arrays;
import java.util.List;

/**
 * The likelihood of futures prices under {@link SchwartzSmith}, each seen with independent normal
 * noise. The filter starts on the first date at xi = the first log price and chi = 0, each with a
 * variance of 100, and scores every date. It takes one price at a time, which needs no inverse and
 * allows a noise of 0.
 */
final class KalmanFilter implements LogLikelihood {
  private static final double FIRST_VARIANCE = 100;

  private final CurvePanel panel;
  private final double[] loadings;
  private final double[] intercepts;
  private final double[] noises;
  private double xi;
  private double chi;
  private double xiVariance;
  private double chiVariance;
  private double covariance;
  private double squaredMoves;

  /** The factors on the last date, and the volatility that their sum had. */
  record Filtered(double xi, double chi, double spotVolatility) {}

  KalmanFilter(CurvePanel panel) {
    this.panel = panel;
    loadings = new double[panel.maturities().length];
    intercepts = new double[loadings.length];
    noises = new double[loadings.length];
  }

  @Override
  public double[] terms(double[] x) {
    SchwartzSmith model = SchwartzSmith.at(x);
    double[] maturities = panel.maturities();
    Arrays.setAll(loadings, k -> Math.exp(-model.kappa() * maturities[k]));
    Arrays.setAll(intercepts, k -> model.logFuture(maturities[k]));
    Arrays.setAll(noises, k -> Math.pow(noise(x, k % panel.noises()), 2));
    List<CurvePanel.Row> rows = panel.rows();
    xi = rows.get(0).logPrices()[0];
    chi = 0;
    xiVariance = FIRST_VARIANCE;
    chiVariance = FIRST_VARIANCE;
    covariance = 0;
    double[] terms = new double[rows.size()];
    terms[0] = update(rows.get(0));
    squaredMoves = 0;
    for (int t = 1; t < terms.length; t++) {
      double years = PriceSeries.years(rows.get(t - 1).date(), rows.get(t).date());
      double logSpot = xi + chi;
      predict(model, years);
      terms[t] = update(rows.get(t));
      squaredMoves += Math.pow(xi + chi - logSpot, 2) / years;
    }
    return terms;
  }

  @Override
  public boolean isRoot(int coordinate) {
    return coordinate >= SchwartzSmith.NOISE;
  }

  static double noise(double[] x, int index) {
    return SchwartzSmith.NOISE_UNIT * Math.abs(x[SchwartzSmith.NOISE + index]);
  }

  Filtered filtered(double[] x) {
    terms(x);
    return new Filtered(xi, chi, Math.sqrt(squaredMoves / (panel.rows().size() - 1)));
  }

  private void predict(SchwartzSmith model, double years) {
    double kept = Math.exp(-model.kappa() * years);
    xi += model.realDrift() * years;
    chi *= kept;
    xiVariance += model.longVariance(years);
    chiVariance = chiVariance * kept * kept + model.shortVariance(years);
    covariance = covariance * kept + model.covariance(years);
  }

  /** Takes in a date's prices, and returns their log density. */
  private double update(CurvePanel.Row row) {
    double[] logPrices = row.logPrices();
    double sum = logPrices.length * LOG_TWO_PI;
    double product = 1;
    for (int i = 0; i < logPrices.length; i++) {
      int k = row.maturityOf()[i];
      double withXi = xiVariance + loadings[k] * covariance;
      double withChi = covariance + loadings[k] * chiVariance;
      double variance = withXi + loadings[k] * withChi + noises[k];
      if (!(variance > 0)) {
        return Double.NaN;
      }
      double precision = 1 / variance;
      double miss = logPrices[i] - intercepts[k] - xi - loadings[k] * chi;
      xi += withXi * precision * miss;
      chi += withChi * precision * miss;
      xiVariance -= withXi * withXi * precision;
      chiVariance -= withChi * withChi * precision;
      covariance -= withXi * withChi * precision;
      sum += miss * miss * precision;
      product *= variance;
      if (product < 1e-200) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return -(sum + Math.log(product)) / 2;
  }
}
