package org.contango.engine.step;

import org.contango.engine.mesh.Transition;
import org.contango.math.Complex;

/** A noise's exponent that is quicker at many evenly spaced frequencies than at each in turn. */
public interface LineExponent extends Transition.Exponent {
  /** The exponent at c = re + i im, for one re. Threads can share it. */
  interface Lines {
    /** Sets the first so many results, the k-th at the frequency im + k step. */
    void fill(double[] im, double[] step, int count, double[] real, double[] imaginary);
  }

  /** For this real part, and about so many frequencies in all. */
  Lines lines(double[] re, long frequencies);

  /** The same of any exponent, which must then serve nothing else. */
  static Lines lines(Transition.Exponent exponent, double[] re, long frequencies) {
    if (exponent instanceof LineExponent quick) {
      return quick.lines(re, frequencies);
    }
    return new Lines() {
      @Override
      public synchronized void fill(
          double[] im, double[] step, int count, double[] real, double[] imaginary) {
        double[] point = new double[im.length];
        Complex value = new Complex();
        for (int k = 0; k < count; k++) {
          for (int i = 0; i < point.length; i++) {
            point[i] = im[i] + k * step[i];
          }
          exponent.at(re, point, value);
          real[k] = value.re;
          imaginary[k] = value.im;
        }
      }
    };
  }
}
