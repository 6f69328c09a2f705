package org.contango.host.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.exceljava.jinx.ExcelFunction;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Pricings;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.excel.JinxLink;
import org.jspecify.annotations.NullMarked;

/**
 * Writes the jar that Excel loads. Jinx documents ranges and tables only for {@code Object[][]},
 * while our methods take and return {@code Object}. So Jinx is shown one generated class, in which
 * every argument and result is an {@code Object[][]} and each method calls ours.
 */
public final class ExcelJar {
  private static final String PACKAGE = "org.contango.excel";
  private static final String CLASS = "WorksheetFunctions";

  /** The functions and all below them, and no other host. */
  private static final Pattern SHIPPED = Pattern.compile("org/contango/(?!host/(?!excel/)).*");

  private ExcelJar() {}

  /** Takes the file to write. */
  public static void main(String[] arguments) throws IOException {
    String listed = "%s.%s\n%s\n".formatted(PACKAGE, CLASS, JinxLink.class.getName());
    Map<String, byte[]> entries = new LinkedHashMap<>();
    entries.put("jinx-classes.txt", listed.getBytes(UTF_8));
    entries.putAll(Jars.files(Jars.homeOf(Catalog.class.getName()), SHIPPED));
    entries.putAll(
        Jars.compiled(
            Map.of(CLASS, source(Catalog.standard())),
            Catalog.class,
            ExcelFunction.class,
            NullMarked.class));
    Files.write(Path.of(arguments[0]), Jars.zip(entries));
  }

  private static String source(Catalog catalog) {
    return """
    package %s;

    import com.exceljava.jinx.*;

    public final class %s {
    %s}
    """
        .formatted(
            PACKAGE,
            CLASS,
            catalog.functions().stream().map(ExcelJar::method).collect(joining("\n")));
  }

  private static String method(SheetFunction function) {
    Method ours = Pricings.method(function);
    ExcelFunction declared = ours.getAnnotation(ExcelFunction.class);
    String arguments =
        function.arguments().stream()
            .map(
                each ->
                    "@ExcelArgument(value = %s, description = %s)"
                        .formatted(literal(each.name()), literal(each.description())))
            .collect(joining(", "));
    return """
      @ExcelFunction(value = %s, category = %s, description = %s,
          isThreadSafe = %s, isVolatile = %s, disableInFunctionWizard = %s)
      @ExcelArguments({%s})
      public static Object[][] %s(%s) {
        return org.contango.sheet.Cells.grid(%s.%s(%s));
      }
    """
        .formatted(
            literal(function.name()),
            literal(function.category()),
            literal(function.description()),
            declared.isThreadSafe(),
            declared.isVolatile(),
            declared.disableInFunctionWizard(),
            arguments,
            function.name(),
            parameters(function, "Object[][] "),
            ours.getDeclaringClass().getName(),
            ours.getName(),
            parameters(function, ""));
  }

  private static String parameters(SheetFunction function, String type) {
    return IntStream.range(0, function.arguments().size())
        .mapToObj(i -> type + "p" + i)
        .collect(joining(", "));
  }

  private static String literal(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }
}
