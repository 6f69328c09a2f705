package org.contango.sheet.pricing;

import java.util.List;
import org.contango.contract.OptionType;
import org.contango.math.Digits;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.Numbers;
import org.contango.sheet.Words;

/** The arguments that functions of every family share. */
public final class Parameters {
  public static final Parameter<Double> SPOT = underlying("spot", Parameter.Role.UNDERLYING);
  public static final Parameter<Double> SPOT2 =
      underlying("spot2", Parameter.Role.SECOND_UNDERLYING);
  public static final Parameter<Double> FUTURE = underlying("future", Parameter.Role.UNDERLYING);
  public static final Parameter<Double> FUTURE2 =
      underlying("future2", Parameter.Role.SECOND_UNDERLYING);
  public static final Parameter<Double> STRIKE =
      new Parameter<>("strike", Parameter.Role.SCALAR, false, (cell, calendar) -> strike(cell));
  public static final Parameter<Double> SPREAD_STRIKE =
      Parameter.number("strike", AllowedRange.ANY);
  public static final Parameter<Double> EXPIRY = Parameter.time("expiry");
  public static final Parameter<Double> MATURITY = Parameter.time("maturity");
  public static final Parameter<Double> FUTURE_MATURITY = Parameter.time("future_maturity");
  public static final Parameter<OptionType> TYPE =
      new Parameter<>("type", Parameter.Role.SCALAR, false, (cell, calendar) -> optionType(cell))
          .among(List.of("call", "put"));

  private static final String BACHELIER = "BACHELIER_OPTION or BACHELIER_IMPLIED_VOL.";

  private Parameters() {}

  private static Parameter<Double> underlying(String name, Parameter.Role role) {
    return new Parameter<>(
        name,
        role,
        false,
        (cell, calendar) -> {
          double price = Numbers.read(name, cell);
          if (price <= 0) {
            throw CellError.num(
                "%s is %s, but these models need a positive price."
                        .formatted(name, Digits.exact(price))
                    + (name.equals("future")
                        ? " For a future at or below 0, use " + BACHELIER
                        : ""));
          }
          return price;
        });
  }

  private static double strike(Object cell) {
    double strike = Numbers.read("strike", cell);
    if (strike < 0) {
      throw CellError.num(
          "strike is %s, but must be 0 or more. For a negative strike, use %s"
              .formatted(Digits.exact(strike), BACHELIER));
    }
    return strike;
  }

  private static OptionType optionType(Object cell) {
    if (cell instanceof String text) {
      if (text.equalsIgnoreCase("call") || text.equalsIgnoreCase("c")) {
        return OptionType.CALL;
      }
      if (text.equalsIgnoreCase("put") || text.equalsIgnoreCase("p")) {
        return OptionType.PUT;
      }
    }
    return Words.choose("type", cell, List.of("call", "put")).equals("call")
        ? OptionType.CALL
        : OptionType.PUT;
  }
}
