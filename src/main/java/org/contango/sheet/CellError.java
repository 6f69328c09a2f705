package org.contango.sheet;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A cell error and its explanation. A function throws one when its whole result fails, and puts one
 * in an array where only that element does. Hosts pass error cells in the same way.
 */
public final class CellError extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final Code code;

  /** The errors that a cell can show. */
  public enum Code {
    /** Input that cannot be read. */
    VALUE("#VALUE!"),
    /** Input outside the model's domain or past a limit. */
    NUM("#NUM!"),
    NOT_AVAILABLE("#N/A"),
    DIVISION("#DIV/0!"),
    REFERENCE("#REF!"),
    NAME("#NAME?"),
    NULL("#NULL!");

    private final String text;

    Code(String text) {
      this.text = text;
    }

    /** As a cell shows it. */
    public String text() {
      return text;
    }

    public static Optional<Code> of(String text) {
      return Arrays.stream(values()).filter(code -> code.text.equals(text)).findFirst();
    }
  }

  public CellError(Code code, String message) {
    this(code, message, null);
  }

  private CellError(Code code, String message, @Nullable Exception hostError) {
    super(message, hostError);
    this.code = code;
  }

  public static CellError value(String message) {
    return new CellError(Code.VALUE, message);
  }

  public static CellError num(String message) {
    return new CellError(Code.NUM, message);
  }

  /** The error to return for an argument that holds one. It keeps that error's code. */
  static CellError passing(String argument, Exception held) {
    return held instanceof CellError ours
        ? new CellError(ours.code, argument + " holds " + ours.describe())
        : new CellError(Code.VALUE, argument + " holds an error.", held);
  }

  public Code code() {
    return code;
  }

  /** The host's own error object, where one in an argument caused this. */
  public Optional<Throwable> hostError() {
    return Optional.ofNullable(getCause());
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  /** The code, then the message. */
  public String describe() {
    return (code.text() + " " + getMessage()).strip();
  }

  /** No stack trace is taken: an error is an ordinary result, and a range can hold thousands. */
  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
