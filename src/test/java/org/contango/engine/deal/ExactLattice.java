package org.contango.engine.deal;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import org.contango.contract.Storage;
import org.contango.contract.StorageDeal;
import org.contango.contract.SwingDeal;
import org.contango.contract.VolumeDeal;
import org.contango.contract.Volumes.Range;

/**
 * Values a deal in whole numbers by weighing every move from every whole level, with the price on a
 * fine, even Gaussian lattice. It shares no code with the engines. A deal that cannot be met is
 * worth less than {@link #INFEASIBLE}.
 */
final class ExactLattice {
  static final double INFEASIBLE = -1e50;

  private static final double BARRED = -1e100;
  private static final double DEVIATIONS = 5.5;

  private final Market market;
  private final double step;
  private final double spacing;
  private final ImmutableDoubleArray paid;

  /** Sets the values before a date's decision, at one spot, from those after it. */
  private interface Decision {
    void take(int date, double spot, double[] after, double[] before);
  }

  private ExactLattice(Market market, VolumeDeal deal) {
    this.market = market;
    step = Math.sqrt(variance(market.dates().time(0)));
    spacing = Math.min(step / 1.5, Math.sqrt(variance(1)) / 30);
    paid = deal.payments().times(market.dates());
  }

  static double value(Market market, VolumeDeal deal) {
    ExactLattice lattice = new ExactLattice(market, deal);
    return deal instanceof StorageDeal storage
        ? lattice.storage(storage)
        : lattice.swing((SwingDeal) deal);
  }

  private double variance(double time) {
    double kappa = market.kappa();
    return market.sigma()
        * market.sigma()
        * (kappa == 0 ? time : -Math.expm1(-2 * kappa * time) / (2 * kappa));
  }

  private int half(int date) {
    double variance = date < 0 ? 0 : variance(market.dates().time(date));
    return variance == 0 ? 0 : (int) ((DEVIATIONS * Math.sqrt(variance) + variance) / spacing) + 1;
  }

  private double[] today(double[] end, Decision decision) {
    int last = market.dates().size() - 1;
    int room = 2 * half(last) + 1;
    double[][] after = new double[room][];
    double[][] before = new double[room][end.length];
    Arrays.setAll(after, node -> end.clone());
    double decay = Math.exp(-market.kappa() * market.dates().time(0));
    for (int date = last; date >= 0; date--) {
      int half = half(date);
      double mean =
          market.forwards().get(date) * Math.exp(-variance(market.dates().time(date)) / 2);
      for (int node = -half; node <= half; node++) {
        decision.take(
            date, mean * Math.exp(node * spacing), after[node + half], before[node + half]);
      }
      for (int node = -half(date - 1); node <= half(date - 1); node++) {
        expect(decay * node * spacing, half, before, after[node + half(date - 1)]);
      }
    }
    return after[0];
  }

  private void expect(double centre, int half, double[][] later, double[] result) {
    double[] weights = new double[2 * half + 1];
    for (int node = -half; node <= half; node++) {
      double score = half == 0 ? 0 : (node * spacing - centre) / step;
      weights[node + half] = Math.abs(score) < DEVIATIONS ? Math.exp(-score * score / 2) : 0;
    }
    double total = Arrays.stream(weights).sum();
    Arrays.fill(result, 0);
    for (int node = 0; node < weights.length; node++) {
      double weight = weights[node] / total;
      double[] values = later[node];
      if (weight > 0) {
        for (int state = 0; state < result.length; state++) {
          result[state] += weight * values[state];
        }
      }
    }
  }

  private static double discount(double time) {
    return Math.exp(-Market.RATE * time);
  }

  /** State 2k is the inventory k, and state 2k - 1 is just below it. */
  private double storage(StorageDeal deal) {
    int[] periods = deal.periodsOf(market.dates());
    double most = deal.periods().stream().mapToDouble(p -> p.bounds().most()).max().orElseThrow();
    double[] end = new double[2 * (int) most + 1];
    Arrays.setAll(
        end,
        state ->
            deal.end().inventory().orElse(state / 2.0) == state / 2.0
                ? discount(1) * deal.end().price() * level(state)
                : BARRED);
    Decision decision =
        (date, spot, after, before) -> {
          StorageDeal.Period period = deal.periods().get(periods[date]);
          Storage.Costs costs = period.costs();
          double gas = discount(paid.get(date)) * spot;
          double day = discount(market.dates().time(date));
          Arrays.fill(after, 0, 2 * (int) period.bounds().least(), BARRED);
          Arrays.fill(after, 2 * (int) period.bounds().most() + 1, after.length, BARRED);
          Arrays.fill(before, BARRED);
          Storage.Rates rates = period.rates();
          double buy = gas * (1 + costs.injectionLoss()) + day * costs.injection();
          double sell = gas * (1 - period.withdrawalLoss()) - day * costs.withdrawal();
          for (int i = 0; i < rates.inventories().length(); i++) {
            int from = 2 * (int) rates.inventories().get(i);
            int to =
                i + 1 < rates.inventories().length()
                    ? 2 * (int) rates.inventories().get(i + 1)
                    : after.length;
            to = Math.min(to, after.length);
            best(after, before, from, to, 0, 2 * (int) rates.injection().get(i), buy);
            best(after, before, from, to, -2 * (int) rates.withdrawal().get(i), 0, sell);
          }
        };
    return today(end, decision)[2 * (int) deal.inventory()];
  }

  private static int level(int state) {
    return (state + 1) / 2;
  }

  /** The best of a sliding window of targets, which a queue keeps in falling order of worth. */
  private static void best(
      double[] after, double[] before, int from, int to, int least, int most, double price) {
    int[] queue = new int[Math.max(to - from, 0) + most - least + 1];
    int head = 0;
    int tail = 0;
    int next = Math.max(from + least, 0);
    for (int state = from; state < to; state++) {
      for (; next <= Math.min(state + most, after.length - 1); next++) {
        double worth = after[next] - price * level(next);
        while (tail > head && after[queue[tail - 1]] - price * level(queue[tail - 1]) <= worth) {
          tail--;
        }
        queue[tail++] = next;
      }
      while (queue[head] < state + least) {
        head++;
      }
      double value = after[queue[head]] - price * (level(queue[head]) - level(state));
      before[state] = Math.max(before[state], value);
    }
  }

  private double swing(SwingDeal deal) {
    Totals states = new Totals(deal);
    return today(states.atEnd(), states::take)[states.start()];
  }

  /** A state is the contract's total and the period's, each with a margin below 0. */
  private final class Totals {
    private final SwingDeal deal;
    private final int[] periods;
    private final boolean bounded;
    private final int margin;
    private final int totals;
    private final int width;

    Totals(SwingDeal deal) {
      this.deal = deal;
      periods = deal.periodsOf(market.dates());
      bounded = !deal.periods().get(0).total().equals(SwingDeal.ANY_TOTAL);
      boolean falls = !deal.totals().absolute() && deal.periods().get(0).take().least() < 0;
      margin = bounded && falls ? 4 * periods.length / deal.periods().size() : 0;
      totals = (int) deal.totals().range().most() + 1 + 2 * margin;
      double cap = deal.periods().stream().mapToDouble(p -> p.total().most()).max().orElseThrow();
      width = bounded ? (int) cap + 1 + 2 * margin : 1;
    }

    int start() {
      return (margin + (int) deal.taken().total()) * width
          + (bounded ? margin + (int) deal.taken().period() : 0);
    }

    double[] atEnd() {
      double[] end = new double[totals * width];
      for (int state = 0; state < end.length; state++) {
        int total = state / width - margin;
        double shortBy = Math.max(deal.totals().range().least() - total, 0);
        end[state] = -discount(1) * shortBy * deal.totals().penalty().orElse(-BARRED);
      }
      return end;
    }

    void take(int date, double spot, double[] after, double[] before) {
      SwingDeal.Period period = deal.periods().get(periods[date]);
      boolean closes = date + 1 == periods.length || periods[date + 1] != periods[date];
      double gain = discount(paid.get(date)) * (spot - period.strike());
      int edge = closes ? margin : 0;
      Arrays.fill(before, BARRED);
      for (int take = (int) period.take().least(); take <= period.take().most(); take++) {
        int counted = deal.totals().absolute() ? Math.abs(take) : take;
        for (int own = 0; own < width; own++) {
          int next = bounded ? next(own + counted, closes, period.total()) : 0;
          int end = next < 0 ? 0 : Math.min(totals - edge, totals + counted);
          for (int to = Math.max(edge, counted); to < end; to++) {
            int state = (to - counted) * width + own;
            before[state] = Math.max(before[state], after[to * width + next] + take * gain);
          }
        }
      }
    }

    /** The period's state after a date, or a negative number where that is not allowed. */
    private int next(int reached, boolean closes, Range total) {
      if (closes) {
        return holds(total, reached - margin) ? margin : -1;
      }
      return reached < width ? reached : -1;
    }
  }

  private static boolean holds(Range range, double value) {
    return value >= range.least() && value <= range.most();
  }
}
