package org.contango.sweep;

import com.google.common.util.concurrent.SimpleTimeLimiter;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.TimeLimiter;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.contango.sheet.CellError;

/** Holds one function's random trades to every check, and counts what it finds. */
final class Audit {
  private static final double OTHER_UNIT = 1234.5;

  /** The share of the scale below which an error is rounding. */
  private static final double ROUNDING = 1e-12;

  /** The largest error that a less accurate result may own to, as a share of the scale. */
  private static final double LEAST_ACCURACY = 0.01;

  /** The seconds after which one check of a price is skipped. Without it, no check is timed. */
  private static final Integer PATIENCE = Integer.getInteger("patience");

  /** A slower price is listed in the findings, and fails nothing. */
  private static final long SLOW_NANOS = 1_000_000_000;

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private static final TimeLimiter LIMITER =
      SimpleTimeLimiter.create(
          Executors.newCachedThreadPool(new ThreadFactoryBuilder().setDaemon(true).build()));

  private final String function;
  private final List<String> wrong = new ArrayList<>();
  private final List<String> refused = new ArrayList<>();
  private final List<String> loose = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();
  private final List<String> slow = new ArrayList<>();
  private final List<Long> nanos = new ArrayList<>();
  private long slowestRefusal;
  private int checks;
  private int tightened;
  private int compared;
  private double worst;

  Audit(String function) {
    this.function = function;
  }

  void check(long seed) {
    Trade trade = Trades.draw(function, seed, 1);
    long start = THREADS.getCurrentThreadCpuTime();
    Object[] result = trade.priced("");
    long spent = THREADS.getCurrentThreadCpuTime() - start;
    nanos.add(spent);
    if (spent > SLOW_NANOS) {
      slow.add("%,d ms\n    %s".formatted(spent / 1_000_000, trade));
    }
    if (result[0] instanceof CellError error) {
      slowestRefusal = error.code() == CellError.Code.NOT_AVAILABLE ? 0 : spent;
      checkError(trade, error);
      return;
    }
    double value = (Double) result[0];
    double error = (Double) result[1];
    if (trade.scaledByItself && value > 0) {
      trade.scale = value;
    }
    double allowed = allowedError(trade, value, error);
    checkBounds(trade, value, error, allowed);
    Object scaled = again(() -> Trades.draw(function, seed, OTHER_UNIT).priced(""))[0];
    if (isMade(scaled, "another unit", trade)) {
      double back = (Double) scaled / Math.pow(OTHER_UNIT, trade.dimension);
      if (Math.abs(back - value) > 2 * allowed) {
        fail(trade, "in another unit " + back, value, error);
      }
    }
    if (trade.hasTolerance) {
      checkTighter(trade, value, error, allowed);
    }
    if (!trade.otherMethod.isEmpty()) {
      checkOtherMethod(trade, value, error, allowed);
    }
    if (trade.otherCheck != null) {
      double miss = trade.otherCheck.applyAsDouble(value);
      compared += isMade(!Double.isNaN(miss), "another function", trade) ? 1 : 0;
      if (miss > 1) {
        fail(trade, "another function disagrees", value, error);
      }
    }
  }

  private void checkError(Trade trade, CellError error) {
    String line = error.describe() + "\n    " + trade;
    if (error.code() != CellError.Code.NOT_AVAILABLE) {
      (error.getMessage().contains("a fault in") ? wrong : refused).add(line);
    } else if (trade.absenceCheck != null) {
      double miss = trade.absenceCheck.getAsDouble();
      compared += isMade(!Double.isNaN(miss), "another function", trade) ? 1 : 0;
      if (miss > 1) {
        wrong.add("an American is exercised, but " + line);
      }
    }
  }

  /** Only the kinds that the manual lists may own to more than the default error. */
  private double allowedError(Trade trade, double value, double error) {
    double ofItself = trade.accuracy * trade.largestScale(value);
    if (error > trade.accuracy * trade.scale && error <= ofItself) {
      loose.add("%s +- %s\n    %s".formatted(value, error, trade));
      return ofItself;
    }
    if (isLoose(trade, value, error)) {
      loose.add("%s +- %s\n    %s".formatted(value, error, trade));
      if (!trade.mayBeLessAccurate() || error > LEAST_ACCURACY * Math.max(trade.scale, value)) {
        fail(trade, "the manual promises a smaller error", value, error);
      }
    }
    double promised = trade.accuracy * trade.scale + 4 * Math.ulp(value);
    return trade.mayBeLessAccurate() ? Math.max(promised, 3 * error) : promised;
  }

  private void checkBounds(Trade trade, double value, double error, double allowed) {
    double least = trade.least.getAsDouble();
    if (isMade(!Double.isNaN(least) && !Double.isNaN(trade.most + allowed), "bounds", trade)
        && (value < least - allowed || value > trade.most + allowed)) {
      fail(trade, "outside %s to %s".formatted(least, trade.most), value, error);
    }
  }

  /** Counts a check, and notes it as skipped unless it can be made. */
  private boolean isMade(boolean possible, String check, Trade trade) {
    checks++;
    if (!possible) {
      skipped.add(check + "\n    " + trade);
    }
    return possible;
  }

  private boolean isMade(Object result, String check, Trade trade) {
    String cause = result instanceof CellError error ? error.describe() : "out of patience";
    if (cause.contains("a fault in")) {
      wrong.add(check + ": " + cause + "\n    " + trade);
    }
    return isMade(result instanceof Double, check + ": " + cause, trade);
  }

  /** The value and error by which a price is checked, or two nulls if they take too long. */
  private static Object[] again(Supplier<Object[]> pricing) {
    if (PATIENCE == null) {
      return pricing.get();
    }
    try {
      return LIMITER.callUninterruptiblyWithTimeout(pricing::get, Duration.ofSeconds(PATIENCE));
    } catch (TimeoutException e) {
      return new Object[2];
    } catch (ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  private static boolean isLoose(Trade trade, double value, double error) {
    return error > trade.accuracy * Math.max(trade.scale, value);
  }

  private void checkTighter(Trade trade, double value, double error, double allowed) {
    double tolerance = Math.max(trade.accuracy / 20, 1e-14);
    Object[] tight = again(() -> trade.priced("tolerance=" + tolerance));
    if (isMade(tight[0], "a tighter tolerance", trade)) {
      double better = (Double) tight[0];
      tightened++;
      double miss = Math.abs(value - better) - (Double) tight[1];
      if (!isLoose(trade, value, error) && error <= trade.accuracy * trade.scale) {
        worst = Math.max(worst, miss / (trade.accuracy * trade.scale));
      }
      if (miss > Math.min(allowed, 3 * error + ROUNDING * Math.max(trade.scale, value))) {
        fail(
            trade,
            "with tolerance=%s %s +- %s".formatted(tolerance, better, tight[1]),
            value,
            error);
      }
    }
  }

  private void checkOtherMethod(Trade trade, double value, double error, double allowed) {
    Object[] other = again(() -> trade.priced(trade.otherMethod));
    if (isMade(other[0], trade.otherMethod, trade)) {
      double second = (Double) other[0];
      compared++;
      // A sample cannot see an outcome that is rarer than one in its paths.
      double unseen =
          trade.otherMethod.contains("paths")
              ? 3e-4 * Math.max(trade.scale, trade.leap)
              : 1e-8 * trade.scale;
      double noise = allowed + 5.5 * (Double) other[1] + unseen;
      double shortfall = trade.otherIsLowerBound ? 0.05 * Math.abs(value) + 0.005 * trade.scale : 0;
      if ((Double) other[1] == 0 && Math.abs(second - value) > allowed) {
        fail(trade, "by %s %s with no error".formatted(trade.otherMethod, second), value, error);
      } else if (second > value + noise || second < value - noise - shortfall) {
        fail(trade, "by %s %s +- %s".formatted(trade.otherMethod, second, other[1]), value, error);
      }
    }
  }

  private void fail(Trade trade, String finding, double value, double error) {
    wrong.add("%s +- %s, but %s\n    %s".formatted(value, error, finding, trade));
  }

  List<String> wrong() {
    return wrong;
  }

  List<String> refused() {
    return refused;
  }

  /** The results whose own error is past the default accuracy. */
  List<String> loose() {
    return loose;
  }

  /** The checks whose own price was refused, or took too long. */
  List<String> skipped() {
    return skipped;
  }

  List<String> slow() {
    return slow;
  }

  int checks() {
    return checks;
  }

  void add(Audit other) {
    skipped.addAll(other.skipped);
    checks += other.checks;
    wrong.addAll(other.wrong);
    refused.addAll(other.refused);
    loose.addAll(other.loose);
    nanos.addAll(other.nanos);
    slow.addAll(other.slow);
    slowestRefusal = Math.max(slowestRefusal, other.slowestRefusal);
    tightened += other.tightened;
    compared += other.compared;
    worst = Math.max(worst, other.worst);
  }

  /** A row of the table in docs/accuracy.md. */
  String summary() {
    List<Long> sorted = nanos.stream().sorted().toList();
    return String.format(
        Locale.ROOT,
        "| `%s` | %,d | %d | %d | %,d | %,d | %d | %d | %.2f | %.2f | %,.0f | %,.0f | %s |",
        function,
        sorted.size(),
        refused.size(),
        loose.size(),
        tightened,
        compared,
        skipped.size(),
        wrong.size(),
        worst,
        sorted.get(sorted.size() / 2) / 1e6,
        sorted.get(sorted.size() * 99 / 100) / 1e6,
        sorted.get(sorted.size() - 1) / 1e6,
        refused.isEmpty() ? "" : String.format(Locale.ROOT, "%,.0f", slowestRefusal / 1e6));
  }
}
