package org.contango.sheet.book;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.contango.book.market.Moneyness;
import org.contango.contract.OptionType;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.ContractStrip;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Numbers;
import org.contango.sheet.Words;

/** Reads the cells that name a contract, an option's type or a place on a smile. */
final class ContractCells {
  private static final Pattern DELTA =
      Pattern.compile("(\\d{1,2}(?:\\.\\d+)?) ?(?:d|delta|δ)?[ -]?(c|p|call|put)");

  private ContractCells() {}

  static ContractStrip strip(String name, Object cell) {
    return ContractStrip.find(Cells.withoutError(name, cell) instanceof String text ? text : "")
        .orElseThrow(
            () ->
                CellError.value(
                    "%s is %s, but must be %s."
                        .formatted(name, Cells.show(cell), ContractStrip.examples())));
  }

  static ContractMonth month(String name, Object cell) {
    ContractStrip strip = strip(name, cell);
    if (strip.size() > 1) {
      throw CellError.value(
          "%s is the strip %s, but must be one month here, such as %s."
              .formatted(name, Cells.show(cell), strip.contracts().get(0)));
    }
    return strip.contracts().get(0);
  }

  static OptionType type(Object cell) {
    return switch (Words.fold(Cells.withoutError("type", cell).toString())) {
      case "call", "c", "calls" -> OptionType.CALL;
      case "put", "p", "puts" -> OptionType.PUT;
      default ->
          throw CellError.value("type is " + Cells.show(cell) + ", but must be call or put.");
    };
  }

  /** A number, ATM, or a delta such as 25P. */
  static Moneyness moneyness(String name, Object cell) {
    if (Numbers.isNumber(Cells.withoutError(name, cell))) {
      return new Moneyness.Strike(Numbers.read(name, cell));
    }
    String text = cell.toString().toLowerCase(Locale.ROOT);
    if (text.equals("atm") || Words.fold(text).equals("atthemoney")) {
      return Moneyness.AT_THE_MONEY;
    }
    Matcher delta = DELTA.matcher(text);
    if (!delta.matches()) {
      throw CellError.value(
          "%s is %s, but must be a number, ATM, or a delta such as 25P or 10C."
              .formatted(name, Cells.show(cell)));
    }
    return delta(type(delta.group(2)), Double.parseDouble(delta.group(1)));
  }

  /** A size below 1 is a fraction, and any other is in per cent. */
  static Moneyness delta(OptionType type, double size) {
    return new Moneyness.Delta(type, size < 1 ? size : size / 100);
  }
}
