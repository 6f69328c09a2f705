package org.contango.host;

import static org.assertj.core.api.Assertions.assertThat;

import com.exceljava.jinx.ExcelFunction;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Invocation;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.catalog.Values;
import org.contango.host.formula.Evaluation;
import org.contango.host.formula.Formula;
import org.contango.host.formula.Site;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The zip that mvn package makes, unzipped in a folder whose name has a space. */
class PackageIT {
  private static final Catalog CATALOG = Catalog.standard();

  @TempDir static Path folder;
  private static Path home;

  /** Sees the JDK and the Excel folder's jars, and nothing of this test's own class path. */
  private static URLClassLoader excel;

  @BeforeAll
  static void unzip() throws IOException {
    Path zip = Path.of(System.getProperty("contango.zip"));
    Path target = folder.resolve("Program Files");
    try (ZipFile entries = ZipFile.builder().setPath(zip).get()) {
      for (ZipArchiveEntry entry : Collections.list(entries.getEntries())) {
        if (!entry.isDirectory()) {
          Path file = entry.resolveIn(target);
          Files.createDirectories(file.getParent());
          Files.copy(entries.getInputStream(entry), file);
          file.toFile().setExecutable((entry.getUnixMode() & 0100) != 0);
        }
      }
    }
    home = target.resolve(zip.getFileName().toString().replace(".zip", ""));
    String[] classPath = setting("classpath").split("/");
    List<URL> jars = new ArrayList<>();
    try (var found =
        Files.newDirectoryStream(home.resolve("addin/excel").resolve(classPath[0]), classPath[1])) {
      for (Path jar : found) {
        jars.add(jar.toUri().toURL());
      }
    }
    excel = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  @AfterAll
  static void release() throws IOException {
    excel.close();
  }

  private static String setting(String key) throws IOException {
    String ini = Files.readString(home.resolve("addin/excel/jinx.ini"));
    return Pattern.compile("(?m)^" + key + " =\\s*(\\S+)")
        .matcher(ini)
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  /** As Jinx finds them: the annotated methods of the classes that jinx-classes.txt lists. */
  private static Map<String, Method> functions() throws Exception {
    var marker = excel.loadClass(ExcelFunction.class.getName()).asSubclass(Annotation.class);
    Map<String, Method> functions = new HashMap<>();
    try (var list = excel.getResourceAsStream("jinx-classes.txt")) {
      for (String line : new String(list.readAllBytes(), StandardCharsets.UTF_8).split("\\R")) {
        if (line.isBlank() || line.startsWith("#")) {
          continue;
        }
        for (Method method : Class.forName(line, true, excel).getMethods()) {
          Annotation declared = method.getAnnotation(marker);
          if (declared != null) {
            assertThat(marker.getMethod("isThreadSafe").invoke(declared)).as(line).isEqualTo(true);
            functions.put((String) marker.getMethod("value").invoke(declared), method);
          }
        }
      }
    }
    return functions;
  }

  /**
   * A stand-in for Jinx. It gives ranges only to array parameters, and takes as a result only an
   * array of numbers, text and errors. An omitted argument is null.
   */
  private static Object call(Method method, List<?> arguments) throws Exception {
    assertThat(method.getParameterTypes()).allMatch(Object[][].class::equals);
    assertThat(method.getReturnType()).isEqualTo(Object[][].class);
    Object[] passed = new Object[method.getParameterCount()];
    for (int i = 0; i < arguments.size(); i++) {
      passed[i] = arguments.get(i) == null ? null : Values.grid(arguments.get(i));
    }
    try {
      Object[][] result = (Object[][]) method.invoke(null, passed);
      assertThat(Arrays.stream(result).flatMap(Arrays::stream))
          .isNotEmpty()
          .allMatch(
              cell ->
                  cell instanceof Double || cell instanceof String || cell instanceof Exception);
      return result;
    } catch (InvocationTargetException e) {
      Class<?> handler = excel.loadClass(setting("error_handler"));
      return handler
          .getMethod("functionError", String.class, Method.class, Throwable.class)
          .invoke(handler.getConstructor().newInstance(), method.getName(), method, e.getCause());
    }
  }

  @Test
  void excelFindsEveryFunctionAndEachHasOnlyTypesThatJinxConverts() throws Exception {
    Map<String, Method> functions = functions();
    assertThat(functions.keySet())
        .containsExactlyInAnyOrderElementsOf(
            CATALOG.functions().stream().map(SheetFunction::name).toList());
    for (Method method : functions.values()) {
      assertThat(Modifier.isStatic(method.getModifiers())).as("%s is static", method).isTrue();
      assertThat(method.getReturnType()).isEqualTo(Object[][].class);
      assertThat(method.getParameterTypes()).allMatch(Object[][].class::equals);
    }
  }

  @Test
  void everyExampleGivesTheSameOnExcelsClassPath() throws Exception {
    Map<String, Method> functions = functions();
    for (SheetFunction function : CATALOG.functions()) {
      Evaluation example = new Evaluation(CATALOG, Site.NOWHERE);
      example.result(Formula.parse(function.example()), true);
      assertThat(example.invocations()).isNotEmpty();
      for (Invocation made : example.invocations()) {
        Object result = call(functions.get(made.function().name()), made.arguments());
        assertThat(Arrays.stream(Values.grid(result)).flatMap(Arrays::stream))
            .as(function.name())
            .allMatch(cell -> cell instanceof String || cell instanceof Double d && !d.isNaN());
        if (!made.function().isVolatile()) {
          assertThat(result).as(function.name()).isEqualTo(Values.grid(made.call()));
        }
      }
    }
  }

  @Test
  void omittedArgumentMayArriveInAnyForm() throws Exception {
    Method option = functions().get("BLACK76_OPTION");
    for (Object[][] omitted : new Object[][][] {null, {}, {{}}, {{null}}, {{""}}}) {
      assertThat(call(option, Arrays.asList(62.0, 60.0, 0.0, 0.3, 0.0, "call", omitted)))
          .isEqualTo(new Object[][] {{2.0}});
    }
  }

  @Test
  void blanksAndErrorCellsArriveAndLeaveAsJinxHasThem() throws Exception {
    Method option = functions().get("BLACK76_OPTION");
    Exception errorCell = new Exception("#N/A");
    Object[][] strikes = {{60.0}, {errorCell}, {null}};
    Object[][] values = (Object[][]) call(option, List.of(62.0, strikes, 0.0, 0.3, 0.0, "call"));
    assertThat(values[0][0]).isEqualTo(2.0);
    assertThat(values[1][0]).isInstanceOf(Exception.class);
    assertThat(values[2][0]).isEqualTo("");
    assertThat(call(option, List.of(errorCell, 60.0, 1.0, 0.3, 0.0, "C"))).isSameAs(errorCell);
    assertThat(call(option, List.of(-62.0, 60.0, 1.0, 0.3, 0.0, "C"))).isEqualTo(Double.NaN);
    assertThat(call(option, List.of(true, 60.0, 1.0, 0.3, 0.0, "C"))).isNull();
  }

  @Test
  void sourcesAndJavadocHaveEveryReleasedClassAndNoGrid() throws IOException {
    List<String> released =
        Files.readAllLines(Path.of("src/test/resources/release/java.txt")).stream()
            .filter(line -> line.startsWith("class ") && !line.contains("$"))
            .map(line -> line.substring("class ".length()).replace('.', '/'))
            .toList();
    for (String[] kind : new String[][] {{"sources", ".java"}, {"javadoc", ".html"}}) {
      try (ZipFile jar =
          ZipFile.builder().setPath(home.resolve("docs/contango-" + kind[0] + ".jar")).get()) {
        assertThat(Collections.list(jar.getEntries()))
            .map(entry -> entry.getName().replace(kind[1], ""))
            .containsAll(released)
            .noneMatch(name -> name.contains("/engine/grid/"));
      }
    }
  }

  @Test
  void excelsClassPathHasNoOtherHost() {
    assertThat(
            List.of(
                "org/apache/poi/ss/usermodel/Cell.class",
                "picocli/CommandLine.class",
                "org/contango/host/cli/Main.class"))
        .allMatch(name -> excel.getResource(name) == null);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void launcherRunsFromAnotherFolderThroughALinkInAnAsciiLocale() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("link"), home.resolve("contango"));
    Files.writeString(
        folder.resolve("t.csv"), "function,model\nCONTANGO_MODEL,model=gbm;σ=0.2;rate=0\n");
    Outcome priced = Launch.of(folder, Map.of("LC_ALL", "C"), link, "price", "t.csv").outcome();
    assertThat(priced.out()).contains("σ=0.2", "sigma=0.2").endsWith(",OK\n");
    assertThat(priced.status()).isZero();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void evalStartsFromAnArchiveThatIsMadeOnceAndLoadsNoOptionParser() throws Exception {
    String formula = "BLACK76_OPTION(62, 60, 0, 0.3, 0, \"call\")";
    assertThat(Launch.of(home, Map.of(), "./contango", "eval", formula).outcome())
        .isEqualTo(new Outcome(0, "2\n", ""));
    Path archive = home.resolve("lib/classes.jsa");
    FileTime made = Files.getLastModifiedTime(archive);
    Map<String, String> logged = Map.of("JAVA_OPTS", "-Xlog:class+load");
    assertThat(Launch.of(home, logged, "./contango", "eval", formula).outcome().out())
        // Java's own archive lacks this class. Ours holds no more than the JDK's classes if the
        // path has a space.
        .contains("java.lang.reflect.Proxy$ProxyBuilder source: shared objects file")
        .doesNotContain("picocli");
    assertThat(Files.getLastModifiedTime(archive)).isEqualTo(made);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void launcherRecalculatesThePackagedSampleAndPrintsNothingElse() throws Exception {
    Outcome desk =
        Launch.of(home, Map.of(), "./contango", "recalc", "sample-workbooks/desk.xlsx").outcome();
    assertThat(desk.out().lines())
        .isNotEmpty()
        .allMatch(line -> line.matches("(Desk|Book)!\\w+\t-?[\\d.]+"));
    assertThat(desk.err()).matches("\\d+ Contango cells recalculated, 0 errors.\n");
    assertThat(desk.status()).isZero();
  }
}
