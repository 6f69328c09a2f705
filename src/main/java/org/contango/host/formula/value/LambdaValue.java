package org.contango.host.formula.value;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function as a value, which LAMBDA makes. */
public interface LambdaValue {
  @Nullable Object call(List<@Nullable Object> arguments);
}
