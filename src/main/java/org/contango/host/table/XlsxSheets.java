package org.contango.host.table;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.model.StylesTable;
import org.apache.poi.xssf.usermodel.XSSFRelation;

/** The sheets of an .xlsx or .xlsm file, streamed. Only its shared text is held. */
final class XlsxSheets {
  private final XSSFReader reader;
  private final Set<String> hidden = new HashSet<>();
  private boolean from1904;

  private XlsxSheets(XSSFReader reader) {
    this.reader = reader;
  }

  static List<SheetRows> of(InputFile file) throws FileProblem {
    try {
      OPCPackage parts = Workbooks.parts(file);
      try {
        return new XlsxSheets(new XSSFReader(parts)).sheets(file, sharedStrings(parts));
      } finally {
        parts.revert();
      }
    } catch (IOException | OpenXML4JException | XMLStreamException | RuntimeException e) {
      throw Workbooks.unreadable(file, e);
    }
  }

  /** POI's own table builds a tree of XML each time that it is asked for one. */
  private static List<String> sharedStrings(OPCPackage parts)
      throws IOException, XMLStreamException {
    List<String> strings = new ArrayList<>();
    for (PackagePart part :
        parts.getPartsByContentType(XSSFRelation.SHARED_STRINGS.getContentType())) {
      try (InputStream bytes = new BufferedInputStream(part.getInputStream())) {
        // Some programs leave the part wholly empty.
        bytes.mark(1);
        if (bytes.read() < 0) {
          continue;
        }
        bytes.reset();
        for (XmlPart xml = new XmlPart(bytes); xml.next(); ) {
          if (xml.name().equals("si")) {
            strings.add(xml.richText());
          }
        }
      }
    }
    return strings;
  }

  private List<SheetRows> sheets(InputFile file, List<String> strings)
      throws IOException, OpenXML4JException, XMLStreamException {
    readSettings();
    XlsxRows.Book book = new XlsxRows.Book(file, strings, styles());
    List<SheetRows> sheets = new ArrayList<>();
    XSSFReader.SheetIterator all = reader.getSheetIterator();
    while (all.hasNext()) {
      all.next().close();
      String entry = all.getSheetPart().getPartName().getName().substring(1);
      String name = requireNonNull(all.getSheetName());
      sheets.add(
          new SheetRows(name, hidden.contains(name), from1904, XlsxRows.reader(book, entry)));
    }
    return sheets;
  }

  /** Finds the date system and the hidden sheets. */
  private void readSettings() throws IOException, OpenXML4JException, XMLStreamException {
    try (InputStream bytes = reader.getWorkbookData()) {
      for (XmlPart xml = new XmlPart(bytes); xml.next(); ) {
        if (xml.name().equals("workbookPr")) {
          from1904 |= xml.attribute("date1904").matches("1|true");
        } else if (xml.name().equals("sheet")
            && xml.attribute("state").matches("hidden|veryHidden")) {
          hidden.add(xml.attribute("name"));
        }
      }
    }
  }

  private List<XlsxRows.Style> styles() throws IOException, OpenXML4JException {
    List<XlsxRows.Style> styles = new ArrayList<>();
    StylesTable table = reader.getStylesTable();
    for (int i = 0; table != null && i < table.getNumCellStyles(); i++) {
      CellStyle style = table.getStyleAt(i);
      int index = style.getDataFormat();
      String format = style.getDataFormatString();
      styles.add(
          new XlsxRows.Style(
              SheetRows.meaning(index, format, from1904), Currencies.inFormat(index, format)));
    }
    return styles;
  }
}
