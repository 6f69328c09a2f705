package org.contango.host.server.capacity;

import java.time.Duration;
import org.contango.math.Digits;

/**
 * How much the server takes on.
 *
 * @param bodyBytes in one request
 * @param calls in one request
 * @param cells in one call's arguments, and again in its result
 * @param callTime for which one call may run
 * @param queue requests that may wait in each lane of the scheduler
 * @param threads calls that run at once in each lane
 */
public record Limits(
    long bodyBytes, int calls, int cells, Duration callTime, int queue, int threads) {
  public static final Limits DEFAULT =
      new Limits(
          8 << 20,
          10_000,
          100_000,
          Duration.ofSeconds(30),
          128,
          Math.max(2, Runtime.getRuntime().availableProcessors()));

  /** The cells in all the results of one request. */
  public long requestCells() {
    return 10L * cells;
  }

  /** The time within which a request is answered, whether or not all of its calls have run. */
  public Duration requestTime() {
    return callTime.multipliedBy(4);
  }

  static String seconds(Duration time) {
    return Digits.exact(time.toMillis() / 1000.0) + " s";
  }
}
