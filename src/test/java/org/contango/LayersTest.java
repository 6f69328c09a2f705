package org.contango;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ObjectArrays;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayersTest {
  private static final String ROOT = "org.contango.";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.contango");

  /** All that Excel has on its class path, beside our own classes. */
  private static final String[] SMALL_LIBRARIES = {
    "java..",
    "org.apache.commons.math3..",
    "org.jtransforms..",
    "com.google.common..",
    "com.exceljava.jinx..",
    "org.jspecify.."
  };

  /** A package uses only those before it. One that is not listed counts as its parent. */
  private static final List<String> ORDER =
      List.of(
          """
          math math.linear math.polynomial cache contract market exchange
          fourier engine.claim engine engine.mesh engine.step engine.grid engine.pide
          engine.simulation engine.spot
          engine.factor engine.volume engine.chain engine.regression engine.deal
          regime regime.common regime.affine regime.solver regime.band regime.transform regime.paths
          levy levy.switching crosby risk calibration estimation
          book.market book.trade book.basket book.pricing book
          sheet sheet.keys sheet.models sheet.pricing sheet.book sheet.fit functions host\
          """
              .split("\\s+"));

  /** Released pricers stay beside their models, and call down into their own sub-packages. */
  private static final Set<String> FACADES = Set.of("regime.RegimePricer", "levy.Mrfst");

  private static final int MOST_CLASSES = 32;

  @Test
  void packageUsesOnlyThoseBeforeIt() {
    assertThat(
            dependencies()
                .filter(use -> rank(use.getTargetClass()) > rank(use.getOriginClass()))
                .map(Dependency::getDescription))
        .isEmpty();
  }

  @Test
  void noPackagesFormACycle() {
    MutableGraph<String> uses = GraphBuilder.directed().build();
    dependencies()
        .filter(use -> !use.getOriginClass().getPackage().equals(use.getTargetClass().getPackage()))
        .forEach(
            use ->
                uses.putEdge(
                    use.getOriginClass().getPackageName(), use.getTargetClass().getPackageName()));
    assertThat(uses.edges())
        .isNotEmpty()
        .filteredOn(edge -> Graphs.reachableNodes(uses, edge.target()).contains(edge.source()))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "regime, levy crosby",
    "levy, crosby",
    "crosby, regime levy",
    "risk, fourier engine regime levy crosby",
    "calibration, fourier engine regime levy crosby"
  })
  void layerKnowsNoOtherFamily(String layer, String others) {
    noClasses()
        .that()
        .resideInAPackage(ROOT + layer + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(others))
        .check(PRODUCT);
  }

  @Test
  void whatExcelLoadsNeedsOnlyTheSmallLibraries() {
    classes()
        .that()
        .resideOutsideOfPackage(ROOT + "host..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(ObjectArrays.concat(SMALL_LIBRARIES, ROOT + "."))
        .check(PRODUCT);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(topLevel().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
  }

  @Test
  void noPackageIsCrowded() {
    assertThat(topLevel().collect(groupingBy(JavaClass::getPackageName, counting())))
        .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(MOST_CLASSES));
  }

  @Test
  void hostsReachThePricersOnlyThroughFunctions() {
    noClasses()
        .that()
        .resideInAPackage("org.contango.host..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            packages(
                "contract market fourier engine regime levy crosby risk calibration estimation"
                    + " book"))
        .check(PRODUCT);
  }

  private static String[] packages(String names) {
    return Arrays.stream(names.split(" ")).map(name -> ROOT + name + "..").toArray(String[]::new);
  }

  private static Stream<JavaClass> topLevel() {
    return PRODUCT.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
  }

  /** Among our own classes, but for those of a facade on its sub-packages. */
  private static Stream<Dependency> dependencies() {
    return PRODUCT.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
        .filter(use -> !callsDown(use.getOriginClass(), use.getTargetClass()));
  }

  private static boolean callsDown(JavaClass from, JavaClass to) {
    return FACADES.contains(from.getName().substring(ROOT.length()).split("\\$")[0])
        && to.getPackageName().startsWith(from.getPackageName() + ".");
  }

  private static int rank(JavaClass type) {
    String name = type.getPackageName().substring(ROOT.length());
    while (!ORDER.contains(name)) {
      assertThat(name).as("a package that the order does not list").contains(".");
      name = name.substring(0, name.lastIndexOf('.'));
    }
    return ORDER.indexOf(name);
  }
}
