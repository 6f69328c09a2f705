package org.contango.regime.affine;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.List;
import org.contango.fourier.Jumps;
import org.contango.math.Decay;
import org.contango.regime.MarkovChain;
import org.contango.regime.OneFactorModel;
import org.contango.regime.OneFactorRegime;
import org.contango.regime.RegimeModel;
import org.contango.regime.TwoFactorModel;
import org.contango.regime.VasicekModel;
import org.contango.regime.affine.AffineRegime.Carry;
import org.contango.regime.affine.AffineRegime.Factor;
import org.contango.regime.affine.AffineRegime.Rate;
import org.contango.regime.common.ReducedChain;
import org.jspecify.annotations.Nullable;

/**
 * The affine form of every model with a transform: one mean-reverting state Y, and an accumulated
 * part I whose drift may depend on Y. Either Y is the log price and I is 0, or Y is the convenience
 * yield and I is the log price's change.
 *
 * <p>Given the regimes' path, I + z Y at a later time is linear in Y now. Its coefficient z, called
 * the loading, follows dz = (feed - kappa z) dtau as the time to go, tau, grows.
 */
public final class AffineModel {
  /** Cached by identity and weakly, because a range of strikes converts the same model for each. */
  private static final Cache<RegimeModel, AffineModel> FORMS =
      CacheBuilder.newBuilder().weakKeys().build();

  private final Terms terms;
  private final int hash;
  private final double slowest;
  private final double fastest;
  private final boolean jumps;
  private final boolean fixedRates;
  private final boolean oneRate;

  /**
   * @param feed -1 where Y is the convenience yield, else 0
   * @param state today's convenience yield, else 0
   * @param rateKappa the speed of the short rate's random part
   * @param rateToday today's value of that part
   */
  private record Terms(
      MarkovChain chain,
      List<AffineRegime> regimes,
      double feed,
      double state,
      double rateKappa,
      double rateToday) {}

  private AffineModel(Terms terms) {
    this.terms = terms;
    hash = terms.hashCode();
    Rate first = terms.regimes.get(0).rate();
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    boolean jumping = false;
    boolean fixed = true;
    boolean alike = true;
    for (AffineRegime regime : terms.regimes) {
      least = Math.min(least, regime.factor().kappa());
      most = Math.max(most, regime.factor().kappa());
      jumping |= regime.jumps().active();
      fixed &= regime.rate().isFixed();
      alike &= regime.rate().equals(first);
    }
    slowest = least;
    fastest = most;
    jumps = jumping;
    fixedRates = fixed;
    oneRate = alike && first.variance() == 0;
  }

  /** The model in this form, without the regimes that cannot matter. */
  public static AffineModel of(RegimeModel model) {
    // A loading cache would bring in Guava's futures, which take longer to load than to price.
    AffineModel form = FORMS.getIfPresent(model);
    if (form == null) {
      form = convert(model);
      FORMS.put(model, form);
    }
    return form;
  }

  private static AffineModel convert(RegimeModel model) {
    if (model instanceof OneFactorModel one) {
      var kept =
          ReducedChain.of(one.chain(), one.regimes().stream().map(AffineModel::regime).toList());
      return new AffineModel(new Terms(kept.chain(), kept.regimes(), 0, 0, 0, 0));
    }
    if (model instanceof TwoFactorModel two) {
      var kept =
          ReducedChain.of(two.chain(), two.regimes().stream().map(AffineModel::regime).toList());
      return new AffineModel(
          new Terms(kept.chain(), kept.regimes(), -1, two.convenienceYield(), 0, 0));
    }
    VasicekModel vasicek = (VasicekModel) model;
    var kept =
        ReducedChain.of(
            model.chain(), vasicek.regimes().stream().map(r -> regime(vasicek, r)).toList());
    return new AffineModel(
        new Terms(kept.chain(), kept.regimes(), 0, 0, vasicek.rateKappa(), vasicek.rate()));
  }

  private static AffineRegime regime(OneFactorRegime regime) {
    return new AffineRegime(
        new Factor(regime.kappa(), regime.drift(), regime.sigma() * regime.sigma()),
        regime.jumps().active() ? regime.jumps() : Jumps.NONE,
        Carry.NONE,
        Rate.fixed(regime.rate()));
  }

  private static AffineRegime regime(TwoFactorModel.Regime regime) {
    double variance = regime.sigma() * regime.sigma();
    return new AffineRegime(
        new Factor(regime.kappa(), regime.kappa() * regime.alpha(), regime.eta() * regime.eta()),
        Jumps.NONE,
        new Carry(
            regime.rate() - variance / 2, variance, regime.rho() * regime.sigma() * regime.eta()),
        Rate.fixed(regime.rate()));
  }

  private static AffineRegime regime(VasicekModel model, VasicekModel.Regime regime) {
    return new AffineRegime(
        new Factor(model.kappa(), model.kappa() * regime.alpha(), regime.sigma() * regime.sigma()),
        Jumps.NONE,
        Carry.NONE,
        new Rate(
            0,
            model.rateKappa() * regime.rateLevel(),
            regime.rateSigma() * regime.rateSigma(),
            regime.rho() * regime.sigma() * regime.rateSigma()));
  }

  public MarkovChain chain() {
    return terms.chain;
  }

  public List<AffineRegime> regimes() {
    return terms.regimes;
  }

  public int size() {
    return terms.regimes.size();
  }

  public double feed() {
    return terms.feed;
  }

  public double state() {
    return terms.state;
  }

  double rateKappa() {
    return terms.rateKappa;
  }

  public double rateToday() {
    return terms.rateToday;
  }

  public double slowest() {
    return slowest;
  }

  public double fastest() {
    return fastest;
  }

  public boolean hasOneKappa() {
    return slowest == fastest;
  }

  public boolean hasJumps() {
    return jumps;
  }

  /** Whether the regime alone decides the short rate's path. */
  public boolean hasFixedRates() {
    return fixedRates;
  }

  /** Whether the discount factor is known today. */
  public boolean hasOneRate() {
    return oneRate;
  }

  /** Whether nothing in the transform's equation depends on time, as under gbm. */
  public boolean isLevy() {
    return feed() == 0 && fastest == 0 && fixedRates;
  }

  /** The same model, starting for certain in this regime. */
  public AffineModel from(int regime) {
    MarkovChain started = MarkovChain.startingIn(chain().generator(), regime);
    return new AffineModel(
        new Terms(started, regimes(), feed(), state(), rateKappa(), rateToday()));
  }

  /** The loading of the log price on Y at that same time. */
  public double spotLoading() {
    return feed() == 0 ? 1 : 0;
  }

  /** What a loading becomes over this time in a regime with this kappa. */
  public double loading(double start, double kappa, double time) {
    double decayed = start * Math.exp(-kappa * time);
    return feed() == 0 ? decayed : decayed + feed() * Decay.integral(kappa, time);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof AffineModel that && hash == that.hash && terms.equals(that.terms));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
