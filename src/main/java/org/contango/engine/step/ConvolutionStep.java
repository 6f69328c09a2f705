package org.contango.engine.step;

/** The step within one regime: convolve with the noise, then read off where each node has moved. */
final class ConvolutionStep implements StepOperator {
  private final MeshTransform spectrum;
  private final NoiseTransform multiplier;
  private final Resampler resampler;

  /** The spectrum and the multiplier are on the later mesh. */
  ConvolutionStep(MeshTransform spectrum, NoiseTransform multiplier, Resampler resampler) {
    this.spectrum = spectrum;
    this.multiplier = multiplier;
    this.resampler = resampler;
  }

  @Override
  public void apply(double[] later, double[] earlier) {
    resampler.apply(spectrum.convolved(later, multiplier.spectrum()), earlier, 0);
  }
}
