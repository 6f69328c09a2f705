package org.contango.host.formula.builtin;

import com.google.common.primitives.Doubles;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.Coercions;
import org.contango.host.formula.value.ValueArray;
import org.contango.sheet.CellError;

/** The moments, ranks and percentiles of one sample. */
final class StatisticsBuiltins {
  private StatisticsBuiltins() {}

  static void register(Builtins table) {
    table.add("VAR VAR.S", "r*r", call -> variance(call, false, 1));
    table.add("VARP VAR.P", "r*r", call -> variance(call, false, 0));
    table.add("VARA", "r*r", call -> variance(call, true, 1));
    table.add("VARPA", "r*r", call -> variance(call, true, 0));
    table.add("STDEV STDEV.S", "r*r", call -> Math.sqrt(variance(call, false, 1)));
    table.add("STDEVP STDEV.P", "r*r", call -> Math.sqrt(variance(call, false, 0)));
    table.add("STDEVA", "r*r", call -> Math.sqrt(variance(call, true, 1)));
    table.add("STDEVPA", "r*r", call -> Math.sqrt(variance(call, true, 0)));
    table.add("DEVSQ", "r*r", call -> centralSum(some(call, call.numbers()), 2));
    table.add("AVEDEV", "r*r", StatisticsBuiltins::meanDeviation);
    table.add("SKEW", "r*r", call -> skewness(call, true));
    table.add("SKEW.P", "r*r", call -> skewness(call, false));
    table.add("KURT", "r*r", StatisticsBuiltins::kurtosis);
    table.add("GEOMEAN", "r*r", call -> Math.exp(meanOfPositive(call, Math::log)));
    table.add("HARMEAN", "r*r", call -> 1 / meanOfPositive(call, x -> 1 / x));
    table.add("TRIMMEAN", "av", StatisticsBuiltins::trimmedMean);
    table.add("MODE MODE.SNGL", "a*a", call -> modes(call).get(0));
    table.add("MODE.MULT", "a*a", call -> column(modes(call)));
    table.add("FREQUENCY", "aa", StatisticsBuiltins::frequency);
    registerRanks(table);
  }

  private static void registerRanks(Builtins table) {
    table.add("MEDIAN", "r*r", call -> inclusive(call, sorted(call.numbers()), 0.5));
    table.add("SMALL", "av", call -> ranked(call, true));
    table.add("LARGE", "av", call -> ranked(call, false));
    table.add(
        "PERCENTILE PERCENTILE.INC", "av", call -> inclusive(call, sample(call), call.number(1)));
    table.add("PERCENTILE.EXC", "av", call -> exclusive(call, call.number(1)));
    table.add(
        "QUARTILE QUARTILE.INC",
        "av",
        call -> inclusive(call, sample(call), Math.floor(call.number(1)) / 4));
    table.add("QUARTILE.EXC", "av", call -> exclusive(call, Math.floor(call.number(1)) / 4));
    table.add("PERCENTRANK PERCENTRANK.INC", "av|v", call -> percentRank(call, 0));
    table.add("PERCENTRANK.EXC", "av|v", call -> percentRank(call, 1));
    table.add("RANK RANK.EQ", "vr|v", call -> rank(call, 0));
    table.add("RANK.AVG", "vr|v", call -> rank(call, 0.5));
  }

  static double mean(double[] numbers) {
    return TotalBuiltins.sum(numbers) / numbers.length;
  }

  /** The sum of the deviations from the mean, each to this power. */
  static double centralSum(double[] numbers, int power) {
    double mean = mean(numbers);
    return Arrays.stream(numbers).map(x -> Math.pow(x - mean, power)).sum();
  }

  private static double[] some(BuiltinCall call, double[] numbers) {
    call.require(numbers.length > 0);
    return numbers;
  }

  private static double[] sorted(double[] numbers) {
    Arrays.sort(numbers);
    return numbers;
  }

  /** The first argument's numbers in ascending order. */
  private static double[] sample(BuiltinCall call) {
    return sorted(call.numbers(0, 1));
  }

  private static CellGrid column(List<Double> numbers) {
    return ValueArray.tabulate(numbers.size(), 1, (r, c) -> numbers.get(r));
  }

  private static double variance(BuiltinCall call, boolean all, int lostDegrees) {
    double[] numbers = call.numbers(0, call.count(), all);
    return call.divide(centralSum(numbers, 2), Math.max(0, numbers.length - lostDegrees));
  }

  private static double meanDeviation(BuiltinCall call) {
    double[] numbers = some(call, call.numbers());
    double mean = mean(numbers);
    return Arrays.stream(numbers).map(x -> Math.abs(x - mean)).sum() / numbers.length;
  }

  private static double skewness(BuiltinCall call, boolean sample) {
    double[] numbers = call.numbers();
    double n = numbers.length;
    call.require(n >= 3, CellError.Code.DIVISION);
    double population =
        call.divide(centralSum(numbers, 3) / n, Math.pow(centralSum(numbers, 2) / n, 1.5));
    return sample ? population * Math.sqrt(n * (n - 1)) / (n - 2) : population;
  }

  private static double kurtosis(BuiltinCall call) {
    double[] numbers = call.numbers();
    double n = numbers.length;
    call.require(n >= 4, CellError.Code.DIVISION);
    double ratio = call.divide(n * centralSum(numbers, 4), Math.pow(centralSum(numbers, 2), 2));
    return (n - 1) / ((n - 2) * (n - 3)) * ((n + 1) * ratio - 3 * (n - 1));
  }

  private static double meanOfPositive(BuiltinCall call, DoubleUnaryOperator transform) {
    double[] numbers = some(call, call.numbers());
    call.require(Doubles.min(numbers) > 0);
    return mean(Arrays.stream(numbers).map(transform).toArray());
  }

  private static double trimmedMean(BuiltinCall call) {
    double[] sample = some(call, sample(call));
    double fraction = call.number(1);
    call.require(fraction >= 0 && fraction < 1);
    int cut = (int) MathBuiltins.round(sample.length * fraction / 2, 0, RoundingMode.FLOOR);
    return mean(Arrays.copyOfRange(sample, cut, sample.length - cut));
  }

  /** The commonest numbers, in the order in which they first come. */
  private static List<Double> modes(BuiltinCall call) {
    Map<Double, Integer> counts = new LinkedHashMap<>();
    Arrays.stream(call.numbers()).forEach(x -> counts.merge(x, 1, Integer::sum));
    int most = counts.values().stream().max(Comparator.naturalOrder()).orElse(0);
    call.require(most > 1, CellError.Code.NOT_AVAILABLE);
    counts.values().removeIf(count -> count < most);
    return List.copyOf(counts.keySet());
  }

  private static CellGrid frequency(BuiltinCall call) {
    double[] given = call.numbers(1, 2);
    double[] bins = given.length == 0 ? new double[1] : given;
    NavigableMap<Double, Integer> places = new TreeMap<>();
    for (int i = 0; i < bins.length; i++) {
      places.putIfAbsent(bins[i], i);
    }
    double[] counts = new double[bins.length + 1];
    for (double x : call.numbers(0, 1)) {
      Map.Entry<Double, Integer> bin = places.ceilingEntry(x);
      counts[bin == null ? bins.length : bin.getValue()]++;
    }
    return column(Doubles.asList(counts));
  }

  private static double ranked(BuiltinCall call, boolean smallest) {
    double[] sample = sample(call);
    double k = call.number(1);
    call.require(k >= 1 && k <= sample.length);
    return sample[smallest ? (int) k - 1 : (int) (sample.length - k)];
  }

  private static double inclusive(BuiltinCall call, double[] sample, double fraction) {
    call.require(fraction >= 0 && fraction <= 1);
    return interpolated(call, sample, fraction * (sample.length - 1));
  }

  private static double exclusive(BuiltinCall call, double fraction) {
    double[] sample = sample(call);
    return interpolated(
        call, sample, Coercions.decimal(fraction * (sample.length + 1)).doubleValue() - 1);
  }

  private static double interpolated(BuiltinCall call, double[] sample, double position) {
    call.require(position >= 0 && position <= sample.length - 1);
    int below = (int) position;
    double above = sample[Math.min(below + 1, sample.length - 1)];
    return sample[below] + (position - below) * (above - sample[below]);
  }

  /** The margin is 1 where the ranks leave out 0 and 1 themselves. */
  private static double percentRank(BuiltinCall call, int margin) {
    double[] sample = sample(call);
    double x = call.number(1);
    int digits = call.whole(2, 3);
    call.require(digits >= 1);
    call.require(
        sample.length > 0 && x >= sample[0] && x <= sample[sample.length - 1],
        CellError.Code.NOT_AVAILABLE);
    if (sample.length == 1) {
      return 1;
    }
    int below = (int) Arrays.stream(sample).filter(each -> each < x).count();
    double position =
        sample[below] == x
            ? below
            : below - (sample[below] - x) / (sample[below] - sample[below - 1]);
    return MathBuiltins.round(
        (position + margin) / (sample.length - 1 + 2 * margin), digits, RoundingMode.DOWN);
  }

  /** Each other cell that ties adds this much to the rank. */
  private static double rank(BuiltinCall call, double tie) {
    double x = call.number(0);
    boolean ascending = call.flag(2);
    long[] aheadAndEqual = new long[2];
    call.forEachCell(
        1,
        (value, count) -> {
          if (value instanceof Double other && (other == x || (other < x) == ascending)) {
            aheadAndEqual[other == x ? 1 : 0] += count;
          }
        });
    call.require(aheadAndEqual[1] > 0, CellError.Code.NOT_AVAILABLE);
    return 1.0 + (double) aheadAndEqual[0] + tie * (double) (aheadAndEqual[1] - 1);
  }
}
