package org.contango.levy.switching;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.contango.engine.mesh.StartState;
import org.contango.engine.mesh.StateEquation;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.mesh.Transition;
import org.contango.fourier.Jumps;
import org.contango.levy.Factors;
import org.contango.levy.GridProjection;
import org.contango.market.DiscountCurve;
import org.contango.math.Decay;
import org.contango.math.Matrix;
import org.contango.math.Memo;
import org.contango.regime.OneFactorRegime;

/**
 * One factor with regimes, as Y = the model's own log price less an anchor.
 *
 * @param origin the time from which the times here count
 */
record SwitchingProcess(SwitchingPrices quotes, double anchor, double origin, double width)
    implements StateProcess {

  /** The extreme paths of the drift are followed in so many steps. */
  private static final int DRIFT_STEPS = 32;

  private List<OneFactorRegime> regimes() {
    return quotes.model().regimes();
  }

  @Override
  public int axes() {
    return 1;
  }

  @Override
  public Matrix generator() {
    return quotes.model().chain().generator();
  }

  @Override
  public Transition transition(int regime, double time) {
    OneFactorRegime own = regimes().get(regime);
    Factors factor = Factors.of(own.kappa(), 0, own.sigma(), own.jumps());
    Matrix drift = Matrix.of(new double[] {moved(own, 0, time)});
    return new GridProjection(factor, Matrix.identity(1))
        .transition(time, drift, Math.exp(-own.rate() * time));
  }

  /** Where the drift alone takes Y in one regime. */
  private double moved(OneFactorRegime regime, double from, double time) {
    return from
        + (regime.drift() - regime.kappa() * (anchor + from))
            * Decay.integral(regime.kappa(), time);
  }

  /** The farthest that any sequence of regimes drifts to this side. */
  private double farthest(int side, double time) {
    double edge = 0;
    for (int step = 0; step < DRIFT_STEPS; step++) {
      double next = Double.NEGATIVE_INFINITY;
      for (OneFactorRegime regime : regimes()) {
        next = Math.max(next, side * moved(regime, edge, time / DRIFT_STEPS));
      }
      edge = side * next;
    }
    return edge;
  }

  private double slowest() {
    return regimes().stream().mapToDouble(OneFactorRegime::kappa).min().orElseThrow();
  }

  /** No path has more noise than the most volatile regime's, decayed at the slowest speed. */
  @Override
  public ToDoubleFunction<double[]> logMoment(double time, boolean withJumps) {
    double highest = farthest(1, time);
    double lowest = farthest(-1, time);
    double kappa = slowest();
    return c -> {
      double noise = 0;
      for (OneFactorRegime regime : regimes()) {
        double diffusion = Math.pow(c[0] * regime.sigma(), 2) / 2 * Decay.integral(2 * kappa, time);
        double jumps = withJumps ? regime.jumps().logMoment(c[0], kappa, time) : 0;
        noise = Math.max(noise, diffusion + Math.max(jumps, 0));
      }
      return c[0] * (c[0] > 0 ? highest : lowest) + noise;
    };
  }

  @Override
  public double deviation(int axis, double time) {
    double yearly =
        regimes().stream()
            .mapToDouble(
                own ->
                    own.sigma() * own.sigma()
                        + own.jumps().rate() * own.jumps().size().meanSquare())
            .max()
            .orElseThrow();
    return Math.sqrt(yearly * Decay.integral(2 * slowest(), time))
        + (farthest(1, time) - farthest(-1, time)) / 8;
  }

  @Override
  public double jumpRate(int regime) {
    return regimes().get(regime).jumps().rate();
  }

  @Override
  public double speed() {
    return regimes().stream().mapToDouble(OneFactorRegime::kappa).max().orElseThrow();
  }

  @Override
  public double startWidth(int axis) {
    return width;
  }

  @Override
  public Optional<StateEquation> equation(StartState start, int side) {
    double started = anchor + start.along();
    return Optional.of(
        new StateEquation(
            new SwitchingProcess(quotes, started, origin, 0),
            regimes().stream().map(own -> coefficients(own, started)).toList(),
            start.at(0)));
  }

  private static StateEquation.Coefficients coefficients(OneFactorRegime own, double anchor) {
    Jumps jumps = own.jumps();
    return new StateEquation.Coefficients(
        Matrix.of(new double[] {own.kappa()}),
        own.drift() - own.kappa() * anchor,
        Matrix.of(new double[] {own.sigma() * own.sigma()}),
        own.rate(),
        jumps.active()
            ? List.of(new StateEquation.Jump(jumps.rate(), jumps.size(), 0, 0, Jumps.NONE.size()))
            : List.of());
  }

  @Override
  public double discount(double time) {
    DiscountCurve rates = quotes.model().curves().rates();
    return Math.exp(rates.integral(origin) - rates.integral(origin + time));
  }

  @Override
  public Prices prices(Memo memo) {
    SwitchingPrices.Reader reader = quotes.reader(memo);
    return (time, nodes, result) -> {
      if (quotes.delivery().isEmpty()) {
        Arrays.fill(result, 0);
        nodes.addExponential(
            reader.factor(origin + time) * Math.exp(anchor), new double[] {1}, result);
        for (int regime = 1; regime < nodes.regimes(); regime++) {
          System.arraycopy(result, 0, result, regime * nodes.sheet(), nodes.sheet());
        }
        return;
      }
      for (int regime = 0; regime < nodes.regimes(); regime++) {
        DoubleUnaryOperator price = reader.underlying(origin + time, regime);
        for (int node = 0; node < nodes.sheet(); node++) {
          result[regime * nodes.sheet() + node] = price.applyAsDouble(anchor + nodes.at(node));
        }
      }
    };
  }

  @Override
  public double[] growth(int sign) {
    return new double[] {sign > 0 ? 1 : 0};
  }
}
