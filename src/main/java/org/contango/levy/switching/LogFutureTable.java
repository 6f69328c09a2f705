package org.contango.levy.switching;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import org.contango.math.Interrupts;
import org.contango.math.Memo;
import org.contango.math.polynomial.Barycentric;
import org.contango.regime.MarkovChain;
import org.contango.regime.OneFactorModel;
import org.contango.regime.RegimePricer;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.band.FutureExpansion;

/**
 * The log of a regime model's future over a panel of maturities and log spots, by Chebyshev
 * interpolation. A grid asks for it at every node of every date, and each exact value is a solve.
 */
final class LogFutureTable implements Memo.Product {
  private static final Barycentric TIMES = Barycentric.lobatto(14);
  private static final Barycentric SPOTS = Barycentric.lobatto(12);

  /** An expansion is less accurate towards the ends of its range, which is so many panels. */
  private static final double RANGE = 3;

  private static final double EXPANSION_ERROR = 1e-10;

  private final Panel panel;

  /** By log spot and maturity. */
  private final double[][] values;

  /**
   * Where the table holds.
   *
   * @param model one with no curves; where there is a width, one whose kappas differ and whose
   *     regime is known
   * @param width of the log spots, which start at the lowest; 0 for that one alone
   */
  record Panel(OneFactorModel model, double from, double to, double lowest, double width)
      implements Memo.Recipe<LogFutureTable> {

    /** The panel that holds a maturity. Panels double in length, as the regimes' memory fades. */
    static Panel around(OneFactorModel model, double maturity, double lowest, double width) {
      double pace = 0.25;
      for (int regime = 0; regime < model.chain().size(); regime++) {
        pace = Math.max(pace, model.chain().leaving(regime) + model.regimes().get(regime).kappa());
      }
      double first = Math.scalb(1.0, -Math.getExponent(pace) - 1);
      double to = Math.max(first, Math.scalb(1.0, Math.getExponent(Math.nextDown(maturity)) + 1));
      return new Panel(model, to == first ? 0 : to / 2, to, lowest, width);
    }

    @Override
    public LogFutureTable make(Memo memo) {
      return new LogFutureTable(this, memo);
    }
  }

  private LogFutureTable(Panel panel, Memo memo) {
    this.panel = panel;
    values = new double[panel.width() == 0 ? 1 : SPOTS.size()][TIMES.size()];
    double[] maturities = new double[TIMES.size()];
    Arrays.setAll(maturities, j -> panel.from() + (panel.to() - panel.from()) * TIMES.point(j));
    List<FutureExpansion> expansions = panel.width() == 0 ? List.of() : expand(maturities, memo);
    int regime = panel.model().chain().start().indexOf(1);
    RegimePricer pricer = RegimePricer.standard(Memo.NONE);
    for (int j = 0; j < maturities.length; j++) {
      boolean expanded = !expansions.isEmpty() && expansions.get(j).error() < EXPANSION_ERROR;
      for (int i = 0; i < values.length; i++) {
        Interrupts.check();
        double x = panel.lowest() + panel.width() * SPOTS.point(i);
        values[i][j] =
            Math.log(
                expanded
                    ? expansions.get(j).future(regime, x)
                    : pricer.future(panel.model(), Math.exp(x), maturities[j]).value());
      }
    }
  }

  /** One solve gives the futures at all of a panel's spots and maturities, and in every regime. */
  private List<FutureExpansion> expand(double[] maturities, Memo memo) {
    OneFactorModel model = panel.model();
    // From a start in every regime, none is dropped as out of reach, so each keeps its number.
    int regimes = model.chain().size();
    double[] equal = new double[regimes];
    Arrays.fill(equal, 1.0 / regimes);
    MarkovChain anyStart =
        new MarkovChain(model.chain().generator(), ImmutableDoubleArray.copyOf(equal));
    AffineModel affine =
        AffineModel.of(new OneFactorModel(anyStart, model.regimes(), model.curves()));
    return FutureExpansion.over(
        affine,
        ImmutableDoubleArray.copyOf(maturities),
        panel.lowest() + panel.width() / 2,
        RANGE * panel.width(),
        memo);
  }

  /** The table's values for one maturity, at each of its log spots. */
  double[] at(double maturity) {
    double share = (maturity - panel.from()) / (panel.to() - panel.from());
    return Arrays.stream(values).mapToDouble(row -> TIMES.interpolate(row, share)).toArray();
  }

  /** From those, the value at this share of the panel's width. */
  static double across(double[] values, double share) {
    return SPOTS.interpolate(values, share);
  }

  @Override
  public long bytes() {
    return 200 + 130L * values.length;
  }
}
