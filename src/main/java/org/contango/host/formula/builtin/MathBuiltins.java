package org.contango.host.formula.builtin;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.contango.host.formula.value.Coercions;
import org.contango.host.formula.value.Operators;
import org.contango.sheet.CellError;

/** Rounding, powers and whole numbers. */
final class MathBuiltins {
  /** Past this a double no longer holds every whole number. */
  private static final double MAX_WHOLE = 0x1p53;

  /** The largest number whose factorial is a double. */
  private static final int MAX_FACTORIAL = 170;

  private MathBuiltins() {}

  static void register(Builtins table) {
    table.add("PI", "", call -> Math.PI);
    table.add("ABS", "v", call -> Math.abs(call.number(0)));
    table.add("SQRT", "v", call -> Math.sqrt(call.number(0)));
    table.add("POWER", "vv", call -> Operators.power(call.number(0), call.number(1)));
    table.add("LOG", "v|v", MathBuiltins::logarithm);
    table.add("MOD", "vv", MathBuiltins::modulo);
    table.add("QUOTIENT", "tt", call -> truncated(call.divide(call.number(0), call.number(1))));
    table.add("DELTA", "t|t", call -> call.number(0) == call.number(1) ? 1 : 0);
    table.add("GESTEP", "t|t", call -> call.number(0) >= call.number(1) ? 1 : 0);
    table.add("GCD", "r*r", call -> wholes(call).reduce(BigInteger.ZERO, BigInteger::gcd));
    table.add("LCM", "r*r", MathBuiltins::leastCommonMultiple);
    table.add("FACT", "v", call -> factorial(call, 1));
    table.add("FACTDOUBLE", "t", call -> factorial(call, 2));
    table.add("COMBIN", "vv", MathBuiltins::combinations);
    table.add("RAND", "", call -> ThreadLocalRandom.current().nextDouble());
    table.add("RANDBETWEEN", "tt", MathBuiltins::randomBetween);
    registerRounding(table);
  }

  private static void registerRounding(Builtins table) {
    table.add("INT", "v", call -> round(call.number(0), 0, RoundingMode.FLOOR));
    table.add("ROUND", "vv", call -> round(call.number(0), call.whole(1), RoundingMode.HALF_UP));
    table.add("ROUNDUP", "vv", call -> round(call.number(0), call.whole(1), RoundingMode.UP));
    table.add("ROUNDDOWN", "vv", call -> round(call.number(0), call.whole(1), RoundingMode.DOWN));
    table.add("TRUNC", "v|v", call -> round(call.number(0), call.whole(1), RoundingMode.DOWN));
    table.add("EVEN", "v", call -> awayFromZero(call.number(0), 0));
    table.add("ODD", "v", call -> awayFromZero(call.number(0), 1));
    table.add("DOLLARDE", "tt", call -> fractionalPrice(call, true));
    table.add("DOLLARFR", "tt", call -> fractionalPrice(call, false));
    table.add("MROUND", "tt", MathBuiltins::nearestMultiple);
    table.add("CEILING", "vv", call -> signedMultiple(call, RoundingMode.CEILING));
    table.add("FLOOR", "vv", call -> signedMultiple(call, RoundingMode.FLOOR));
    table.add("CEILING.PRECISE ISO.CEILING", "v|v", call -> multiple(call, RoundingMode.CEILING));
    table.add("FLOOR.PRECISE", "v|v", call -> multiple(call, RoundingMode.FLOOR));
    table.add(
        "CEILING.MATH",
        "v|vv",
        call -> multiple(call, call.number(2) == 0 ? RoundingMode.CEILING : RoundingMode.UP));
    table.add(
        "FLOOR.MATH",
        "v|vv",
        call -> multiple(call, call.number(2) == 0 ? RoundingMode.FLOOR : RoundingMode.DOWN));
  }

  /** Rounds the number's 15 decimal digits, so that 1.005 goes up although its double is less. */
  static double round(double number, int places, RoundingMode mode) {
    BigDecimal digits = Coercions.decimal(number);
    int magnitude = digits.precision() - digits.scale();
    return places >= 16 - magnitude
        ? number
        : digits.setScale(Math.max(-400, places), mode).doubleValue();
  }

  private static double awayFromZero(double number, int parity) {
    return Math.copySign(2 * Math.ceil((Math.abs(number) - parity) / 2) + parity, number + 0.0);
  }

  /** A price such as 1.02 for 1 and 2/16, to decimals or from them. */
  private static double fractionalPrice(BuiltinCall call, boolean toDecimal) {
    double whole = truncated(call.number(0));
    double denominator = Math.floor(call.number(1));
    call.require(denominator >= 0);
    double scale = call.divide(Math.pow(10, Math.ceil(Math.log10(denominator))), denominator);
    return whole + (call.number(0) - whole) * (toDecimal ? scale : 1 / scale);
  }

  private static double truncated(double number) {
    return number < 0 ? Math.ceil(number) : Math.floor(number);
  }

  private static double multiple(BuiltinCall call, RoundingMode mode) {
    return multiple(call.number(0), Math.abs(call.number(1, 1)), mode);
  }

  private static double multiple(double number, double step, RoundingMode mode) {
    return step == 0 ? 0 : round(number / step, 0, mode) * step;
  }

  private static double signedMultiple(BuiltinCall call, RoundingMode mode) {
    double number = call.number(0);
    double step = call.number(1);
    call.require(number <= 0 || step >= 0);
    call.require(step != 0 || number == 0 || mode == RoundingMode.CEILING, CellError.Code.DIVISION);
    return multiple(number, step, mode);
  }

  private static double nearestMultiple(BuiltinCall call) {
    double number = call.number(0);
    double step = call.number(1);
    call.require(number * step >= 0);
    return multiple(number, step, RoundingMode.HALF_UP);
  }

  private static double logarithm(BuiltinCall call) {
    double number = call.number(0);
    double base = call.count() > 1 ? call.number(1) : 10;
    call.require(number > 0 && base > 0);
    return base == 10 ? Math.log10(number) : call.divide(Math.log(number), Math.log(base));
  }

  /** The remainder has the divisor's sign. */
  private static double modulo(BuiltinCall call) {
    double number = call.number(0);
    double divisor = call.number(1);
    call.require(divisor != 0, CellError.Code.DIVISION);
    double remainder = number % divisor;
    return remainder != 0 && (remainder < 0) != (divisor < 0) ? remainder + divisor : remainder;
  }

  private static Stream<BigInteger> wholes(BuiltinCall call) {
    call.require(call.has(0), CellError.Code.NOT_AVAILABLE);
    List<BigInteger> numbers = new ArrayList<>();
    for (int i = 0; i < call.count(); i++) {
      // A blank cell alone is passed over, but one in a range is 0.
      boolean several = call.blocks(i).stream().anyMatch(block -> block.size() > 1);
      call.forEachCell(
          i,
          (value, count) -> {
            call.requireValue(!(value instanceof Boolean));
            if (value != null || several) {
              double number = call.context().number(value);
              call.require(number >= 0 && number < MAX_WHOLE);
              numbers.add(BigInteger.valueOf((long) number));
            }
          });
    }
    call.requireValue(!numbers.isEmpty());
    return numbers.stream();
  }

  private static Number leastCommonMultiple(BuiltinCall call) {
    return wholes(call)
        .reduce(
            (a, b) -> {
              BigInteger multiple = a.signum() == 0 ? a : a.divide(a.gcd(b)).multiply(b);
              call.require(multiple.doubleValue() < MAX_WHOLE);
              return multiple;
            })
        .orElse(BigInteger.ZERO);
  }

  private static double factorial(BuiltinCall call, int step) {
    call.require(call.number(0) >= 1 - step && call.whole(0) <= step * MAX_FACTORIAL);
    double product = 1;
    for (int factor = call.whole(0); factor > 1; factor -= step) {
      product *= factor;
    }
    return product;
  }

  private static double combinations(BuiltinCall call) {
    int n = call.whole(0);
    int k = call.whole(1);
    // Choosing more than 600 from over twice as many overflows.
    call.require(call.number(0) >= 0 && call.number(1) >= 0 && k <= n && Math.min(k, n - k) < 600);
    return CombinatoricsUtils.binomialCoefficientDouble(n, k);
  }

  private static double randomBetween(BuiltinCall call) {
    double low = Math.ceil(call.number(0));
    double high = Math.floor(call.number(1));
    call.require(call.number(0) <= call.number(1));
    return low + Math.floor(ThreadLocalRandom.current().nextDouble() * (high - low + 1));
  }
}
