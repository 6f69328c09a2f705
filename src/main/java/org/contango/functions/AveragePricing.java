package org.contango.functions;

import static org.contango.sheet.pricing.Parameters.STRIKE;
import static org.contango.sheet.pricing.Parameters.TYPE;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import org.contango.contract.AveragePrice;
import org.contango.contract.AveragePrice.Fixing;
import org.contango.contract.Vanilla;
import org.contango.contract.WeightedAverage;
import org.contango.crosby.Averages;
import org.contango.crosby.CrosbyModel;
import org.contango.market.Valuation;
import org.contango.math.Require;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.keys.Key;
import org.contango.sheet.pricing.Delivery;
import org.contango.sheet.pricing.Inputs;
import org.contango.sheet.pricing.Parameter;
import org.contango.sheet.pricing.Pricing;

/** What CROSBY_ASIAN reads, and its deltas by delivery. */
final class AveragePricing {
  private static final Parameter<ImmutableDoubleArray> FUTURES = Parameter.futures("futures");
  private static final Parameter<ImmutableDoubleArray> FIXINGS = Parameter.times("fixings");
  private static final Parameter<ImmutableDoubleArray> FUTURE_MATURITIES =
      Parameter.times("future_maturities");
  private static final Key WEIGHTS =
      Key.of(
          "weights",
          Key.Shape.LIST,
          AllowedRange.NOT_NEGATIVE,
          "Each fixing's share of the average, such as its volume. They are scaled to add up to"
              + " 1.");

  private AveragePricing() {}

  static Pricing<CrosbyModel> of(Pricing.Builder<CrosbyModel> declared) {
    return declared
        .arguments(FUTURES, STRIKE, FIXINGS, FUTURE_MATURITIES, TYPE)
        .options(WEIGHTS)
        .quotedAs(in -> new Vanilla(in.get(TYPE), in.get(STRIKE), average(in).payment()))
        .futuresDeltas(in -> List.copyOf(deliveries(in).values()), AveragePricing::deltas)
        .pricedBy(AveragePricing::price);
  }

  private static Valuation price(Inputs<CrosbyModel> in) {
    return in.method().equals("mc")
        ? Averages.simulate(in.model(), average(in), in.sampling()).valuation()
        : Averages.price(in.model(), average(in), tolerance(in), in.memo());
  }

  private static double[] deltas(Inputs<CrosbyModel> in) {
    WeightedAverage option = average(in);
    Averages.Hedge hedge =
        in.method().equals("mc")
            ? Averages.simulate(in.model(), option, in.sampling())
            : Averages.hedge(in.model(), option, tolerance(in), in.memo());
    TreeMap<Double, Double> sums = new TreeMap<>();
    for (int i = 0; i < option.fixings().size(); i++) {
      Fixing fixing = option.fixings().get(i);
      if (fixing.time() >= 0) {
        sums.merge(fixing.delivery(), hedge.deltas().get(i), Double::sum);
      }
    }
    return sums.values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The futures that are still to be read, each at the price of its last fixing. */
  private static SortedMap<Double, Delivery> deliveries(Inputs<CrosbyModel> in) {
    TreeMap<Double, Delivery> deliveries = new TreeMap<>();
    fixings(in).stream()
        .filter(fixing -> fixing.time() >= 0)
        .sorted(Comparator.comparingDouble(Fixing::time))
        .forEach(f -> deliveries.put(f.delivery(), new Delivery(f.delivery(), f.price())));
    return deliveries;
  }

  private static OptionalDouble tolerance(Inputs<CrosbyModel> in) {
    double asked = in.tolerance(0);
    return asked > 0 ? OptionalDouble.of(asked) : OptionalDouble.empty();
  }

  private static WeightedAverage average(Inputs<CrosbyModel> in) {
    AveragePrice option = new AveragePrice(in.get(TYPE), in.get(STRIKE), fixings(in));
    if (!in.settings().has(WEIGHTS)) {
      return WeightedAverage.of(option);
    }
    ImmutableDoubleArray weights = in.settings().list(WEIGHTS);
    double total = Require.positive("The sum of weights", weights.stream().sum());
    return new WeightedAverage(
        option.type(),
        option.strike(),
        option.fixings(),
        ImmutableDoubleArray.copyOf(weights.stream().map(weight -> weight / total)),
        option.payment());
  }

  /** Delta moves every future that is not yet fixed by the same amount. */
  private static List<Fixing> fixings(Inputs<CrosbyModel> in) {
    ImmutableDoubleArray times = in.get(FIXINGS);
    ImmutableDoubleArray prices = perFixing(in, FUTURES, times.length());
    ImmutableDoubleArray deliveries = perFixing(in, FUTURE_MATURITIES, times.length());
    long past = times.stream().filter(time -> time < 0).count();
    if (prices.length() == 1 && past > 0 && past < times.length()) {
      throw CellError.value(
          ("futures is one price, but %s of the %s fixings %s past, and today's future cannot stand"
                  + " for a past fixing. Give a price for each fixing: the price that was fixed if"
                  + " it is past, and otherwise today's future.")
              .formatted(past, times.length(), past == 1 ? "is" : "are"));
    }
    List<Fixing> fixings = new ArrayList<>();
    for (int i = 0; i < times.length(); i++) {
      double price = prices.get(i % prices.length());
      fixings.add(
          new Fixing(
              times.get(i),
              deliveries.get(i % deliveries.length()),
              times.get(i) < 0 ? price : price + in.priceShift()));
    }
    return fixings;
  }

  private static ImmutableDoubleArray perFixing(
      Inputs<CrosbyModel> in, Parameter<ImmutableDoubleArray> argument, int fixings) {
    ImmutableDoubleArray list = in.get(argument);
    if (list.length() != 1 && list.length() != fixings) {
      throw CellError.value(
          "%s has %s values, but fixings has %s. Give one for each fixing, or one for all."
              .formatted(argument, list.length(), fixings));
    }
    return list;
  }
}
