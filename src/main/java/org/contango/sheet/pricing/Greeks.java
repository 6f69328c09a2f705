package org.contango.sheet.pricing;

import com.google.common.base.Suppliers;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.contango.market.Valuation;
import org.contango.math.DomainException;
import org.contango.math.Matrix;
import org.contango.risk.Differences;
import org.contango.sheet.CellError;
import org.contango.sheet.keys.FreeEntries;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.ModelType;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.Shift;
import org.contango.sheet.keys.Vocabulary;

/** What each sensitivity moves, for any model and contract. */
final class Greeks<M> {
  /** The size that stands in for a key of about 0 when a step is chosen. */
  private static final double SMALLEST_SIZE = 0.05;

  private final Inputs<M> inputs;
  private final Valuation valuation;

  /** The valuation around which the inputs are moved. */
  private final Supplier<Valuation> centre = Suppliers.memoize(this::findCentre);

  Greeks(Inputs<M> inputs, Valuation valuation) {
    this.inputs = inputs;
    this.valuation = valuation;
  }

  /**
   * A grid that gives delta its digits also knows on which side of an exercise boundary the spot
   * is, which one that gives only the price need not.
   */
  private Valuation findCentre() {
    if (!isOnGrid()) {
      return valuation;
    }
    try {
      return inputs.pricing().forDerivative(inputs, 1).orElse(valuation);
    } catch (DomainException outOfReach) {
      return valuation;
    }
  }

  private boolean isOnGrid() {
    return valuation.plan().filter(Valuation.Plan::fixesGrid).isPresent();
  }

  private Differences differences() {
    return new Differences(centre.get());
  }

  double of(Outputs.Figure figure) {
    String name = figure.name();
    if (!inputs.pricing().hasGreeks()) {
      throw Measures.undefined(inputs, name);
    }
    if (figure.key() != null) {
      return raising(figure.key(), index -> figure.point() < 0 || index == figure.point());
    }
    return switch (name) {
      case "delta", "gamma" -> slope(name);
      case "delta2" -> differences().first(movingPrice(name, 1), price(name, 1), price(name, 1));
      case "theta" -> theta();
      case "vega" -> vega();
      default -> raising(own("rate", name), index -> true);
    };
  }

  private double vega() {
    ModelType<?> type = inputs.typed().type();
    Settings settings = inputs.settings();
    Key key = own(type.vega().name(), "vega");
    Optional<Integer> columns = type.vegaColumns(settings);
    if (columns.isEmpty()) {
      return raising(key, index -> true);
    }
    // One value that serves every column is written out, so that the first can rise alone.
    Settings written =
        settings.with(key, Matrix.of(settings.columns(key, columns.get(), "column")));
    return new Greeks<>(inputs.with(written, Shift.NONE), valuation).raising(key, i -> i == 0);
  }

  private Key own(String key, String output) {
    Vocabulary keys = inputs.typed().type().vocabulary();
    return keys.find(key).orElseThrow(() -> Measures.undefined(inputs, output));
  }

  private double slope(String name) {
    boolean first = name.equals("delta");
    Optional<Valuation> refined =
        isOnGrid() ? inputs.pricing().forDerivative(inputs, first ? 1 : 2) : Optional.empty();
    Optional<Valuation.Slopes> slopes = refined.orElse(valuation).slopes();
    if (slopes.isPresent()) {
      return first ? slopes.get().delta() : slopes.get().gamma();
    }
    double price = price(name, 0);
    return first
        ? differences().first(movingPrice(name, 0), price, price)
        : differences().second(movingPrice(name, 0), price);
  }

  /** The first or second underlying price; of a list of futures, the lowest. */
  private double price(String output, int commodity) {
    Parameter.Role role =
        commodity == 0 ? Parameter.Role.UNDERLYING : Parameter.Role.SECOND_UNDERLYING;
    for (Parameter<?> argument : inputs.pricing().arguments()) {
      Object value = inputs.typedValue(argument);
      if (argument.role() == role) {
        return (Double) value;
      }
      if (commodity == 0 && argument.role() == Parameter.Role.FUTURES) {
        return ((ImmutableDoubleArray) value).stream().filter(price -> price > 0).min().orElse(1);
      }
    }
    throw Measures.undefined(inputs, output);
  }

  /** The value as one price moves, and that commodity's futures curve in proportion. */
  private DoubleUnaryOperator movingPrice(String output, int commodity) {
    double price = price(output, commodity);
    Settings settings = inputs.settings();
    return step -> {
      Settings moved = settings;
      if (settings.has(MarketKeys.CURVE_PRICES)) {
        Matrix curve = settings.matrix(MarketKeys.CURVE_PRICES);
        Matrix.Entries scaled = (i, j) -> curve.get(i, j) * (i == commodity ? 1 + step / price : 1);
        moved =
            settings.with(
                MarketKeys.CURVE_PRICES, Matrix.of(curve.rows(), curve.columns(), scaled));
      }
      return value(moved, commodity == 0 ? new Shift(step, 0, 0) : new Shift(0, step, 0));
    };
  }

  private double theta() {
    DoubleSummaryStatistics contract = inputs.timesAhead().summaryStatistics();
    if (contract.getCount() == 0) {
      return 0;
    }
    double nearest =
        DoubleStream.concat(inputs.timesAhead(), inputs.settings().passingTimes())
            .filter(time -> time > 0)
            .min()
            .orElseThrow();
    return differences()
        .first(
            step -> value(inputs.settings().after(step), new Shift(0, 0, step)),
            contract.getMax(),
            nearest);
  }

  private double raising(Key key, IntPredicate chosen) {
    FreeEntries freedom = new FreeEntries(inputs.settings(), key);
    double[] start = freedom.values();
    int[] raised = IntStream.range(0, start.length).filter(freedom::rises).filter(chosen).toArray();
    double size = Arrays.stream(raised).mapToDouble(i -> Math.abs(start[i])).min().orElse(1);
    DoubleUnaryOperator moved =
        step -> {
          double[] values = start.clone();
          for (int index : raised) {
            values[index] += step;
          }
          return value(freedom.apply(inputs.settings(), values), Shift.NONE);
        };
    // Storage and swing turn on the small gaps between neighbouring futures.
    double typical = key.equals(MarketKeys.CURVE_PRICES) ? size / 8 : Math.max(size, SMALLEST_SIZE);
    try {
      return differences().first(moved, typical, Double.POSITIVE_INFINITY);
    } catch (DomainException | CellError refused) {
      throw CellError.num(
          "The sensitivity to %s needs a price with that key moved a little, which is refused: %s"
              .formatted(key, refused.getMessage()));
    }
  }

  /** NaN beyond a barrier or an exercise boundary, across which no difference may be taken. */
  private double value(Settings settings, Shift shift) {
    Valuation moved = inputs.pricing().priceNear(inputs.with(settings, shift), centre.get());
    return decisions(moved) == decisions(centre.get()) ? moved.value() : Double.NaN;
  }

  private static long decisions(Valuation valuation) {
    return valuation.plan().map(Valuation.Plan::decisions).orElse(0L);
  }
}
