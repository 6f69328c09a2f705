package org.contango.host.formula.builtin;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.Operands;
import org.contango.host.formula.value.ValueArray;
import org.contango.sheet.CellError;

/** Correlations and least-squares fits of paired samples. */
final class RegressionBuiltins {
  private RegressionBuiltins() {}

  /** The places where both arrays hold a number. */
  private static final class Pairs {
    private final double[] y;
    private final double[] x;

    Pairs(double[] y, double[] x) {
      this.y = y;
      this.x = x;
    }

    int size() {
      return x.length;
    }

    double sum(DoubleBinaryOperator term) {
      return IntStream.range(0, size()).mapToDouble(i -> term.applyAsDouble(y[i], x[i])).sum();
    }

    /** The sum of the products of deviations from the means. */
    double sxy() {
      double meanY = StatisticsBuiltins.mean(y);
      double meanX = StatisticsBuiltins.mean(x);
      return sum((a, b) -> (a - meanY) * (b - meanX));
    }

    double sxx() {
      return StatisticsBuiltins.centralSum(x, 2);
    }

    double syy() {
      return StatisticsBuiltins.centralSum(y, 2);
    }
  }

  static void register(Builtins table) {
    table.add("CORREL PEARSON", "aa", RegressionBuiltins::correlation);
    table.add("RSQ", "aa", call -> Math.pow(correlation(call), 2));
    table.add("COVAR COVARIANCE.P", "aa", call -> covariance(call, 0));
    table.add("COVARIANCE.S", "aa", call -> covariance(call, 1));
    table.add("SLOPE", "aa", call -> slope(call, pairs(call, 0)));
    table.add("INTERCEPT", "aa", call -> line(call, pairs(call, 0), 0));
    table.add(
        "FORECAST FORECAST.LINEAR", "vaa", call -> line(call, pairs(call, 1), call.number(0)));
    table.add("STEYX", "aa", RegressionBuiltins::standardError);
    table.add("SUMX2MY2", "aa", call -> pairs(call, 0).sum((a, b) -> a * a - b * b));
    table.add("SUMX2PY2", "aa", call -> pairs(call, 0).sum((a, b) -> a * a + b * b));
    table.add("SUMXMY2", "aa", call -> pairs(call, 0).sum((a, b) -> (a - b) * (a - b)));
    table.add("LINEST", "a|avv", call -> LinearFit.of(call, false, 2).table(call.flag(3)));
    table.add("LOGEST", "a|avv", call -> LinearFit.of(call, true, 2).table(call.flag(3)));
    table.add("TREND", "a|aav", call -> LinearFit.of(call, false, 3).predictions());
    table.add("GROWTH", "a|aav", call -> LinearFit.of(call, true, 3).predictions());
  }

  /** From the argument at this index and the next, which may differ in shape but not in size. */
  private static Pairs pairs(BuiltinCall call, int index) {
    CellGrid first = call.grid(index).upright();
    CellGrid given = call.grid(index + 1).upright();
    call.requireValue(Operands.plain(first) != null && Operands.plain(given) != null);
    call.require(first.size() == given.size(), CellError.Code.NOT_AVAILABLE);
    CellGrid second =
        given.hasShapeOf(first)
            ? given
            : ValueArray.tabulate(
                first.height(),
                first.width(),
                (r, c) -> {
                  int place = r * first.width() + c;
                  return given.at(place / given.width(), place % given.width());
                });
    NumberList y = new NumberList();
    NumberList x = new NumberList();
    CellGrid.forEachRun(
        List.of(first, second),
        (row, column, count) -> {
          Object a = first.at(row, column);
          Object b = second.at(row, column);
          if ((a instanceof CellError ? a : b) instanceof CellError error) {
            throw error;
          }
          if (a instanceof Double one && b instanceof Double other) {
            y.add(one, count);
            x.add(other, count);
          }
        });
    Pairs pairs = new Pairs(y.toArray(), x.toArray());
    call.require(pairs.size() > 0, CellError.Code.DIVISION);
    return pairs;
  }

  private static double correlation(BuiltinCall call) {
    Pairs pairs = pairs(call, 0);
    return call.divide(pairs.sxy(), Math.sqrt(pairs.sxx()) * Math.sqrt(pairs.syy()));
  }

  private static double covariance(BuiltinCall call, int lostDegrees) {
    Pairs pairs = pairs(call, 0);
    return call.divide(pairs.sxy(), pairs.size() - lostDegrees);
  }

  private static double slope(BuiltinCall call, Pairs pairs) {
    return call.divide(pairs.sxy(), pairs.sxx());
  }

  private static double line(BuiltinCall call, Pairs pairs, double x) {
    return StatisticsBuiltins.mean(pairs.y)
        + slope(call, pairs) * (x - StatisticsBuiltins.mean(pairs.x));
  }

  private static double standardError(BuiltinCall call) {
    Pairs pairs = pairs(call, 0);
    double slope = slope(call, pairs);
    double intercept = line(call, pairs, 0);
    double residuals = pairs.sum((y, x) -> Math.pow(y - intercept - slope * x, 2));
    return Math.sqrt(call.divide(residuals, pairs.size() - 2));
  }
}
