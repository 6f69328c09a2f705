package org.contango.regime.paths;

import java.util.Arrays;
import org.contango.market.Valuation;
import org.contango.math.DomainException;
import org.contango.math.Memo;
import org.contango.math.polynomial.Chebyshev;

/**
 * The future at an option's expiry as a function of the state Z, in each regime. Each path onwards
 * adds an exponential exp(w . (Z - centre)). Their many loadings w are gathered by interpolation
 * onto a small grid of terms, which is one term where all regimes share a drift matrix.
 */
final class FutureSurface implements Memo.Product {
  private static final int MAX_TERMS = 2000;
  private static final double DEVIATIONS = 6;
  private static final double INTERPOLATION = 1e-8;

  final double[] centre;

  /** By term and component. */
  final double[][] loadings;

  /** By regime and term. */
  final double[][] weights;

  /** As a fraction of the future. */
  final double error;

  private FutureSurface(PathRule paths, double spot, double gap) {
    LinearModel model = paths.model();
    PathRule[] onwards = new PathRule[model.chain().size()];
    Arrays.setAll(onwards, regime -> paths.onwardsFrom(regime, gap));
    double work = work(paths, gap);
    paths.requireAffordable(work);
    Box states = states(paths, spot);
    Box reach = reach(onwards);
    centre = new double[model.components()];
    Chebyshev[] grids = new Chebyshev[centre.length];
    double terms = 1;
    for (int k = 0; k < centre.length; k++) {
      centre[k] = states.at(k, 0.5);
      double spread = reach.width(k) * states.width(k) / 4;
      int nodes = Chebyshev.nodesForExponential(spread, INTERPOLATION);
      terms *= nodes;
      if (!(spread < 12 && terms <= MAX_TERMS)) {
        throw new DomainException(
            "The regimes' kappa or drift_matrix differ too much, over the time from expiry to"
                + " future_maturity, to follow the future. Bring those two times closer.");
      }
      grids[k] = Chebyshev.of(nodes);
    }
    paths.requireAffordable(work + 4 * terms * paths.count());
    loadings = loadings(grids, reach, (int) terms);
    weights = new double[onwards.length][loadings.length];
    double worst = 0;
    for (int regime = 0; regime < onwards.length; regime++) {
      worst = Math.max(worst, gather(onwards[regime], grids, reach, weights[regime]));
    }
    error = worst + (terms > 1 ? INTERPOLATION : 0);
  }

  static FutureSurface of(PathRule paths, double spot, double gap, Memo memo) {
    return memo.get(new Recipe(paths, spot, gap));
  }

  /** That of the paths behind a surface and an option on it. */
  static double work(PathRule paths, double gap) {
    double work = 2 * paths.work();
    for (int regime = 0; regime < paths.model().chain().size(); regime++) {
      work += 3 * paths.onwardsFrom(regime, gap).work();
    }
    return work;
  }

  private static Box states(PathRule paths, double spot) {
    PathLaw reader = new PathLaw(paths.model());
    Box box = new Box(paths.model().components());
    paths
        .pilot()
        .visit(
            paths.model().today(spot),
            (group, weight, regime, law) -> {
              for (int k = 0; k < box.low.length; k++) {
                double spread = DEVIATIONS * Math.sqrt(Math.max(reader.covariance(law, k, k), 0));
                box.include(k, reader.mean(law, k) - spread);
                box.include(k, reader.mean(law, k) + spread);
              }
            });
    return box;
  }

  private static Box reach(PathRule[] onwards) {
    GaussianMove motion = new GaussianMove(onwards[0].model().components());
    Box box = new Box(motion.size);
    for (PathRule paths : onwards) {
      paths.visit(
          motion.rest(),
          (group, weight, regime, move) -> {
            for (int k = 0; k < motion.size; k++) {
              box.include(k, move[motion.transition + k]);
            }
          });
    }
    return box;
  }

  private static double[][] loadings(Chebyshev[] grids, Box reach, int terms) {
    double[][] loadings = new double[terms][grids.length];
    for (int term = 0; term < terms; term++) {
      int rest = term;
      for (int k = 0; k < grids.length; k++) {
        loadings[term][k] = reach.at(k, grids[k].node(rest % grids[k].size()));
        rest /= grids[k].size();
      }
    }
    return loadings;
  }

  /** Sets one regime's weights, and returns the relative error of their sum. */
  private double gather(PathRule paths, Chebyshev[] grids, Box reach, double[] row) {
    GaussianMove motion = new GaussianMove(grids.length);
    PathRule.Tally total = paths.tally();
    PathRule.Tally[] tallies = new PathRule.Tally[row.length];
    Arrays.setAll(tallies, term -> paths.tally());
    double[] shares = new double[row.length];
    paths.visit(
        motion.rest(),
        (group, weight, regime, move) -> {
          double exponent = move[GaussianMove.MEAN] + move[motion.covariance] / 2;
          shares[0] = weight;
          int filled = 1;
          for (int k = 0; k < grids.length; k++) {
            double loading = move[motion.transition + k];
            exponent += loading * centre[k];
            filled = spread(shares, filled, grids[k], (loading - reach.low[k]) / reach.width(k));
          }
          double size = Math.exp(exponent);
          total.add(group, weight * size);
          for (int term = 0; term < filled; term++) {
            tallies[term].add(group, shares[term] * size);
          }
        });
    Arrays.setAll(row, term -> tallies[term].result().value());
    Valuation sum = total.result();
    return Math.abs(sum.error() / sum.value());
  }

  /** Splits each share among a grid's nodes by Lagrange's weights; returns the new count. */
  private static int spread(double[] shares, int filled, Chebyshev grid, double position) {
    for (int p = grid.size() - 1; p >= 0; p--) {
      double weight = 1;
      for (int q = 0; q < grid.size(); q++) {
        weight *= q == p ? 1 : (position - grid.node(q)) / (grid.node(p) - grid.node(q));
      }
      for (int i = 0; i < filled; i++) {
        shares[p * filled + i] = weight * shares[i];
      }
    }
    return filled * grid.size();
  }

  @Override
  public long bytes() {
    return 1000 + 8L * loadings.length * (centre.length + weights.length + 2);
  }

  /** The least and the most seen of each component. */
  private static final class Box {
    final double[] low;
    final double[] high;

    Box(int size) {
      low = new double[size];
      high = new double[size];
      Arrays.fill(low, Double.POSITIVE_INFINITY);
      Arrays.fill(high, Double.NEGATIVE_INFINITY);
    }

    void include(int k, double value) {
      low[k] = Math.min(low[k], value);
      high[k] = Math.max(high[k], value);
    }

    double width(int k) {
      return high[k] - low[k];
    }

    double at(int k, double position) {
      return low[k] + position * width(k);
    }
  }

  private record Recipe(PathRule paths, double spot, double gap)
      implements Memo.Recipe<FutureSurface> {
    @Override
    public FutureSurface make(Memo memo) {
      return new FutureSurface(paths, spot, gap);
    }
  }
}
