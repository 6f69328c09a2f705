package org.contango.host.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.exceljava.jinx.ExcelFunction;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.contango.sheet.CellError;
import org.contango.sheet.Words;

/** Every worksheet function, found the way that Jinx finds them. */
public final class Catalog {
  /** How Excel with an XLL, Excel with Office.js, and a user of Office.js write our names. */
  private static final List<String> PREFIXES = List.of("_XLL.", "_XLDUDF_CONTANGO_", "CONTANGO.");

  private static final int SHORTEST_PART = 4;

  private final Map<String, SheetFunction> byName = new LinkedHashMap<>();

  /** The annotated methods of these classes. */
  public Catalog(List<Class<?>> classes) {
    for (Class<?> type : classes) {
      Arrays.stream(type.getMethods())
          .filter(method -> method.isAnnotationPresent(ExcelFunction.class))
          .map(SheetFunction::new)
          .sorted(Comparator.comparing(SheetFunction::name))
          .forEachOrdered(this::add);
    }
  }

  private void add(SheetFunction function) {
    if (byName.put(function.name(), function) != null) {
      throw new IllegalStateException(function.name() + " is declared twice");
    }
  }

  /** The functions of the classes that jinx-classes.txt lists. */
  public static Catalog standard() {
    try (InputStream list = Catalog.class.getResourceAsStream("/jinx-classes.txt")) {
      byte[] text = Objects.requireNonNull(list, "jinx-classes.txt is missing").readAllBytes();
      List<Class<?>> classes = new ArrayList<>();
      for (String line : new String(text, UTF_8).lines().map(String::strip).toList()) {
        if (!line.isEmpty() && !line.startsWith("#")) {
          classes.add(Class.forName(line, false, Catalog.class.getClassLoader()));
        }
      }
      return new Catalog(classes);
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("Cannot load the classes in jinx-classes.txt", e);
    }
  }

  /** Class by class, and by name within each. */
  public List<SheetFunction> functions() {
    return List.copyOf(byName.values());
  }

  /** The function of this name, in any case and with any host's prefix. */
  public Optional<SheetFunction> find(String name) {
    return Optional.ofNullable(byName.get(bare(name)));
  }

  /** The #NAME? error for a name that {@link #find} does not know. */
  public CellError unknown(String name) {
    String advice =
        Words.nearest(bare(name), byName.keySet())
            .or(() -> containing(bare(name)))
            .map(nearest -> "Did you mean " + nearest + "?")
            .orElse("\"contango functions\" lists Contango's.");
    return new CellError(CellError.Code.NAME, "Unknown function \"" + name + "\". " + advice);
  }

  /** The names of which this is a part, as in "CROSBY_ASIAN" for "ASIAN". */
  private Optional<String> containing(String part) {
    List<String> names = byName.keySet().stream().filter(name -> name.contains(part)).toList();
    return part.length() < SHORTEST_PART || names.isEmpty()
        ? Optional.empty()
        : Optional.of(String.join(" or ", names));
  }

  private static String bare(String name) {
    String capitals = name.strip().toUpperCase(Locale.ROOT);
    for (String prefix : PREFIXES) {
      if (capitals.startsWith(prefix)) {
        return capitals.substring(prefix.length());
      }
    }
    return capitals;
  }
}
