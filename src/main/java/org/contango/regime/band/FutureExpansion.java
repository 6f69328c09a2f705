package org.contango.regime.band;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.List;
import org.contango.math.Complex;
import org.contango.math.Memo;
import org.contango.math.linear.ComplexVector;
import org.contango.math.polynomial.Chebyshev;
import org.contango.math.polynomial.Legendre;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.affine.MomentBounds;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.affine.WorkBudget;
import org.contango.regime.solver.RealMoment;

/**
 * The future at an option's expiry, in each regime, as a function of x: the sum over p of
 * weight(regime, p) exp(power(p) (x - centre)). With one kappa it has one term. Otherwise the
 * powers are Gauss's nodes on [0, 1], where lie the loadings that the regimes' paths can give.
 */
public final class FutureExpansion implements Memo.Product {
  private static final int MAX_TERMS = 96;
  private static final double ACCURACY = 1e-12;

  /**
   * The adjoint starts as a point mass, so a step's discontinuity overstates its error against
   * smooth functions.
   */
  private static final double ALLOWED_JUMP = 1e-9;

  private final double centre;
  private final double[] powers;
  private final double[][] weights;

  /** As a fraction of the future. */
  private double error;

  private FutureExpansion(double centre, int regimes, int terms) {
    this.centre = centre;
    powers = new double[terms];
    weights = new double[regimes][terms];
  }

  /**
   * The expansion for one expiry and delivery.
   *
   * @param gap the time from the option's expiry to the future's
   * @param range how far from the centre x can lie
   */
  public static FutureExpansion of(
      AffineModel model, double gap, double centre, double range, Memo memo) {
    boolean one = model.hasOneKappa();
    return memo.get(new Recipe(model, gap, one ? 0 : centre, one ? 0 : range));
  }

  private static FutureExpansion oneTerm(AffineModel model, double gap, Memo memo) {
    FutureExpansion future = new FutureExpansion(0, model.size(), 1);
    // Under schwartz2, x is the part of the log future that the state decides.
    future.powers[0] = model.feed() == 0 ? model.loading(1, model.slowest(), gap) : 1;
    for (int regime = 0; regime < model.size(); regime++) {
      TerminalVariable onwards =
          new TerminalVariable(model.from(regime), 0, model.spotLoading(), gap, false);
      RealMoment moment = RealMoment.of(onwards, 1, memo);
      future.weights[regime][0] = moment.total();
      future.error = Math.max(future.error, moment.error());
    }
    return future;
  }

  /**
   * Under differing kappas, the expansions for several gaps in rising order. Each carries on from
   * the last, so all of them cost little more than the longest.
   */
  public static List<FutureExpansion> over(
      AffineModel model, ImmutableDoubleArray gaps, double centre, double range, Memo memo) {
    return memo.get(new Gaps(model, gaps, centre, range)).expansions();
  }

  /** Takes more terms until two sums agree at every gap. */
  private static List<FutureExpansion> manyTerms(
      AffineModel model, double[] gaps, double centre, double range) {
    TerminalVariable onwards = new TerminalVariable(model, centre, 1, gaps[gaps.length - 1], false);
    WorkBudget budget = new WorkBudget();
    double spread = Math.max(range / 4, Math.sqrt(new MomentBounds(onwards).spread()) / 2);
    int terms = Math.min(Chebyshev.nodesForExponential(spread, ACCURACY), 32);
    List<FutureExpansion> coarse = withTerms(onwards, gaps, terms, budget);
    double rounding = FrequencyBand.rounding(onwards);
    while (true) {
      terms += 2 + terms / 4;
      List<FutureExpansion> fine = withTerms(onwards, gaps, terms, budget);
      double most = 0;
      for (int i = 0; i < gaps.length; i++) {
        double distance = fine.get(i).distance(coarse.get(i), range);
        fine.get(i).error = distance + rounding + RealMoment.ACCURACY;
        most = Math.max(most, distance);
      }
      if (most < 10 * ACCURACY + rounding || terms > MAX_TERMS) {
        return fine;
      }
      coarse = fine;
    }
  }

  /**
   * The future is f at c = 1, which is linear in f's start exp(c (x - centre)). So the adjoint
   * equation, solved once, gives the weights of every start and every regime.
   */
  private static List<FutureExpansion> withTerms(
      TerminalVariable onwards, double[] gaps, int terms, WorkBudget budget) {
    Legendre basis = Legendre.of(terms);
    FrequencyBand band = new FrequencyBand(basis, false, 0, 1, onwards.state());
    ComplexVector[] columns = band.columns(onwards, 0);
    ComplexVector[] rows = ComplexVector.array(columns.length, columns.length);
    ComplexVector reading = new ComplexVector(columns.length);
    for (int j = 0; j < columns.length; j++) {
      reading.re[j] = basis.atEnd[j % terms];
      for (int k = 0; k < columns.length; k++) {
        rows[j].re[k] = columns[k].re[j];
      }
    }
    GalerkinStepper steps = new GalerkinStepper(rows, reading, budget);
    List<FutureExpansion> expansions = new ArrayList<>();
    for (int i = 0; i < gaps.length; i++) {
      steps.run(gaps[i] - (i == 0 ? 0 : gaps[i - 1]), ALLOWED_JUMP);
      expansions.add(weighted(onwards, basis, band, steps.present()));
    }
    return expansions;
  }

  private static FutureExpansion weighted(
      TerminalVariable onwards, Legendre basis, FrequencyBand band, ComplexVector density) {
    int regimes = onwards.model().size();
    int terms = basis.size;
    FutureExpansion future = new FutureExpansion(onwards.state(), regimes, terms);
    Complex value = new Complex();
    for (int p = 0; p < terms; p++) {
      future.powers[p] = band.node(p);
      for (int regime = 0; regime < regimes; regime++) {
        FrequencyBand.evaluate(density, regime, basis.atNodes[p], value);
        future.weights[regime][p] = Math.exp(future.centre) * basis.rule.weight(p) * value.re;
      }
    }
    return future;
  }

  /**
   * The difference of two expansions. A point at the share s of the range is weighted by about its
   * probability, the accuracy to the power s.
   */
  private double distance(FutureExpansion other, double range) {
    double most = 0;
    for (int regime = 0; regime < weights.length; regime++) {
      for (int eighth = -4; eighth <= 4; eighth++) {
        double x = centre + range * eighth / 8;
        double size = future(regime, centre) * Math.exp(Math.max(x - centre, 0));
        double gap = Math.abs((future(regime, x) - other.future(regime, x)) / size);
        most = Math.max(most, gap * Math.pow(ACCURACY, Math.abs(eighth) / 8.0));
      }
    }
    return most;
  }

  public int terms() {
    return powers.length;
  }

  public ImmutableDoubleArray powers() {
    return ImmutableDoubleArray.copyOf(powers);
  }

  public double power(int term) {
    return powers[term];
  }

  /** One term of the future at x. */
  public double term(int regime, int term, double x) {
    return weights[regime][term] * Math.exp(powers[term] * (x - centre));
  }

  public double future(int regime, double x) {
    double sum = 0;
    for (int p = 0; p < powers.length; p++) {
      sum += term(regime, p, x);
    }
    return sum;
  }

  public double error() {
    return error;
  }

  @Override
  public long bytes() {
    return 400 + (150 + 8L * powers.length) * weights.length;
  }

  private record Recipe(AffineModel model, double gap, double centre, double range)
      implements Memo.Recipe<FutureExpansion> {
    @Override
    public FutureExpansion make(Memo memo) {
      return model.hasOneKappa()
          ? oneTerm(model, gap, memo)
          : manyTerms(model, new double[] {gap}, centre, range).get(0);
    }
  }

  private record Gaps(AffineModel model, ImmutableDoubleArray gaps, double centre, double range)
      implements Memo.Recipe<Several> {
    @Override
    public Several make(Memo memo) {
      return new Several(manyTerms(model, gaps.toArray(), centre, range));
    }
  }

  private record Several(List<FutureExpansion> expansions) implements Memo.Product {
    @Override
    public long bytes() {
      return expansions.stream().mapToLong(FutureExpansion::bytes).sum();
    }
  }
}
