package org.contango.host.catalog;

import com.google.common.collect.ImmutableMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.contango.functions.Declarations;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.pricing.ArgumentKind;
import org.contango.sheet.pricing.Outline;

/**
 * What each argument holds, and the move of the market that a change in it belongs to. Both go by
 * the argument's name, which means the same in every function, as a list's columns need it to.
 */
public final class ArgumentKinds {
  /** The causes of a change in value, in the order in which an explanation takes them. */
  public static final List<String> MARKET_CAUSES =
      List.of("spot", "spot2", "future", "future2", "time", "curve", "rate", "volatility");

  private static final ImmutableMap<String, ArgumentKind> KINDS;
  private static final ImmutableMap<String, String> CAUSES;

  static {
    Map<String, ArgumentKind> kinds =
        new HashMap<>(Map.of("model", ArgumentKind.MODEL, "options", ArgumentKind.OPTIONS));
    Map<String, String> causes = new HashMap<>();
    addKeys(List.of(Settings.VALUATION_DATE, Settings.DATE_SYSTEM), "time", causes);
    addKeys(MarketKeys.FUTURES, "curve", causes);
    addKeys(MarketKeys.RATES, "rate", causes);
    for (Outline.Field field : Declarations.fields()) {
      ArgumentKind other = kinds.put(field.name(), field.kind());
      if (other != null && other != field.kind()) {
        throw new IllegalStateException(field.name() + " is declared as two kinds of argument");
      }
      causes.put(field.name(), field.cause());
    }
    KINDS = ImmutableMap.copyOf(kinds);
    CAUSES = ImmutableMap.copyOf(causes);
  }

  private ArgumentKinds() {}

  private static void addKeys(List<Key> keys, String cause, Map<String, String> causes) {
    for (Key key : keys) {
      causes.put(key.name(), cause);
      key.aliases().forEach(alias -> causes.put(alias, cause));
    }
  }

  /** Nothing for a name that no function's argument has. */
  public static Optional<ArgumentKind> of(String name) {
    return Optional.ofNullable(KINDS.get(name));
  }

  public static boolean is(String name, ArgumentKind kind) {
    return KINDS.get(name) == kind;
  }

  /** One of {@link #MARKET_CAUSES} for an argument or a key of the market, or else the name. */
  public static String cause(String name) {
    return CAUSES.getOrDefault(name, name);
  }
}
