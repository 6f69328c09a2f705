package org.contango.engine.claim;

/**
 * A grid would pass a limit. {@link org.contango.engine.Refinement} turns it into a refusal that a
 * user can act on.
 */
public final class WorkLimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The cause, as a clause with no full stop. */
  public WorkLimitException(String cause) {
    super(cause, null, false, false);
  }
}
