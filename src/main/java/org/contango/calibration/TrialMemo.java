package org.contango.calibration;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.contango.math.Memo;
import org.jspecify.annotations.Nullable;

/** The memo of one trial model, which keeps thousands of trials out of the cells' cache. */
final class TrialMemo implements Memo {
  private static final long MAX_BYTES = 32 << 20;

  private final @Nullable TrialMemo neighbour;
  private final Map<Recipe<?>, Product> products = new ConcurrentHashMap<>();
  private final AtomicLong bytes = new AtomicLong();

  /** The neighbour's products are used but not added to. */
  TrialMemo(@Nullable TrialMemo neighbour) {
    this.neighbour = neighbour;
  }

  @Override
  @SuppressWarnings("unchecked")
  public <T extends Product> T get(Recipe<T> recipe) {
    Product product = products.get(recipe);
    if (product == null && neighbour != null) {
      product = neighbour.products.get(recipe);
    }
    if (product == null) {
      product = recipe.make(this);
      if (bytes.addAndGet(product.bytes()) > MAX_BYTES) {
        products.clear();
        bytes.set(product.bytes());
      }
      products.put(recipe, product);
    }
    return (T) product;
  }
}
