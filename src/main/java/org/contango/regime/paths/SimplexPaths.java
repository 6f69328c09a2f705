package org.contango.regime.paths;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.contango.math.Matrix;
import org.contango.regime.MarkovChain;

/**
 * Jang and Tae's method. For each number of switches n and each order of regimes, the n + 1 stays
 * fill a simplex, over which Grundmann and Moeller's rule integrates. Its points of level k have
 * the stays time (2 b_i + 1) / (2 k + n + 1), for all whole b_i that sum to k.
 *
 * @param routes the number of orders of regimes for each n that is kept
 * @param neglected the probability of more switches than that
 * @param probedShare the share of all switches that lie on the paths of a {@link SimplexProbe}
 */
record SimplexPaths(
    LinearModel model,
    double time,
    int degree,
    ImmutableDoubleArray routes,
    double neglected,
    double probedShare)
    implements PathRule {

  private static final double NEGLIGIBLE = 1e-9;
  private static final double CHEAP_COUNT = 1e5;
  private static final int MAX_SWITCHES = 400;

  /** A smaller share is lost in the rounding of the probabilities. */
  private static final double LEAST_SHARE = 1e-14;

  static SimplexPaths of(LinearModel model, double time, int degree) {
    MarkovChain chain = model.chain();
    double[] beyond = SwitchCounts.beyond(chain, time, MAX_SWITCHES);
    Matrix links =
        Matrix.of(chain.size(), chain.size(), (i, j) -> chain.generator().get(i, j) > 0 ? 1 : 0);
    Matrix ends = Matrix.of(chain.start().stream().map(Math::signum).toArray());
    ImmutableDoubleArray.Builder routes = ImmutableDoubleArray.builder();
    int switches = 0;
    while (true) {
      routes.add(Arrays.stream(ends.row(0)).sum());
      if (beyond[switches] <= NEGLIGIBLE || switches == MAX_SWITCHES) {
        return new SimplexPaths(
            model, time, degree, routes.build(), beyond[switches], probedShare(beyond));
      }
      ends = ends.times(links);
      switches++;
    }
  }

  private static double probedShare(double[] beyond) {
    double probed = 0;
    for (int n = 1; isProbed(n); n++) {
      probed += n * (beyond[n - 1] - beyond[n]);
    }
    double all = Arrays.stream(beyond).sum();
    return all == 0 ? 1 : Math.max(probed / all, LEAST_SHARE);
  }

  static boolean isProbed(int switches) {
    return switches > 0 && switches <= SimplexProbe.MOST_SWITCHES;
  }

  /** Its degree is well above the cubature's, so that their gap is the cubature's error. */
  private SimplexProbe probe(int switches, int levels) {
    return new SimplexProbe(model, time, switches, levels + 2);
  }

  /**
   * A low degree has no good rule below it, so it is checked against the next where that is cheap.
   */
  int levels() {
    return degree == 1 || (degree == 3 && count(3) < CHEAP_COUNT) ? degree / 2 + 2 : degree / 2 + 1;
  }

  @Override
  public double count() {
    return count(levels());
  }

  private double count(int levels) {
    double count = neglected > NEGLIGIBLE ? Double.POSITIVE_INFINITY : 0;
    for (int n = 0; n < routes.length(); n++) {
      count += routes.get(n) * CombinatoricsUtils.binomialCoefficientDouble(n + levels, n + 1);
      count += isProbed(n) ? routes.get(n) * probe(n, levels).count() : 0;
    }
    return count;
  }

  @Override
  public double work() {
    return count() * (3 + 3 * PathRule.motionWork(model));
  }

  @Override
  public String advice(double work) {
    for (int lower = degree - 2; lower > 1; lower -= 2) {
      if (new SimplexPaths(model, time, lower, routes, neglected, probedShare).work()
              * work
              / work()
          <= MAX_WORK) {
        return "Lower degree from %s to %s, or use method=auto.".formatted(degree, lower);
      }
    }
    return "The regimes switch too often for method=simplex at any degree. Use auto or semi_mc.";
  }

  @Override
  public void visit(double[] start, Visitor visitor) {
    StayPropagator[] flows = model.flows(time);
    int levels = levels();
    for (int n = 0; n < routes.length(); n++) {
      for (int level = 0; level < levels; level++) {
        new SimplexWalk(model.chain(), flows, time, n, level, model.components())
            .walk(start, SimplexTally.group(n, level, levels), visitor);
      }
      if (isProbed(n)) {
        probe(n, levels).walk(flows, start, SimplexTally.group(n, levels, levels), visitor);
      }
    }
  }

  @Override
  public Tally tally() {
    return new SimplexTally(this);
  }

  @Override
  public PathRule onwardsFrom(int regime, double further) {
    return of(model.from(regime), further, degree);
  }
}
