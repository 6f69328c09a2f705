package org.contango.sheet;

import com.google.common.base.Ascii;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Text that stands for an error. Market-data feeds and add-ins put such text in a cell in place of
 * a real error, and a file saved as CSV has only the text. It starts with #, as a comment does.
 */
public final class ErrorText {
  /** #N/A in the languages of Excel and Calc, alone or before a feed's reason. */
  private static final Pattern NOT_AVAILABLE =
      Pattern.compile(
          "(?s)#(?:(?i:N/A)|N/[BDV]|N[ADV]|I/T|YOK|HIÁNYZIK|NEDOSTUPNÝ|NENÍ_K_DISPOZICI|Н/Д|Δ/Υ)"
              + "(?![\\p{L}\\d_]).*");

  /** Any other code, such as #SPILL!, #WERT! or #¡VALOR!, and the words that feeds use. */
  private static final Pattern OTHER =
      Pattern.compile(
          "(?s)#(?:[¡¿]?\\p{Lu}[\\p{Lu}/._0]*+[!?]|GETTING_DATA|PEND|REFRESH|Calc|Error:.*"
              + "|(?:ERR|ERROR|Invalid|INVALID)(?![\\p{L}\\d_]).*)");

  private static final int SHOWN_LENGTH = 120;

  private ErrorText() {}

  /**
   * The error that text stands for in a place where a value belongs. There {@code ## message} is
   * one too, since Jinx shows an add-in's failure so.
   */
  public static Optional<CellError> asValue(String text) {
    return text.startsWith("##") ? Optional.of(CellError.value(quoted(text))) : anywhere(text);
  }

  /** The error that text stands for even in a place where a comment could be. */
  public static Optional<CellError> anywhere(String text) {
    if (!text.startsWith("#")) {
      return Optional.empty();
    }
    Optional<CellError> exact = CellError.Code.of(text).map(code -> new CellError(code, ""));
    if (exact.isPresent()) {
      return exact;
    }
    if (NOT_AVAILABLE.matcher(text).matches()) {
      return Optional.of(new CellError(CellError.Code.NOT_AVAILABLE, quoted(text)));
    }
    return OTHER.matcher(text).matches()
        ? Optional.of(CellError.value(quoted(text)))
        : Optional.empty();
  }

  private static String quoted(String text) {
    return "(the text \"" + Ascii.truncate(text, SHOWN_LENGTH, "...") + "\")";
  }
}
