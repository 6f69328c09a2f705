package org.contango.engine.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.contango.engine.factor.FactorModel;
import org.contango.math.Matrix;

/**
 * The functions that a date's values are regressed on: {@link HermiteTerms} of the diffusion's
 * principal axes, alone and times {@link JumpTerms}. The diffusion and the jumps are independent,
 * so each function's mean from the date before is exact. The first function is the constant 1.
 */
final class FactorBasis {
  /** Few of the fit's points have jumped far, so terms with jumps count as of a higher degree. */
  private static final double JUMP_DEGREE = 1.1;

  /** Higher degrees swing too widely beyond the points that they were fitted at. */
  private static final double MAX_DEGREE = 20.5;

  /** The most that the usual spread of points supports, and the most with jumps. */
  private static final double MODERATE_DEGREE = 10.5;

  private static final int PLAIN = -1;

  private final int axes;
  private final HermiteTerms polynomials;
  private final JumpTerms jumpTerms;
  private final List<Term> terms;
  private final int polynomialCount;
  private final int jumpCount;

  /** For each date: how its functions are read on that date, and from the date before. */
  private final List<Reading> values = new ArrayList<>();

  private final List<Reading> means = new ArrayList<>();

  private record Term(int polynomial, int jump, double degree) {}

  /** The axes are normal about centres * G with this covariance. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Reading(Matrix centres, Matrix covariance, Matrix directions, double[] factors) {}

  /** Takes up to so many functions, of the lowest degrees. */
  FactorBasis(FactorDates dates, int most) {
    double[] degrees = degrees(dates.shares(false));
    axes = degrees.length;
    double highest = dates.jumps() ? MODERATE_DEGREE : MAX_DEGREE;
    polynomials = new HermiteTerms(degrees, most, highest);
    jumpTerms = new JumpTerms(degrees(dates.shares(true)));
    List<Term> all = new ArrayList<>();
    for (int polynomial = 0; polynomial < polynomials.size(); polynomial++) {
      double degree = polynomials.degree(polynomial);
      all.add(new Term(polynomial, PLAIN, degree));
      for (int jump = 0; jump < jumpTerms.size(); jump++) {
        all.add(new Term(polynomial, jump, JUMP_DEGREE * (degree + jumpTerms.degree(jump))));
      }
    }
    terms =
        all.stream()
            .filter(term -> term.degree() <= highest)
            .sorted(Comparator.comparingDouble(Term::degree))
            .limit(most)
            .toList();
    polynomialCount = terms.stream().mapToInt(Term::polynomial).max().orElseThrow() + 1;
    jumpCount = terms.stream().mapToInt(Term::jump).max().orElseThrow() + 1;
    addReadings(dates);
  }

  /**
   * A power of an axis counts as one degree, or as two where the axis has 1e-4 of the first's
   * importance. The small rise with its place breaks ties in favour of the leading axes.
   */
  private static double[] degrees(double[] shares) {
    return IntStream.range(0, shares.length)
        .mapToDouble(k -> Math.max(1, -Math.log10(shares[k]) / 2) * (1 + 0.01 * k * k))
        .toArray();
  }

  private void addReadings(FactorDates dates) {
    double[] ones = new double[2 * jumpCount];
    Arrays.setAll(ones, i -> 1 - i % 2);
    Matrix certain = Matrix.of(axes, axes, (i, j) -> 0);
    for (int index = 0; index < dates.count(); index++) {
      FactorDates.Date date = dates.get(index);
      FactorDates.Step step = date.step();
      Matrix centres = date.diffusion().leading(axes);
      Matrix directions = jumpTerms.directions(date);
      Matrix root = centres.times(step.root());
      FactorModel.JumpExponent exponent = dates.model().jumpExponent(step.gap());
      values.add(new Reading(centres, certain, directions, ones));
      means.add(
          new Reading(
              centres.times(step.decay()),
              root.times(root.transpose()),
              directions.times(step.decay()),
              jumpTerms.stepMeans(directions, exponent, jumpCount)));
    }
  }

  int size() {
    return terms.size();
  }

  /** How much wider than the normal law the points must spread to hold these polynomials down. */
  double spread() {
    return terms.get(size() - 1).degree() > MODERATE_DEGREE ? 1.8 : 1.4;
  }

  /** The number of the diffusion's axes. */
  int axes() {
    return axes;
  }

  /** Evaluates the functions at a fixed number of points, a row for each. It serves one thread. */
  final class Evaluator {
    private final double[][] centres;
    private final double[][] polynomialRows;
    private final double[][] jumpRows;
    private final JumpTerms.Evaluator jumps;

    Evaluator(int points) {
      centres = new double[axes][points];
      polynomialRows = new double[polynomialCount][points];
      jumpRows = new double[jumpCount][points];
      jumps = jumpTerms.new Evaluator(points);
    }

    /** This date's functions, at points of that date. */
    void values(int date, FactorPoints points, double[][] result) {
      read(values.get(date), points, result);
    }

    /**
     * The means of this date's functions, from points of the date before. After the last date
     * nothing is random, and only the constant counts.
     */
    void means(int date, FactorPoints points, double[][] result) {
      if (date < means.size()) {
        read(means.get(date), points, result);
      } else {
        for (int index = 0; index < result.length; index++) {
          Arrays.fill(result[index], index == 0 ? 1 : 0);
        }
      }
    }

    private void read(Reading reading, FactorPoints points, double[][] result) {
      Rows.multiply(reading.centres(), points.diffusion, centres);
      polynomials.means(centres, reading.covariance(), polynomialCount, polynomialRows);
      if (jumpCount > 0) {
        jumps.evaluate(reading.directions(), points.jumps, reading.factors(), jumpRows);
      }
      for (int index = 0; index < result.length; index++) {
        Term term = terms.get(index);
        double[] polynomial = polynomialRows[term.polynomial()];
        if (term.jump() == PLAIN) {
          System.arraycopy(polynomial, 0, result[index], 0, polynomial.length);
        } else {
          Rows.product(polynomial, jumpRows[term.jump()], result[index]);
        }
      }
    }
  }
}
