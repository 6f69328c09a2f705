package org.contango.host.formula.value;

import org.contango.sheet.CellError;

/**
 * Makes cell errors. #SPILL! and #CALC! are #VALUE! with that word at the start of the message,
 * since Excel too saves them as #VALUE!.
 */
public final class ErrorValues {
  private static final String SPILL = "#SPILL!";
  private static final String CALC = "#CALC!";

  private static final String RICH = "The file holds a newer error or a linked data type here.";

  private ErrorValues() {}

  /** For a cell that is saved as #VALUE!, with its real value in a part that we do not read. */
  public static CellError rich() {
    return CellError.value(RICH);
  }

  public static boolean isRich(CellError error) {
    return error.getMessage().equals(RICH);
  }

  public static CellError notAvailable(String message) {
    return new CellError(CellError.Code.NOT_AVAILABLE, message);
  }

  public static CellError reference(String message) {
    return new CellError(CellError.Code.REFERENCE, message);
  }

  public static CellError division(String message) {
    return new CellError(CellError.Code.DIVISION, message);
  }

  public static CellError spill(String message) {
    return CellError.value(SPILL + " " + message);
  }

  public static CellError calc(String message) {
    return CellError.value(CALC + " " + message);
  }

  /** The number that ERROR.TYPE gives. */
  public static int type(CellError error) {
    return switch (error.code()) {
      case NULL -> 1;
      case DIVISION -> 2;
      case REFERENCE -> 4;
      case NAME -> 5;
      case NUM -> 6;
      case NOT_AVAILABLE -> 7;
      case VALUE ->
          error.getMessage().startsWith(SPILL) ? 9 : error.getMessage().startsWith(CALC) ? 14 : 3;
    };
  }
}
