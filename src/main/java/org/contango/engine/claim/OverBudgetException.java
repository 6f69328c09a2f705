package org.contango.engine.claim;

/** The Fourier grid would take more work than its caller allowed it, before trying another way. */
public final class OverBudgetException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public OverBudgetException() {
    super(null, null, false, false);
  }
}
