package org.contango.host.packaging;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.contango.host.table.PoiLog;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCell;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

/**
 * Copies the sample workbooks for the Office add-in. Its functions have another name in the file,
 * and desktop Excel sends it a blank cell as 0. So in every block and table that a call reads, a
 * blank becomes empty text and a zero becomes the text 0. A named range whose zeros must stay
 * numbers has them turned to text in the formula.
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
    PoiLog.silence();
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
      for (Sheet sheet : workbook) {
        for (Row row : sheet) {
          for (Cell cell : row) {
            CTCell stored = ((XSSFCell) cell).getCTCell();
            if (stored.isSetF() && stored.getF().getStringValue().contains(XLL)) {
              stored.getF().setStringValue(stored.getF().getStringValue().replace(XLL, OFFICE));
              if (!sample.endsWith(CHECK)) {
                keepZerosApart(sheet, stored);
              }
            }
          }
        }
      }
      workbook.write(out);
    }
  }

  private static void keepZerosApart(Sheet sheet, CTCell cell) {
    String formula = cell.getF().getStringValue();
    String guarded =
        PART.matcher(formula).replaceAll(part -> Matcher.quoteReplacement(guarded(sheet, part)));
    if (!guarded.equals(formula)) {
      cell.getF().setStringValue(guarded);
      if (!cell.getF().isSetRef()) {
        // IF works on each cell of a range only in an array formula.
        cell.getF().setT(STCellFormulaType.ARRAY);
        cell.getF().setRef(cell.getR());
      }
    }
  }

  /** One part of a formula, as the copy has it. */
  private static String guarded(Sheet sheet, MatchResult part) {
    Name name = part.group(2) == null ? null : sheet.getWorkbook().getName(part.group(2));
    String range = name == null ? part.group(1) : name.getRefersToFormula();
    if (range == null) {
      return part.group();
    }
    List<Cell> cells = cells(sheet, new AreaReference(range, SpreadsheetVersion.EXCEL2007));
    // In a range with no word in it the zeros stay numbers, which a chart may need.
    if (cells.stream().anyMatch(cell -> cell.getCellType() == CellType.STRING)) {
      cells.forEach(OfficeSamples::spellOut);
    }
    boolean inDoubt =
        name != null && cells.size() > 1 && cells.stream().anyMatch(OfficeSamples::isZero);
    return inDoubt ? "IF(%1$s=0,%1$s&\"\",%1$s)".formatted(part.group()) : part.group();
  }

  private static List<Cell> cells(Sheet near, AreaReference range) {
    String named = range.getFirstCell().getSheetName();
    Sheet sheet = named == null ? near : near.getWorkbook().getSheet(named);
    return Arrays.stream(range.getAllReferencedCells())
        .map(place -> CellUtil.getCell(CellUtil.getRow(place.getRow(), sheet), place.getCol()))
        .toList();
  }

  private static void spellOut(Cell cell) {
    if (cell.getCellType() == CellType.BLANK) {
      cell.setCellValue("");
    } else if (cell.getCellType() == CellType.NUMERIC && isZero(cell)) {
      cell.setCellValue("0");
    }
  }

  private static boolean isZero(Cell cell) {
    CellType type =
        cell.getCellType() == CellType.FORMULA
            ? cell.getCachedFormulaResultType()
            : cell.getCellType();
    return type == CellType.NUMERIC && cell.getNumericCellValue() == 0;
  }
}
