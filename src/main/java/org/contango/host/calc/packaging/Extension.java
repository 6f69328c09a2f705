package org.contango.host.calc.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.star.uno.XInterface;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import org.contango.host.calc.CalcAddIn;
import org.contango.host.catalog.Catalog;
import org.contango.host.packaging.Jars;

/** Writes the .oxt from the compiled classes. */
public final class Extension {
  private static final String IMPLEMENTATION =
      GeneratedSources.PACKAGE + "." + GeneratedSources.CLASS;

  /** A class from each library that the functions need. */
  private static final List<String> LIBRARIES =
      List.of(
          "com.exceljava.jinx.ExcelFunction",
          "com.google.common.cache.Cache",
          "com.google.common.util.concurrent.internal.InternalFutures",
          "org.apache.commons.math3.util.FastMath",
          "org.jtransforms.fft.DoubleFFT_1D",
          "org.visnow.jlargearrays.LargeArray");

  /** The functions and all below them, the catalogue and the add-in: no other host. */
  private static final Pattern SHIPPED =
      Pattern.compile(
          "jinx-classes\\.txt|org/contango/(?!host/).*|org/contango/host/(catalog|calc)/[^/]*");

  private static final String MANIFEST =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">
        <manifest:file-entry manifest:full-path="types.idl"
            manifest:media-type="application/vnd.sun.star.uno-typelibrary;type=RDB"/>
        <manifest:file-entry manifest:full-path="addin.components"
            manifest:media-type="application/vnd.sun.star.uno-components"/>
      </manifest:manifest>
      """;

  private Extension() {}

  /** Takes the file to write and the version. */
  public static void main(String[] arguments) throws IOException {
    write(Path.of(arguments[0]), arguments[1]);
  }

  public static void write(Path file, String version) throws IOException {
    GeneratedSources sources = new GeneratedSources(Catalog.standard());
    Map<String, byte[]> entries = new LinkedHashMap<>();
    List<String> classPath = new ArrayList<>();
    for (String library : LIBRARIES) {
      Path jar = Jars.homeOf(library);
      classPath.add("lib/" + jar.getFileName());
      entries.put("lib/" + jar.getFileName(), Files.readAllBytes(jar));
    }
    entries.put("addin.jar", jar(sources, classPath));
    entries.put("types.idl", sources.idl().getBytes(UTF_8));
    entries.put("addin.components", components().getBytes(UTF_8));
    entries.put("description.xml", description(version).getBytes(UTF_8));
    entries.put("META-INF/manifest.xml", MANIFEST.getBytes(UTF_8));
    Files.write(file, Jars.zip(entries));
  }

  private static String components() {
    return """
    <?xml version="1.0" encoding="UTF-8"?>
    <components xmlns="http://openoffice.org/2010/uno-components">
      <component loader="com.sun.star.loader.Java2" uri="addin.jar">
        <implementation name="%s">%s</implementation>
      </component>
    </components>
    """
        .formatted(
            IMPLEMENTATION,
            CalcAddIn.SERVICES.stream()
                .map("<service name=\"%s\"/>"::formatted)
                .collect(joining()));
  }

  private static String description(String version) {
    return """
    <?xml version="1.0" encoding="UTF-8"?>
    <description xmlns="http://openoffice.org/extensions/description/2006">
      <identifier value="%s"/>
      <version value="%s"/>
      <display-name><name lang="en">Contango: commodity derivatives</name></display-name>
    </description>
    """
        .formatted(GeneratedSources.PACKAGE, version);
  }

  private static byte[] jar(GeneratedSources sources, List<String> classPath) throws IOException {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.CLASS_PATH, String.join(" ", classPath));
    attributes.putValue("RegistrationClassName", IMPLEMENTATION);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    manifest.write(text);

    Map<String, byte[]> entries = new LinkedHashMap<>();
    entries.put(JarFile.MANIFEST_NAME, text.toByteArray());
    entries.putAll(Jars.files(Jars.homeOf(CalcAddIn.class.getName()), SHIPPED));
    entries.putAll(
        Jars.compiled(
            Map.of(
                GeneratedSources.INTERFACE, sources.javaInterface(),
                GeneratedSources.CLASS, sources.javaClass()),
            CalcAddIn.class,
            XInterface.class));
    return Jars.zip(entries);
  }
}
