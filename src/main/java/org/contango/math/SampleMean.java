package org.contango.math;

/** The running mean of independent samples, and its standard error, by Welford's update. */
public final class SampleMean {
  /** A variance rests on few samples if one of them holds this share of it. */
  private static final double DOMINANT_SHARE = 0.1;

  private long count;
  private double mean;
  private double squares;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  public void add(double sample) {
    double change = sample - mean;
    count++;
    mean += change / count;
    squares += change * (sample - mean);
    least = sample < least ? sample : least;
    most = sample > most ? sample : most;
  }

  public double mean() {
    return mean;
  }

  public double standardError() {
    return Math.sqrt(squares / (count - 1) / count);
  }

  /**
   * The standard error of a payoff that may be rare. Where no sample or only a few differ from the
   * rest, their variance says little about the true one. The error is then at least what one more
   * sample would add to the mean.
   *
   * @param unseen about what an outcome that was not drawn could pay
   */
  public double standardError(double unseen) {
    double farthest = Math.max(most - mean, mean - least);
    boolean few = farthest * farthest >= DOMINANT_SHARE * squares;
    return few ? Math.max(standardError(), unseen / count) : standardError();
  }
}
