package org.contango.regime.common;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.List;
import org.contango.math.Matrix;
import org.contango.regime.MarkovChain;

/** A chain and its regimes, less those never entered; one regime where all the rest are alike. */
public record ReducedChain<R>(MarkovChain chain, List<R> regimes) {

  public static <R> ReducedChain<R> of(MarkovChain chain, List<R> regimes) {
    boolean[] seen = new boolean[chain.size()];
    for (int i = 0; i < seen.length; i++) {
      if (chain.start().get(i) > 0) {
        visit(chain, i, seen);
      }
    }
    List<Integer> kept = new ArrayList<>();
    boolean alike = true;
    for (int i = 0; i < seen.length; i++) {
      if (seen[i]) {
        kept.add(i);
        alike &= regimes.get(i).equals(regimes.get(kept.get(0)));
      }
    }
    if (alike) {
      return new ReducedChain<>(MarkovChain.SINGLE, List.of(regimes.get(kept.get(0))));
    }
    if (kept.size() == seen.length) {
      return new ReducedChain<>(chain, regimes);
    }
    Matrix generator =
        Matrix.of(
            kept.size(), kept.size(), (i, j) -> chain.generator().get(kept.get(i), kept.get(j)));
    var start = ImmutableDoubleArray.copyOf(kept.stream().mapToDouble(chain.start()::get));
    return new ReducedChain<>(
        new MarkovChain(generator, start), kept.stream().map(regimes::get).toList());
  }

  private static void visit(MarkovChain chain, int regime, boolean[] seen) {
    seen[regime] = true;
    for (int next = 0; next < seen.length; next++) {
      if (!seen[next] && chain.generator().get(regime, next) > 0) {
        visit(chain, next, seen);
      }
    }
  }
}
