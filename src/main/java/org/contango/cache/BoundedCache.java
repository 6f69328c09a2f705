package org.contango.cache;

import com.google.common.base.Throwables;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Ints;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.function.ToLongBiFunction;
import org.contango.math.Interrupts;
import org.jspecify.annotations.Nullable;

/** Internal. A cache that is bounded in bytes. Threads that want the same key compute it once. */
public final class BoundedCache<K> {
  /** Guava's own entry and queue links. */
  private static final int ENTRY_BYTES = 128;

  private final String name;
  private final long limit;
  private final ToLongBiFunction<K, Object> weigher;
  private final Cache<K, Object> cache;
  private final Map<K, CompletableFuture<Object>> making = new ConcurrentHashMap<>();
  private final LongAdder calls = new LongAdder();
  private final LongAdder misses = new LongAdder();

  /** A cache's statistics. */
  public record Figures(
      String name, long hits, long misses, long entries, long bytes, long limit) {}

  /** Guava gives each of the segments an equal share, which no one entry may exceed. */
  public BoundedCache(String name, long limit, int segments, ToLongBiFunction<K, Object> weigher) {
    this.name = name;
    this.limit = limit;
    this.weigher = weigher;
    this.cache =
        CacheBuilder.newBuilder()
            .concurrencyLevel(segments)
            .maximumWeight(limit)
            .weigher(this::weight)
            .build();
  }

  /** The cache behind a memo, for its figures. */
  public static BoundedCache<?> behind(BoundedMemo memo) {
    return memo.products();
  }

  public Object get(K key, Supplier<?> maker) {
    calls.increment();
    Object known = cache.getIfPresent(key);
    return known != null ? known : load(key, maker);
  }

  /** For a hit that was served from in front of this cache. */
  void countHit() {
    calls.increment();
  }

  public void clear() {
    cache.invalidateAll();
  }

  public Figures figures() {
    long bytes =
        cache.asMap().entrySet().stream().mapToLong(e -> weight(e.getKey(), e.getValue())).sum();
    long missed = misses.sum();
    return new Figures(name, calls.sum() - missed, missed, cache.size(), bytes, limit);
  }

  /** Guava's own loading would do, but a thread that waits there cannot be stopped. */
  private Object load(K key, Supplier<?> maker) {
    while (true) {
      CompletableFuture<Object> ours = new CompletableFuture<>();
      CompletableFuture<Object> others = making.putIfAbsent(key, ours);
      if (others == null) {
        return make(key, maker, ours);
      }
      Object made = await(others);
      if (made != null) {
        return made;
      }
    }
  }

  private Object make(K key, Supplier<?> maker, CompletableFuture<Object> promise) {
    try {
      // Another thread may have finished since we looked.
      Object made = cache.getIfPresent(key);
      if (made == null) {
        misses.increment();
        made = maker.get();
        cache.put(key, made);
      }
      making.remove(key);
      promise.complete(made);
      return made;
    } catch (RuntimeException | Error e) {
      making.remove(key);
      promise.completeExceptionally(e);
      throw e;
    }
  }

  /** What another thread makes, or null if it was stopped and the work is now ours. */
  private static @Nullable Object await(CompletableFuture<Object> promise) {
    try {
      return promise.get();
    } catch (CancellationException stopped) {
      return null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      Interrupts.check();
      return null;
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }

  private int weight(K key, Object value) {
    return Ints.saturatedCast(ENTRY_BYTES + weigher.applyAsLong(key, value));
  }
}
