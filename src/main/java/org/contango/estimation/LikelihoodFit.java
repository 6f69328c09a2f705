package org.contango.estimation;

/**
 * How a search for the maximum likelihood ended.
 *
 * @param logLikelihood at the estimates
 * @param steps how many dates were scored
 */
public record LikelihoodFit(double logLikelihood, int steps, Ending ending) {
  /** Why the search stopped. */
  public enum Ending {
    /** The Hessian is negative definite, and Newton's step would gain under 1e-8. */
    CONVERGED,
    /** Some combination of the numbers leaves the likelihood unchanged. */
    FLAT,
    /** The likelihood was still rising, or no step could raise it as its slope promised. */
    STALLED
  }
}
