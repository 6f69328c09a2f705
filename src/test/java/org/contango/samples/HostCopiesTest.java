package org.contango.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Workbook;
import org.contango.host.catalog.Invocation;
import org.contango.host.catalog.Values;
import org.contango.host.packaging.OfficeSamples;
import org.contango.host.server.Client;
import org.contango.host.server.blanks.BlankZeros;
import org.contango.host.table.InputFile;
import org.contango.host.table.Workbooks;
import org.contango.host.workbook.RecalculatedCell;
import org.contango.host.workbook.Recalculation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The samples as the Office add-in gets them, and the workbook that checks an installation. */
class HostCopiesTest {
  private static final Path SAMPLES = Path.of("sample-workbooks");

  @TempDir static Path copies;

  @BeforeAll
  static void copy() throws IOException {
    OfficeSamples.main(new String[] {SAMPLES.toString(), copies.toString()});
  }

  static Stream<String> names() throws IOException {
    try (Stream<Path> files = Files.list(SAMPLES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".xlsx"))
          .sorted()
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void officeCopyGivesTheSameValuesWhereBlanksArriveAsZeros(String name) throws IOException {
    OoxmlSchema.assertValid(copies.resolve(name));
    List<RecalculatedCell> copy = cells(copies.resolve(name));
    assertThat(copy).noneMatch(cell -> cell.source().text().contains("_xll."));
    assertThat(values(copy)).isEqualTo(values(cells(SAMPLES.resolve(name))));
    BlankZeros server = new BlankZeros();
    for (Invocation call :
        copy.stream()
            .map(RecalculatedCell::source)
            .distinct()
            .flatMap(source -> source.invocations().stream())
            .toList()) {
      List<Object> sent = new ArrayList<>(call.arguments());
      sent.replaceAll(HostCopiesTest::withZerosForBlanks);
      if (!call.function().isVolatile()) {
        Object answer = call.function().call(server.settle(call.function(), sent));
        assertThat(Client.shown(answer)).isEqualTo(Client.shown(call.call()));
      }
    }
  }

  @Test
  void checkShowsNothingUntilItIsStartedAndThenPasses() throws IOException {
    try (Workbook workbook = Workbooks.open(InputFile.of(SAMPLES.resolve("check.xlsx")))) {
      assertThat(values(Recalculation.of(workbook, Book.CATALOG).cells()))
          .containsOnly("", "not run");
      workbook.getSheetAt(0).getRow(3).getCell(2).setCellValue("go");
      assertThat(values(Recalculation.of(workbook, Book.CATALOG).cells()))
          .contains("10 of 10 checks pass");
    }
  }

  private static Object withZerosForBlanks(Object argument) {
    return argument instanceof Object[][] rows
        ? Values.tabulate(
            rows.length, rows[0].length, (r, c) -> rows[r][c] == null ? (Object) 0.0 : rows[r][c])
        : argument;
  }

  private static List<RecalculatedCell> cells(Path file) throws IOException {
    try (Workbook workbook = Workbooks.open(InputFile.of(file))) {
      return Recalculation.of(workbook, Book.CATALOG).cells();
    }
  }

  private static List<String> values(List<RecalculatedCell> cells) {
    return cells.stream().map(cell -> Values.explained(cell.value())).toList();
  }
}
