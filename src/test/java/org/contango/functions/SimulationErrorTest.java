package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.number;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a simulation says of its own error, and of its Greeks. */
class SimulationErrorTest {
  private static final String GBM = "model=gbm; sigma=0.2; rate=0.05";
  private static final String RARE_JUMPS = GBM + "; jump_rate=1e-4; jump_mean=1; jump_sigma=0.1";
  private static final String REGIMES = "model=gbm; sigma=0.2 0.21; switch_rate=1; rate=0.05";
  private static final String CROSBY = "model=crosby; eta=0.2; chi=0.1; decay=2; rate=0.05";
  private static final String PAIR = "model=levy; kappa=0.75; level=100 100; rate=0.05";

  static Stream<List<Object>> rarePayoffs() {
    return Stream.of(
        List.of("RS_OPTION", GBM, 100, 250, 1, "call"),
        List.of("RS_OPTION", RARE_JUMPS, 100, 200, 0.25, "call"),
        List.of("RS_FUTURE_OPTION", REGIMES, 100, 40, 1, 2, "put"),
        List.of("MRFST_EUROPEAN", RARE_JUMPS, 100, 200, 0.25, "call"),
        List.of("MRFST_BERMUDAN", GBM, 100, 40, 1, "put", 4),
        List.of("MRFST_AMERICAN", GBM, 100, 42, 1, "put"),
        List.of("MRFST_BARRIER", GBM, 100, 100, 1, "put", "down_in", 40, 0, 4),
        List.of("MRFST_BARRIER", GBM, 100, 235, 1, "call", "down_out", 90, 0, ""),
        List.of("MRFST_SPREAD", PAIR + "; sigma=0.2 0.2", 100, 100, 100, 1, "call", ""),
        List.of("MRFST_SWING", GBM, 100, 250, 1, 4, 0, 2),
        List.of("CROSBY_ASIAN", CROSBY, 100, 210, "0.25 0.5 1", 1.1, "call"),
        List.of("CROSBY_CALENDAR_SPREAD", CROSBY, 100, 100, 25, 1, 1, 2, "call"));
  }

  @ParameterizedTest
  @MethodSource("rarePayoffs")
  void errorCoversAPayoffThatNoPathSaw(List<Object> call) {
    double exact = (Double) priced(call, "")[0];
    Object[] sampled = priced(call, "method=mc; paths=1000");
    assertThat(exact).isPositive();
    assertThat((Double) sampled[1]).isBetween(Math.abs((Double) sampled[0] - exact), 0.25);
  }

  private static Object[] priced(List<Object> call, String options) {
    Object[] arguments =
        Stream.concat(call.stream().skip(1), Stream.of("output=price error; " + options)).toArray();
    return array((String) call.get(0), arguments)[0];
  }

  @Test
  void errorOfAPayoffThatManyPathsSawIsItsStandardError() {
    // The forward is lognormal, with a known deviation.
    double expected = 100 * Math.exp(0.05) * Math.sqrt(Math.expm1(0.04) / 20_000);
    assertThat(number("MRFST_FORWARD", GBM, 100, 1, "method=mc; paths=20000; output=error"))
        .isCloseTo(expected, within(0.03 * expected));
  }

  /** Eigenvectors turn abruptly where two variances are equal, and would redraw every path. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sigma=0.3 0.3; correlation=0; output=d_correlation",
        "sigma=0.3 0.3001; correlation=0.0002; output=d_correlation",
        "sigma=0.1 0.1; common_jump_rate=2; common_jump_mean=0 0; common_jump_sigma=0.2 0.2;"
            + " common_jump_correlation=0; output=d_common_jump_correlation"
      })
  void simulatedGreeksAreSmoothAtEqualVariances(String options) {
    String sampled = options + "; method=mc; paths=20000";
    assertThat(number("MRFST_SPREAD", PAIR, 100, 96, 4, 1, "call", "", sampled))
        .isCloseTo(number("MRFST_SPREAD", PAIR, 100, 96, 4, 1, "call", "", options), within(0.3));
  }
}
