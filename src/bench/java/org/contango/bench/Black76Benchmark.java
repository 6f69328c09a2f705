package org.contango.bench;

import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.market.Black76;
import org.contango.market.ImpliedVolatility;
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

/** Black's formula and its inverse as library calls, beside Strata's on the same calls. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Black76Benchmark.OPTIONS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class Black76Benchmark {
  static final int OPTIONS = 1000;
  private static final double FUTURE = 100;

  private final double[] strike = new double[OPTIONS];
  private final double[] expiry = new double[OPTIONS];
  private final double[] volatility = new double[OPTIONS];
  private final double[] premium = new double[OPTIONS];

  /** A week to three years, 15% to 80%, and strikes within three deviations. */
  public Black76Benchmark() {
    Random random = new Random(1);
    for (int i = 0; i < OPTIONS; i++) {
      expiry[i] = random.nextDouble(0.02, 3);
      volatility[i] = random.nextDouble(0.15, 0.8);
      double deviation = volatility[i] * Math.sqrt(expiry[i]);
      strike[i] = FUTURE * Math.exp(deviation * random.nextDouble(-3, 3));
      premium[i] = Black76.price(OptionType.CALL, FUTURE, strike[i], deviation);
    }
  }

  @Benchmark
  public double price() {
    double sum = 0;
    for (int i = 0; i < OPTIONS; i++) {
      sum +=
          Black76.price(OptionType.CALL, FUTURE, strike[i], volatility[i] * Math.sqrt(expiry[i]));
    }
    return sum;
  }

  @Benchmark
  public double priceByStrata() {
    double sum = 0;
    for (int i = 0; i < OPTIONS; i++) {
      sum += BlackFormulaRepository.price(FUTURE, strike[i], expiry[i], volatility[i], true);
    }
    return sum;
  }

  @Benchmark
  public double impliedVolatility() {
    double sum = 0;
    for (int i = 0; i < OPTIONS; i++) {
      Vanilla call = new Vanilla(OptionType.CALL, strike[i], expiry[i]);
      sum += ImpliedVolatility.of(call, FUTURE, 1, premium[i]);
    }
    return sum;
  }

  @Benchmark
  public double impliedVolatilityByStrata() {
    double sum = 0;
    for (int i = 0; i < OPTIONS; i++) {
      sum +=
          BlackFormulaRepository.impliedVolatility(premium[i], FUTURE, strike[i], expiry[i], true);
    }
    return sum;
  }
}
