package org.contango.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Suppliers;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.xml.sax.SAXException;

/** Validates a workbook's parts against ECMA-376's schemas, which the build unpacks from POI's. */
public final class OoxmlSchema {
  private static final Supplier<Schema> SCHEMA = Suppliers.memoize(OoxmlSchema::load);

  /**
   * The package's own parts, whose schemas POI does not ship. POI checks them as it opens a file.
   */
  private static final List<String> PACKAGING = List.of("[Content_Types].xml", "docProps/core.xml");

  private OoxmlSchema() {}

  public static void assertValid(Path workbook) throws IOException {
    Map<String, byte[]> parts = Book.parts(Files.readAllBytes(workbook));
    assertThat(parts).containsKey("xl/workbook.xml");
    parts.keySet().removeAll(PACKAGING);
    List<String> faults = new ArrayList<>();
    for (Map.Entry<String, byte[]> part : parts.entrySet()) {
      // Excel itself writes xml:space on text, though the schema does not declare it.
      String xml = new String(part.getValue(), UTF_8).replace(" xml:space=\"preserve\"", "");
      try {
        SCHEMA.get().newValidator().validate(new StreamSource(new StringReader(xml)));
      } catch (SAXException e) {
        faults.add(part.getKey() + ": " + e.getMessage());
      }
    }
    assertThat(faults).as(workbook.toString()).isEmpty();
  }

  private static Schema load() {
    Source[] sources =
        Stream.of(
                "sml",
                "dml-chart",
                "dml-spreadsheetDrawing",
                "opc-relationships",
                "shared-documentPropertiesExtended")
            .map(name -> Resources.getResource("org/apache/poi/schemas/ooxml/src/" + name + ".xsd"))
            .map(url -> new StreamSource(url.toString()))
            .toArray(Source[]::new);
    try {
      return SchemaFactory.newDefaultInstance().newSchema(sources);
    } catch (SAXException e) {
      throw new IllegalStateException(e);
    }
  }
}
