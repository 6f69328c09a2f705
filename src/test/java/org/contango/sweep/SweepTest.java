package org.contango.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Prices random trades through every function, and checks each against arbitrage bounds, another
 * price unit, a tighter tolerance and an independent method. {@link Sweep} has the properties that
 * size it, and -Dpatience=N skips a check after N seconds.
 */
class SweepTest {
  private static int drawn;
  private static int refused;

  @ParameterizedTest
  @CsvSource({
    "BLACK76_OPTION, 50",
    "BLACK76_IMPLIED_VOL, 50",
    "RS_FUTURE, 10",
    "RS_FORWARD, 10",
    "RS_BOND, 10",
    "RS_OPTION, 20",
    "RS_CALL_FFT, 10",
    "RS_PUT_FFT, 10",
    "RS_FUTURE_OPTION, 10",
    "MRFST_FORWARD, 10",
    "MRFST_EUROPEAN, 20",
    "MRFST_BERMUDAN, 6",
    "MRFST_AMERICAN, 2",
    "MRFST_BOUNDARY, 2",
    "MRFST_BARRIER, 4",
    "MRFST_SPREAD, 4",
    "MRFST_SWING, 2",
    "MRFST_STORAGE, 2",
    "CROSBY_OPTION, 30",
    "CROSBY_ASIAN, 6",
    "CROSBY_CALENDAR_SPREAD, 10",
  })
  void noRandomTradeGetsAWrongNumber(String function, int share) throws IOException {
    Audit audit = new Audit(function);
    List<Audit> each =
        Sweep.run(
            function,
            share,
            seed -> {
              Audit one = new Audit(function);
              one.check(seed);
              return one;
            });
    each.forEach(audit::add);
    List<String> report = new ArrayList<>(List.of(audit.summary()));
    audit.wrong().forEach(line -> report.add("WRONG " + line));
    audit.refused().forEach(line -> report.add("REFUSED " + line));
    audit.loose().forEach(line -> report.add("LESS ACCURATE " + line));
    audit.skipped().forEach(line -> report.add("SKIPPED " + line));
    audit.slow().forEach(line -> report.add("SLOW " + line));
    Sweep.write(function, report);
    drawn += each.size();
    refused += audit.refused().size();
    assertThat(audit.wrong()).isEmpty();
    assertThat(audit.refused()).hasSizeLessThanOrEqualTo(Sweep.most(0.03, each.size()));
    assertThat(audit.loose()).hasSizeLessThanOrEqualTo(Sweep.most(0.2, each.size()));
    assertThat(audit.skipped()).hasSizeLessThanOrEqualTo(Sweep.most(0.05, audit.checks()));
  }

  @AfterAll
  static void underOnePerCentOfAllDrawsAreRefused() {
    assertThat(refused).isLessThanOrEqualTo(drawn / 100);
  }
}
