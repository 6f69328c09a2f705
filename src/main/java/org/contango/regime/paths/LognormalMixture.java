package org.contango.regime.paths;

import org.contango.math.Interrupts;
import org.contango.math.Memo;

/**
 * The spot's lognormal law on each path of a rule. A small one is kept, for all strikes to share.
 */
final class LognormalMixture implements Memo.Product {
  private static final int MAX_KEPT = 600_000;

  /** Takes one path, whose weight includes its discount factor. */
  @FunctionalInterface
  interface Visitor {
    void visit(int group, double weight, double forward, double deviation);
  }

  private final int[] groups;
  private final double[] parts;
  private int count;

  private LognormalMixture(PathRule paths, double spot) {
    groups = new int[(int) Math.ceil(paths.count())];
    parts = new double[3 * groups.length];
    stream(
        paths,
        spot,
        (group, weight, forward, deviation) -> {
          groups[count] = group;
          parts[3 * count] = weight;
          parts[3 * count + 1] = forward;
          parts[3 * count + 2] = deviation;
          count++;
        });
  }

  static void visit(PathRule paths, double spot, Memo memo, Visitor visitor) {
    if (paths.count() > MAX_KEPT) {
      stream(paths, spot, visitor);
      return;
    }
    LognormalMixture kept = memo.get(new Recipe(paths, spot));
    Interrupts.check();
    for (int i = 0; i < kept.count; i++) {
      visitor.visit(
          kept.groups[i], kept.parts[3 * i], kept.parts[3 * i + 1], kept.parts[3 * i + 2]);
    }
  }

  private static void stream(PathRule paths, double spot, Visitor visitor) {
    PathLaw reader = new PathLaw(paths.model());
    paths.visit(
        paths.model().today(spot),
        (group, weight, regime, law) ->
            visitor.visit(
                group,
                weight * reader.discount(law),
                reader.forward(law),
                Math.sqrt(Math.max(reader.covariance(law, 0, 0), 0))));
  }

  @Override
  public long bytes() {
    return 1000 + 28L * groups.length;
  }

  private record Recipe(PathRule paths, double spot) implements Memo.Recipe<LognormalMixture> {
    @Override
    public LognormalMixture make(Memo memo) {
      return new LognormalMixture(paths, spot);
    }
  }
}
