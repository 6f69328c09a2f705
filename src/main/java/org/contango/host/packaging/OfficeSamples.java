package org.contango.host.packaging;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * Copies the sample workbooks for the Office add-in. Its functions have another name in the file,
 * and desktop Excel sends it a blank cell as 0. So in every block and table that a call reads, a
 * blank becomes empty text and a zero becomes the text 0.
 */
public final class OfficeSamples {
  private static final String XLL = "_xll.";
  private static final String OFFICE = "_xldudf_CONTANGO_";

  /** This sample shows what the host does with blanks, so they stay. */
  private static final String CHECK = "check.xlsx";

  /** Text in quotes, which is passed over; a range; or a word, which may be a name. */
  private static final Pattern PART =
      Pattern.compile(
          "\"[^\"]*\"|((?:'[^']+'!|\\w+!)?\\$?[A-Z]+\\$?\\d+:\\$?[A-Z]+\\$?\\d+)|(\\w+)");

  private OfficeSamples() {}

  /** Takes the folder of samples and the folder to write. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[1]));
    try (DirectoryStream<Path> samples =
        Files.newDirectoryStream(Path.of(arguments[0]), "[a-z]*.xlsx")) {
      for (Path sample : samples) {
        copy(sample, folder.resolve(sample.getFileName()));
      }
    }
  }

  private static void copy(Path sample, Path copy) throws IOException {
    try (InputStream in = Files.newInputStream(sample);
        XSSFWorkbook workbook = new XSSFWorkbook(in);
        OutputStream out = Files.newOutputStream(copy)) {
      Set<String> ranges = new LinkedHashSet<>();
      for (Sheet sheet : workbook) {
        for (Row row : sheet) {
          row.forEach(cell -> rename((XSSFCell) cell, ranges));
        }
      }
      if (!sample.endsWith(CHECK)) {
        ranges.forEach(
            range -> spellOut(workbook, new AreaReference(range, SpreadsheetVersion.EXCEL2007)));
      }
      workbook.write(out);
    }
  }

  /** Renames the calls in a cell, and notes the ranges that its formula reads. */
  private static void rename(XSSFCell cell, Set<String> ranges) {
    String formula = cell.getCTCell().isSetF() ? cell.getCTCell().getF().getStringValue() : "";
    if (!formula.contains(XLL)) {
      return;
    }
    cell.getCTCell().getF().setStringValue(formula.replace(XLL, OFFICE));
    for (Matcher part = PART.matcher(formula); part.find(); ) {
      String range = part.group(1);
      Name name =
          part.group(2) == null ? null : cell.getSheet().getWorkbook().getName(part.group(2));
      if (name != null) {
        ranges.add(name.getRefersToFormula());
      } else if (range != null) {
        ranges.add(
            range.contains("!") ? range : "'" + cell.getSheet().getSheetName() + "'!" + range);
      }
    }
  }

  private static void spellOut(XSSFWorkbook workbook, AreaReference range) {
    Sheet sheet = workbook.getSheet(range.getFirstCell().getSheetName());
    List<Cell> cells = new ArrayList<>();
    for (CellReference place : range.getAllReferencedCells()) {
      cells.add(CellUtil.getCell(CellUtil.getRow(place.getRow(), sheet), place.getCol()));
    }
    // A range with no word in it is a ladder, whose zeros are numbers that a chart may need.
    if (cells.stream().noneMatch(cell -> cell.getCellType() == CellType.STRING)) {
      return;
    }
    for (Cell cell : cells) {
      if (cell.getCellType() == CellType.BLANK) {
        cell.setCellValue("");
      } else if (cell.getCellType() == CellType.NUMERIC && cell.getNumericCellValue() == 0) {
        cell.setCellValue("0");
      }
    }
  }
}
