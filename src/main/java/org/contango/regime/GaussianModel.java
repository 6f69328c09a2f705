package org.contango.regime;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import org.contango.market.Curves;
import org.contango.math.DomainException;
import org.contango.math.Matrix;
import org.contango.math.Require;

/**
 * The model gaussian: dZ = (driftMatrix Z + drift) dt + diffusion dW, where the first component of
 * Z is the log price.
 *
 * @param state today's components after the first
 */
public record GaussianModel(
    MarkovChain chain, List<Regime> regimes, ImmutableDoubleArray state, Curves curves)
    implements RegimeModel {

  private static final int MAX_COMPONENTS = 8;

  public GaussianModel {
    regimes = List.copyOf(regimes);
    Require.between("The number of regimes", regimes.size(), chain.size(), chain.size());
    Discounting.requireOnce(regimes.stream().mapToDouble(Regime::rate), curves);
    state.forEach(value -> Require.finite("state", value));
    for (Regime regime : regimes) {
      if (regime.drift().length() != state.length() + 1) {
        throw new DomainException(
            "state has %s values, but needs %s: one for each component after the log price."
                .formatted(state.length(), regime.drift().length() - 1));
      }
    }
  }

  /** The parameters in one regime. The diffusion has a column for each Brownian motion. */
  public record Regime(
      Matrix driftMatrix, ImmutableDoubleArray drift, Matrix diffusion, double rate) {
    public Regime {
      int size = drift.length();
      Require.between("The number of components in drift", size, 1, MAX_COMPONENTS);
      if (driftMatrix.rows() != size || driftMatrix.columns() != size) {
        throw new DomainException(
            "drift_matrix is %s by %s in each regime, but must be %s by %s, to match drift."
                .formatted(driftMatrix.rows(), driftMatrix.columns(), size, size));
      }
      if (diffusion.rows() != size) {
        throw new DomainException(
            "diffusion has %s rows in each regime, but needs %s, to match drift."
                .formatted(diffusion.rows(), size));
      }
      drift.forEach(value -> Require.finite("drift", value));
      requireFinite("drift_matrix", driftMatrix);
      requireFinite("diffusion", diffusion);
      Require.finite("rate", rate);
    }

    private static void requireFinite(String name, Matrix matrix) {
      Arrays.stream(matrix.toArray())
          .flatMapToDouble(Arrays::stream)
          .forEach(value -> Require.finite(name, value));
    }
  }
}
