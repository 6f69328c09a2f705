package org.contango.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * Writes a large list as Excel would, with its text in a shared table. POI takes longer over that
 * than the commands take to read it, so it writes only the parts that hold no cells.
 */
final class ListWorkbook {
  private static final String SHEET = "xl/worksheets/sheet1.xml";
  private static final String STRINGS = "xl/sharedStrings.xml";
  private static final String NAMESPACE =
      " xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\">";

  private ListWorkbook() {}

  /** A row has up to 26 cells, each a number or text that XML need not escape. */
  static void write(Path file, int rows, IntFunction<List<Object>> row) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file));
        Writer xml = new BufferedWriter(new OutputStreamWriter(zip, UTF_8))) {
      zip.setLevel(Deflater.BEST_SPEED);
      copyOtherParts(zip);
      Map<Object, Integer> strings = new LinkedHashMap<>();
      zip.putNextEntry(new ZipEntry(SHEET));
      xml.write("<worksheet" + NAMESPACE + "<sheetData>");
      for (int line = 1; line <= rows; line++) {
        xml.write("<row r=\"" + line + "\">");
        char column = 'A';
        for (Object cell : row.apply(line - 1)) {
          boolean text = cell instanceof String;
          Object value = text ? strings.computeIfAbsent(cell, first -> strings.size()) : cell;
          xml.write(
              "<c r=\""
                  + column++
                  + line
                  + (text ? "\" t=\"s" : "")
                  + "\"><v>"
                  + value
                  + "</v></c>");
        }
        xml.write("</row>");
      }
      xml.append("</sheetData></worksheet>").flush();
      zip.putNextEntry(new ZipEntry(STRINGS));
      xml.write("<sst" + NAMESPACE);
      for (Object text : strings.keySet()) {
        xml.write("<si><t>" + text + "</t></si>");
      }
      xml.write("</sst>");
    }
  }

  private static void copyOtherParts(ZipOutputStream zip) throws IOException {
    ByteArrayOutputStream empty = new ByteArrayOutputStream();
    try (XSSFWorkbook book = new XSSFWorkbook()) {
      book.createSheet();
      book.write(empty);
    }
    try (ZipInputStream parts = new ZipInputStream(new ByteArrayInputStream(empty.toByteArray()))) {
      for (ZipEntry part = parts.getNextEntry(); part != null; part = parts.getNextEntry()) {
        if (!List.of(SHEET, STRINGS).contains(part.getName())) {
          zip.putNextEntry(new ZipEntry(part.getName()));
          parts.transferTo(zip);
        }
      }
    }
  }
}
