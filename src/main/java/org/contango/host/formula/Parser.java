package org.contango.host.formula;

import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.contango.host.formula.Formula.Call;
import org.contango.host.formula.Formula.Constant;
import org.contango.host.formula.Formula.Operation;
import org.contango.host.formula.builtin.Builtins;
import org.contango.host.formula.value.Coercions;
import org.jspecify.annotations.Nullable;

/**
 * Reads Excel's formula syntax by recursive descent. POI's parser will not do: it cannot read LET
 * or LAMBDA, and it stops at 255 characters of text, where a model is often longer.
 */
final class Parser {
  /** These two keep the recursion inside an ordinary thread's stack. */
  private static final int MAX_DEPTH = 64;

  private static final int MAX_OPERATORS = 1000;

  /**
   * A workbook is read on a deep stack, which allows all that Excel's 8,192 characters can hold.
   */
  private static final int WORKBOOK_ALLOWANCE = 64;

  /** In a file: a newer function, a bound name, an optional parameter, a function as a value. */
  private static final Pattern PREFIX = Pattern.compile("(?i)^(?:_xl(?:fn|ws|pm|op|eta)\\.)+");

  private static final Set<String> TAKE_A_FUNCTION =
      Set.of("BYROW", "BYCOL", "MAP", "REDUCE", "SCAN");

  private final String text;
  private final FormulaScanner in;
  private final @Nullable WorkbookNames names;
  private final int allowance;

  /** The names that the LETs and LAMBDAs around this point have bound. */
  private final List<String> bound = new ArrayList<>();

  private int depth;
  private int operators;

  private Parser(String text, @Nullable WorkbookNames names) {
    this.text = text;
    this.in = new FormulaScanner(text);
    this.names = names;
    this.allowance = names == null ? 1 : WORKBOOK_ALLOWANCE;
  }

  static Formula parse(String formula, @Nullable WorkbookNames names) throws ParseException {
    Parser parser = new Parser(formula, names);
    parser.in.take("=");
    Formula node = parser.union();
    if (!parser.in.rest().isEmpty()) {
      throw parser.in.expected("an operator or the end");
    }
    return node;
  }

  /** In a workbook, commas in brackets or in a defined name join references. */
  private Formula union() throws ParseException {
    Formula node = expression(0);
    while (names != null && in.take(",")) {
      node = operation(",", node, expression(0));
    }
    return node;
  }

  private Formula operation(String symbol, Formula left, Formula right) throws ParseException {
    return counted(new Operation(symbol, left, right));
  }

  private Formula counted(Formula node) throws ParseException {
    if (++operators > MAX_OPERATORS * allowance) {
      throw new ParseException(
          "it has more than " + MAX_OPERATORS * allowance + " operators.", in.position());
    }
    return node;
  }

  /** Precedence climbing: takes the operators of this level and of those that bind tighter. */
  private Formula expression(int level) throws ParseException {
    Formula left = signed();
    for (int found = level(in.peek()); found >= level; found = level(in.peek())) {
      left = operation(in.operator(), left, expression(found + 1));
    }
    return left;
  }

  /** Of the operator that starts with this character, or -1. All associate to the left. */
  private static int level(char first) {
    return switch (first) {
      case '<', '>', '=' -> 0;
      case '&' -> 1;
      case '+', '-' -> 2;
      case '*', '/' -> 3;
      case '^' -> 4;
      default -> -1;
    };
  }

  /** A sign binds tighter than ^, so -2^2 is 4. */
  private Formula signed() throws ParseException {
    if (++depth > MAX_DEPTH * allowance) {
      throw new ParseException(
          "it is nested more than " + MAX_DEPTH * allowance + " deep.", in.position());
    }
    Formula node;
    if (in.take("-")) {
      node = new Operation("-", new Constant(0.0), signed());
    } else if (in.take("@")) {
      node = new Call("SINGLE", List.of(signed()));
    } else {
      node = in.take("+") ? signed() : intersection();
    }
    while (in.take("%")) {
      node = operation("/", node, new Constant(100.0));
    }
    depth--;
    return node;
  }

  /** A space between two references is an operator. */
  private Formula intersection() throws ParseException {
    Formula node = span();
    while (names != null && in.seesOperandAfterSpace()) {
      node = operation(" ", node, span());
    }
    return node;
  }

  private Formula span() throws ParseException {
    Formula node = suffixed();
    while (names != null && in.take(":")) {
      node = operation(":", node, suffixed());
    }
    return node;
  }

  /** LAMBDA(x, x + 1)(2) is a call, and A1# is a spill. */
  private Formula suffixed() throws ParseException {
    Formula node = primary();
    while (!(node instanceof Constant) && in.seesBracketWithNoSpace() && in.take("(")) {
      node = counted(new Formula.Application(node, arguments("")));
    }
    return names != null && in.take("#") ? new Call("ANCHORARRAY", List.of(node)) : node;
  }

  private Formula primary() throws ParseException {
    if (in.take("(")) {
      Formula inner = union();
      in.need(")", "\")\"");
      return inner;
    }
    if (in.take("{")) {
      return new Constant(in.array());
    }
    Optional<WorkbookNames.Reference> reference =
        names == null ? Optional.empty() : names.reference(text, in.position());
    if (reference.isPresent()) {
      in.moveTo(reference.get().end());
      return reference.get().formula();
    }
    int start = in.position();
    String name = in.name();
    Optional<Formula> named =
        name == null ? Optional.empty() : in.take("(") ? Optional.of(call(name)) : named(name);
    if (named.isPresent()) {
      return named.get();
    }
    in.moveTo(start);
    return new Constant(in.scalar());
  }

  private static String bare(String name) {
    return name.startsWith("_") ? PREFIX.matcher(name).replaceFirst("") : name;
  }

  private static String capitals(String name) {
    return bare(name).toUpperCase(Locale.ROOT);
  }

  /** A name that no bracket follows, unless it is TRUE, FALSE or a mistake. */
  private Optional<Formula> named(String name) {
    if (name.startsWith("_xleta.")) {
      return Optional.of(new Formula.FunctionName(bare(name)));
    }
    if (bound.contains(capitals(name))) {
      return Optional.of(new Formula.Variable(capitals(name), false));
    }
    if (names == null || Coercions.logical(name).isPresent()) {
      return Optional.empty();
    }
    return names
        .name(name)
        .or(() -> Optional.of(new Formula.Unavailable("The name " + name + " is not defined.")));
  }

  /** After the opening bracket. A variable named rate does not hide the function RATE. */
  private Formula call(String name) throws ParseException {
    String capitals = capitals(name);
    if (bound.contains(capitals)
        && (name.startsWith("_xlpm.") || Builtins.find(capitals).isEmpty())) {
      return new Formula.Application(new Formula.Variable(capitals, false), arguments(""));
    }
    Optional<Formula> defined = names == null ? Optional.empty() : names.function(name);
    if (defined.isPresent()) {
      return new Formula.Application(defined.get(), arguments(""));
    }
    // A function that we lack keeps its prefix, which shows that it is Excel's.
    boolean lacked =
        name.startsWith("_xlfn.")
            && !capitals.matches("LET|LAMBDA")
            && Builtins.find(capitals).isEmpty();
    return new Call(lacked ? name : bare(name), arguments(capitals));
  }

  private List<Formula> arguments(String function) throws ParseException {
    List<Formula> arguments = new ArrayList<>();
    if (in.take(")")) {
      return arguments;
    }
    int outer = bound.size();
    do {
      int index = arguments.size();
      boolean let = function.equals("LET");
      // A LET's name is bound only after its value, which may use an outer one of that name.
      int declared = index - (let ? 2 : 1);
      boolean declares = function.equals("LAMBDA") || (let && index % 2 == 0);
      if (declares && declared >= 0 && arguments.get(declared) instanceof Formula.Variable name) {
        bound.add(name.name());
      }
      Formula special = declares ? declaration() : functionName(function);
      arguments.add(special != null ? special : argument());
    } while (in.take(","));
    bound.subList(outer, bound.size()).clear();
    in.need(")", "\",\" or \")\"");
    return arguments;
  }

  private Formula argument() throws ParseException {
    return in.sees(",") || in.sees(")") ? new Constant(null) : expression(0);
  }

  /** A name before a comma. One in square brackets is optional. */
  private @Nullable Formula declaration() {
    int start = in.position();
    boolean optional = in.take("[");
    String name = in.name();
    if (name != null && (!optional || in.take("]")) && in.sees(",")) {
      return new Formula.Variable(capitals(name), optional || name.startsWith("_xlop."));
    }
    in.moveTo(start);
    return null;
  }

  /** A function's bare name as the last argument, where a file would have the prefix _xleta. */
  private @Nullable Formula functionName(String function) {
    int start = in.position();
    String name = TAKE_A_FUNCTION.contains(function) ? in.name() : null;
    if (name != null
        && in.sees(")")
        && !bound.contains(capitals(name))
        && (names == null || names.name(name).isEmpty())) {
      return new Formula.FunctionName(bare(name));
    }
    in.moveTo(start);
    return null;
  }
}
