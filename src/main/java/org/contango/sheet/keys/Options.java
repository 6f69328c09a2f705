package org.contango.sheet.keys;

import java.util.List;
import org.contango.math.Sampling;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Words;

/** The options that every pricing function shares. */
public final class Options {
  public static final String ARGUMENT = "options";

  /** The outputs that every function knows by name. */
  public static final List<String> OUTPUTS =
      List.of(
          "price",
          "status",
          "error",
          "implied_vol",
          "delta",
          "delta2",
          "gamma",
          "vega",
          "theta",
          "rho",
          "intrinsic",
          "black_delta",
          "black_vega",
          "normal_vol",
          "hedge",
          "explain");

  public static final Key OUTPUT =
      Key.of("output", Key.Shape.WORDS, "What to return; several spill across.").alias("outputs");
  public static final Key TOLERANCE =
      Key.of(
              "tolerance",
              Key.Shape.NUMBER,
              AllowedRange.between(1e-14, 0.1),
              "The accuracy wanted, as a fraction of the underlying's price.")
          .alias("tol", "accuracy");
  public static final Key PATHS =
      Key.of(
              "paths",
              Key.Shape.NUMBER,
              AllowedRange.whole(Sampling.MIN_PATHS, Sampling.MAX_PATHS),
              "How many paths a simulation draws.")
          .orElse(100_000);
  public static final Key SEED =
      Key.of("seed", Key.Shape.NUMBER, AllowedRange.whole(-1e14, 1e14), "The seed of a simulation.")
          .orElse(1);

  public static final List<Key> SHARED = List.of(OUTPUT, TOLERANCE, PATHS, SEED);

  private Options() {}

  /** The key method, for a function that has these methods beside auto. */
  public static Key method(List<String> methods) {
    String[] words = new String[methods.size() + 1];
    words[0] = "auto";
    for (int i = 0; i < methods.size(); i++) {
      words[i + 1] = methods.get(i);
    }
    return Key.word("method", "How to price.", words);
  }

  /** The result; but an error's message in its place, where the options ask for that. */
  public static Object orStatus(Object options, Object result) {
    return result instanceof CellError error && askForStatusAlone(options)
        ? error.getMessage()
        : result;
  }

  /** Looks for output=status even in options that cannot be read as a whole. */
  public static boolean askForStatusAlone(Object options) {
    Object[][] block = Cells.grid(options);
    for (int r = 0; r < block.length; r++) {
      for (int c = 0; c < block[r].length; c++) {
        Object beside = c + 1 < block[r].length ? block[r][c + 1] : Cells.BLANK;
        Object below = r + 1 < block.length ? block[r + 1][c] : Cells.BLANK;
        for (Object next : List.of(Cells.BLANK, beside, below)) {
          if (block[r][c] instanceof String text && hasStatusEntry(text + next)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static boolean hasStatusEntry(String text) {
    return text.replace(';', '\n').lines().map(Words::fold).anyMatch("outputstatus"::equals);
  }
}
