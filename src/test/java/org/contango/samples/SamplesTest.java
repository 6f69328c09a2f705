package org.contango.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.reflect.ClassPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Workbook;
import org.contango.host.catalog.Values;
import org.contango.host.table.InputFile;
import org.contango.host.table.Workbooks;
import org.contango.host.workbook.Recalculation;
import org.contango.sheet.CellError;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Checks every sample's file. With -Dsamples=NAME,... or all, it first writes just those. */
class SamplesTest {
  private static final Path FOLDER = Path.of("sample-workbooks");
  private static final List<String> TO_WRITE =
      List.of(System.getProperty("samples", "").split(","));

  /** Java's exp and log may differ in the last bit between machines, and a fit magnifies that. */
  private static final double TOLERANCE = 1e-6;

  private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");

  @TestFactory
  Stream<DynamicTest> eachSampleIsCurrentAndHasNoErrorCell() throws Exception {
    List<Sample> samples = samples();
    boolean writing = !TO_WRITE.equals(List.of(""));
    if (writing && !TO_WRITE.contains("all")) {
      assertThat(samples).extracting(Sample::name).containsAll(TO_WRITE);
      samples.removeIf(sample -> !TO_WRITE.contains(sample.name()));
    }
    return samples.stream().map(sample -> dynamicTest(sample.name(), () -> check(sample, writing)));
  }

  private static List<Sample> samples() throws IOException, ReflectiveOperationException {
    List<Sample> samples = new ArrayList<>();
    ClassPath classes = ClassPath.from(Sample.class.getClassLoader());
    for (ClassPath.ClassInfo found : classes.getTopLevelClasses(Sample.class.getPackageName())) {
      Class<?> type = found.load();
      if (Sample.class.isAssignableFrom(type) && !type.isInterface()) {
        samples.add((Sample) type.getDeclaredConstructor().newInstance());
      }
    }
    samples.sort(Comparator.comparing(Sample::name));
    return samples;
  }

  private static void check(Sample sample, boolean writing) throws IOException {
    Path file = FOLDER.resolve(sample.name() + ".xlsx");
    byte[] fresh = Book.bytes(sample);
    if (writing) {
      Files.createDirectories(FOLDER);
      Files.write(file, fresh);
    }
    String advice =
        "%s is out of date. Run: mvn -q -Dquick test -Dtest=SamplesTest -Dsamples=%s"
            .formatted(file, sample.name());
    assertThat(file).as(advice).exists();
    assertNoErrors(file);
    OoxmlSchema.assertValid(file);
    assertSameParts(Book.parts(Files.readAllBytes(file)), Book.parts(fresh), advice);
  }

  static void assertNoErrors(Path file) throws IOException {
    try (Workbook workbook = Workbooks.open(InputFile.of(file))) {
      Recalculation fresh = Recalculation.of(workbook, Book.CATALOG);
      assertThat(fresh.cells())
          .filteredOn(cell -> cell.value() instanceof CellError || cell.source().skipped() != null)
          .extracting(
              cell -> cell.address().formatAsString() + " " + Values.explained(cell.value()))
          .isEmpty();
      assertThat(fresh.warnings()).isEmpty();
      assertThat(fresh.cells()).anyMatch(cell -> !cell.source().functions().isEmpty());
    }
  }

  /** The same to the letter, but for the last digits of numbers. */
  static void assertSameParts(Map<String, byte[]> saved, Map<String, byte[]> fresh, String advice) {
    assertThat(saved.keySet()).as(advice).isEqualTo(fresh.keySet());
    for (String part : saved.keySet()) {
      String was = new String(saved.get(part), UTF_8).replace("\r", "");
      String now = new String(fresh.get(part), UTF_8).replace("\r", "");
      assertThat(NUMBER.matcher(was).replaceAll("").equals(NUMBER.matcher(now).replaceAll("")))
          .as("%s (%s differs)", advice, part)
          .isTrue();
      double[] before = numbers(was);
      double[] after = numbers(now);
      assertThat(before).as(advice).hasSameSizeAs(after);
      for (int i = 0; i < before.length; i++) {
        assertThat(before[i])
            .as(advice)
            .isCloseTo(after[i], within(TOLERANCE * Math.max(1, Math.abs(after[i]))));
      }
    }
  }

  private static double[] numbers(String text) {
    return NUMBER.matcher(text).results().mapToDouble(n -> Double.parseDouble(n.group())).toArray();
  }
}
