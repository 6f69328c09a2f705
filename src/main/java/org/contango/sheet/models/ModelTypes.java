package org.contango.sheet.models;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.contango.sheet.keys.ModelType;

/** Every model that a block can name. */
public final class ModelTypes {
  public static final List<ModelType<?>> ALL =
      ImmutableList.<ModelType<?>>builder()
          // Regime switching.
          .addAll(RegimeModels.ALL)
          // Futures curves.
          .add(CrosbyModels.CROSBY)
          // Mean-reverting Levy.
          .add(LevyModels.LEVY)
          .build();

  private ModelTypes() {}
}
