package org.contango.engine.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.contango.engine.factor.FactorModel;
import org.contango.math.Complex;
import org.contango.math.Matrix;
import org.contango.math.linear.Vectors;

/**
 * Functions of J, the part of the factors that jumps have built up. Polynomials would explode on a
 * large jump. These are the jumps' factor on the spot and its square root, which grow as a value
 * does, and waves along J's principal axes, which are bounded. Each is a real or an imaginary part
 * of exp(c . J) - 1, so it is 0 with no jump, and its mean over a step is exact from the jumps'
 * exponent.
 */
final class JumpTerms {
  /** In radians for each unit of an axis: one period spans all the jumps that are ever seen. */
  private static final double FREQUENCY = 0.4;

  private static final int MAX_AXES = 3;
  private static final int MAX_HARMONIC = 5;

  private final int axes;
  private final List<Term> terms = new ArrayList<>();

  /**
   * One function. Its c is growth times the spot's loading, plus i times the axes' frequencies.
   *
   * @param degree that of a polynomial which varies about as much
   */
  private record Term(double growth, List<Integer> harmonics, boolean imaginary, double degree) {}

  /** What one power of each axis counts for. With no axis there are no terms. */
  JumpTerms(double[] degrees) {
    axes = Math.min(degrees.length, MAX_AXES);
    if (axes > 0) {
      List<Integer> still = IntStream.range(0, axes).mapToObj(k -> 0).toList();
      terms.add(new Term(1, still, false, 1));
      terms.add(new Term(0.5, still, false, 3));
      addWaves(degrees, List.of(), 0);
      terms.sort(Comparator.comparingDouble(Term::degree));
    }
  }

  /**
   * Of a wave and its mirror image, takes the one whose first harmonic other than 0 is positive.
   */
  private void addWaves(double[] degrees, List<Integer> chosen, double order) {
    if (chosen.size() < axes) {
      for (int harmonic = order == 0 ? 0 : -MAX_HARMONIC; harmonic <= MAX_HARMONIC; harmonic++) {
        List<Integer> longer = new ArrayList<>(chosen);
        longer.add(harmonic);
        addWaves(degrees, longer, order + Math.abs(harmonic) * degrees[chosen.size()]);
      }
    } else if (order > 0) {
      terms.add(new Term(0, chosen, true, 2 * order - 1));
      terms.add(new Term(0, chosen, false, 2 * order));
    }
  }

  int size() {
    return terms.size();
  }

  double degree(int term) {
    return terms.get(term).degree();
  }

  /** A row for half the spot's loading, then one for each axis's first harmonic. */
  Matrix directions(FactorDates.Date date) {
    return Matrix.of(
        axes + 1,
        date.loading().columns(),
        (row, k) ->
            row == 0
                ? date.loading().get(0, k) / 2
                : FREQUENCY * date.jumps().toAxes().get(row - 1, k));
  }

  /** E exp(c . the step's own jumps) for the first so many terms, as real and imaginary parts. */
  double[] stepMeans(Matrix directions, FactorModel.JumpExponent exponent, int count) {
    double[] means = new double[2 * count];
    Complex mean = new Complex();
    for (int index = 0; index < count; index++) {
      Term term = terms.get(index);
      double[] im = new double[directions.columns()];
      double[] re = Vectors.plus(im, 2 * term.growth(), directions.row(0));
      for (int axis = 0; axis < axes; axis++) {
        im = Vectors.plus(im, term.harmonics().get(axis), directions.row(axis + 1));
      }
      exponent.at(re, im, mean);
      mean.exponentiate();
      means[2 * index] = mean.re;
      means[2 * index + 1] = mean.im;
    }
    return means;
  }

  /** Evaluates the terms at a fixed number of points. It serves one thread. */
  final class Evaluator {
    private final double[][] phases;
    private final double[][] cosines;
    private final double[][] sines;
    private final double[] re;
    private final double[] im;

    Evaluator(int points) {
      phases = new double[axes + 1][points];
      cosines = new double[axes][points];
      sines = new double[axes][points];
      re = new double[points];
      im = new double[points];
    }

    /** Sets a row of the result for each pair of the means, by which exp(c . J) is multiplied. */
    void evaluate(Matrix directions, double[][] jumps, double[] means, double[][] result) {
      Rows.multiply(directions, jumps, phases);
      double[] roots = phases[0];
      Arrays.setAll(roots, point -> Math.exp(roots[point]));
      for (int axis = 0; axis < axes; axis++) {
        for (int point = 0; point < roots.length; point++) {
          cosines[axis][point] = Math.cos(phases[axis + 1][point]);
          sines[axis][point] = Math.sin(phases[axis + 1][point]);
        }
      }
      for (int index = 0; 2 * index < means.length; index++) {
        Term term = terms.get(index);
        Arrays.fill(re, means[2 * index]);
        Arrays.fill(im, means[2 * index + 1]);
        for (int power = 0; power < 2 * term.growth(); power++) {
          Rows.product(re, roots, re);
        }
        for (int axis = 0; axis < axes; axis++) {
          int harmonic = term.harmonics().get(axis);
          for (int power = 0; power < Math.abs(harmonic); power++) {
            turn(cosines[axis], sines[axis], Math.signum(harmonic));
          }
        }
        Arrays.fill(result[index], term.imaginary() ? 0 : -1);
        Rows.add(1, term.imaginary() ? im : re, result[index], re.length);
      }
    }

    private void turn(double[] cosine, double[] sine, double sign) {
      for (int point = 0; point < re.length; point++) {
        double real = re[point];
        re[point] = real * cosine[point] - sign * im[point] * sine[point];
        im[point] = im[point] * cosine[point] + sign * real * sine[point];
      }
    }
  }
}
