package org.contango.regime;

import java.util.List;
import org.contango.market.Curves;
import org.contango.math.Require;

/** The models gbm and schwartz1: the log price is the only continuous state. */
public record OneFactorModel(MarkovChain chain, List<OneFactorRegime> regimes, Curves curves)
    implements RegimeModel {

  public OneFactorModel {
    regimes = List.copyOf(regimes);
    Require.between("The number of regimes", regimes.size(), chain.size(), chain.size());
    Discounting.requireOnce(regimes.stream().mapToDouble(OneFactorRegime::rate), curves);
  }
}
