package org.contango.sheet.pricing;

import java.util.List;
import org.contango.cache.BoundedCache;
import org.contango.cache.BoundedMemo;
import org.contango.sheet.Cells;

/** The cache's three layers: parsed models, the work that cells share, and finished results. */
public final class Caches {
  private static final long LIMIT = limit();

  /** A model's settings and objects take about this many times the room of its cells. */
  private static final int PARSED_GROWTH = 4;

  static final BoundedCache<CellsKey> MODELS =
      new BoundedCache<>(
          "models", LIMIT / 16, 1, (key, setup) -> 2048 + PARSED_GROWTH * key.bytes());
  public static final BoundedMemo MEMO = BoundedMemo.ofMegabytes((LIMIT >> 20) * 12.0 / 16);
  public static final BoundedCache<CellsKey> RESULTS =
      new BoundedCache<>(
          "results", LIMIT / 16 * 3, 4, (key, result) -> key.bytes() + Cells.bytes(result));

  private Caches() {}

  /** Forgets everything. No result changes by it. */
  public static void clear() {
    MODELS.clear();
    MEMO.clear();
    RESULTS.clear();
  }

  static List<BoundedCache<?>> layers() {
    return List.of(MODELS, BoundedCache.behind(MEMO), RESULTS);
  }

  private static long limit() {
    long quarterOfHeap = Runtime.getRuntime().maxMemory() / (4 << 20);
    long megabytes = Long.getLong("contango.cache.megabytes", Math.min(256, quarterOfHeap));
    return Math.min(Math.max(megabytes, 0), 1 << 20) << 20;
  }
}
