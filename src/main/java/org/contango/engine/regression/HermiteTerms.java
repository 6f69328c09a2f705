package org.contango.engine.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.contango.math.Matrix;

/**
 * Products of Hermite polynomials in several coordinates, from the lowest degree up, and their
 * exact means under a normal law. With mean m and covariance C, and e_k one more power of z_k:
 *
 * <pre>
 * E He(a + e_k) = m_k E He(a) + sum over l of (C - I)_kl a_l E He(a - e_l)
 * </pre>
 *
 * With C = 0 this gives the polynomials themselves.
 */
final class HermiteTerms {

  private final List<Term> terms = new ArrayList<>();
  private final Map<List<Integer>, Integer> places = new HashMap<>();
  private final int[] parents;

  /** By term and coordinate: the term with one power less of it, if there is one. */
  private final int[][] lowered;

  /** The last coordinate is the one whose power was raised to make this term. */
  private record Term(List<Integer> powers, int last, double degree) {}

  /**
   * Takes up to so many terms, up to the highest degree.
   *
   * @param degrees what one power of each coordinate counts for: more for a minor one
   */
  HermiteTerms(double[] degrees, int most, double highest) {
    PriorityQueue<Term> queue = new PriorityQueue<>(Comparator.comparingDouble(Term::degree));
    queue.add(new Term(Collections.nCopies(degrees.length, 0), 0, 0));
    while (terms.size() < most && !queue.isEmpty()) {
      Term term = queue.remove();
      places.put(term.powers(), terms.size());
      terms.add(term);
      for (int k = term.last(); k < degrees.length; k++) {
        if (term.degree() + degrees[k] <= highest) {
          queue.add(new Term(changed(term.powers(), k, 1), k, term.degree() + degrees[k]));
        }
      }
    }
    lowered = new int[size()][degrees.length];
    parents = new int[size()];
    for (int index = 1; index < size(); index++) {
      List<Integer> powers = terms.get(index).powers();
      Arrays.setAll(lowered[index], k -> places.getOrDefault(changed(powers, k, -1), 0));
      parents[index] = lowered[index][terms.get(index).last()];
    }
  }

  private static List<Integer> changed(List<Integer> powers, int coordinate, int change) {
    List<Integer> result = new ArrayList<>(powers);
    result.set(coordinate, powers.get(coordinate) + change);
    return result;
  }

  int size() {
    return terms.size();
  }

  double degree(int term) {
    return terms.get(term).degree();
  }

  /** Sets the first so many rows of the result to each term's mean, at each point's own centre. */
  void means(double[][] centres, Matrix covariance, int count, double[][] result) {
    Arrays.fill(result[0], 1);
    for (int index = 1; index < count; index++) {
      int k = terms.get(index).last();
      int parent = parents[index];
      double[] row = result[index];
      Rows.product(centres[k], result[parent], row);
      List<Integer> powers = terms.get(parent).powers();
      for (int l = 0; l <= k; l++) {
        double weight = powers.get(l) * (covariance.get(k, l) - (k == l ? 1 : 0));
        if (weight != 0) {
          Rows.add(weight, result[lowered[parent][l]], row, row.length);
        }
      }
    }
  }
}
