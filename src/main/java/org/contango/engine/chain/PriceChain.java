package org.contango.engine.chain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.contango.engine.volume.DateMarket;
import org.contango.engine.volume.VolumeLeg;
import org.contango.engine.volume.VolumeProblem;
import org.contango.math.DomainException;
import org.contango.math.Interrupts;

/**
 * The spot as a Markov chain over a deal's dates. Its prices are scaled on each date so that their
 * mean is the forward exactly. Values are in today's money, but for the regimes' own rates, at
 * which the steps discount. Immutable.
 */
final class PriceChain {
  private final ChainModel model;
  private final PriceMesh[] meshes;

  /** From each date to the one before, and from the first to today. */
  private final ChainStep[] steps;

  /** Each date's spot where the factor is 0. */
  private final double[] scales;

  private final double[] toDays;

  /** By date and regime. */
  private final double[][] toPayments;

  PriceChain(
      ChainModel model,
      VolumeProblem problem,
      DateMarket market,
      PriceMesh[] meshes,
      double refinement) {
    this.model = model;
    this.meshes = meshes;
    double[] rates = model.rates();
    steps = steps(problem, new StepBuilder(model, rates, refinement));
    boolean oneRate = Arrays.stream(rates).allMatch(rate -> rate == rates[0]);
    scales =
        scales(
            market,
            oneRate
                ? steps
                : steps(problem, new StepBuilder(model, new double[rates.length], refinement)));
    toDays = new double[meshes.length];
    toPayments = new double[meshes.length][];
    Map<Long, double[]> bonds = new HashMap<>();
    for (int date = 0; date < meshes.length; date++) {
      double lag = problem.paymentTime(date) - problem.time(date);
      double shared = model.process().discount(problem.paymentTime(date));
      double[] own = bonds.computeIfAbsent(Math.round(lag * 1e12), key -> model.bonds(rates, lag));
      toDays[date] = model.process().discount(problem.time(date));
      toPayments[date] = Arrays.stream(own).map(bond -> shared * bond).toArray();
    }
  }

  /** The chain on which the spot is today's forward. */
  PriceChain(ChainModel model, DateMarket market) {
    this.model = model;
    scales = market.forwards().toArray();
    toDays = market.toDays().toArray();
    meshes = new PriceMesh[scales.length];
    steps = new ChainStep[scales.length];
    toPayments = new double[scales.length][model.regimes()];
    SparseRows same = new SparseRows(model.regimes());
    for (int regime = 0; regime < model.regimes(); regime++) {
      same.append(regime, regime, new double[] {1});
    }
    Arrays.fill(meshes, PriceMesh.POINT);
    Arrays.fill(steps, new ChainStep(List.of(new ChainStep.Factor(same.rows(), same))));
    for (int date = 0; date < scales.length; date++) {
      Arrays.fill(toPayments[date], market.toPayment(date));
    }
  }

  private ChainStep[] steps(VolumeProblem problem, StepBuilder builder) {
    ChainStep[] all = new ChainStep[meshes.length];
    for (int date = 0; date < all.length; date++) {
      double gap = problem.time(date) - (date == 0 ? 0 : problem.time(date - 1));
      all[date] =
          builder.between(meshes[date], date == 0 ? PriceMesh.POINT : meshes[date - 1], gap);
    }
    return all;
  }

  private double[] scales(DateMarket market, ChainStep[] plain) {
    double[] found = new double[meshes.length];
    Sheet[] sheets = {new Sheet(), new Sheet()};
    ChainStep.Scratch scratch = new ChainStep.Scratch();
    double[][] chances = today();
    for (int date = 0; date < found.length; date++) {
      Interrupts.check();
      double[][] later = sheets[date % 2].sized(rows(date), 1);
      plain[date].forth(chances, later, 0, 1, scratch);
      chances = later;
      double mass = 0;
      double mean = 0;
      for (int row = 0; row < rows(date); row++) {
        mass += chances[row][0];
        mean += chances[row][0] * growth(date, mesh(date).at(row % mesh(date).count()));
      }
      found[date] = market.forward(date) * mass / mean;
      if (!(found[date] > 0 && found[date] < Double.POSITIVE_INFINITY)) {
        throw new DomainException(
            "The spot ranges too widely to be computed. Check the volatility and the expiry.");
      }
    }
    return found;
  }

  private double growth(int date, double factor) {
    return Math.exp(model.loadings().get(date) * factor);
  }

  /** The chance of each regime today, as rows of one level. */
  double[][] today() {
    return model.chances().stream()
        .mapToObj(chance -> new double[] {chance})
        .toArray(double[][]::new);
  }

  PriceMesh mesh(int date) {
    return meshes[date];
  }

  /** One for each regime and node. Date -1 is today, before any decision. */
  int rows(int date) {
    return model.regimes() * (date < 0 ? 1 : meshes[date].count());
  }

  int regime(int date, int row) {
    return row / meshes[date].count();
  }

  /** The step between this date and the one before. */
  ChainStep step(int date) {
    return steps[date];
  }

  double spot(int date, double factor) {
    return scales[date] * growth(date, factor);
  }

  double spotAt(int date, int row) {
    return spot(date, meshes[date].at(row % meshes[date].count()));
  }

  double toDay(int date) {
    return toDays[date];
  }

  double toPayment(int date, int regime) {
    return toPayments[date][regime];
  }

  double gain(int date, int regime, double spot, VolumeLeg leg) {
    return leg.gain(spot, toPayments[date][regime], toDays[date]);
  }

  String describe() {
    int nodes = Arrays.stream(meshes).mapToInt(PriceMesh::count).max().orElseThrow();
    return nodes
        + " nodes"
        + (model.regimes() > 1 ? " in each of " + model.regimes() + " regimes" : "");
  }
}
