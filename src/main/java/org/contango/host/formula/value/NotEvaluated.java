package org.contango.host.formula.value;

import org.contango.sheet.CellError;

/**
 * A formula that Excel may well be able to work out, but we cannot. It is not a cell error, so
 * IFERROR does not hide it: in a workbook the cell keeps its saved value.
 */
public final class NotEvaluated extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final CellError.Code code;

  public NotEvaluated(String reason) {
    this(CellError.Code.VALUE, reason);
  }

  public NotEvaluated(CellError.Code code, String reason) {
    super(reason, null, false, false);
    this.code = code;
  }

  public static NotEvaluated pastLimit(String reason) {
    return new NotEvaluated(CellError.Code.NUM, reason);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  /** For where there is no saved value to keep. */
  public CellError asError() {
    return new CellError(code, reason());
  }
}
