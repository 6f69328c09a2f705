package org.contango.host.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.host.Probes.CATALOG;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.contango.host.Outcome;
import org.contango.host.catalog.Values;
import org.contango.host.table.CellValues;
import org.contango.host.table.InputFile;
import org.contango.host.table.Workbooks;
import org.contango.samples.OoxmlSchema;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecalcCommandTest {
  @TempDir Path folder;
  private Path file;
  private byte[] original;

  private static byte[] bytes(Workbook book) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    book.write(bytes);
    return bytes.toByteArray();
  }

  static Workbook reopened(Workbook book) {
    try {
      return new XSSFWorkbook(new ByteArrayInputStream(bytes(book)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @BeforeEach
  void saveABookWithStaleValues() throws IOException {
    try (Workbook book = new XSSFWorkbook()) {
      Sheet sheet = book.createSheet("My desk");
      Row row = sheet.createRow(0);
      String[] formulas = {"_xll.BDP(\"CL1\")", "_xll.TWICE(A1)", "B1+1", "_xll.SHOW(\"=1\")"};
      for (int column = 0; column < formulas.length; column++) {
        row.createCell(column).setCellFormula(formulas[column]);
        row.getCell(column).setCellValue(40);
      }
      sheet.setArrayFormula("_xll.TWICE({1,-1})", CellRangeAddress.valueOf("E1:F1"));
      original = bytes(book);
    }
    file = Files.write(folder.resolve("book.xlsx"), original);
  }

  @Test
  void printsOurCellsAndListsWhatItDoesNotKnow() {
    Outcome outcome = Outcome.of(CATALOG, "recalc", file);
    assertThat(outcome.out())
        .startsWith("'My desk'!A1\t40\tsaved value: Unknown function \"_xll.BDP\"")
        .endsWith(
            """
            'My desk'!B1\t80
            'My desk'!D1\t=1
            'My desk'!E1\t2
            'My desk'!F1\t#NUM! unit_price is negative.
            """);
    assertThat(outcome.err())
        .startsWith("1 cell not recalculated: Unknown function \"_xll.BDP\"")
        .endsWith("4 Contango cells recalculated, 1 error.\n");
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void copyHasFreshValuesUnderTheSameFormulasAndTheInputIsUntouched() throws IOException {
    Path copy = folder.resolve("copy.xlsx");
    Outcome.of(CATALOG, "recalc", file, "-o", copy);
    try (Workbook book = Workbooks.open(InputFile.of(copy))) {
      Row row = book.getSheetAt(0).getRow(0);
      assertThat(row)
          .extracting(cell -> Values.text(CellValues.read(cell)))
          .containsExactly("40", "80", "81", "=1", "2", "#NUM!");
      assertThat(row.getCell(1).getCellFormula()).isEqualTo("_xll.TWICE(A1)");
      assertThat(row.getCell(5).getArrayFormulaRange().formatAsString()).isEqualTo("E1:F1");
    }
    assertThat(file).hasBinaryContent(original);
    OoxmlSchema.assertValid(copy);
  }

  private void assertRefused(String cause, Object... arguments) {
    Outcome outcome = Outcome.of(CATALOG, arguments);
    assertThat(outcome.err()).contains(cause).doesNotContain("\tat ");
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void outputThatIsTheInputOrAnotherFormatIsRefused() {
    assertRefused("this is an input", "recalc", file, "-o", file);
    assertRefused("ends in .xlsx", "recalc", file, "-o", folder.resolve("copy.csv"));
    assertThat(file).hasBinaryContent(original);
  }

  @Test
  void fileThatIsNoWholeWorkbookIsRefusedWithTheCause() throws IOException {
    assertRefused("no such file", "recalc", folder.resolve("absent.xlsx"));
    assertRefused("cut short", "recalc", Files.write(file, Arrays.copyOf(original, 900)));
    assertRefused("not an Excel workbook", "recalc", Files.writeString(file, "a,b\n1,2\n"));
    assertRefused("empty", "recalc", Files.writeString(file, ""));
  }

  @Test
  void workbookWithAPasswordIsRefusedWithTheCause() throws Exception {
    try (POIFSFileSystem locked = new POIFSFileSystem();
        OutputStream out = Files.newOutputStream(file)) {
      Encryptor encryptor = new EncryptionInfo(EncryptionMode.standard).getEncryptor();
      encryptor.confirmPassword("secret");
      try (OutputStream content = encryptor.getDataStream(locked)) {
        content.write(original);
      }
      locked.writeFilesystem(out);
    }
    assertRefused("has a password", "recalc", file);
  }
}
