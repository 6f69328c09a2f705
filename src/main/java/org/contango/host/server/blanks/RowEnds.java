package org.contango.host.server.blanks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.contango.math.Interrupts;

/**
 * Settles the zeros at the ends of a model's rows by trying each reading. In {@code sigma | 0.2 |
 * 0} the 0 is a blank if the model is valid without it, and no valid model that differs has it: as
 * where nothing else in the block allows a second regime.
 */
final class RowEnds {
  /** Each reading is parsed, so a block with more than this many is left in doubt. */
  private static final int MAX_READINGS = 4096;

  private final Object[][] block;
  private final BlockPadding.Meaning meaning;
  private final List<End> ends = new ArrayList<>();

  /** A run of zeros after a row's last value, from one column up to another. */
  private record End(int row, int from, int to) {}

  /** The block has its labels down the side, and its values from this column on. */
  RowEnds(Object[][] block, int values, BlockPadding.Meaning meaning) {
    this.block = block;
    this.meaning = meaning;
    for (int r = 0; r < block.length; r++) {
      int to = block[r].length;
      while (to > values && !BlockPadding.isZero(block[r][to - 1])) {
        to--;
      }
      int from = to;
      while (from > values && BlockPadding.isZero(block[r][from - 1])) {
        from--;
      }
      boolean last = to == block[r].length || isBlankOrComment(block[r][to]);
      if (from > values && last) {
        ends.add(new End(r, from, to));
      }
    }
  }

  /** The block with blanks for all those zeros, or as it was if they could mean anything else. */
  Object[][] settled() {
    if (ends.isEmpty()) {
      return block;
    }
    Object[][] blanked = reading(List.of(), 0, 0);
    Optional<String> model = meaning.of(blanked);
    return model.isPresent() && isOnlyReading(model.get()) ? blanked : block;
  }

  /** Rows that count the same thing, such as regimes, share a width. So any few may have each. */
  private boolean isOnlyReading(String model) {
    double readings = 0;
    for (int width = 1; width <= block[0].length; width++) {
      int wanted = width;
      List<End> able = ends.stream().filter(end -> end.from < wanted && wanted <= end.to).toList();
      readings += Math.scalb(1.0, able.size()) - 1;
      if (readings > MAX_READINGS) {
        return false;
      }
      for (int chosen = 1; chosen < 1 << able.size(); chosen++) {
        Interrupts.check();
        if (!meaning.of(reading(able, chosen, width)).orElse(model).equals(model)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The rows among these whose bit is set keep their zeros up to the width. No other does. */
  private Object[][] reading(List<End> able, int chosen, int width) {
    Object[][] read = Arrays.stream(block).map(Object[]::clone).toArray(Object[][]::new);
    for (End end : ends) {
      boolean kept = able.contains(end) && (chosen >> able.indexOf(end) & 1) == 1;
      Arrays.fill(read[end.row], kept ? width : end.from, end.to, "");
    }
    return read;
  }

  private static boolean isBlankOrComment(Object cell) {
    return cell instanceof String text && (text.isBlank() || text.startsWith("#"));
  }
}
