package org.contango.crosby;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Draws;
import org.contango.math.Interrupts;
import org.contango.math.NormalQuantile;
import org.contango.math.Smoothstep;

/**
 * Draws the compensated jumps in the logs of some readings, exactly.
 *
 * <p>Each process has one {@link JumpCount} before the first reading and one after it. Every path
 * takes the same number of draws, so a count that changes with an input changes only its own path.
 */
final class JumpPaths {
  /** About ten seconds of work. */
  private static final double MAX_JUMPS = 3e8;

  /** The steps lie off the round numbers that people type. */
  private static final JumpCount.Rounding CLOSE = new JumpCount.Rounding(16, 0.4871, 0.125);

  /** A jump that has decayed by exp of this is left out. */
  private static final double FORGOTTEN = 36;

  /** Whether to take shortcuts. A simulation takes none, so that it stays an independent check. */
  private final boolean quick;

  private final double[] times;
  private final GuideTable nextReading;
  private final List<List<Period>> periods = new ArrayList<>();
  private final double[][] sizes;

  /** How much of a jump's size is left from one reading to the next. */
  private final double[][] carried;

  private final JumpProcess[] processes;
  private final double[] quiet;
  private final double[] impulses;
  private final double[] noises;
  private final int[] places = new int[64];
  private final double[] exponents = new double[places.length];
  private double expected;
  private double steadiness = 1;
  private boolean jumped;

  private record Period(double start, double end, JumpCount count) {}

  private JumpPaths(Observations readings, JumpCount.Rounding rounding, boolean quick) {
    this.quick = quick;
    int size = readings.size();
    times = new double[size];
    Arrays.setAll(times, readings::time);
    nextReading = new GuideTable(times, times[0]);
    sizes = new double[readings.processes()][size];
    carried = new double[readings.processes()][size];
    processes = new JumpProcess[readings.processes()];
    quiet = new double[size];
    Arrays.setAll(quiet, j -> -readings.compensator(j));
    impulses = new double[size];
    noises = new double[size];
    for (int m = 0; m < sizes.length; m++) {
      JumpProcess process = readings.jump(m, 0);
      processes[m] = process;
      for (int j = 0; j < size; j++) {
        sizes[m][j] = readings.jump(m, j).size();
        carried[m][j] = j == 0 ? 0 : Math.exp(-process.decay() * (times[j] - times[j - 1]));
      }
      List<Period> own = new ArrayList<>();
      double earliest = Math.max(times[0] - FORGOTTEN / process.decay(), 0);
      for (double[] span : new double[][] {{times[0], times[size - 1]}, {earliest, times[0]}}) {
        double mean = process.rate() * (span[1] - span[0]);
        expected += mean;
        if (mean > 0) {
          own.add(new Period(span[0], span[1], new JumpCount(mean, rounding)));
          steadiness *= Smoothstep.in(rounding.clearance(mean) * Math.max(8, 5 * sizes.length));
        }
      }
      periods.add(own);
    }
  }

  /** Close to the true law, so that the weights add next to nothing to a payoff's variance. */
  static JumpPaths forSimulation(Observations readings, int paths) {
    return new JumpPaths(readings, CLOSE, false)
        .within(paths, "Lower paths, or use the default method.");
  }

  /** With many more of the rare jumps, for a quantity that those dominate. */
  static JumpPaths favouringJumps(Observations readings, double offset, int paths) {
    double least = Math.sqrt(Math.min(0.25, 0.75 / Math.max(readings.processes(), 1)));
    return new JumpPaths(readings, new JumpCount.Rounding(4, offset, least), true)
        .within(paths, "So many jumps act as a diffusion: move them into eta.");
  }

  private JumpPaths within(int paths, String remedy) {
    if (expected * paths > MAX_JUMPS) {
      throw new DomainException(
          "jump_rate gives %s jumps on each of %s paths, but the limit is %s in all. %s"
              .formatted(Digits.rounded(expected, 3), paths, Digits.exact(MAX_JUMPS), remedy));
    }
    return this;
  }

  /** Mostly 1, but falls smoothly to 0 as the inputs near a point at which the draws change. */
  double steadiness() {
    return steadiness;
  }

  /** The true mean number of jumps on a path. */
  double expectedJumps() {
    return expected;
  }

  /**
   * Sets the logs to one path's jumps less their compensators, and returns the path's weight.
   *
   * @param leading uniforms for what matters most: each count, then the time and any size of its
   *     first jump.
   */
  double draw(DoubleSupplier leading, Draws draws, double[] logs) {
    Interrupts.check();
    quiet(logs);
    jumped = false;
    double weight = 1;
    for (int m = 0; m < sizes.length; m++) {
      JumpProcess process = processes[m];
      boolean any = false;
      for (Period period : periods.get(m)) {
        int count = period.count().draw(leading.getAsDouble());
        weight *= period.count().weight(count);
        double share = leading.getAsDouble();
        double size = process.sigma() > 0 ? leading.getAsDouble() : 0.5;
        long seed = Double.doubleToRawLongBits(draws.uniform());
        if (count > 0) {
          arriveAll(process, period, count, share, size == 0.5 ? 0 : NormalQuantile.of(size), seed);
          any = true;
        }
      }
      if (any) {
        spread(m, logs);
      }
    }
    return weight;
  }

  /** Books a period's jumps. The first has this share of the period and this normal variable. */
  private void arriveAll(
      JumpProcess process, Period period, int count, double share, double normal, long seed) {
    if (quick && process.decay() == 0 && period.start() < times[0]) {
      // These jumps move all readings alike, so one normal variable stands for their sum.
      impulses[0] += count;
      noises[0] += process.sigma() * Math.sqrt(count) * normal;
      return;
    }
    Draws own = new Draws(seed);
    if (quick && process.sigma() > 0 && count > times.length) {
      arriveInCrowds(process, period, count, share, normal, own);
      return;
    }
    if (process.decay() > 0) {
      arriveDecaying(process.decay(), period, count, share, own);
      return;
    }
    arrive(process, period, share, normal);
    for (int jump = 1; jump < count; jump++) {
      arrive(process, period, own.uniform(), process.sigma() > 0 ? normal(own) : 0);
    }
  }

  /** The same with one normal variable for all the jumps between two readings. */
  private void arriveInCrowds(
      JumpProcess process, Period period, int count, double share, double normal, Draws draws) {
    double length = period.end() - period.start();
    for (int jump = 0; jump < count; jump++) {
      impulses[nextReading.find(period.start() + length * (jump == 0 ? share : draws.uniform()))]++;
    }
    for (int j = 0; j < times.length; j++) {
      double own = j == times.length / 2 ? normal : normal(draws);
      noises[j] = process.sigma() * Math.sqrt(impulses[j]) * own;
    }
  }

  /**
   * The same for jumps that decay. Finding all their places first lets the exponentials overlap.
   */
  private void arriveDecaying(double decay, Period period, int count, double share, Draws draws) {
    double length = period.end() - period.start();
    for (int done = 0; done < count; done += places.length) {
      int run = Math.min(count - done, places.length);
      for (int i = 0; i < run; i++) {
        double time = period.start() + length * (done + i == 0 ? share : draws.uniform());
        places[i] = period.start() < times[0] ? 0 : nextReading.find(time);
        exponents[i] = -decay * (times[places[i]] - time);
      }
      for (int i = 0; i < run; i++) {
        double left = Math.exp(exponents[i]);
        impulses[places[i]] += left;
      }
    }
  }

  private double normal(Draws draws) {
    return quick ? NormalQuantile.of(draws.uniform()) : draws.normal();
  }

  /** Sets the logs to those of a path with no jump. */
  void quiet(double[] logs) {
    System.arraycopy(quiet, 0, logs, 0, logs.length);
  }

  /** Whether the last path had a jump. */
  boolean jumped() {
    return jumped;
  }

  /** Books a jump on the first reading after it. */
  private void arrive(JumpProcess process, Period period, double share, double normal) {
    double time = period.start() + share * (period.end() - period.start());
    int next = period.start() < times[0] ? 0 : nextReading.find(time);
    impulses[next]++;
    noises[next] += process.sigma() * normal;
  }

  /** Carries the booked jumps to every later reading, and clears them. */
  private void spread(int process, double[] logs) {
    double level = 0;
    double noise = 0;
    for (int j = 0; j < logs.length; j++) {
      level = level * carried[process][j] + impulses[j];
      noise += noises[j];
      logs[j] += sizes[process][j] * level + noise;
      impulses[j] = 0;
      noises[j] = 0;
    }
    jumped = true;
  }
}
