package org.contango.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.contango.host.cli.Main;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * contango.cmd in a package's layout, under Wine's cmd with a Windows JDK. WINDOWS_JAVA_HOME names
 * that JDK's folder. Set WINEPREFIX too, to save making a prefix on each run.
 */
class WindowsLauncherTest {
  private static final String TRADES =
      "function,future,strike,expiry,volatility,rate,type\nBLACK76_OPTION,62,60,0,0.3,0,call\n";

  @TempDir static Path scratch;

  private static Path wine;
  private static Path work;
  private static Map<String, String> environment;

  @BeforeAll
  static void install() throws Exception {
    wine = Programs.orSkip("wine", "wine and wine64");
    String jdk = System.getenv().getOrDefault("WINDOWS_JAVA_HOME", "");
    Programs.skipUnless(
        Files.exists(Path.of(jdk, "bin", "java.exe")),
        "WINDOWS_JAVA_HOME does not name the folder of a JDK for Windows.");
    environment =
        Map.of(
            "WINEPREFIX", System.getenv().getOrDefault("WINEPREFIX", scratch + "/prefix"),
            "WINEDEBUG", "-all",
            "WINEDLLOVERRIDES", "mscoree,mshtml=",
            "LC_ALL", "C.UTF-8",
            "JAVA_OPTS", "-XX:TieredStopAtLevel=1",
            "JAVA_HOME", '"' + onDriveZ(Path.of(jdk)) + '"');
    work = Files.createDirectories(scratch.resolve("work"));
    Path home = Files.createDirectories(scratch.resolve("Program Files (x86)/lib")).getParent();
    Files.copy(Path.of("contango.cmd"), home.resolve("contango.cmd"));
    writeJar(home.resolve("lib/contango.jar"));
    // Java cannot archive classes that are in folders, as these are.
    Files.createFile(home.resolve("lib/classes.jsa.tried"));
    Launch.of(scratch, environment, wine, "winecfg", "-v", "win10").outcome();
  }

  /** Wine's server outlives its last program by some seconds, and writes to the prefix. */
  @AfterAll
  static void awaitServer() throws Exception {
    if (environment != null) {
      Launch.of(scratch, environment, wine.resolveSibling("wineserver"), "-w").outcome();
    }
  }

  private static String onDriveZ(Path path) {
    return "Z:" + path.toAbsolutePath().toString().replace('/', '\\');
  }

  /** A jar that only points to the classes under test. */
  private static void writeJar(Path jar) throws IOException {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    attributes.put(
        Attributes.Name.CLASS_PATH,
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> "file:/Z:" + Path.of(entry).toAbsolutePath().toUri().getRawPath())
            .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
  }

  /**
   * Runs the lines of a batch file, in which "contango" is the launcher and %REPORT% a name outside
   * the code page. The shell spells that name, so that this Java's own locale does not matter.
   */
  private static Outcome batch(String... lines) throws Exception {
    String launcher = '"' + onDriveZ(scratch.resolve("Program Files (x86)/contango.cmd")) + '"';
    String script = "@echo off\r\n" + String.join("\r\n", lines).replace("contango", launcher);
    Files.writeString(work.resolve("run.cmd"), script + "\r\n");
    Files.writeString(work.resolve("run.sh"), "REPORT=отчет exec \"$1\" cmd /c run.cmd\n");
    Outcome outcome = Launch.of(work, environment, "sh", "run.sh", wine).outcome();
    return new Outcome(outcome.status(), outcome.out().replace("\r", ""), outcome.err());
  }

  @Test
  void nameOutsideTheCodePageIsWrittenAndNoOtherFileIsTouched() throws Exception {
    Files.writeString(work.resolve("my trades.csv"), TRADES);
    Path bystander = Files.writeString(work.resolve("marks.csv"), "kept");
    Outcome outcome =
        batch(
            "call contango price \"my trades.csv\" -o %REPORT%.csv",
            "if exist %REPORT%.csv type %REPORT%.csv");
    assertThat(outcome.out()).as(outcome.err()).contains("call,2,OK");
    assertThat(bystander).hasContent("kept");
  }

  @Test
  void formulasArriveWholeWithTheirQuotesAndWildcards() throws Exception {
    Files.writeString(work.resolve("2+3"), "");
    Outcome outcome =
        batch(
            "contango eval 2*3 \"BLACK76_OPTION(62, 60, \"\"0D\"\", 0.3, 0, \"\"call\"\")\""
                + " \"\"\"a\"\"&\"\"%REPORT%?\"\"\"");
    assertThat(outcome.out()).as(outcome.err()).isEqualTo("6\n2\naотчет?\n");
  }

  @Test
  void standardInputNeedsNoQuoting() throws Exception {
    Files.writeString(work.resolve("f.txt"), "BLACK76_OPTION(62, 60, 0, 30%, 0, \"call\")\r\n1/0");
    Outcome outcome = batch("contango eval - <f.txt");
    assertThat(outcome.out()).as(outcome.err()).startsWith("2\n#DIV/0!");
    assertThat(outcome.status()).isOne();
  }

  @Test
  void outputThatIsHeldOpenIsNamedAndKept() throws Exception {
    Files.writeString(work.resolve("trades.csv"), TRADES);
    Path held = Files.writeString(work.resolve("held.csv"), "kept");
    Outcome outcome = batch("contango price trades.csv -o held.csv <held.csv");
    assertThat(outcome.err()).contains("held.csv", "open in another program");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(held).hasContent("kept");
  }
}
