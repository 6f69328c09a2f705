package org.contango.engine.deal;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.contango.contract.Swing;
import org.contango.contract.Timetable;
import org.contango.contract.VolumeDeal;
import org.contango.contract.Volumes;
import org.contango.engine.chain.ChainEngine;
import org.contango.engine.claim.VolumeClaim;
import org.contango.engine.claim.VolumeLattice;
import org.contango.engine.factor.FactorModel;
import org.contango.engine.regression.RegressionEngine;
import org.contango.engine.spot.EngineChoice;
import org.contango.engine.spot.PricerSettings;
import org.contango.engine.spot.SpotDynamics;
import org.contango.engine.volume.DateMarket;
import org.contango.engine.volume.IntrinsicPlan;
import org.contango.engine.volume.VolumeProblem;
import org.contango.market.FuturesCurve;
import org.contango.market.Valuation;
import org.contango.market.VolumeHedge;
import org.contango.market.VolumePlan;
import org.contango.math.DomainException;
import org.contango.math.Knots;

/**
 * Prices storage and swing deals under one model at today's spot. A decision today is at that spot.
 * Immutable.
 *
 * <p>Plain terms whose volumes make a small exact lattice go to the Fourier grid, which is the most
 * accurate. Any other deal on one factor goes to a Markov chain, and on several to least-squares
 * simulation.
 */
public final class DealPricer {
  private static final double TOLERANCE = 1e-4;

  /** The Fourier grid's, for a swing on one factor, and otherwise. */
  private static final double SWING_TOLERANCE = 1e-6;

  private static final double LATTICE_TOLERANCE = 1e-5;

  /** On two factors, the most dates times levels for which the Fourier grid is tried. */
  private static final int TWO_FACTOR_STATES = 6000;

  /** Up to so many dates, repricing on the Fourier grid is a quick hedge and the more accurate. */
  private static final int FEW_DATES = 60;

  /** Randomness below this share of the tolerance cannot show in a value. */
  private static final double NO_RANDOMNESS = 0.01;

  private static final double INTRINSIC_ERROR = 1e-8;

  private final DealModel model;
  private final PricerSettings settings;

  private DealPricer(DealModel model, PricerSettings settings) {
    this.model = model;
    this.settings = settings;
  }

  /** For a spot model. One with regimes has no factors. */
  public static DealPricer of(
      SpotDynamics dynamics, Optional<FactorModel> factors, PricerSettings settings) {
    Optional<FuturesCurve> curve = dynamics.curves().futures().stream().findFirst();
    return new DealPricer(new DealModel(Optional.of(dynamics), factors, curve), settings);
  }

  /** For a model of the futures curve, whose spot is the future that delivers then. */
  public static DealPricer of(FactorModel factors, FuturesCurve curve, PricerSettings settings) {
    return new DealPricer(
        new DealModel(Optional.empty(), Optional.of(factors), Optional.of(curve)), settings);
  }

  /** The value, with a decision on each of these dates. */
  public Valuation value(VolumeDeal deal, Timetable dates) {
    return settings.intrinsic()
        ? intrinsic(deal, dates)
        : onLattice(deal, dates).orElseGet(() -> new Job(deal, dates).value());
  }

  /** The best value if the spot follows today's forwards. */
  public Valuation intrinsic(VolumeDeal deal, Timetable dates) {
    Job job = new Job(deal, dates);
    return job.quoted(job.certain(IntrinsicPlan.of(job.problem, job.market), 0));
  }

  /** The value and every delta, from one forward pass. */
  public VolumeHedge hedge(VolumeDeal deal, Timetable dates) {
    VolumeHedge hedge = new Job(deal, dates).hedge();
    return new VolumeHedge(
        onLattice(deal, dates).orElse(hedge.valuation()), hedge.byDate(), hedge.byCurvePoint());
  }

  /** The value, and for each date the delta, the volumes and the trigger prices. */
  public VolumePlan plan(VolumeDeal deal, Timetable dates) {
    VolumePlan plan = new Job(deal, dates).plan();
    return new VolumePlan(onLattice(deal, dates).orElse(plan.valuation()), plan.rows());
  }

  /**
   * Whether moving each futures price and repricing beats {@link #hedge} in accuracy, at little
   * cost.
   */
  public boolean hedgesByRepricing(VolumeDeal deal, Timetable dates) {
    return lattice(deal, dates).isPresent()
        && (dates.size() <= FEW_DATES || model.size() > 1 || settings.sampling().isPresent());
  }

  private Optional<VolumeClaim> lattice(VolumeDeal deal, Timetable dates) {
    if (model.dynamics().isEmpty() || model.size() > 2 || settings.intrinsic()) {
      return Optional.empty();
    }
    boolean anySize = model.size() == 1 || settings.sampling().isPresent();
    return deal.plain()
        .flatMap(volumes -> VolumeLattice.of(volumes, dates.size(), settings.memo()))
        .map(lattice -> new VolumeClaim(lattice, dates))
        .filter(claim -> anySize || dates.size() * claim.widest() <= TWO_FACTOR_STATES);
  }

  /** The value on the Fourier grid or its simulation, unless that cannot be afforded. */
  private Optional<Valuation> onLattice(VolumeDeal deal, Timetable dates) {
    Optional<VolumeClaim> found = lattice(deal, dates);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    VolumeClaim claim = found.get();
    Volumes volumes = deal.plain().orElseThrow();
    boolean swing = model.size() == 1 && volumes instanceof Swing;
    double tolerance = settings.tolerance().orElse(swing ? SWING_TOLERANCE : LATTICE_TOLERANCE);
    try {
      return Optional.of(
          EngineChoice.listed(settings, model.dynamics().orElseThrow(), dates, tolerance)
              .any(engine -> engine.value(claim, dates), volumes.size(dates.size())));
    } catch (DomainException refused) {
      // The other engines are no more accurate, so an accuracy that was asked for stays refused.
      if (settings.sampling().isPresent() || settings.tolerance().orElse(1) < LATTICE_TOLERANCE) {
        throw refused;
      }
      return Optional.empty();
    }
  }

  /** One deal on any engine but the Fourier grid. */
  private final class Job {
    private final VolumeProblem problem;
    private final Timetable dates;
    private final DateMarket market;
    private final double tolerance;
    private final double scale;

    Job(VolumeDeal deal, Timetable dates) {
      this.dates = dates;
      problem = new VolumeProblem(deal, dates);
      market = model.market(problem);
      tolerance = settings.tolerance().orElse(TOLERANCE);
      // Today's spot is the scale, unless the forwards leave it far behind.
      double dearest = market.forwards().stream().max().orElseThrow();
      scale = Math.max(model.forward(0), dearest / 10) * problem.size();
    }

    private boolean isCertain() {
      return settings.intrinsic()
          || problem.size() == 0
          || model.deviation(dates) < NO_RANDOMNESS * tolerance;
    }

    private boolean isSimulated() {
      return model.size() > 1 || (settings.sampling().isPresent() && model.factors().isPresent());
    }

    Valuation value() {
      if (isCertain()) {
        return quoted(certain(IntrinsicPlan.of(problem, market)));
      }
      if (isSimulated()) {
        return quoted(simulated().valuation());
      }
      return quoted(settings.sampling().isPresent() ? simulatedRegimes() : chain().value());
    }

    VolumeHedge hedge() {
      if (isCertain()) {
        IntrinsicPlan plan = IntrinsicPlan.of(problem, market);
        return hedge(certain(plan), plan::delta);
      }
      if (isSimulated()) {
        VolumePlan plan = simulated();
        return hedge(plan.valuation(), date -> plan.rows().get(date).delta());
      }
      ChainEngine.Flows flows = flows();
      return hedge(flows.valuation(), flows::delta);
    }

    VolumePlan plan() {
      VolumePlan plan;
      if (!isCertain()) {
        plan = isSimulated() ? simulated() : flows().plan();
      } else {
        IntrinsicPlan intrinsic = IntrinsicPlan.of(problem, market);
        OptionalDouble none = OptionalDouble.empty();
        plan =
            model.size() == 1 && problem.size() > 0
                ? chain().certainPlan(certain(intrinsic), intrinsic)
                : new VolumePlan(
                    certain(intrinsic),
                    IntStream.range(0, dates.size())
                        .mapToObj(date -> intrinsic.row(date, none, none))
                        .toList());
      }
      return new VolumePlan(quoted(plan.valuation()), plan.rows());
    }

    private ChainEngine chain() {
      return new ChainEngine(model.chain(dates), problem, market, tolerance, scale);
    }

    private ChainEngine.Flows flows() {
      if (settings.sampling().isPresent()) {
        throw new DomainException(
            "With regimes, method=mc gives the value alone. Leave it out for the hedge or the"
                + " plan.");
      }
      return chain().flows();
    }

    private VolumePlan simulated() {
      FactorModel factors = model.factors().orElseThrow();
      return settings.sampling().isPresent()
          ? RegressionEngine.sampled(factors, problem, settings.sampling().get(), settings.memo())
          : RegressionEngine.bounded(factors, problem, settings.tolerance(), settings.memo());
    }

    private Valuation simulatedRegimes() {
      VolumeClaim claim = new VolumeClaim(DealStates.of(problem, market), dates);
      return EngineChoice.listed(settings, model.dynamics().orElseThrow(), dates, tolerance)
          .any(engine -> engine.value(claim, dates), problem.size());
    }

    private Valuation certain(IntrinsicPlan plan) {
      return certain(plan, settings.intrinsic() ? 0 : model.deviation(dates));
    }

    Valuation certain(IntrinsicPlan plan, double deviation) {
      return Valuation.of(
          plan.value(),
          scale == 0 ? 0 : (INTRINSIC_ERROR + deviation) * scale,
          new Valuation.Method("best plan on the futures", dates.size() + " steps", false));
    }

    Valuation quoted(Valuation valuation) {
      int last = dates.size() - 1;
      return valuation.withForward(market.forward(last), market.toDay(last));
    }

    private VolumeHedge hedge(Valuation valuation, IntToDoubleFunction delta) {
      ImmutableDoubleArray byDate =
          ImmutableDoubleArray.copyOf(IntStream.range(0, dates.size()).mapToDouble(delta));
      return new VolumeHedge(
          quoted(valuation),
          byDate,
          model.curve().map(curve -> byPoint(curve, byDate)).orElse(ImmutableDoubleArray.of()));
    }

    /** The chain rule through the curve's interpolation. Today's forward is the spot. */
    private ImmutableDoubleArray byPoint(FuturesCurve curve, ImmutableDoubleArray byDate) {
      Knots prices = curve.prices();
      double[] deltas = new double[prices.size()];
      for (int date = dates.time(0) == 0 ? 1 : 0; date < dates.size() && dates.last() > 0; date++) {
        double time = dates.time(date);
        int next = prices.atOrAfter(time);
        double start = next == 0 ? 0 : prices.time(next - 1);
        boolean flat =
            curve.interpolation() == FuturesCurve.Interpolation.STEP || time >= prices.time(next);
        double share = flat ? 1 : (time - start) / (prices.time(next) - start);
        double exposure = byDate.get(date) * market.forward(date);
        deltas[next] += share * exposure / prices.value(next);
        if (next > 0) {
          deltas[next - 1] += (1 - share) * exposure / prices.value(next - 1);
        }
      }
      return ImmutableDoubleArray.copyOf(deltas);
    }
  }
}
