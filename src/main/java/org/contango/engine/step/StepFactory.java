package org.contango.engine.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.contango.engine.claim.Resolution;
import org.contango.engine.mesh.Mesh;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.mesh.Transition;
import org.contango.math.Matrix;

/** Builds the step operators of one induction, and shares them between equal steps. */
public final class StepFactory {
  /** Everything kept is dropped once it covers this many nodes, at about 150 bytes each. */
  private static final long KEPT_NODES = 1 << 18;

  private final StateProcess process;
  private final Resolution resolution;
  private final Map<Sheet, MeshTransform> spectra = new HashMap<>();
  private final Map<Key, NoiseTransform> multipliers = new HashMap<>();
  private final Map<Key, StepOperator> steps = new HashMap<>();
  private final Map<Key, StepOperator> differences = new HashMap<>();
  private long keptNodes;

  /** Each regime has its own transform, so that their sub-steps can run at once. */
  private record Sheet(Mesh mesh, int regime) {}

  private record Key(Mesh later, Mesh earlier, int regime, double time) {}

  public StepFactory(StateProcess process, Resolution resolution) {
    this.process = process;
    this.resolution = resolution;
  }

  /** Whether the steps are split between switching and moving, which is not exact. */
  public static boolean isSplit(StateProcess process) {
    int regimes = process.generator().rows();
    return regimes > 1 && (process.speed() > 0 || regimes > CoupledStep.MAX_REGIMES);
  }

  /** About how often the regime switches, or the price reverts, in this time. */
  public static double stiffness(StateProcess process, double time) {
    double leaving = 0;
    for (int regime = 0; regime < process.generator().rows(); regime++) {
      leaving = Math.max(leaving, -process.generator().get(regime, regime));
    }
    // The odd factor keeps round inputs away from where a count, and so the error, jumps.
    return 0.93 * time * (leaving + process.speed() / 2);
  }

  /** The numbers of sub-steps into which a step with regimes is split. */
  public static int[] splits(StateProcess process, Resolution resolution, double time) {
    int level = resolution.splitting();
    if (!isSplit(process) || level < 0) {
      return new int[] {1};
    }
    double stiffness = stiffness(process, time);
    int terms = Math.min(2 + level, 5);
    int least = (int) Math.min(Math.scalb(Math.ceil(stiffness), 2 + level - terms), 1e8);
    return IntStream.rangeClosed(1, terms).map(term -> term * Math.max(least, 1)).toArray();
  }

  public StepOperator between(Mesh later, Mesh earlier, double time) {
    Key key = new Key(later, earlier, 0, time);
    StepOperator step = steps.get(key);
    if (step == null) {
      makeRoom();
      step =
          later.regimes() == 1
              ? convolution(later, earlier, 0, time)
              : isSplit(process) ? switching(later, earlier, time) : coupled(later, earlier, time);
      steps.put(key, step);
    }
    return step;
  }

  /** This process's step less that of another, which moves the nodes in the same way. */
  public StepOperator less(StepFactory other, Mesh later, Mesh earlier, double time) {
    Key key = new Key(later, earlier, 0, time);
    StepOperator step = differences.get(key);
    if (step == null) {
      makeRoom();
      keptNodes += later.nodes() + earlier.nodes();
      if (later.regimes() == 1) {
        NoiseTransform multiplier =
            multiplier(later, 0, time)
                .less(new NoiseTransform(transform(later, 0), other.process.transition(0, time)));
        step = convolution(later, earlier, 0, time, multiplier);
      } else {
        step = between(later, earlier, time).less(other.between(later, earlier, time), earlier);
      }
      differences.put(key, step);
    }
    return step;
  }

  /** The steps of the date in hand are kept whatever their size, since the next date needs them. */
  private void makeRoom() {
    if (keptNodes > KEPT_NODES
        && steps.size() + differences.size() > (resolution.nested() ? 2 : 0)) {
      steps.clear();
      differences.clear();
      multipliers.clear();
      spectra.clear();
      keptNodes = 0;
    }
  }

  private StepOperator coupled(Mesh later, Mesh earlier, double time) {
    keptNodes += later.nodes();
    return new CoupledStep(
        transform(later, 0),
        later,
        earlier,
        process.generator().times(time),
        IntStream.range(0, later.regimes())
            .mapToObj(regime -> process.transition(regime, time))
            .toList());
  }

  private StepOperator switching(Mesh later, Mesh earlier, double time) {
    List<SplitStep.Split> splits = new ArrayList<>();
    for (int count : splits(process, resolution, time)) {
      double subStep = time / count;
      List<ConvolutionStep> last = convolutions(later, earlier, subStep);
      List<ConvolutionStep> inner =
          count == 1 || later.equals(earlier) ? last : convolutions(later, later, subStep);
      Matrix half = process.generator().times(subStep / 2).exp();
      splits.add(new SplitStep.Split(count, half, inner, last));
    }
    return new SplitStep(splits, later, earlier);
  }

  private List<ConvolutionStep> convolutions(Mesh later, Mesh earlier, double time) {
    return IntStream.range(0, later.regimes())
        .mapToObj(regime -> convolution(later, earlier, regime, time))
        .toList();
  }

  private ConvolutionStep convolution(Mesh later, Mesh earlier, int regime, double time) {
    keptNodes += later.sheet();
    return convolution(later, earlier, regime, time, multiplier(later, regime, time));
  }

  private ConvolutionStep convolution(
      Mesh later, Mesh earlier, int regime, double time, NoiseTransform multiplier) {
    Transition transition = process.transition(regime, time);
    return new ConvolutionStep(
        transform(later, regime),
        multiplier,
        new Resampler(later, earlier, transition.decay(), transition.drift()));
  }

  private MeshTransform transform(Mesh mesh, int regime) {
    return spectra.computeIfAbsent(new Sheet(mesh, regime), sheet -> MeshTransform.of(mesh));
  }

  private NoiseTransform multiplier(Mesh mesh, int regime, double time) {
    return multipliers.computeIfAbsent(
        new Key(mesh, mesh, regime, time),
        key -> new NoiseTransform(transform(mesh, regime), process.transition(regime, time)));
  }
}
