package org.contango.engine;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.Resolution.Knob;
import org.contango.engine.claim.WorkLimitException;
import org.contango.math.Digits;
import org.contango.math.DomainException;

/**
 * Refines a grid until its value stops moving, or refuses. The mesh is checked against the next
 * coarser one. Then each other way of refining is tried on its own. The result takes up their
 * changes, and its error is judged from the sizes of them all.
 */
public final class Refinement {
  private static final int MAX_REFINEMENTS = 16;

  /** Nodes times states times steps, over all the grids of one value. */
  private static final double MAX_TOTAL_WORK = 3e9;

  private static final String ADVICE = " of the price: raise the option tolerance to accept that.";

  private final GridReading.Source source;
  private final Map<Resolution, GridReading> readings = new HashMap<>();
  private final Map<Knob, Change> changes = new EnumMap<>(Knob.class);
  private final Resolution first;
  private final Accuracy accuracy;
  private final double datesCaution;

  /** One refinement, whose change the value takes up, and the error that it may have left. */
  private record Change(Resolution from, Resolution to, double error) {
    static Change ofErrorAlone(Resolution resolution, double error) {
      return new Change(resolution, resolution, error);
    }
  }

  private Refinement(
      GridReading.Source source, Resolution first, Accuracy accuracy, double datesCaution) {
    this.datesCaution = datesCaution;
    this.source = source;
    this.first = first;
    this.accuracy = accuracy;
  }

  /** Refines in each of these ways, of which the first axis is always one. */
  public static Estimate of(
      GridReading.Source source,
      Resolution first,
      Set<Knob> knobs,
      Accuracy accuracy,
      DoubleSupplier work) {
    return of(source, first, knobs, accuracy, work, 1);
  }

  /** The same, where the last change from more dates may understate their error by this factor. */
  public static Estimate of(
      GridReading.Source source,
      Resolution first,
      Set<Knob> knobs,
      Accuracy accuracy,
      DoubleSupplier work,
      double datesCaution) {
    return new Refinement(source, first, accuracy, datesCaution).run(knobs, work);
  }

  /** The value on the grids of an earlier refinement, with no check of its own. */
  public static Estimate following(GridPlan plan, GridReading.Source source) {
    LogSpotDerivatives sum = LogSpotDerivatives.constant(0);
    LogSpotDerivatives first = sum;
    String grid = "";
    for (GridPlan.Term term : plan.terms()) {
      GridReading reading = source.read(term.resolution(), term.choice());
      // The weights sum to 1. Adding differences keeps a value exact where all grids agree on it.
      if (grid.isEmpty()) {
        first = reading.jet();
        grid = reading.grid();
      }
      sum = sum.plus(term.weight(), reading.jet().plus(-1, first));
    }
    return new Estimate(first.plus(1, sum), plan.error(), grid, Optional.of(plan));
  }

  /** The base resolution's value, plus the change from each refinement of it. */
  private GridPlan plan(Resolution base, double error) {
    Map<Resolution, Double> weights = new LinkedHashMap<>(Map.of(base, 1.0));
    for (Change change : changes.values()) {
      weights.merge(change.from(), -1.0, Double::sum);
      weights.merge(change.to(), 1.0, Double::sum);
    }
    List<GridPlan.Term> terms = new ArrayList<>();
    weights.forEach(
        (resolution, weight) -> {
          if (weight != 0) {
            terms.add(new GridPlan.Term(resolution, weight, read(resolution).choice()));
          }
        });
    return new GridPlan(terms, error, Optional.empty(), false);
  }

  /** Does work that comes before a refinement, and refuses as one would if it passes a limit. */
  public static <T> T guarded(Supplier<T> work, Accuracy accuracy) {
    try {
      return work.get();
    } catch (WorkLimitException limit) {
      throw refusal(limit, accuracy, Double.POSITIVE_INFINITY);
    }
  }

  private GridReading read(Resolution resolution) {
    GridReading reading =
        readings.computeIfAbsent(resolution, at -> source.read(at, GridReading.FREE));
    if (!Double.isFinite(reading.jet().value())) {
      throw new WorkLimitException(
          "the values overflow. Check sigma, the jumps, the rate and the expiry");
    }
    return reading;
  }

  private Estimate run(Set<Knob> knobs, DoubleSupplier work) {
    Resolution resolution = first.finer(Knob.ALONG);
    double allowed = accuracy.absolute();
    double reached = Double.POSITIVE_INFINITY;
    try {
      while (true) {
        GridReading base = read(resolution);
        Knob failing = check(resolution, knobs);
        double error = accuracy.floor() + 1e-14 * Math.abs(base.jet().value());
        for (Change change : changes.values()) {
          error += change.error();
        }
        if (changes.size() == knobs.size()) {
          if (error <= allowed) {
            return following(plan(resolution, error), (at, choice) -> read(at));
          }
          reached = Math.min(reached, error);
          requireHope(work.getAsDouble(), error / allowed, failing);
        }
        Change worst = Objects.requireNonNull(changes.get(failing));
        if (worst.error() == 0 || resolution.count(failing) >= MAX_REFINEMENTS) {
          throw new WorkLimitException(
              "more " + failing.label + " no longer bring the value closer");
        }
        resolution = resolution.finer(failing);
        // Once the value is close, a small change hardly depends on the other refinements.
        boolean close = error < 5 * allowed;
        changes.values().removeIf(change -> !close || change.error() > allowed / 5);
        changes.remove(failing);
        if (failing == Knob.ACROSS) {
          changes.remove(Knob.ALONG);
        }
      }
    } catch (WorkLimitException limit) {
      throw refusal(limit, accuracy, reached);
    }
  }

  /**
   * Refuses now what would be refused after much more work. Each further digit of accuracy takes at
   * least three times the work, or twice on the second axis.
   */
  private static void requireHope(double work, double excess, Knob failing) {
    double growth = failing == Knob.ACROSS ? Math.cbrt(excess) : Math.sqrt(excess);
    if (work * Math.max(growth, 2) > MAX_TOTAL_WORK) {
      throw new WorkLimitException(
          ("it would need more %s than %s node steps allow: sigma diffuses too little between"
                  + " dates, beside how fast kappa and how far the jumps move the price")
              .formatted(failing.label, Digits.exact(MAX_TOTAL_WORK)));
    }
  }

  /** Finds the changes that are not known, and returns the refinement with the largest error. */
  private Knob check(Resolution resolution, Set<Knob> knobs) {
    Knob worst = Knob.ALONG;
    double most = 0;
    for (Knob knob : knobs) {
      double error =
          changes.computeIfAbsent(knob, absent -> change(resolution, knob, knobs)).error();
      worst = error > most ? knob : worst;
      most = Math.max(most, error);
      // The errors of a coarse mesh would pass for those of the other refinements.
      if (knob == Knob.ALONG && error > 0.7 * accuracy.absolute() && !read(resolution).rough()) {
        break;
      }
    }
    return worst;
  }

  private Change change(Resolution resolution, Knob knob, Set<Knob> knobs) {
    GridReading base = read(resolution);
    if (knob == Knob.ALONG) {
      // The first axis is checked on a coarser second axis, which is needed anyway.
      Resolution finer =
          knobs.contains(Knob.ACROSS) ? resolution.moved(Knob.ACROSS, -1) : resolution;
      Resolution coarser = finer.moved(knob, -1);
      double size = size(read(finer), read(coarser));
      if (!base.rough() && !read(coarser).rough()) {
        return Change.ofErrorAlone(resolution, size / 2);
      }
      // Low orders converge unevenly, so the change before this one counts too. A nested grid's
      // wide mesh can be far too coarse for a barrier, and then converges more slowly still.
      double weight = resolution.nested() ? 2.0 / 3 : 1.0 / 3;
      return coarser.along() == first.along()
          ? Change.ofErrorAlone(resolution, 8 * size + accuracy.absolute())
          : Change.ofErrorAlone(
              resolution, size + weight * size(read(coarser), read(coarser.moved(knob, -1))));
    }
    GridReading finer = read(resolution.finer(knob));
    if (knob == Knob.DATES && finer.rough() && !base.rough() && !resolution.nested()) {
      throw new WorkLimitException(
          "more time steps would leave sigma too little diffusion in each, beside how fast kappa"
              + " and how far the jumps move the price");
    }
    double size = size(base, finer);
    if (knob == Knob.DATES) {
      size = Math.max(size, datesCaution * Math.abs(finer.jet().value() - base.jet().value()));
    }
    // On two axes the dates start coarser, and so converge more slowly at first.
    double error =
        knob == Knob.ACROSS
            ? acrossError(resolution, size)
            : (knobs.contains(Knob.ACROSS) ? 1.2 : 0.7) * size;
    return new Change(resolution, resolution.finer(knob), error);
  }

  /** Kinks that the second axis does not resolve converge slowly and unevenly. */
  private double acrossError(Resolution resolution, double change) {
    GridReading coarser = read(resolution.moved(Knob.ACROSS, -1));
    double before = size(read(resolution), coarser);
    double share = 0.1;
    if (resolution.nested() && resolution.across() > 0 && before > 0) {
      // After two changes of like size, a tiny one is where the error turns, and not where it ends.
      double earlier = size(coarser, read(resolution.moved(Knob.ACROSS, -2)));
      share = Math.max(share, before / Math.max(earlier, before) / 2);
    }
    return (before > 15 * change ? 1 : 3) * change + share * before;
  }

  /** How far two readings differ, in the units of the value. */
  private double size(GridReading one, GridReading other) {
    LogSpotDerivatives jet = one.jet();
    LogSpotDerivatives change = jet.plus(-1, other.jet());
    // Two grids can agree by chance at a spot where their errors are equal. Their slopes then do
    // not.
    double reach = one.smoothing() / 2;
    double shape =
        reach * Math.max(Math.abs(change.slope()), reach * Math.abs(change.curvature()) / 2);
    return Math.max(Math.max(Math.abs(change.value()), shape), accuracy.ofSlopes(jet, change));
  }

  private static DomainException refusal(
      WorkLimitException limit, Accuracy accuracy, double reached) {
    return refusal(String.valueOf(limit.getMessage()), accuracy, 1.1 * reached / accuracy.scale());
  }

  /** For a cause that is a clause with no full stop, and a tolerance that would be met, if any. */
  public static DomainException refusal(String cause, Accuracy accuracy, double tolerance) {
    return advising(
        new DomainException(
            "An accuracy of %s is out of reach, because %s."
                .formatted(Digits.exact(accuracy.tolerance()), cause)),
        tolerance);
  }

  /** The refusal with a tolerance that would be met, unless it names one already. */
  public static DomainException advising(DomainException refusal, double tolerance) {
    String message = String.valueOf(refusal.getMessage());
    return !(tolerance < 1) || message.endsWith(ADVICE)
        ? refusal
        : new DomainException(
            "%s The value is sure to %s%s"
                .formatted(message, Digits.rounded(tolerance, 2), ADVICE));
  }
}
