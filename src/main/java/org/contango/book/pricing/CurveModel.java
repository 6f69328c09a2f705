package org.contango.book.pricing;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.contango.book.pricing.ModelledValue.Pricer;
import org.contango.book.pricing.SumTerms.Reading;
import org.contango.book.trade.BookModel;
import org.contango.contract.AveragePrice.Fixing;
import org.contango.contract.CalendarSpread;
import org.contango.contract.OptionType;
import org.contango.contract.Spread;
import org.contango.contract.WeightedAverage;
import org.contango.crosby.Averages;
import org.contango.crosby.CalendarSpreads;
import org.contango.crosby.CrosbyModel;
import org.contango.exchange.ContractMonth;
import org.contango.market.QuotedOption;
import org.contango.market.Valuation;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Memo;
import org.jspecify.annotations.Nullable;

/** Prices legs under Crosby's model, on the market's rates. A future delivers on its last trade. */
record CurveModel(BookModel.Curve model) {
  private static final OptionalDouble ACCURACY = OptionalDouble.of(Averages.DEFAULT_TOLERANCE);

  /** As a share of the forward, for an average that cannot meet the accuracy. */
  private static final double WORST_ACCEPTED = 1e-4;

  /** Null for no model. */
  static @Nullable CurveModel of(@Nullable BookModel model) {
    if (model instanceof BookModel.Spot) {
      throw new DomainException(
          "model is of the spot, which prices only storage and swing. Use model=crosby, or none.");
    }
    return model == null ? null : new CurveModel((BookModel.Curve) model);
  }

  CrosbyModel on(Marks marks) {
    return model.asOf().apply(marks.date()).withRates(marks.today().rates());
  }

  boolean hasRandomRates(Marks marks) {
    return on(marks).diffusion().rateSigma() > 0;
  }

  UnitValue option(QuotedOption option, boolean digital, ContractMonth contract, Marks marks) {
    double delivery = delivery(contract, marks);
    return value(
        List.of(contract),
        contract,
        marks,
        scaled -> {
          CurveOption priced = new CurveOption(scaled, option, delivery, marks.memo());
          return digital ? priced::digital : priced::plain;
        });
  }

  UnitValue sum(SumTerms terms, Marks marks) {
    return value(terms.contracts(), last(terms), marks, scaled -> summed(scaled, terms, marks));
  }

  /** Random rates move each fixing's mean, which is the value of a call with no strike. */
  UnitValue swap(SumTerms terms, Marks marks) {
    SumTerms floating =
        new SumTerms(
            OptionType.CALL,
            0,
            terms.contracts(),
            terms.readings(),
            terms.payment(),
            terms.discount());
    return value(
        terms.contracts(),
        last(terms),
        marks,
        scaled -> {
          Pricer call = summed(scaled, floating, marks);
          return (prices, deltas) -> call.value(prices, deltas) - terms.discount() * terms.strike();
        });
  }

  /** The second delta is the first of the same option, written on the reversed spread. */
  UnitValue spread(Spread option, SpreadLegs.Pair pair, Marks marks) {
    double first = delivery(pair.first(), marks);
    double second = delivery(pair.second(), marks);
    OptionType opposite = option.type() == OptionType.CALL ? OptionType.PUT : OptionType.CALL;
    CalendarSpread ahead =
        new CalendarSpread(option.type(), option.strike(), option.expiry(), first, second);
    CalendarSpread reversed =
        new CalendarSpread(opposite, -option.strike(), option.expiry(), second, first);
    return value(
        pair.contracts(),
        pair.last(marks.listings()),
        marks,
        scaled ->
            (prices, deltas) -> {
              double future = pair.factor() * prices[0];
              double future2 = pair.factor2() * prices[1];
              Valuation value = spread(scaled, future, future2, ahead, marks.memo());
              if (deltas != null) {
                Valuation other = spread(scaled, future2, future, reversed, marks.memo());
                deltas[0] = pair.factor() * value.slopes().orElseThrow().delta();
                deltas[1] = pair.factor2() * other.slopes().orElseThrow().delta();
              }
              return value.value();
            });
  }

  /** Scales a shift by the market's volatility for the contract, or else by this model's. */
  VolatilityScale scaling(ContractMonth contract, Marks marks) {
    return new VolatilityScale(
        contract,
        marks,
        () -> CurveOption.atTheMoney(on(marks), delivery(contract, marks), marks.memo()));
  }

  private UnitValue value(
      List<ContractMonth> contracts,
      ContractMonth last,
      Marks marks,
      Function<CrosbyModel, Pricer> pricer) {
    CrosbyModel today = on(marks);
    return new ModelledValue(
        scale -> pricer.apply(today.withDiffusionScaled(scale)),
        contracts,
        scaling(last, marks),
        ModelledValue.SMOOTH);
  }

  private static Valuation spread(
      CrosbyModel model, double future, double future2, CalendarSpread spread, Memo memo) {
    return CalendarSpreads.price(
        model, future, future2, spread, CalendarSpreads.DEFAULT_TOLERANCE, memo);
  }

  private static Pricer summed(CrosbyModel model, SumTerms terms, Marks marks) {
    List<Reading> readings = terms.readings();
    ImmutableDoubleArray weights =
        ImmutableDoubleArray.copyOf(readings.stream().mapToDouble(Reading::weight));
    return (prices, deltas) -> {
      List<Fixing> fixings = new ArrayList<>();
      for (Reading reading : readings) {
        double delivery = delivery(terms.contracts().get(reading.future()), marks);
        fixings.add(new Fixing(reading.time(), delivery, prices[reading.future()]));
      }
      WeightedAverage option =
          new WeightedAverage(terms.type(), terms.strike(), fixings, weights, terms.payment());
      try {
        return priced(model, option, ACCURACY, marks, readings, deltas).value();
      } catch (DomainException inexact) {
        Valuation best = priced(model, option, OptionalDouble.empty(), marks, readings, deltas);
        double error = best.error() / best.forward().orElseThrow().price();
        if (error > WORST_ACCEPTED) {
          throw new DomainException(
              "Under this model the price is sure only to %s of the forward, not 1e-4."
                  .formatted(Digits.rounded(error, 2)));
        }
        return best.value();
      }
    };
  }

  private static Valuation priced(
      CrosbyModel model,
      WeightedAverage option,
      OptionalDouble tolerance,
      Marks marks,
      List<Reading> readings,
      double @Nullable [] deltas) {
    if (deltas == null) {
      return Averages.price(model, option, tolerance, marks.memo());
    }
    Averages.Hedge hedge = Averages.hedge(model, option, tolerance, marks.memo());
    for (int j = 0; j < readings.size(); j++) {
      deltas[readings.get(j).future()] += hedge.deltas().get(j);
    }
    return hedge.valuation();
  }

  private static ContractMonth last(SumTerms terms) {
    return terms.contracts().get(terms.contracts().size() - 1);
  }

  private static double delivery(ContractMonth contract, Marks marks) {
    return marks.years(marks.listings().lastTrade(contract));
  }
}
