package org.contango.bench;

import com.opengamma.strata.pricer.impl.option.NormalFormulaRepository;
import com.opengamma.strata.product.common.PutCall;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.contango.contract.OptionType;
import org.contango.contract.Spread;
import org.contango.market.Bachelier;
import org.contango.market.OptionFormula;
import org.contango.market.QuotedOption;
import org.contango.market.SpreadOption;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The quoting formulas as library calls, for one option. Bachelier's is beside Strata's. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(QuotingBenchmark.OPTIONS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class QuotingBenchmark {
  /** The chain of American puts. quantlib_peer.py prices the same one. */
  private static final int[] DAYS = {7, 30, 91, 182, 365, 730, 1095};

  private static final double[] SCORES = {-1.5, -1, -0.5, 0, 0.4, 0.8, 1.2};
  private static final double FUTURE = 100;
  private static final double VOLATILITY = 0.35;
  private static final double RATE = 0.045;
  static final int OPTIONS = 49;

  private final QuotedOption[] puts = new QuotedOption[OPTIONS];
  private final OptionFormula[] solved = new OptionFormula[OPTIONS];
  private final double[] premium = new double[OPTIONS];
  private final double[] normalStrike = new double[OPTIONS];
  private final double[] normalPremium = new double[OPTIONS];
  private final double[] expiry = new double[OPTIONS];
  private final SpreadOption[] spreads = new SpreadOption[OPTIONS];

  /** Normal strikes lie within three deviations, and correlations from 0.5 to 0.998. */
  public QuotingBenchmark() {
    Random random = new Random(1);
    for (int i = 0; i < OPTIONS; i++) {
      expiry[i] = DAYS[i / SCORES.length] / 365.0;
      double deviation = VOLATILITY * Math.sqrt(expiry[i]);
      puts[i] =
          new QuotedOption(
              QuotedOption.Model.LOGNORMAL,
              QuotedOption.Style.AMERICAN,
              OptionType.PUT,
              FUTURE * Math.exp(deviation * SCORES[i % SCORES.length]),
              expiry[i],
              RATE);
      solved[i] = puts[i].at(VOLATILITY);
      premium[i] = solved[i].price(FUTURE);
      normalStrike[i] = deviation * random.nextDouble(-3, 3);
      normalPremium[i] = Bachelier.price(OptionType.CALL, 0, normalStrike[i], deviation);
      Spread terms =
          new Spread(OptionType.CALL, 5 + 30 * deviation * random.nextGaussian(), expiry[i]);
      double correlation = 1 - 0.5 * Math.pow(0.004, random.nextDouble());
      spreads[i] =
          new SpreadOption(
              terms, FUTURE, 95, VOLATILITY, random.nextDouble(0.28, 0.44), correlation, RATE);
    }
  }

  @Benchmark
  public double american() {
    double sum = 0;
    for (QuotedOption put : puts) {
      sum += put.at(VOLATILITY).price(FUTURE);
    }
    return sum;
  }

  @Benchmark
  public double americanWhoseFutureMoved() {
    double sum = 0;
    for (OptionFormula formula : solved) {
      sum += formula.price(1.01 * FUTURE);
    }
    return sum;
  }

  @Benchmark
  public double americanVolatility() {
    double sum = 0;
    for (int i = 0; i < OPTIONS; i++) {
      sum += puts[i].impliedVolatility(FUTURE, premium[i]);
    }
    return sum;
  }

  @Benchmark
  public double spread() {
    double sum = 0;
    for (SpreadOption spread : spreads) {
      sum += spread.price();
    }
    return sum;
  }

  @Benchmark
  public double bachelier() {
    double sum = 0;
    for (int i = 0; i < OPTIONS; i++) {
      sum +=
          Bachelier.price(OptionType.CALL, 0, normalStrike[i], VOLATILITY * Math.sqrt(expiry[i]));
    }
    return sum;
  }

  @Benchmark
  public double bachelierByStrata() {
    double sum = 0;
    for (int i = 0; i < OPTIONS; i++) {
      sum += NormalFormulaRepository.price(0, normalStrike[i], expiry[i], VOLATILITY, PutCall.CALL);
    }
    return sum;
  }

  @Benchmark
  public double normalVolatility() {
    double sum = 0;
    for (int i = 0; i < OPTIONS; i++) {
      sum +=
          Bachelier.impliedVolatility(
              OptionType.CALL, 0, normalStrike[i], expiry[i], 1, normalPremium[i]);
    }
    return sum;
  }

  /** Strata's needs a first guess, and is given one that is 15% off. */
  @Benchmark
  public double normalVolatilityByStrata() {
    double sum = 0;
    for (int i = 0; i < OPTIONS; i++) {
      sum +=
          NormalFormulaRepository.impliedVolatility(
              normalPremium[i], 0, normalStrike[i], expiry[i], 0.85 * VOLATILITY, 1, PutCall.CALL);
    }
    return sum;
  }
}
