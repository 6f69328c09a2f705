package org.contango.host.packaging;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/** Compiles generated source, and gathers files into an archive. Files go by their path in it. */
public final class Jars {
  /** One time for every entry, so that the same source gives the same file. */
  private static final LocalDateTime STAMP = LocalDateTime.of(2026, 1, 1, 0, 0);

  private Jars() {}

  /** The class files of these sources, which go by their class's name and use these libraries. */
  public static Map<String, byte[]> compiled(Map<String, String> sources, Class<?>... libraries)
      throws IOException {
    JavaCompiler compiler =
        Objects.requireNonNull(ToolProvider.getSystemJavaCompiler(), "The build needs a full JDK");
    List<String> classPath = new ArrayList<>();
    for (Class<?> library : libraries) {
      classPath.add(homeOf(library.getName()).toString());
    }
    Path scratch = Files.createTempDirectory("contango-generated");
    try {
      List<String> options =
          new ArrayList<>(List.of("--release", "17", "-encoding", "UTF-8", "-proc:none"));
      options.addAll(
          List.of("-cp", String.join(File.pathSeparator, classPath), "-d", scratch.toString()));
      for (Map.Entry<String, String> source : sources.entrySet()) {
        options.add(
            Files.writeString(scratch.resolve(source.getKey() + ".java"), source.getValue())
                .toString());
      }
      if (compiler.run(null, null, null, options.toArray(String[]::new)) != 0) {
        throw new IOException("The generated add-in does not compile.");
      }
      return files(scratch, Pattern.compile(".*\\.class"));
    } finally {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /** The files under a folder whose paths match, in order. */
  public static Map<String, byte[]> files(Path folder, Pattern wanted) throws IOException {
    Map<String, byte[]> found = new LinkedHashMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
        if (wanted.matcher(name).matches()) {
          found.put(name, Files.readAllBytes(file));
        }
      }
    }
    return found;
  }

  /** The jar or the folder that holds this class. */
  public static Path homeOf(String className) throws IOException {
    try {
      Class<?> type = Class.forName(className, false, Jars.class.getClassLoader());
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (ClassNotFoundException | URISyntaxException e) {
      throw new IOException("Cannot find " + className + " on the class path.", e);
    }
  }

  public static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : entries.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(STAMP);
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
