package org.contango.engine.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.engine.regression.Cases.TWO;
import static org.contango.engine.regression.Cases.WINTER;
import static org.contango.engine.regression.Cases.WINTER_SWING;
import static org.contango.engine.regression.Cases.plan;

import org.contango.market.Valuation;
import org.junit.jupiter.api.Test;

class RegressionEngineTest {
  @Test
  void twoFactorSwingMatchesItsReference() {
    Valuation swing = plan(TWO, WINTER_SWING, WINTER).valuation();
    assertThat(swing.value()).isCloseTo(316_036, within(swing.error()));
    assertThat(swing.error()).isLessThan(0.005 * 316_036);
  }
}
