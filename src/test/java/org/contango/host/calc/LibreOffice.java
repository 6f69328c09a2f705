package org.contango.host.calc;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.sun.star.beans.PropertyValue;
import com.sun.star.bridge.UnoUrlResolver;
import com.sun.star.comp.helper.Bootstrap;
import com.sun.star.connection.NoConnectException;
import com.sun.star.frame.XComponentLoader;
import com.sun.star.lang.XMultiServiceFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.contango.host.Programs;
import org.contango.host.calc.packaging.Extension;

/**
 * A real headless LibreOffice, with the extension freshly built and installed in a throw-away
 * profile. All tests share one, which ends with them.
 *
 * <pre>{@code
 * try (CalcDocument book = LibreOffice.shared().open(file)) {
 *   Object value = book.value("Sheet1!B2");
 * }
 * }</pre>
 */
public final class LibreOffice {
  private static final String PACKAGES = "libreoffice-calc and libreoffice-java-common";
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  /** Without this, Calc shows the values that an .xlsx file has saved. */
  private static final String ALWAYS_RECALCULATE =
      "<item oor:path=\"/org.openoffice.Office.Calc/Formula/Load\">"
          + "<prop oor:name=\"OOXMLRecalcMode\" oor:op=\"fuse\"><value>0</value></prop></item>";

  private static LibreOffice shared;

  private final Path home = Files.createTempDirectory("contango-libreoffice");
  private final List<Process> started = new ArrayList<>();
  private final XMultiServiceFactory services;

  private LibreOffice(Path soffice, Path unopkg) throws Exception {
    Runtime.getRuntime().addShutdownHook(new Thread(this::end));
    if (Programs.runningAsRoot()) {
      Files.setOwner(
          home,
          home.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
    }
    Path extension = home.resolve("contango.oxt");
    Extension.write(extension, "0");
    // A profile that unopkg has made loses its extensions at the first start.
    await(start(soffice, "--headless", "--terminate_after_init"));
    await(start(unopkg, "add", extension.toString()));
    Path settings = home.resolve("profile/user/registrymodifications.xcu");
    Files.writeString(
        settings,
        Files.readString(settings).replace("</oor:items>", ALWAYS_RECALCULATE + "</oor:items>"));
    String address = "socket,host=127.0.0.1,tcpNoDelay=1,port=" + freePort() + ";urp;";
    services = connect(start(soffice, "--headless", "--norestore", "--accept=" + address), address);
  }

  /** Starts LibreOffice the first time. Skips the calling test where it is not installed. */
  public static synchronized LibreOffice shared() throws Exception {
    if (shared == null) {
      Path soffice = Programs.orSkip("soffice", PACKAGES);
      Path program = soffice.toRealPath().getParent();
      Programs.skipUnless(
          Files.exists(program.resolve("scalc"))
              && Files.exists(program.resolve("classes/java_uno.jar")),
          "LibreOffice lacks Calc or its Java support. Install " + PACKAGES + ".");
      shared = new LibreOffice(soffice, Programs.orSkip("unopkg", PACKAGES));
    }
    return shared;
  }

  /** Opens a copy of the file. An .xlsx file is recalculated as it loads. */
  public CalcDocument open(Path workbook) throws Exception {
    Path copy = Files.createTempFile(home, "book", workbook.getFileName().toString());
    Files.delete(copy);
    Files.write(copy, Files.readAllBytes(workbook));
    // A document that LibreOffice's user may not write opens read-only, and takes no array formula.
    Files.setOwner(copy, Files.getOwner(home));
    return load(copy.toUri().toString());
  }

  /** A new document with one sheet, Sheet1. */
  public CalcDocument create() throws Exception {
    return load("private:factory/scalc");
  }

  /** A path that LibreOffice may write. */
  Path scratch(String name) {
    return home.resolve(name);
  }

  <T> T service(Class<T> type, String name) throws Exception {
    return Uno.as(type, services.createInstance(name));
  }

  private CalcDocument load(String url) throws Exception {
    PropertyValue[] hidden = {CalcDocument.setting("Hidden", true)};
    return new CalcDocument(
        service(XComponentLoader.class, "com.sun.star.frame.Desktop")
            .loadComponentFromURL(url, "_blank", 0, hidden));
  }

  private Process start(Path program, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    if (Programs.runningAsRoot()) {
      // A user's own extensions are for ordinary users: unopkg installs none for root.
      command.addAll(List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"));
    }
    command.add(program.toString());
    command.addAll(List.of(arguments));
    command.add("-env:UserInstallation=" + home.resolve("profile").toUri());
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder.environment().put("HOME", home.toString());
    builder.environment().put("JAVA_TOOL_OPTIONS", "-Xmx512m");
    builder.redirectErrorStream(true).redirectOutput(home.resolve("log").toFile());
    Process process = builder.start();
    started.add(process);
    process.getOutputStream().close();
    return process;
  }

  private void await(Process process) throws IOException, InterruptedException {
    if (!process.waitFor(PATIENCE.toSeconds(), SECONDS) || process.exitValue() != 0) {
      throw failure();
    }
  }

  private XMultiServiceFactory connect(Process office, String address) throws Exception {
    var resolver = UnoUrlResolver.create(Bootstrap.createInitialComponentContext(null));
    Instant deadline = Instant.now().plus(PATIENCE);
    while (office.isAlive() && Instant.now().isBefore(deadline)) {
      try {
        Object manager = resolver.resolve("uno:" + address + "StarOffice.ServiceManager");
        return Uno.as(XMultiServiceFactory.class, manager);
      } catch (NoConnectException notYetListening) {
        Thread.sleep(100);
      }
    }
    throw failure();
  }

  private IOException failure() throws IOException {
    return new IOException("LibreOffice failed: " + Files.readString(home.resolve("log")));
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  private void end() {
    for (Process process : started) {
      if (process.isAlive()) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
      }
    }
    try {
      MoreFiles.deleteRecursively(home, RecursiveDeleteOption.ALLOW_INSECURE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
