package org.contango.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds every Greek of random trades to differences of better prices. The spots lie on and beside
 * barriers and exercise boundaries, and the dates on and beside today. {@link Sweep} has the
 * properties that size it.
 */
class GreekSweepTest {
  @ParameterizedTest
  @CsvSource({
    "BLACK76_OPTION, 20",
    "RS_FUTURE, 4",
    "RS_FORWARD, 4",
    "RS_BOND, 4",
    "RS_OPTION, 6",
    "RS_CALL_FFT, 2",
    "RS_PUT_FFT, 2",
    "RS_FUTURE_OPTION, 2",
    "MRFST_FORWARD, 6",
    "MRFST_EUROPEAN, 12",
    "MRFST_BERMUDAN, 4",
    "MRFST_AMERICAN, 2",
    "MRFST_BARRIER, 3",
    "MRFST_SPREAD, 2",
    "MRFST_SWING, 1",
    "MRFST_STORAGE, 1",
    "CROSBY_OPTION, 12",
    "CROSBY_ASIAN, 1",
    "CROSBY_CALENDAR_SPREAD, 2",
  })
  void noRandomTradeGetsAWrongGreek(String function, int share) throws IOException {
    GreekAudit audit = new GreekAudit(function);
    Sweep.run(
            function,
            share,
            seed -> {
              GreekAudit one = new GreekAudit(function);
              one.check(seed);
              return one;
            })
        .forEach(audit::add);
    List<String> report = new ArrayList<>(List.of(audit.summary()));
    audit.wrong.forEach(line -> report.add("WRONG " + line));
    audit.refused.forEach(line -> report.add("REFUSED " + line));
    audit.skipped.forEach(line -> report.add("SKIPPED " + line));
    Sweep.write(function + "-greeks", report);
    assertThat(audit.wrong).isEmpty();
    assertThat(audit.refused).hasSizeLessThanOrEqualTo(Sweep.most(0.02, audit.greeks()));
    assertThat(audit.skipped).hasSizeLessThanOrEqualTo(Sweep.most(0.15, audit.greeks()));
  }
}
