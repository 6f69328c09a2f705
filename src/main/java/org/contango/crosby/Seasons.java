package org.contango.crosby;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import org.contango.math.Knots;
import org.contango.math.Require;

/**
 * Scales by delivery. A future takes the entry of the first time at or after its delivery, else the
 * last.
 *
 * @param volatility multiplies eta and chi
 * @param jumps multiplies each process's size; empty for no scaling
 * @param factors multiplies each factor's eta and chi as well, and may be negative; empty for no
 *     scaling
 */
public record Seasons(Knots volatility, List<Knots> jumps, List<Knots> factors) {
  public static final Seasons NONE =
      of(ImmutableDoubleArray.of(1), ImmutableDoubleArray.of(1), List.of());

  public Seasons {
    jumps = List.copyOf(jumps);
    factors = List.copyOf(factors);
    for (int i = 0; i < volatility.size(); i++) {
      Require.notNegative("vol_scale", volatility.value(i));
    }
  }

  /** With the same scale on every factor. */
  public Seasons(Knots volatility, List<Knots> jumps) {
    this(volatility, jumps, List.of());
  }

  public static Seasons of(
      ImmutableDoubleArray times,
      ImmutableDoubleArray volatility,
      List<ImmutableDoubleArray> jumps) {
    return of(times, volatility, jumps, List.of());
  }

  /** With a row of scales for each factor too. */
  public static Seasons of(
      ImmutableDoubleArray times,
      ImmutableDoubleArray volatility,
      List<ImmutableDoubleArray> jumps,
      List<ImmutableDoubleArray> factors) {
    return new Seasons(
        Knots.of("scale_times", times, "vol_scale", volatility),
        jumps.stream().map(row -> Knots.of("scale_times", times, "jump_scale", row)).toList(),
        factors.stream().map(row -> Knots.of("scale_times", times, "factor_scale", row)).toList());
  }

  /** All that multiplies this factor's eta and chi. */
  double volatilityScale(int factor, double delivery) {
    return at(volatility, delivery) * (factors.isEmpty() ? 1 : at(factors.get(factor), delivery));
  }

  double jumpScale(int process, double delivery) {
    return jumps.isEmpty() ? 1 : at(jumps.get(process), delivery);
  }

  private static double at(Knots scales, double delivery) {
    return scales.value(scales.atOrAfter(delivery));
  }
}
