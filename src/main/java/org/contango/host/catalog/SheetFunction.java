package org.contango.host.catalog;

import static java.util.stream.Collectors.joining;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.contango.functions.Example;
import org.contango.functions.MayOmit;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** A worksheet function: its help, and the way to call it. Safe to share between threads. */
public final class SheetFunction {
  private final Method method;
  private final ExcelFunction declaration;
  private final List<Argument> arguments;
  private final Class<?>[] types;

  SheetFunction(Method method) {
    this.method = method;
    this.declaration = method.getAnnotation(ExcelFunction.class);
    this.arguments = argumentsOf(method);
    this.types = method.getParameterTypes();
  }

  private static List<Argument> argumentsOf(Method method) {
    ExcelArguments all = method.getAnnotation(ExcelArguments.class);
    ExcelArgument[] declared = all == null ? new ExcelArgument[0] : all.value();
    Parameter[] parameters = method.getParameters();
    if (declared.length != parameters.length) {
      throw new IllegalStateException(method + " needs one @ExcelArgument for each parameter");
    }
    List<Argument> arguments = new ArrayList<>();
    for (int i = 0; i < declared.length; i++) {
      boolean optional = parameters[i].isAnnotationPresent(MayOmit.class);
      arguments.add(new Argument(declared[i].value(), declared[i].description(), optional));
    }
    return List.copyOf(arguments);
  }

  Method method() {
    return method;
  }

  public String name() {
    return declaration.value().isEmpty() ? method.getName() : declaration.value();
  }

  public String category() {
    return declaration.category();
  }

  public String description() {
    return declaration.description();
  }

  public boolean isVolatile() {
    return declaration.isVolatile();
  }

  public List<Argument> arguments() {
    return arguments;
  }

  /** A working formula, without the leading =. */
  public String example() {
    Example example = method.getAnnotation(Example.class);
    return example == null ? "" : example.value();
  }

  /** Such as {@code RS_FUTURE(model, spot, maturity, [options])}. */
  public String signature() {
    return arguments.stream().map(Argument::label).collect(joining(", ", name() + "(", ")"));
  }

  /**
   * Calls the function. A failure is returned, never thrown; only an interrupt is thrown, as a
   * {@link CancellationException}.
   *
   * @param values each a Double, String, Boolean, CellError, null for a blank, or an {@code
   *     Object[][]} of those; trailing ones may be left out
   * @return a Double, String or CellError, or a rectangular {@code Object[][]} of those
   */
  public Object call(List<? extends @Nullable Object> values) {
    if (values.size() > types.length) {
      return CellError.value(
          "%s takes at most %s arguments, but was given %s."
              .formatted(signature(), types.length, values.size()));
    }
    @Nullable Object[] passed = new Object[types.length];
    for (int i = 0; i < values.size(); i++) {
      Object value = values.get(i);
      passed[i] = value != null && types[i] == Object[][].class ? Values.grid(value) : value;
    }
    try {
      return method.invoke(null, passed);
    } catch (InvocationTargetException e) {
      return failure(e.getTargetException());
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(method + " must be public", e);
    }
  }

  private CellError failure(Throwable thrown) {
    if (thrown instanceof CellError error) {
      return error;
    }
    if (thrown instanceof CancellationException stopped) {
      throw stopped;
    }
    return thrown instanceof OutOfMemoryError
        ? CellError.num(name() + " ran out of memory. Give Java more with -Xmx in JAVA_OPTS.")
        : CellError.value(name() + " failed through a fault in Contango: " + thrown);
  }
}
