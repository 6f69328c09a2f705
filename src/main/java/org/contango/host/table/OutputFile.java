package org.contango.host.table;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A file that is written whole or not at all, and never over an input. */
public final class OutputFile {
  private final Path name;

  /** What goes into the file. */
  public interface Content {
    void writeTo(OutputStream bytes) throws IOException;
  }

  private OutputFile(Path name) {
    this.name = name;
  }

  /** Checks the name at once, so that a slip in it costs no work. */
  public static OutputFile of(Path name, List<Path> inputs) throws IOException {
    if (name.toString().equals("-")) {
      throw new FileProblem(name, "-o takes the name of a file. Without it, results are printed.");
    }
    if (Files.isDirectory(name)) {
      throw new FileProblem(name, "this is a folder. Give -o the name of a file.");
    }
    Path folder = name.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new FileProblem(name, "there is no folder " + folder + ".");
    }
    if (Files.exists(name)) {
      for (Path input : inputs) {
        if (Files.exists(input) && Files.isSameFile(input, name)) {
          throw new FileProblem(
              name, "this is an input, which is never changed. Give -o another name.");
        }
      }
    }
    if (!Files.isWritable(Files.exists(name) ? name : folder)) {
      throw new FileProblem(name, "you have no permission to write this file.");
    }
    return new OutputFile(name);
  }

  public Path name() {
    return name;
  }

  /** What follows the last dot of the name, in lower case, or nothing. */
  public String extension() {
    String file = String.valueOf(name.getFileName()).toLowerCase(Locale.ROOT);
    return file.contains(".") ? file.substring(file.lastIndexOf('.') + 1) : "";
  }

  /** Writes beside the file and then moves into place, so that a failure leaves the old one. */
  public void write(Content content) throws IOException {
    try {
      replace(content);
    } catch (AccessDeniedException e) {
      // The exception names the draft, even where it is the file itself that is held open.
      throw new FileProblem(name, "permission denied, or it is open in another program.", e);
    } catch (FileSystemException e) {
      throw unwritten(Objects.requireNonNullElse(e.getReason(), e.toString()), e);
    }
  }

  private FileProblem unwritten(@Nullable String reason, IOException cause) {
    return new FileProblem(name, "it could not be written: " + reason, cause);
  }

  private void replace(Content content) throws IOException {
    boolean exists = Files.exists(name);
    if (exists && !Files.isRegularFile(name)) {
      // A device or a pipe must stay what it is.
      stream(name, content);
      return;
    }
    Path target = exists ? name.toRealPath() : name;
    Path draft = Files.createFile(target.resolveSibling(".contango-" + UUID.randomUUID() + ".tmp"));
    draft.toFile().deleteOnExit();
    try {
      if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      stream(draft, content);
      Files.move(draft, target, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private void stream(Path file, Content content) throws IOException {
    Watched watched = new Watched(Files.newOutputStream(file, WRITE));
    try (OutputStream bytes = new BufferedOutputStream(watched)) {
      content.writeTo(bytes);
    } catch (IOException | RuntimeException e) {
      if (watched.failure == null) {
        throw e;
      }
    }
    if (watched.failure != null) {
      throw unwritten(watched.failure.getMessage(), watched.failure);
    }
  }

  /** Remembers a failed write, which POI turns into an unrelated exception or only logs. */
  private static final class Watched extends FilterOutputStream {
    private @Nullable IOException failure;

    Watched(OutputStream bytes) {
      super(bytes);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }
  }
}
