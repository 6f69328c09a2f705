package org.contango.math;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** Shared JTransforms plans, which run on the calling thread. */
public final class Fft {
  private static final long PLAN_BYTES = 32 << 20;
  private static final int PLAN_BYTES_PER_POINT = 48;

  private static final LoadingCache<Integer, DoubleFFT_1D> PLANS =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(PLAN_BYTES / PLAN_BYTES_PER_POINT)
          .weigher((Integer size, DoubleFFT_1D plan) -> size)
          .build(CacheLoader.from(size -> new DoubleFFT_1D(size)));

  static {
    // The host already runs one cell per thread.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private Fft() {}

  /** The plan for so many points. It holds only tables, so threads can share it. */
  public static DoubleFFT_1D plan(int size) {
    return PLANS.getUnchecked(size);
  }

  /** The least power of two that is at least this. */
  public static int powerOfTwo(int least) {
    return least <= 1 ? 1 : Integer.highestOneBit(least - 1) << 1;
  }

  /** The same for a positive real number, so that the power may be negative. */
  public static double powerOfTwoAbove(double least) {
    return Math.scalb(2.0, Math.getExponent(Math.nextDown(least)));
  }
}
