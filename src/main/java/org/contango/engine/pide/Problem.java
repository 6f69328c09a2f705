package org.contango.engine.pide;

import com.google.common.primitives.ImmutableDoubleArray;
import org.contango.contract.OptionType;
import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.mesh.StateProcess;
import org.contango.math.Memo;

/** A contract as periods, and the conditions in and between them. It is part of a cache key. */
interface Problem {

  /**
   * The ends of the periods: the contract's dates after today. For one that is watched at every
   * moment, they are the times at which a curve bends or steps, and the expiry.
   */
  ImmutableDoubleArray ends();

  Rule rule(StateProcess process, StretchedMesh mesh, Memo memo);

  default double start(int period) {
    return period == 0 ? 0 : ends().get(period - 1);
  }

  /** A Bermudan or an American. */
  record Exercise(OptionType type, double strike, ImmutableDoubleArray ends, boolean american)
      implements Problem {
    @Override
    public Rule rule(StateProcess process, StretchedMesh mesh, Memo memo) {
      return new ExerciseRule(process, process.prices(memo), mesh, this);
    }
  }

  /** An option that dies at a barrier. */
  record Knockout(BarrierClaim terms, ImmutableDoubleArray ends, boolean continuous)
      implements Problem {
    @Override
    public Rule rule(StateProcess process, StretchedMesh mesh, Memo memo) {
      return new KnockoutRule(this, new PricePath(process, memo), mesh);
    }

    /** 1 for a barrier above the spot, and -1 below it. */
    int side() {
      return terms.barrier().type().isDown() ? -1 : 1;
    }
  }
}
