package org.contango.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;
import org.contango.math.Cores;
import org.junit.jupiter.api.Assumptions;

/**
 * What the sweeps of prices and of Greeks share. -Dsweep=N multiplies the draws, -Dseed=N moves
 * them, and -Donly=PATTERN picks functions. The findings go to target/sweep.
 */
final class Sweep {
  private static final int TIMES = Integer.getInteger("sweep", 1);
  private static final long SEED = Long.getLong("seed", 0);

  private Sweep() {}

  /** One result for each of the function's seeds, in order. */
  static <T> List<T> run(String function, int share, LongFunction<T> audit) {
    Assumptions.assumeTrue(function.matches(System.getProperty("only", ".*")));
    List<T> results = new ArrayList<>(Collections.nCopies(share * TIMES, null));
    Cores.each(
        results.size(),
        i -> results.set(i, audit.apply(((long) function.hashCode() << 32) + (SEED << 20) + i)));
    return results;
  }

  /** This share of a count, rounded up. */
  static int most(double share, int count) {
    return (int) Math.ceil(share * count);
  }

  static void write(String name, List<String> report) throws IOException {
    Files.write(Files.createDirectories(Path.of("target", "sweep")).resolve(name), report);
  }
}
