package org.contango.regime.transform;

import java.util.Objects;
import java.util.function.DoubleFunction;
import org.contango.fourier.Europeans;
import org.contango.fourier.NormalSize;
import org.contango.market.Valuation;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Fft;
import org.contango.math.Memo;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.affine.AffineRegime;
import org.contango.regime.affine.MomentBounds;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.band.BandedTransform;

/**
 * Prices under a law with sharp edges, as where a reverting price has a sigma of about 0. Its
 * transform decays too slowly to follow to the end. But fading it out smoothly below a cutoff only
 * blurs the price near those edges, so the cutoff doubles until the strike's price stops moving.
 *
 * @param first the first cutoff, a power of 2
 * @param enough the frequency past which the transform is negligible
 */
record CutoffRefinement(double first, double enough) implements Memo.Product {
  /** The cutoff that leaves the transform whole. */
  static final double NONE = Double.POSITIVE_INFINITY;

  private static final CutoffRefinement UNNEEDED = new CutoffRefinement(NONE, 0);

  /** The first cutoff, in radians across the law. */
  private static final double FIRST_PHASE = 100;

  /** A transform that ends within so many first cutoffs is cheaper to follow to its end. */
  private static final double WORTHWHILE = 8;

  private static final int MAX_DOUBLINGS = 12;

  static CutoffRefinement of(TerminalVariable horizon, double tolerance, Memo memo) {
    AffineModel model = horizon.model();
    if (model.feed() != 0 || model.isLevy() || (model.size() == 1 && !model.hasJumps())) {
      return UNNEEDED;
    }
    return memo.get(new Recipe(horizon, tolerance));
  }

  /**
   * The pricing takes a cutoff, and its valuation must have a forward. It must not hold its value
   * to an arbitrage bound, where all cutoffs would agree.
   */
  Valuation price(DoubleFunction<Valuation> pricing, double tolerance, double strike) {
    Valuation best = null;
    double cutoff = first;
    for (int doubling = 0; doubling < MAX_DOUBLINGS; doubling++, cutoff *= 2) {
      try {
        if (enough <= (best == null ? WORTHWHILE : 1) * cutoff) {
          return pricing.apply(NONE);
        }
        best = withBlur(pricing, cutoff);
      } catch (DomainException tooMuchWork) {
        if (best == null) {
          throw tooMuchWork;
        }
        break;
      }
      if (Europeans.relativeError(best) <= tolerance) {
        return best;
      }
    }
    throw new DomainException(
        ("sigma is so small that the price's law has a sharp edge near the strike of %s, where the"
                + " option is sure only to %s of the forward. Raise sigma, or the option tolerance"
                + " from %s, or use method=semi_mc.")
            .formatted(
                Digits.exact(strike),
                Digits.rounded(Europeans.relativeError(Objects.requireNonNull(best)), 2),
                Digits.rounded(tolerance, 2)));
  }

  /** The blur falls at least as 1 / cutoff. Two gaps are taken, as one may vanish by chance. */
  private static Valuation withBlur(DoubleFunction<Valuation> pricing, double cutoff) {
    Valuation fine = pricing.apply(cutoff);
    double middle = pricing.apply(0.85 * cutoff).value();
    double coarse = pricing.apply(0.7 * cutoff).value();
    double blur = Math.abs(fine.value() - middle) + Math.abs(middle - coarse);
    Valuation.Forward forward = fine.forward().orElseThrow();
    return Valuation.of(fine.value(), fine.error() + 2 * blur, fine.method())
        .withForward(forward.price(), forward.discount());
  }

  @Override
  public long bytes() {
    return 300;
  }

  private record Recipe(TerminalVariable horizon, double tolerance)
      implements Memo.Recipe<CutoffRefinement> {
    @Override
    public CutoffRefinement make(Memo memo) {
      double width =
          Math.max(
              BandedTransform.width(horizon), Math.sqrt(new MomentBounds(horizon).spread()) / 8);
      double least = FIRST_PHASE / width;
      for (AffineRegime regime : horizon.model().regimes()) {
        // Jumps of nearly one size make a comb, which would pass for smooth at a lower cutoff.
        if (regime.jumps().size() instanceof NormalSize size
            && 3 * size.sigma() < Math.abs(size.mean())) {
          least = Math.max(least, 20 / Math.abs(size.mean()));
        }
      }
      double first = Fft.powerOfTwoAbove(least);
      RegimeTransform transform = new RegimeTransform(horizon, NONE, memo);
      double enough = first;
      while (enough < 1e12 && !(transform.envelope(0, enough) <= 1e-3 * tolerance * enough)) {
        enough *= 2;
      }
      return new CutoffRefinement(first, enough);
    }
  }
}
