package org.contango.host.formula;

import java.util.Optional;

/** What the references and names in a formula mean, in the cell where it stands. */
public interface WorkbookNames {
  /** A reference, and where its text ends. */
  record Reference(Formula formula, int end) {}

  /** The reference that starts here, such as A1:B2, Sheet2!Spot or Trades[Strike], if one does. */
  Optional<Reference> reference(String text, int at);

  /** A defined name or a table's. */
  Optional<Formula> name(String name);

  /** A defined name that can be called, because it stands for a LAMBDA. */
  Optional<Formula> function(String name);
}
