package org.contango.engine;

import java.util.List;
import java.util.Optional;
import org.contango.engine.claim.Resolution;

/**
 * The grids that a refinement settled on, and the choices that it made on them. Under slightly
 * different inputs the same plan gives a value whose error has hardly changed, so differences of
 * such values are far more accurate than the values are.
 *
 * @param terms the value is the sum of these grids' readings, each times its weight
 * @param error that of the value for which the plan was made
 * @param limit for a contract in continuous time
 * @param exercised whether an American is exercised today
 */
public record GridPlan(List<Term> terms, double error, Optional<Limit> limit, boolean exercised) {

  /** How discrete dates were taken to continuous time. Each such contract has its own kind. */
  public interface Limit {}

  /**
   * One grid.
   *
   * @param choice as in {@link GridReading}
   */
  public record Term(Resolution resolution, double weight, int choice) {}

  public GridPlan {
    terms = List.copyOf(terms);
  }

  /** Empty where the plan was made for another kind of contract. */
  public <T extends Limit> Optional<T> limit(Class<T> kind) {
    return limit.filter(kind::isInstance).map(kind::cast);
  }

  public GridPlan withLimit(Limit taken) {
    return new GridPlan(terms, error, Optional.of(taken), exercised);
  }

  public GridPlan withExercise() {
    return new GridPlan(terms, error, limit, true);
  }
}
