package org.contango.estimation;

import java.util.Arrays;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.contango.math.Matrix;

/**
 * The likelihood of a log price whose drift, reversion and volatility switch with a hidden Markov
 * chain, by Hamilton's filter, and its exact gradient from the smoother.
 *
 * <p>The regime at a step's end holds over that step, and the chain starts in its stationary law.
 * With f the filtered law and e each regime's density of the step, w = (f exp(G dt)) e, the step's
 * density is the sum of w, and the next f is w over that sum.
 */
final class HamiltonFilter implements LogLikelihood {
  private final PriceSeries series;
  private final RegimeLayout layout;
  private final int size;

  /** By the step's length, then the regime. */
  private final ReversionStep[] moves;

  private final double[] meanAtCentre;
  private final double[] meanSlope;
  private final double[] precision;
  private final double[] height;

  /** By the step's length, then the regimes from and to. */
  private final double[] transitions;

  /** By the date, then the regime. */
  private final double[] filtered;

  /** By the step, then the regime: its density over the step's. */
  private final double[] ratios;

  /** Each step's density is its weight times the exponential of its exponent. */
  private final double[] weights;

  private final double[] exponents;

  private double[] filteredAt = {};
  private Matrix stationaryInverse;

  HamiltonFilter(PriceSeries series, RegimeLayout layout) {
    this.series = series;
    this.layout = layout;
    size = layout.regimes();
    moves = new ReversionStep[series.lengths().length * size];
    meanAtCentre = new double[moves.length];
    meanSlope = new double[moves.length];
    precision = new double[moves.length];
    height = new double[moves.length];
    transitions = new double[moves.length * size];
    filtered = new double[(series.steps() + 1) * size];
    ratios = new double[series.steps() * size];
    weights = new double[series.steps()];
    exponents = new double[series.steps()];
    stationaryInverse = Matrix.identity(size);
  }

  @Override
  public double[] terms(double[] x) {
    filter(x);
    double[] terms = new double[weights.length];
    Arrays.setAll(terms, t -> Math.log(weights[t]) + exponents[t]);
    return terms;
  }

  @Override
  public double value(double[] x) {
    filter(x);
    double sum = 0;
    double product = 1;
    for (int t = 0; t < weights.length; t++) {
      sum += exponents[t];
      product *= weights[t];
      // A logarithm for every step would take a third of the time.
      if (product > 1e100 || product < 1e-100) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  @Override
  public double[] gradient(double[] x) {
    Smoothing smoothing = smooth(x);
    double[] gradient = new double[x.length];
    for (int at = 0; at < moves.length; at++) {
      addDiffusionSlopes(x, at, smoothing.moments, gradient);
    }
    Matrix slopes = generatorSlopes(layout.generator(x), smoothing);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        if (i != j) {
          int at = layout.rateAt(i, j);
          gradient[at] = 2 * x[at] * (slopes.get(i, j) - slopes.get(i, i));
        }
      }
    }
    return gradient;
  }

  @Override
  public boolean isDegenerate(double[] x) {
    return Arrays.stream(x, 0, size).map(Math::exp).anyMatch(series::isCollapsed);
  }

  @Override
  public boolean isRoot(int coordinate) {
    return layout.isRoot(coordinate);
  }

  /** A row for each date: each regime's probability, given the prices up to then. */
  Matrix filtered(double[] x) {
    filter(x);
    return Matrix.of(series.steps() + 1, size, (t, j) -> filtered[t * size + j]);
  }

  /** The same, given all the prices. */
  Matrix smoothed(double[] x) {
    double[] later = smooth(x).later;
    return Matrix.of(
        series.steps() + 1,
        size,
        (t, j) -> Math.min(1, filtered[t * size + j] * later[t * size + j]));
  }

  private void filter(double[] x) {
    if (Arrays.equals(x, filteredAt)) {
      return;
    }
    filteredAt = x.clone();
    tabulate(x);
    double[] logs = series.centred();
    int[] lengthOf = series.lengthOf();
    for (int t = 0; t < weights.length; t++) {
      int row = lengthOf[t] * size;
      int now = t * size;
      double largest = Double.NEGATIVE_INFINITY;
      for (int j = 0; j < size; j++) {
        double miss = logs[t + 1] - meanAtCentre[row + j] - meanSlope[row + j] * logs[t];
        double exponent = -0.5 * miss * miss * precision[row + j];
        ratios[now + j] = exponent;
        largest = exponent > largest ? exponent : largest;
      }
      double sum = 0;
      for (int j = 0; j < size; j++) {
        double exponent = ratios[now + j] - largest;
        double density = height[row + j] * (exponent == 0 ? 1 : Math.exp(exponent));
        double predicted = 0;
        for (int i = 0; i < size; i++) {
          predicted += filtered[now + i] * transitions[(row + i) * size + j];
        }
        ratios[now + j] = density;
        filtered[now + size + j] = predicted * density;
        sum += predicted * density;
      }
      double scale = 1 / sum;
      for (int j = 0; j < size; j++) {
        ratios[now + j] *= scale;
        filtered[now + size + j] *= scale;
      }
      weights[t] = sum;
      exponents[t] = largest;
    }
  }

  private void tabulate(double[] x) {
    Matrix generator = layout.generator(x);
    double[] lengths = series.lengths();
    for (int k = 0; k < lengths.length; k++) {
      Matrix transition = generator.times(lengths[k]).exp();
      for (int j = 0; j < size; j++) {
        int at = k * size + j;
        moves[at] = ReversionStep.of(layout.kappa(x, j), lengths[k]);
        meanAtCentre[at] = layout.drift(x, j) * moves[at].span();
        meanSlope[at] = 1 - layout.kappa(x, j) * moves[at].span();
        precision[at] = 1 / (Math.pow(layout.sigma(x, j), 2) * moves[at].varianceSpan());
        height[at] = Math.sqrt(precision[at] / (2 * Math.PI));
        System.arraycopy(transition.row(j), 0, transitions, at * size, size);
      }
    }
    // The stationary law p solves p (G + ones) = ones. A chain in separate parts has no single one.
    double[][] system = generator.plus(Matrix.of(size, size, (i, j) -> 1)).toArray();
    var solver = new LUDecomposition(MatrixUtils.createRealMatrix(system)).getSolver();
    stationaryInverse =
        solver.isNonSingular()
            ? Matrix.of(solver.getInverse().getData())
            : Matrix.of(size, size, (i, j) -> Double.NaN);
    for (int j = 0; j < size; j++) {
      filtered[j] = Math.max(0, Arrays.stream(stationaryInverse.transpose().row(j)).sum());
    }
  }

  /** The sums of the backward pass. */
  private final class Smoothing {
    /** By the date, then the regime: the smoothed probability over the filtered one. */
    final double[] later = new double[filtered.length];

    /** The log-likelihood's slope in each of the transitions. */
    final double[] transitionSlopes = new double[transitions.length];

    /** For each move: the smoothed sums of 1, the miss, the miss times x, and its square. */
    final double[] moments = new double[4 * moves.length];
  }

  private Smoothing smooth(double[] x) {
    filter(x);
    Smoothing sums = new Smoothing();
    double[] later = sums.later;
    double[] logs = series.centred();
    int[] lengthOf = series.lengthOf();
    Arrays.fill(later, later.length - size, later.length, 1);
    for (int t = weights.length - 1; t >= 0; t--) {
      int row = lengthOf[t] * size;
      int now = t * size;
      for (int j = 0; j < size; j++) {
        double onward = ratios[now + j] * later[now + size + j];
        for (int i = 0; i < size; i++) {
          later[now + i] += transitions[(row + i) * size + j] * onward;
          sums.transitionSlopes[(row + i) * size + j] += filtered[now + i] * onward;
        }
        double share = filtered[now + size + j] * later[now + size + j];
        double miss = logs[t + 1] - meanAtCentre[row + j] - meanSlope[row + j] * logs[t];
        int at = 4 * (row + j);
        sums.moments[at] += share;
        sums.moments[at + 1] += share * miss;
        sums.moments[at + 2] += share * miss * logs[t];
        sums.moments[at + 3] += share * miss * miss;
      }
    }
    return sums;
  }

  private void addDiffusionSlopes(double[] x, int at, double[] moments, double[] gradient) {
    int regime = at % size;
    ReversionStep move = moves[at];
    double inMean = moments[4 * at + 1] * precision[at];
    double inMeanTimesX = moments[4 * at + 2] * precision[at];
    double inLogSigma = moments[4 * at + 3] * precision[at] - moments[4 * at];
    gradient[regime] += inLogSigma;
    gradient[layout.driftAt(regime)] += inMean * move.span();
    if (layout.speeds() > 0) {
      double inKappa =
          inMean * layout.drift(x, regime) * move.spanSlope()
              - inMeanTimesX * (move.span() + layout.kappa(x, regime) * move.spanSlope())
              + inLogSigma * move.varianceSpanSlope() / (2 * move.varianceSpan());
      gradient[layout.speedAt(regime)] += 2 * x[layout.speedAt(regime)] * inKappa;
    }
  }

  /**
   * The slope in each entry of G, through the stationary law and each exp(G dt). The slope of the
   * sum of D times exp(A), entry by entry, is the upper right block of exp(A' D | 0 A').
   */
  private Matrix generatorSlopes(Matrix generator, Smoothing sums) {
    Matrix pull = stationaryInverse.times(Matrix.of(size, 1, (i, j) -> sums.later[i]));
    Matrix slopes = Matrix.of(size, size, (i, j) -> -filtered[i] * pull.get(j, 0));
    double[] lengths = series.lengths();
    for (int k = 0; k < lengths.length; k++) {
      double years = lengths[k];
      double[] direction =
          Arrays.copyOfRange(sums.transitionSlopes, k * size * size, (k + 1) * size * size);
      double scale = 8 * Arrays.stream(direction).sum();
      Matrix.Entries blocks =
          (i, j) ->
              i / size == j / size
                  ? generator.get(j % size, i % size) * years
                  : i < j ? direction[i * size + j - size] / scale : 0;
      Matrix exponential = Matrix.of(2 * size, 2 * size, blocks).exp();
      slopes =
          slopes.plus(
              Matrix.of(size, size, (i, j) -> exponential.get(i, size + j) * scale * years));
    }
    return slopes;
  }
}
