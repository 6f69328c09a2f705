package org.contango.sheet.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.contango.sheet.keys.Key;

/**
 * What a form can know of a pricing function beyond its help.
 *
 * @param models the names of the models that it takes
 * @param fields the arguments between the model and the options
 * @param outputs the price, then the other figures that have a meaning for it
 * @param tables the outputs that are tables, other than explain and the hedge of a model's curve
 */
public record Outline(
    List<String> models, List<Field> fields, List<String> outputs, List<String> tables) {

  /**
   * One argument.
   *
   * @param cause the move of the market that a change in it belongs to, or else its name
   * @param keys those of a block, or one with the words of a choice
   */
  public record Field(String name, ArgumentKind kind, String cause, List<Key> keys) {
    /** An argument of a function that reads it itself. */
    public static Field plain(String name, ArgumentKind kind) {
      return new Field(name, kind, name, List.of());
    }
  }

  public static Outline of(Pricing<?> pricing) {
    List<String> models =
        pricing.reader().names().stream().filter(name -> !name.isEmpty()).toList();
    List<String> tables = new ArrayList<>(pricing.own().tables.keySet());
    if (pricing.own().futuresDeltas != null) {
      tables.add(Outputs.HEDGE);
    }
    return new Outline(
        models, fields(pricing), outputs(pricing, !models.isEmpty()), List.copyOf(tables));
  }

  public static List<Field> fields(Pricing<?> pricing) {
    return pricing.arguments().stream()
        .map(
            argument ->
                new Field(argument.name(), argument.kind(), argument.cause(), argument.keys()))
        .toList();
  }

  /** Nothing for the model and the options. */
  public Optional<Field> field(String name) {
    return fields.stream().filter(field -> field.name.equals(name)).findFirst();
  }

  private static List<String> outputs(Pricing<?> pricing, boolean takesModel) {
    List<String> outputs = new ArrayList<>(List.of("price"));
    if (!pricing.hasGreeks()) {
      return outputs;
    }
    List<Parameter.Role> roles = pricing.arguments().stream().map(Parameter::role).toList();
    boolean positive =
        roles.contains(Parameter.Role.UNDERLYING) || roles.contains(Parameter.Role.FUTURES);
    if (positive || pricing.isOption()) {
      outputs.add("delta");
      if (roles.contains(Parameter.Role.SECOND_UNDERLYING)) {
        outputs.add("delta2");
      }
      outputs.add("gamma");
    }
    outputs.addAll(List.of("vega", "theta", "rho"));
    if (pricing.isOption()) {
      outputs.add("implied_vol");
      if (takesModel) {
        outputs.add("black_vega");
      }
      outputs.add("intrinsic");
    }
    outputs.addAll(pricing.own().figures());
    if (!positive) {
      // An underlying that may be negative need not have a lognormal volatility.
      outputs.removeIf("implied_vol"::equals);
    }
    return outputs.stream().distinct().toList();
  }
}
