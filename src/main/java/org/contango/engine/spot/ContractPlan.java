package org.contango.engine.spot;

import java.util.List;
import org.contango.engine.GridPlan;
import org.contango.market.Valuation;

/**
 * How a contract on a spot model was valued.
 *
 * @param grids one for each regime that today may be in, or none where no grid was used
 * @param ended whether the option is exercised today, or its barrier is hit
 */
public record ContractPlan(List<GridPlan> grids, boolean ended) implements Valuation.Plan {
  static final ContractPlan NONE = new ContractPlan(List.of(), false);

  /** On fixed grids, only the error from where a kink falls between two nodes is not smooth. */
  private static final double FIXED_GRID_NOISE = 0.02;

  public ContractPlan {
    grids = List.copyOf(grids);
  }

  /** The plan behind a valuation. */
  public static ContractPlan of(Valuation valuation) {
    return valuation.plan().orElse(NONE) instanceof ContractPlan plan ? plan : NONE;
  }

  /** The same valuation, of an option that is exercised today or a barrier that is hit. */
  public static Valuation ending(Valuation valuation) {
    return valuation.withPlan(new ContractPlan(of(valuation).grids, true));
  }

  @Override
  public boolean fixesGrid() {
    return !grids.isEmpty();
  }

  @Override
  public double noise(double error) {
    return fixesGrid() ? FIXED_GRID_NOISE * error : error;
  }

  @Override
  public long decisions() {
    long bits = ended ? 1 : 0;
    for (int i = 0; i < grids.size(); i++) {
      bits |= grids.get(i).exercised() ? 2L << i : 0;
    }
    return bits;
  }
}
