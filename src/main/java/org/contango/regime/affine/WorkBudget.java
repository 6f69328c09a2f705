package org.contango.regime.affine;

import org.contango.math.DomainException;
import org.contango.math.Interrupts;

/** Counts a solver's complex multiplications, and stops it after a few seconds' worth. */
public final class WorkBudget {
  private static final double LIMIT = 8e9;

  private double spent;

  public void spend(double work) {
    Interrupts.check();
    spent += work;
    if (!(spent <= LIMIT)) {
      throw exhausted();
    }
  }

  public double spent() {
    return spent;
  }

  public static DomainException exhausted() {
    return new DomainException(
        "The transform cannot reach its accuracy within its limit of work: sigma is too small, or"
            + " the time too long, beside the regimes' spread in kappa and level. Raise sigma or"
            + " the option tolerance, or use method=semi_mc.");
  }
}
