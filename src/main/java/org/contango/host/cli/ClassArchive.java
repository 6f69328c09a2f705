package org.contango.host.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes, for the launchers, a class-data sharing archive of the classes that {@link
 * ArchiveTraining} loads. Java maps it in place of reading and verifying each class. It is a static
 * archive, since Java 17 leaves picocli's older class files out of a dynamic one.
 */
public final class ClassArchive {
  private ClassArchive() {}

  /**
   * Takes the archive's path, and then any small workbooks to train on. The archive suits only this
   * Java and this class path. It appears whole or not at all.
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path archive = Path.of(arguments[0]);
    String unique = archive + "." + ProcessHandle.current().pid();
    Path classes = Path.of(unique + ".classes");
    Path draft = Path.of(unique + ".draft");
    classes.toFile().deleteOnExit();
    draft.toFile().deleteOnExit();
    List<String> training =
        new ArrayList<>(
            List.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:DumpLoadedClassList=" + classes,
                ArchiveTraining.class.getName()));
    training.addAll(List.of(arguments).subList(1, arguments.length));
    java(training);
    java(
        List.of(
            "-Xshare:dump",
            "-XX:SharedClassListFile=" + classes,
            "-XX:SharedArchiveFile=" + draft));
    // Java makes it read-only, and Windows would then refuse to replace it.
    draft.toFile().setWritable(true);
    Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
  }

  private static void java(List<String> arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(arguments);
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException("This failed: " + String.join(" ", command));
    }
  }
}
