package org.contango.sheet.pricing;

import java.util.Arrays;
import org.contango.sheet.Cells;

/** A cache key made of cells and nested arrays of them, which nothing may change afterwards. */
public final class CellsKey {
  private final Object[] parts;
  private final int hash;

  public CellsKey(Object... parts) {
    this.parts = parts;
    this.hash = hash(parts);
  }

  long bytes() {
    return Cells.bytes(parts);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CellsKey that
        && hash == that.hash
        && Arrays.deepEquals(parts, that.parts);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Round numbers differ only in their high bits, so a factor of 31 would make many collide. */
  private static int hash(Object[] parts) {
    int hash = 1;
    for (Object part : parts) {
      int own = part instanceof Object[] inner ? hash(inner) : part.hashCode();
      hash = Integer.rotateLeft(hash ^ own, 15) * 0x9e3779b1;
    }
    return hash;
  }
}
