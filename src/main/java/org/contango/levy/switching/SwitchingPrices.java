package org.contango.levy.switching;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.contango.market.Curves;
import org.contango.math.Memo;
import org.contango.regime.MarkovChain;
import org.contango.regime.OneFactorModel;
import org.contango.regime.OneFactorRegime;

/**
 * Prices under a model with regimes, from its own log price.
 *
 * @param spot today's, from which a futures curve is fitted
 * @param delivery that of the future which is quoted in place of the spot
 */
record SwitchingPrices(OneFactorModel model, double spot, OptionalDouble delivery) {
  private static final double PANEL_WIDTH = 3;

  /** Beyond so many panels from the spot, a log future is continued as a straight line. */
  private static final int PANELS = 3;

  Reader reader(Memo memo) {
    return new Reader(memo);
  }

  /** Keeps the tables that it has used. It serves one thread. */
  final class Reader {
    private final Memo memo;
    private final Map<LogFutureTable.Panel, LogFutureTable> tables = new HashMap<>();
    private final double logSpot = Math.log(spot);

    private Reader(Memo memo) {
      this.memo = memo;
    }

    /** The curves' factor on the model's own spot. */
    double factor(double time) {
      return time == 0 ? 1 : model.curves().spotFactor(0, spot, time, this::ownFuture);
    }

    /** The mean of the spot at this time. */
    double future(double time) {
      if (time > 0 && model.curves().futures().isEmpty()) {
        return factor(time) * ownFuture(time);
      }
      return time == 0 ? spot : model.curves().futures().get(0).price(spot, time);
    }

    private double ownFuture(double time) {
      return Math.exp(table(model.chain(), time, logSpot, 0)[0]);
    }

    /** The underlying at this time and in this regime, from the model's own log price. */
    DoubleUnaryOperator underlying(double time, int regime) {
      double due = delivery.orElse(time);
      double factor = factor(due);
      double gap = due - time;
      if (gap <= 0) {
        return x -> factor * Math.exp(x);
      }
      MarkovChain chain = MarkovChain.startingIn(model.chain().generator(), regime);
      if (model.regimes().stream().map(OneFactorRegime::kappa).distinct().count() == 1) {
        double centre = Math.rint(logSpot);
        double level = table(chain, gap, centre, 0)[0];
        double power = Math.exp(-model.regimes().get(0).kappa() * gap);
        return x -> factor * Math.exp(level + power * (x - centre));
      }
      double lowest = Math.rint(logSpot) - (PANELS + 0.5) * PANEL_WIDTH;
      double[][] panels = new double[2 * PANELS + 1][0];
      return x -> {
        double position = (x - lowest) / PANEL_WIDTH;
        int index = (int) Math.max(0, Math.min(position, 2 * PANELS));
        if (panels[index].length == 0) {
          panels[index] = table(chain, gap, lowest + index * PANEL_WIDTH, PANEL_WIDTH);
        }
        return factor * Math.exp(continued(panels[index], position - index));
      };
    }

    private static double continued(double[] values, double share) {
      double within = Math.max(0, Math.min(share, 1));
      double value = LogFutureTable.across(values, within);
      if (share == within) {
        return value;
      }
      double step = share > 1 ? -1e-4 : 1e-4;
      return value
          + (share - within) * (LogFutureTable.across(values, within + step) - value) / step;
    }

    private double[] table(MarkovChain chain, double maturity, double lowest, double width) {
      OneFactorModel bare = new OneFactorModel(chain, model.regimes(), Curves.NONE);
      return tables
          .computeIfAbsent(LogFutureTable.Panel.around(bare, maturity, lowest, width), memo::get)
          .at(maturity);
    }
  }
}
