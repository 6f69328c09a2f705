package org.contango.sheet.pricing;

import java.util.concurrent.atomic.AtomicLong;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.TypedModel;

/**
 * What a function makes of its model and options, which all of its cells share.
 *
 * @param serial stands for this setup in the keys of results, so that they do not keep it alive
 */
public record Setup<M>(long serial, Inputs<M> inputs, Outputs outputs) {
  private static final AtomicLong SERIALS = new AtomicLong();

  static <M> Setup<M> read(Pricing<M> pricing, Object model, Object options) {
    TypedModel.Reader<M> reader = pricing.reader();
    TypedModel<M> typed = reader.read(model, reader.optionEntries(options));
    Inputs<M> inputs = new Inputs<>(pricing, typed, build(pricing, typed), Caches.MEMO);
    return new Setup<>(SERIALS.incrementAndGet(), inputs, Outputs.read(pricing.own(), typed));
  }

  /**
   * The model with its options as text, from snapshots of the cells. One that is refused throws.
   */
  public static String text(Pricing<?> pricing, Object model, Object options) {
    return read(pricing, model, options).inputs().typed().text();
  }

  public static <M> M build(Pricing<M> pricing, TypedModel<M> typed) {
    M built = typed.build();
    if (pricing.needsRate(typed.settings())) {
      typed.settings().require(typed.type().vocabulary().find("rate").orElse(MarketKeys.RATE));
    }
    return built;
  }
}
