package org.contango.cache;

import org.contango.math.Memo;
import org.contango.math.Require;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the transforms and value grids that strikes and nearby spots share, up to a bound in bytes.
 * Give one to every pricer. It is safe to share between threads, and what it holds changes no
 * result.
 */
public final class BoundedMemo implements Memo {
  /** A recipe holds part of a model, which may outlive every other use of that model. */
  private static final int RECIPE_BYTES = 1024;

  private static final double MAX_MEGABYTES = 1 << 20;

  private final BoundedCache<Recipe<?>> products;

  /**
   * The last product given out, if it is small. A range of strikes asks for one again and again.
   */
  private volatile @Nullable Latest latest;

  private final long latestBytes;

  private record Latest(Recipe<?> recipe, Product product) {}

  private BoundedMemo(long bytes) {
    latestBytes = bytes / 256 - RECIPE_BYTES;
    products =
        new BoundedCache<>(
            "transforms and grids",
            bytes,
            1,
            (recipe, product) -> RECIPE_BYTES + ((Product) product).bytes());
  }

  /** An empty memo, which drops the least recently used products beyond this size. */
  public static BoundedMemo ofMegabytes(double megabytes) {
    Require.between("megabytes", megabytes, 0, MAX_MEGABYTES);
    return new BoundedMemo((long) (megabytes * (1 << 20)));
  }

  @Override
  @SuppressWarnings("unchecked")
  public <T extends Product> T get(Recipe<T> recipe) {
    Latest known = latest;
    if (known != null && known.recipe.equals(recipe)) {
      products.countHit();
      return (T) known.product;
    }
    T product = (T) products.get(recipe, () -> recipe.make(this));
    latest = product.bytes() <= latestBytes ? new Latest(recipe, product) : null;
    return product;
  }

  /** Forgets everything. */
  public void clear() {
    latest = null;
    products.clear();
  }

  BoundedCache<?> products() {
    return products;
  }
}
