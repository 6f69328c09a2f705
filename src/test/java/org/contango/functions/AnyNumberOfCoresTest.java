package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Supplier;
import org.contango.math.Cores;
import org.contango.sheet.pricing.Caches;
import org.junit.jupiter.api.Test;

/** A call that idle cores help with has the bits of one that runs alone. */
class AnyNumberOfCoresTest {
  private static void assertSameBits(String function, Object... arguments) {
    Supplier<Object> cold =
        () -> {
          Caches.clear();
          return Formulas.call(function, arguments);
        };
    // Tasks within a batch of brief ones get no help of their own.
    Object[] alone = new Object[2];
    Cores.eachBrief(2, i -> alone[i] = i == 0 ? cold.get() : null);
    assertThat(alone[0]).isInstanceOf(Double.class).isEqualTo(cold.get()).isEqualTo(cold.get());
  }

  @Test
  void twoFactorMesh() {
    assertSameBits("MRFST_SPREAD", MrfstModels.PAIR, 100, 100, 3.5, 1, "call", 12, "");
  }

  @Test
  void volumeLevelsOnDatesWhoseGapsDifferByRounding() {
    assertSameBits("MRFST_SWING", MrfstModels.KOU, 100, 100, 0.7, 53, 5, 20, "");
  }

  @Test
  void regimes() {
    assertSameBits("MRFST_BERMUDAN", MrfstModels.REVERTING_REGIMES, 100, 105, 3, "put", 750, "");
  }

  @Test
  void storageOnAChain() {
    String facility = "capacity=1000000; max_injection=7350; max_withdrawal=12500";
    assertSameBits("MRFST_STORAGE", MrfstModels.GAS, 3, 0.4, 146, facility, "");
  }
}
