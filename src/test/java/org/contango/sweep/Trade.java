package org.contango.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.contango.functions.Formulas;

/** One random call, and what is known about its value without the method that prices it. */
final class Trade {
  final String function;
  private final List<Object> arguments;
  private String options = "";

  /** The default accuracy, and the price or notional that it is a fraction of. */
  double accuracy;

  double scale;

  /** Whether the accuracy is a fraction of the result, where that is not 0. */
  boolean scaledByItself;

  DoubleSupplier least = () -> Double.NEGATIVE_INFINITY;
  double most = Double.POSITIVE_INFINITY;

  /** What the payoff changes by as a path touches the barrier. */
  double leap;

  /** The options that select an independent method, if there is one. */
  String otherMethod = "method=mc; paths=20000";

  /** Whether that method follows a rule that it has estimated, and so may fall short. */
  boolean otherIsLowerBound;

  /**
   * An independent check of the value, where no method gives one: its miss as a share of the miss
   * allowed, or NaN where it cannot be made.
   */
  DoubleUnaryOperator otherCheck;

  /** For a result of #N/A, if it can be checked: its miss, as that of the other check is. */
  DoubleSupplier absenceCheck;

  /** Whether there is an accuracy to tighten. */
  boolean hasTolerance = true;

  /** About how far the log price strays by the expiry. */
  double deviation;

  /** The power of the price unit in the value. */
  int dimension = 1;

  Trade(String function, Object... arguments) {
    this.function = function;
    this.arguments = Arrays.asList(arguments);
  }

  Trade options(String always) {
    options = always.isEmpty() ? "" : always + "; ";
    return this;
  }

  Trade within(double fraction, double ofScale) {
    accuracy = fraction;
    scale = ofScale;
    return this;
  }

  Trade orOfItself() {
    scaledByItself = true;
    return this;
  }

  Trade between(double lower, double upper) {
    most = upper;
    return above(() -> lower);
  }

  /** For a bound that would leave the trade's own value in the cache before that is timed. */
  Trade above(DoubleSupplier lower) {
    least = lower;
    return this;
  }

  Trade leapingBy(double amount) {
    leap = amount;
    return this;
  }

  Trade checkedBy(String method) {
    otherMethod = method;
    return this;
  }

  Trade checkedBy(DoubleUnaryOperator check) {
    otherCheck = check;
    return checkedBy("");
  }

  Trade exact(DoubleUnaryOperator check) {
    hasTolerance = false;
    return checkedBy(check);
  }

  Trade checkedByLeastSquares() {
    otherIsLowerBound = true;
    return checkedBy("method=mc; paths=10000");
  }

  Trade withoutUnit() {
    dimension = 0;
    return this;
  }

  /** The value and its error, or a CellError twice. */
  Object[] priced(String more) {
    Object result = call("output=price error; " + more);
    return result instanceof Object[][] rows ? rows[0] : new Object[] {result, result};
  }

  /** The result under these further options. */
  Object call(String more) {
    List<Object> all = new ArrayList<>(arguments);
    all.add(options + more);
    return Formulas.call(function, all.toArray());
  }

  boolean has(String argument) {
    return index(argument) >= 0;
  }

  Object get(String argument) {
    return arguments.get(index(argument));
  }

  double number(String argument) {
    return ((Number) get(argument)).doubleValue();
  }

  /** Today's spot or future. Of a list, the last, since the first is a past fixing's price. */
  double price(String argument) {
    double[] prices = ModelText.list(get(argument).toString());
    return prices[prices.length - 1];
  }

  /** A copy in which that price, and all of a list but its past fixing, have risen by this step. */
  Trade withPriceRaised(String argument, double step) {
    double[] prices = ModelText.list(get(argument).toString());
    for (int i = prices.length > 1 ? 1 : 0; i < prices.length; i++) {
      prices[i] += step;
    }
    return with(argument, prices.length > 1 ? ModelText.text(prices) : prices[0]);
  }

  /** 1 for a call and -1 for a put. */
  int sign() {
    return get("type").equals("call") ? 1 : -1;
  }

  String model() {
    return has("model") ? (String) get("model") : "";
  }

  String options() {
    return options;
  }

  /** A copy with one argument changed. It keeps the accuracy, and none of the checks. */
  Trade with(String argument, Object value) {
    Trade copy = withOptions(options);
    copy.arguments.set(index(argument), value);
    return copy;
  }

  /** The same for the options, which must end in a separator. */
  Trade withOptions(String others) {
    Trade copy = new Trade(function, arguments.toArray()).within(accuracy, scale);
    copy.options = others;
    copy.deviation = deviation;
    copy.hasTolerance = hasTolerance;
    return copy;
  }

  private int index(String argument) {
    return Formulas.argumentNames(function).indexOf(argument);
  }

  /** Whether the manual says that its price may be less accurate than the default. */
  boolean mayBeLessAccurate() {
    return function.equals("CROSBY_ASIAN")
        || model().startsWith("model=gaussian")
        || (function.equals("RS_FUTURE_OPTION") && model().startsWith("model=schwartz2"))
        || (function.matches("MRFST_(SWING|STORAGE)")
            && model().contains("correlation")
            && isSimulated());
  }

  /** A deal on two factors that is too large for the grid is simulated. */
  private boolean isSimulated() {
    return call("output=explain") instanceof Object[][] rows
        && Arrays.deepToString(rows).contains("least-squares simulation");
  }

  /**
   * What the accuracy may be a fraction of. The manual lets an option with decisions on two factors
   * have its own value there, and a knock-in that of the knock-out, which the bound covers.
   */
  double largestScale(double value) {
    if (!function.matches("MRFST_(BERMUDAN|AMERICAN|BARRIER)")
        || !model().contains("correlation")) {
      return scale;
    }
    return Math.max(scale, function.equals("MRFST_BARRIER") ? most : value);
  }

  /** As contango eval takes it. */
  @Override
  public String toString() {
    return arguments.stream()
        .map(argument -> argument instanceof String ? "\"" + argument + "\"" : "" + argument)
        .collect(Collectors.joining(", ", function + "(", ", \"" + options + "\")"));
  }
}
