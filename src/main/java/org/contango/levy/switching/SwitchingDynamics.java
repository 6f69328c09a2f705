package org.contango.levy.switching;

import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.engine.mesh.StartState;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.simulation.PathGenerator;
import org.contango.engine.spot.SpotBucket;
import org.contango.engine.spot.SpotDynamics;
import org.contango.market.Curves;
import org.contango.market.Valuation;
import org.contango.math.Memo;
import org.contango.regime.OneFactorModel;
import org.contango.regime.OneFactorRegime;
import org.contango.regime.RegimePricer;

/** A one-factor model with regimes, at today's spot. */
public final class SwitchingDynamics implements SpotDynamics {
  private final OneFactorModel model;
  private final double spot;
  private final OptionalDouble delivery;
  private final SwitchingPrices quotes;
  private final SwitchingPrices.Reader reader;
  private final Memo memo;

  public SwitchingDynamics(OneFactorModel model, double spot, OptionalDouble delivery, Memo memo) {
    this.model = model;
    this.spot = spot;
    this.delivery = delivery;
    this.memo = memo;
    quotes = new SwitchingPrices(model, spot, delivery);
    reader = quotes.reader(memo);
  }

  @Override
  public Curves curves() {
    return model.curves();
  }

  @Override
  public double spot() {
    return spot;
  }

  @Override
  public int factors() {
    return 1;
  }

  @Override
  public double[] chances() {
    return model.chain().start().toArray();
  }

  @Override
  public double expected(double time) {
    return reader.future(delivery.orElse(time));
  }

  @Override
  public Valuation expectedValue(double time) {
    return RegimePricer.standard(memo).future(model, spot, time);
  }

  @Override
  public double discount(double time) {
    return rates().getMax() == rates().getMin()
        ? curves().discount(time) * Math.exp(-rates().getMax() * time)
        : RegimePricer.standard(Memo.NONE).bond(model, time).value();
  }

  private DoubleSummaryStatistics rates() {
    return model.regimes().stream().mapToDouble(OneFactorRegime::rate).summaryStatistics();
  }

  @Override
  public double forward(double time) {
    return time > 0 && curves().futures().isEmpty()
        ? NearbyForwards.of(model, spot, delivery, time, memo)
        : exactForward(time);
  }

  double exactForward(double time) {
    if (rates().getMax() == rates().getMin()) {
      return expectedValue(delivery.orElse(time)).value();
    }
    Vanilla claimOnAll = new Vanilla(OptionType.CALL, 0, time);
    return delivery.isEmpty()
        ? RegimePricer.standard(memo).forward(model, spot, time).value()
        : european(claimOnAll, 1e-9, memo).forward().orElseThrow().price();
  }

  @Override
  public Valuation european(Vanilla option, double tolerance, Memo memo) {
    RegimePricer standard = RegimePricer.standard(memo);
    return new RegimePricer(
            standard.method(),
            standard.degree(),
            standard.sampling(),
            OptionalDouble.of(tolerance),
            memo)
        .futureOption(model, spot, option, delivery.orElse(option.expiry()));
  }

  @Override
  public double scale(double time) {
    return Math.max(expected(0), discount(time) * forward(time) / 2);
  }

  @Override
  public double deviation(double time) {
    DoubleSummaryStatistics rates = rates();
    double horizon = delivery.orElse(time);
    return new SwitchingProcess(quotes, Math.log(spot), 0, 0).deviation(0, horizon)
        + (rates.getMax() - rates.getMin()) * time;
  }

  @Override
  public double speed() {
    return new SwitchingProcess(quotes, 0, 0, 0).speed();
  }

  @Override
  public Placed place(double firstStep, double firstQuote, boolean level, double curveShift) {
    boolean fitted = !curves().futures().isEmpty();
    double logSpot = Math.log(spot);
    double sigma = model.regimes().stream().mapToDouble(OneFactorRegime::sigma).max().orElseThrow();
    SpotBucket bucket = fitted ? SpotBucket.EXACT : SpotBucket.of(sigma * Math.sqrt(firstStep));
    double anchor = bucket.round(logSpot);
    SwitchingPrices own = curveShift == 0 ? quotes : withCurveScaled(Math.exp(curveShift));
    SwitchingPrices.Reader today = curveShift == 0 ? reader : own.reader(memo);
    SwitchingPrices shared = fitted ? own : new SwitchingPrices(model, Math.exp(anchor), delivery);
    return new Placed(
        new SwitchingProcess(shared, anchor, 0, bucket.width() / 2),
        IntStream.range(0, model.chain().size())
            .mapToObj(
                regime -> new StartState(logSpot - anchor, 0, 1, 0, regime, today(today, regime)))
            .toList(),
        !fitted || speed() == 0);
  }

  private SwitchingPrices withCurveScaled(double factor) {
    Curves scaled = SpotDynamics.scaled(curves(), factor);
    return new SwitchingPrices(
        new OneFactorModel(model.chain(), model.regimes(), scaled), factor * spot, delivery);
  }

  private double today(SwitchingPrices.Reader prices, int regime) {
    return delivery.isEmpty() ? spot : prices.underlying(0, regime).applyAsDouble(Math.log(spot));
  }

  @Override
  public StateProcess restarted(double time, double later) {
    return new SwitchingProcess(quotes, Math.log(later / reader.factor(time)), time, 0);
  }

  @Override
  public PathGenerator.Source walks(int regime) {
    return (times, quoteTimes) ->
        new SwitchingPaths(model, reader, spot, regime, times, quoteTimes);
  }
}
