package org.contango.estimation;

import java.util.Arrays;

/**
 * The likelihood of a {@link JumpDiffusion} as a Poisson mixture of normals, with its exact
 * gradient. A jump that has decayed since a uniform time in the step is taken to be normal, with
 * its true mean and variance, which is close unless kappa times the step is large.
 */
final class JumpMixture implements LogLikelihood {
  private static final int MAX_JUMPS = 20;

  /** Past the likeliest number of jumps, a term below this share of the sum ends it. */
  private static final double NEGLIGIBLE = 1e-14;

  private final PriceSeries series;
  private final double[][] harmonics;

  /** By the date: the log price less its mean and its season. */
  private final double[] states;

  private final double[] misses;
  private final double[] densities;

  /** By the step: the slope of its log density in its miss. */
  private final double[] missSlopes;

  private final Mixture[] mixtures;
  private double[] scoredAt = {};

  JumpMixture(PriceSeries series) {
    this.series = series;
    harmonics = series.dates().stream().map(JumpDiffusion::harmonics).toArray(double[][]::new);
    states = new double[harmonics.length];
    misses = new double[series.steps()];
    densities = new double[misses.length];
    missSlopes = new double[misses.length];
    mixtures = new Mixture[series.lengths().length];
  }

  @Override
  public double[] terms(double[] x) {
    score(x);
    return Arrays.stream(densities).map(Math::log).toArray();
  }

  @Override
  public double[] gradient(double[] x) {
    score(x);
    JumpDiffusion model = JumpDiffusion.at(x);
    double[] gradient = new double[x.length];
    for (int t = 0; t < misses.length; t++) {
      ReversionStep move = mixtures[series.lengthOf()[t]].move;
      double pull = model.drift() - model.kappa() * states[t];
      gradient[JumpDiffusion.KAPPA] +=
          missSlopes[t] * (states[t] * move.span() - pull * move.spanSlope());
      gradient[JumpDiffusion.DRIFT] -= missSlopes[t] * move.span();
      for (int k = 0; k < x.length - JumpDiffusion.SEASON; k++) {
        double change = harmonics[t + 1][k] - harmonics[t][k] * (1 - model.kappa() * move.span());
        gradient[JumpDiffusion.SEASON + k] -= missSlopes[t] * JumpDiffusion.MOVE * change;
      }
    }
    for (Mixture mixture : mixtures) {
      mixture.addSlopes(model, gradient);
    }
    gradient[JumpDiffusion.KAPPA] *= 2 * x[JumpDiffusion.KAPPA];
    return gradient;
  }

  @Override
  public boolean isDegenerate(double[] x) {
    return series.isCollapsed(JumpDiffusion.at(x).sigma());
  }

  @Override
  public boolean isRoot(int coordinate) {
    return coordinate == JumpDiffusion.KAPPA;
  }

  /** Each step's move, less its mean without jumps. Not a copy. */
  double[] misses(double[] x) {
    score(x);
    return misses;
  }

  private void score(double[] x) {
    if (Arrays.equals(x, scoredAt)) {
      return;
    }
    scoredAt = x.clone();
    JumpDiffusion model = JumpDiffusion.at(x);
    Arrays.setAll(mixtures, k -> new Mixture(model, series.lengths()[k]));
    Arrays.setAll(states, t -> series.centred()[t] - JumpDiffusion.season(x, harmonics[t]));
    for (int t = 0; t < misses.length; t++) {
      Mixture mixture = mixtures[series.lengthOf()[t]];
      double pull = model.drift() - model.kappa() * states[t];
      misses[t] = states[t + 1] - states[t] - pull * mixture.move.span();
      mixture.score(t);
    }
  }

  /** The law of the steps of one length, and the slopes of their log densities, summed. */
  private final class Mixture {
    private final double years;
    private final ReversionStep move;
    private final double expectedJumps;
    private final double jumpMean;
    private final double[] height = new double[MAX_JUMPS + 1];
    private final double[] precision = new double[MAX_JUMPS + 1];
    private final double[] parts = new double[MAX_JUMPS + 1];
    private double inLogRate;
    private double inJumpMean;
    private double inVariance;
    private double inJumpVariance;

    Mixture(JumpDiffusion model, double years) {
      this.years = years;
      move = ReversionStep.of(model.kappa(), years);
      expectedJumps = model.rate() * years;
      jumpMean = model.mean() * move.span() / years;
      double jumpVariance = meanSquare(model) * move.varianceSpan() / years - jumpMean * jumpMean;
      double chance = Math.exp(-expectedJumps);
      for (int n = 0; n <= MAX_JUMPS; n++) {
        precision[n] = 1 / (model.variance(years) + n * jumpVariance);
        height[n] = chance * Math.sqrt(precision[n] / (2 * Math.PI));
        chance *= expectedJumps / (n + 1);
      }
    }

    void score(int step) {
      double sum = 0;
      int count = 0;
      while (count <= MAX_JUMPS && (count <= expectedJumps || height[count] > NEGLIGIBLE * sum)) {
        double miss = misses[step] - count * jumpMean;
        parts[count] = height[count] * Math.exp(-0.5 * miss * miss * precision[count]);
        sum += parts[count++];
      }
      densities[step] = sum;
      missSlopes[step] = 0;
      double scale = 1 / sum;
      for (int n = 0; n < count; n++) {
        double share = parts[n] * scale;
        double pull = (misses[step] - n * jumpMean) * precision[n];
        double spread = share * (pull * pull - precision[n]) / 2;
        missSlopes[step] -= share * pull;
        inLogRate += share * (n - expectedJumps);
        inJumpMean += n * share * pull;
        inVariance += spread;
        inJumpVariance += n * spread;
      }
    }

    void addSlopes(JumpDiffusion model, double[] gradient) {
      double inMean = (inJumpMean - 2 * jumpMean * inJumpVariance) / years;
      double inSquare = inJumpVariance / years;
      double sigma = model.sigma();
      gradient[JumpDiffusion.KAPPA] +=
          inMean * model.mean() * move.spanSlope()
              + (inSquare * meanSquare(model) + inVariance * sigma * sigma)
                  * move.varianceSpanSlope();
      gradient[JumpDiffusion.SIGMA] += 2 * inVariance * model.variance(years);
      gradient[JumpDiffusion.RATE] += inLogRate;
      gradient[JumpDiffusion.MEAN] +=
          JumpDiffusion.MOVE
              * (inMean * move.span() + 2 * inSquare * model.mean() * move.varianceSpan());
      gradient[JumpDiffusion.DEVIATION] +=
          2 * inSquare * model.deviation() * model.deviation() * move.varianceSpan();
    }
  }

  private static double meanSquare(JumpDiffusion model) {
    return model.mean() * model.mean() + model.deviation() * model.deviation();
  }
}
